/* SPDX-License-Identifier: MIT */
/*
 * A canvas of pixels with alpha. All drawing is clipped, and costs time only for the visible part.
 */
#ifndef OLEDD_GFX_CANVAS_H
#define OLEDD_GFX_CANVAS_H

#include <stdbool.h>
#include <stdint.h>

#include "base/box.h"
#include "base/color.h"
#include "pixel/format.h"

struct canvas {
	int width, height;
	enum depth depth;  /* of the panel that will show the canvas */
	uint32_t *pixels;  /* premultiplied ARGB, row after row */
	struct box clip;   /* lies within the canvas; a caller that narrows it restores it */
	struct box damage; /* covers all that was drawn since the owner last emptied it */
};

/* A new canvas is transparent. canvas_finish() frees it, and accepts a canvas of all zeros. */
int canvas_init(struct canvas *canvas, int width, int height, enum depth depth);
void canvas_finish(struct canvas *canvas);

static inline struct box canvas_box(const struct canvas *canvas)
{
	return (struct box){ 0, 0, canvas->width, canvas->height };
}

/*
 * These convert a colour for the canvas's depth; the drawing functions below do not. Ink is for
 * text, lines and widgets, and stays visible unless it is black: on mono it is lit, and on
 * greyscale it is a readable grey. Paint is for fills and backgrounds, and goes by luminance.
 */
uint32_t canvas_ink(const struct canvas *canvas, uint32_t color);
uint32_t canvas_paint(const struct canvas *canvas, uint32_t color);

/* Replaces the pixels in the box, including their alpha. */
void canvas_set(struct canvas *canvas, struct box box, uint32_t color);

/* These blend over the existing pixels. Their colours are not premultiplied. */
void canvas_fill(struct canvas *canvas, struct box box, uint32_t color);
void canvas_blend_row(struct canvas *canvas, int x, int y, const uint32_t *colors, int count);
void canvas_blend_mask(struct canvas *canvas, struct box box, const uint8_t *coverage, int stride,
		       uint32_t color);

/* Blends the part of `source` within the box onto the same position. */
void canvas_blend_canvas(struct canvas *canvas, const struct canvas *source, struct box box);

/* Returns the bounds of the pixels in `box` that differ between two canvases of one size. */
struct box canvas_difference(const struct canvas *canvas, const struct canvas *other,
			     struct box box);

/* Moves everything up, and leaves transparent rows at the bottom. */
void canvas_scroll_up(struct canvas *canvas, int rows);

#endif
