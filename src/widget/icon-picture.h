/* SPDX-License-Identifier: MIT */
/*
 * The pictures of the icons. Each has a bitmap for the smallest sizes, and an outline for all
 * others. A picture has its icon's name, or that name and a question mark if it shows "no data".
 */
#ifndef OLEDD_WIDGET_ICON_PICTURE_H
#define OLEDD_WIDGET_ICON_PICTURE_H

#include "gfx/canvas.h"

/* One less than ICON_SMALL, so that icons do not touch when they stand in lines of text. */
#define ICON_BITMAP_SIDE 7

/* Outlines are drawn on a square grid of this many units, and leave one unit free at each side. */
#define ICON_GRID 16
#define ICON_MAX_POINTS 7

/* What a shape does to the shapes before it. */
enum icon_paint {
	PAINT_ON,
	PAINT_STEP_1, /* lit from that step of the level on */
	PAINT_STEP_2,
	PAINT_STEP_3,
	PAINT_BAR, /* a rectangle that is lit from the left, as far as the level says */
	PAINT_OFF,
};

enum icon_shape_kind { ICON_END, ICON_LINE, ICON_POLYGON, ICON_ARC };

/*
 * Every shape is traced with a round pen, and a polygon is filled too. An arc has one point, its
 * centre, which is followed by its radius, the direction of its middle in degrees clockwise from
 * the top, and the degrees that it extends to each side.
 */
struct icon_shape {
	uint8_t kind, paint;
	uint8_t pen;   /* its diameter, in units */
	uint8_t count; /* of points */
	double xy[2 * ICON_MAX_POINTS];
};

/* A picture, and how much of it is lit. */
struct icon_picture {
	const char *name;
	int step;
	double fraction;  /* from 0 to 1 */
	bool shows_unlit; /* the parts that the level does not reach are faint instead of absent */
};

/*
 * Returns ICON_BITMAP_SIDE characters: '#' is lit, '.' is not, and a digit is lit from that step
 * on. Returns NULL if there is no such picture.
 */
const char *icon_bitmap_row(const char *name, int y);

/* Returns shapes that end with ICON_END, or NULL if there is no such picture. */
const struct icon_shape *icon_outline(const char *name);

/* Draws a picture that exists, centred in a square of at least ICON_SMALL pixels. */
void icon_rasterize(struct canvas *canvas, struct box square, struct icon_picture picture,
		    uint32_t color);

#endif
