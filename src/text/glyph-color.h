/* SPDX-License-Identifier: MIT */
/* Makes the bitmap of a colour glyph, such as an emoji, from the picture in its font. */
#ifndef OLEDD_TEXT_GLYPH_COLOR_H
#define OLEDD_TEXT_GLYPH_COLOR_H

#include <stddef.h>

#include "text/glyph.h"

/* A colour glyph of this height fits GLYPH_MAX_BYTES, unless it is far wider than tall. */
#define COLOR_GLYPH_MAX_HEIGHT 256

/* Premultiplied blue, green, red and alpha, as FreeType gives them. */
struct bgra_picture {
	const uint8_t *bytes;
	int width, height, stride;
};

/*
 * Scales the picture to the glyph's width and height, into the GLYPH_MAX_BYTES at glyph->coverage.
 * For mono the glyph gets no colours: it is the picture's shape, with its details cut out.
 * Returns false if the result is too large, or without memory.
 */
bool color_glyph_render(const struct bgra_picture *picture, bool mono, struct glyph_bitmap *glyph);

/* The bytes that a glyph's coverage and colours take together. */
size_t glyph_bitmap_size(const struct glyph_bitmap *glyph);

#endif
