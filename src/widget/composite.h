/* SPDX-License-Identifier: MIT */
/*
 * A picture that is made of other widgets, its parts. Parts that stand still are drawn once, onto a
 * canvas, and marquees are kept so that they can move.
 */
#ifndef OLEDD_WIDGET_COMPOSITE_H
#define OLEDD_WIDGET_COMPOSITE_H

#include "base/buffer.h"
#include "widget/widget.h"

/* Only so many parts move at once, which bounds the work for a frame. Further ones are cut. */
#define COMPOSITE_MAX_MARQUEES 16

struct part {
	struct widget_spec spec;
	struct box clip;       /* nothing is drawn outside it */
	const struct row *row; /* the row that it shows, or NULL */
};

struct marquees {
	struct widget *items[COMPOSITE_MAX_MARQUEES];
	size_t count;
};

struct composite {
	struct canvas canvas;
	struct widget_context context; /* for measuring on that canvas */
	struct marquees marquees;
};

/* Takes its size and depth from the context. It must not move. Finish it even if this fails. */
int composite_init(struct composite *composite, const struct widget_context *context,
		   struct error *error);
void composite_finish(struct composite *composite);

/*
 * Replaces the picture with `parts`, which holds a struct part for each, in the order of drawing. A
 * marquee continues from one with the same text in `previous`, which may be NULL or this composite.
 */
int composite_set_parts(struct composite *composite, const struct buffer *parts,
			const struct composite *previous, struct timestamp now,
			struct error *error);

/* These do the work of the operations of the same names in struct widget_type. */
int64_t composite_advance(struct composite *composite, struct timestamp now, struct box *damage);
struct box composite_difference(const struct composite *composite, const struct composite *other);
void composite_draw(const struct composite *composite, struct canvas *canvas, struct fonts *fonts);

#endif
