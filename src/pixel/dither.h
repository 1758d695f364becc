/* SPDX-License-Identifier: MIT */
/*
 * Reduces colours, in place, to those that a panel can show: levels of a few bits, widened by
 * repeating their top bits. A channel only moves to one of the two levels around it, so one that
 * is already on a level stays, whatever its neighbours are.
 *
 * A depth without colour takes the luminance.
 *
 * Alpha is kept. Mono cannot blend, so there the luminance over black is dithered, and what comes
 * out dark is black from an alpha of 128 and transparent below.
 */
#ifndef OLEDD_PIXEL_DITHER_H
#define OLEDD_PIXEL_DITHER_H

#include "base/box.h"
#include "pixel/format.h"

/* `colors` holds the box, row after row. */
void dither_nearest(enum depth depth, uint32_t *colors, struct box box);

/* The pattern is fixed to the origin, so a pixel changes only when its own colour does. */
void dither_ordered(enum depth depth, uint32_t *colors, struct box box);

/* Floyd and Steinberg's error diffusion. Fails only for lack of memory. */
int dither_diffuse(enum depth depth, uint32_t *colors, struct box box);

#endif
