/* SPDX-License-Identifier: MIT */
/* Rectangles of pixels. */
#ifndef OLEDD_BASE_BOX_H
#define OLEDD_BASE_BOX_H

#include <stdbool.h>

#include "base/util.h"

struct box {
	int x, y, width, height;
};

static inline bool box_is_empty(struct box box)
{
	return box.width <= 0 || box.height <= 0;
}

static inline struct box box_intersect(struct box a, struct box b)
{
	int x = max_int(a.x, b.x), y = max_int(a.y, b.y);
	struct box both = { x, y, min_int(a.x + a.width, b.x + b.width) - x,
			    min_int(a.y + a.height, b.y + b.height) - y };

	return box_is_empty(both) ? (struct box){ 0 } : both;
}

static inline bool box_overlaps(struct box a, struct box b)
{
	return !box_is_empty(box_intersect(a, b));
}

static inline bool box_contains(struct box outer, struct box inner)
{
	struct box both = box_intersect(outer, inner);

	return both.width == inner.width && both.height == inner.height;
}

/* Shrinks the box by `margin` on each side. A negative margin enlarges it. */
static inline struct box box_inset(struct box box, int margin)
{
	return (struct box){ box.x + margin, box.y + margin, box.width - 2 * margin,
			     box.height - 2 * margin };
}

/* Removes `height` rows from the top of the box, and returns them. */
static inline struct box box_take_top(struct box *box, int height)
{
	struct box top = { box->x, box->y, box->width, height };

	box->y += height;
	box->height -= height;
	return top;
}

/* Exchanges x and y. */
static inline struct box box_transpose(struct box box)
{
	return (struct box){ box.y, box.x, box.height, box.width };
}

/* Returns the smallest box that contains both. An empty box is ignored. */
static inline struct box box_union(struct box a, struct box b)
{
	int x = min_int(a.x, b.x), y = min_int(a.y, b.y);

	if (box_is_empty(a))
		return b;
	if (box_is_empty(b))
		return a;
	return (struct box){ x, y, max_int(a.x + a.width, b.x + b.width) - x,
			     max_int(a.y + a.height, b.y + b.height) - y };
}

#endif
