/* SPDX-License-Identifier: MIT */
/* Pixels with alpha to draw on. Everything is clipped, and takes time by what is left of it. */
#ifndef OLEDD_GFX_CANVAS_H
#define OLEDD_GFX_CANVAS_H

#include <stdbool.h>
#include <stdint.h>

#include "base/box.h"
#include "base/color.h"
#include "pixel/format.h"

struct canvas {
	int width, height;
	enum depth depth;  /* of the panel that will show it */
	uint32_t *pixels;  /* premultiplied, row after row */
	struct box clip;   /* within the canvas; whoever narrows it puts it back */
	struct box damage; /* grows around what is drawn; its owner empties it */
};

/* Transparent. Undone by canvas_finish(), which accepts a canvas of all zeros. */
int canvas_init(struct canvas *canvas, int width, int height, enum depth depth);
void canvas_finish(struct canvas *canvas);

static inline struct box canvas_box(const struct canvas *canvas)
{
	return (struct box){ 0, 0, canvas->width, canvas->height };
}

/*
 * A colour as this canvas draws it. On mono, ink (text, lines, widgets) is lit unless it is
 * black, and paint (fills, backgrounds) goes by luminance. The functions below apply neither.
 */
uint32_t canvas_ink(const struct canvas *canvas, uint32_t color);
uint32_t canvas_paint(const struct canvas *canvas, uint32_t color);

/* Replaces what is in the box, with transparency too. */
void canvas_set(struct canvas *canvas, struct box box, uint32_t color);

/* These blend over what is there. */
void canvas_fill(struct canvas *canvas, struct box box, uint32_t color);
void canvas_blend_row(struct canvas *canvas, int x, int y, const uint32_t *colors, int count);
void canvas_blend_mask(struct canvas *canvas, struct box box, const uint8_t *coverage, int stride,
		       uint32_t color);

/* The part of `source` within the box, at the same place. */
void canvas_blend_canvas(struct canvas *canvas, const struct canvas *source, struct box box);

/* The smallest box around the pixels within `box` that differ, on canvases of one size. */
struct box canvas_difference(const struct canvas *canvas, const struct canvas *other,
			     struct box box);

/* Moves everything up, and leaves transparent rows at the bottom. */
void canvas_scroll_up(struct canvas *canvas, int rows);

#endif
