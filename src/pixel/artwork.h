/* SPDX-License-Identifier: MIT */
/*
 * Tells artwork from photographs, for panels without colour. Dithering keeps a photograph's shades,
 * but it breaks the lines of a chart, a logo or an icon, and sprinkles dots over its background.
 *
 * Artwork has a flat background, and the rest of it is mostly lines and flat areas. On mono, the
 * background becomes all dark or all lit, and what stands out from it becomes the opposite,
 * whatever its colour. On a grey panel, a colour gets a grey that stands out as much as it did.
 * Colours that the panel has stay as they are.
 */
#ifndef OLEDD_PIXEL_ARTWORK_H
#define OLEDD_PIXEL_ARTWORK_H

#include "pixel/format.h"

struct artwork_image {
	uint32_t *colors;
	int width, height;
	int stride;	 /* from one row to the next, in pixels */
	int enlargement; /* the side of one pixel of the original, if it was enlarged; else 1 */
};

/*
 * Returns 1 for artwork, which then needs only dither_nearest(); 0 for a photograph, which needs
 * dithering; or -ENOMEM. On mono, a photograph's flat background is made black or white if it is
 * nearly so.
 */
int artwork_prepare(enum depth depth, const struct artwork_image *image);

#endif
