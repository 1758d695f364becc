/* SPDX-License-Identifier: MIT */
/*
 * The kinds of dialog. Each is one file that defines a struct dialog_type. A dialog is a widget
 * that fills the canvas, and that keys change. It redraws itself when it next advances.
 */
#ifndef OLEDD_WIDGET_DIALOG_DIALOG_TYPE_H
#define OLEDD_WIDGET_DIALOG_DIALOG_TYPE_H

#include "protocol/request.h"
#include "widget/widget.h"

enum dialog_outcome { DIALOG_OPEN, DIALOG_CHOSEN, DIALOG_BACK, DIALOG_TIMED_OUT };

struct dialog_spec {
	const struct request *request; /* the command that opens the dialog, with its options */
	const struct buffer *items;    /* for a kind that `has_items`: strings, each with its NUL */
};

/* One press or repeat of "up" or "down", or one detent of the encoder. */
struct dialog_move {
	int step;     /* 1 for "down" or a clockwise turn, and -1 for the opposite */
	bool is_turn; /* it comes from the encoder */
	/* The moves that came just before it, as repeats of a held key or detents of a fast turn.
	 */
	int quick_count;
	bool is_only_key; /* it is a short "ok" where no key moves, so there is no opposite move */
};

struct dialog_type {
	/* Checks the spec and makes the widget. If *widget is set, release it even after a failure.
	 */
	int (*create)(struct widget **widget, const struct dialog_spec *spec,
		      const struct widget_context *context, struct error *error);

	/* The kind decides what happens at its ends. */
	void (*move)(struct widget *widget, struct dialog_move move);
	/* Optional. Without them, "ok" gives DIALOG_CHOSEN and "back" gives DIALOG_BACK. */
	enum dialog_outcome (*press_ok)(struct widget *widget);
	enum dialog_outcome (*press_back)(struct widget *widget);

	/* Optional. Appends the lines for the client that have gathered since the last call. */
	void (*take_events)(struct widget *widget, struct buffer *out);

	/* Appends what follows "ok " in the reply to a dialog that has ended with DIALOG_CHOSEN. */
	void (*write_answer)(const struct widget *widget, struct buffer *out);

	/* The state is one word that holds all that keys have changed. Reading it may fail. */
	void (*write_state)(const struct widget *widget, struct buffer *out);
	bool (*read_state)(struct widget *widget, const char *state);

	bool has_items; /* "item" requests come before it, and its own arguments are items too */
	bool repeats;	/* a key that is held keeps moving */
};

extern const struct dialog_type input_dialog, menu_dialog, number_dialog, question_dialog;

/* Reads a number of at most 18 digits from a state, and the character `end` after it. */
bool dialog_read_number(const char **state, char end, int64_t *number);

/* Returns the colour of the box behind what is marked. */
uint32_t dialog_mark_color(enum depth depth);

#endif
