/* SPDX-License-Identifier: MIT */
/*
 * Lines, rectangles and circles. Lines and outlines use canvas_ink(), and fills use canvas_paint().
 * No pixel of a shape is blended twice.
 */
#ifndef OLEDD_GFX_SHAPES_H
#define OLEDD_GFX_SHAPES_H

#include "gfx/canvas.h"

/* Both ends are included. */
void shape_line(struct canvas *canvas, int x0, int y0, int x1, int y1, uint32_t color);
void shape_rect(struct canvas *canvas, struct box box, uint32_t color, bool fill);

/* The circle is 2 * radius + 1 pixels across. */
void shape_circle(struct canvas *canvas, int x, int y, int radius, uint32_t color, bool fill);

#endif
