/* SPDX-License-Identifier: MIT */
/*
 * Reduces colours, in place, to those that a panel can show: levels of a few bits, widened by
 * repeating their top bits. A channel only moves to one of the two levels around it, so one that
 * is already on a level stays, whatever its neighbours are.
 *
 * Alpha is kept. Mono cannot blend, so there the luminance over black is dithered, and what comes
 * out dark is black from an alpha of 128 and transparent below.
 */
#ifndef OLEDD_PIXEL_DITHER_H
#define OLEDD_PIXEL_DITHER_H

#include <stdbool.h>
#include <stdint.h>

#include "base/box.h"

struct dither_target {
	bool mono;
	uint8_t bits[3]; /* red, green, blue: 1 to 8 each, unless it is mono */
};

/* The sample that a level of 1 to 8 bits stands for. */
uint8_t dither_widen(uint32_t level, unsigned int bits);

/* `colors` holds the box, row after row. */
void dither_nearest(const struct dither_target *target, uint32_t *colors, struct box box);

/* The pattern is fixed to the origin, so a pixel changes only when its own colour does. */
void dither_ordered(const struct dither_target *target, uint32_t *colors, struct box box);

/* Floyd and Steinberg's error diffusion. Fails only for lack of memory. */
int dither_diffuse(const struct dither_target *target, uint32_t *colors, struct box box);

#endif
