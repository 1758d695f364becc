/* SPDX-License-Identifier: MIT */
/* The widget of a dialog that has a title, and whose picture is made of parts. */
#ifndef OLEDD_WIDGET_DIALOG_DIALOG_PICTURE_H
#define OLEDD_WIDGET_DIALOG_DIALOG_PICTURE_H

#include "widget/composite.h"
#include "widget/dialog/dialog-type.h"

struct dialog_picture;

struct dialog_picture_ops {
	size_t data_size; /* of the widget's data, whose first member is a struct dialog_picture */
	/* Adds the parts of the picture, with the functions below. */
	void (*place)(struct dialog_picture *picture);
	/* Optional. Frees what the rest of the data points to. */
	void (*finish)(struct dialog_picture *picture);
};

struct dialog_picture {
	const struct dialog_picture_ops *ops;
	struct composite composite;
	char *title;	     /* or NULL */
	struct buffer parts; /* a struct part for each, while `place` runs */
	bool is_stale;	     /* set this to have the picture drawn again */
};

/* Makes a widget whose data is otherwise zero. If *widget is set, release it after a failure too.
 */
int dialog_picture_new(struct widget **widget, const struct dialog_picture_ops *ops,
		       const struct dialog_spec *spec, const struct widget_context *context,
		       struct error *error);
int dialog_picture_render(struct dialog_picture *picture, struct timestamp now,
			  struct error *error);

/* Returns the text as one line without escape sequences, for free(), or NULL without memory. */
char *dialog_copy_line(const char *text);

/* Returns the size of ordinary text in a dialog on this canvas. */
int dialog_text_size(const struct canvas *canvas);

void dialog_add_shape(struct dialog_picture *picture, const struct widget_type *type,
		      struct box box, uint32_t color);

/* Adds a line of text, centred vertically. The text must last until `place` has returned. */
void dialog_add_text(struct dialog_picture *picture, const struct widget_type *type,
		     const char *text, struct box box, struct text_style style);

/*
 * Adds the title, unless that would leave fewer than `needed` rows. *body is set to the room for
 * the rest, which is outside the band of split glass. Returns whether a title was added.
 */
bool dialog_add_title(struct dialog_picture *picture, int needed, struct box *body);

#endif
