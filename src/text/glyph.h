/* SPDX-License-Identifier: MIT */
/* The picture of one character, as the sources of fonts hand it over. */
#ifndef OLEDD_TEXT_GLYPH_H
#define OLEDD_TEXT_GLYPH_H

#include <stdint.h>

/* No glyph's coverage is larger. */
#define GLYPH_MAX_BYTES (512 * 1024)

struct glyph {
	int advance;
	int left, top;	   /* from the pen, and down from the top of the line */
	int width, height; /* of the coverage */
	int scale;	   /* each pixel of the coverage is a square this wide on the canvas */
	uint8_t *coverage; /* row after row, without padding */
};

#endif
