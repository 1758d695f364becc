/* SPDX-License-Identifier: MIT */
/* Drawing helpers for the widgets that show a quantity: bars and graphs. */
#ifndef OLEDD_WIDGET_METER_H
#define OLEDD_WIDGET_METER_H

#include <math.h>

#include "gfx/canvas.h"

#define DOT_SPACING 4

/* The colour for the empty part of a bar and for the area under a graph. */
static inline uint32_t faint(uint32_t color)
{
	return color_make(color_red(color), color_green(color), color_blue(color),
			  color_alpha(color) * 5U / 16);
}

/* Maps a fraction of 0 to 1 to the nearest integer of 0 to `steps`. NaN gives 0. */
static inline int quantize(double fraction, int steps)
{
	return fraction > 0 ? (int)(fmin(fraction, 1) * steps + 0.5) : 0;
}

/* Draws the dots of a dotted line that lie within `part`. Mono has no faint colour to use. */
static inline void draw_dots(struct canvas *canvas, struct box line, struct box part, uint32_t ink)
{
	int bottom = line.y + line.height - 1;

	part = box_intersect(box_intersect(line, part), canvas->clip);
	for (int y = part.y; y < part.y + part.height; y++) {
		for (int x = part.x; x < part.x + part.width; x++) {
			if ((x - line.x + bottom - y) % DOT_SPACING == 0)
				canvas_fill(canvas, (struct box){ x, y, 1, 1 }, ink);
		}
	}
}

static inline struct box bottom_row(struct box box)
{
	return (struct box){ box.x, box.y + box.height - 1, box.width, 1 };
}

#endif
