/* SPDX-License-Identifier: MIT */
/* Glyphs and their bitmaps, for built-in and installed fonts. Lengths are in pixels. */
#ifndef OLEDD_TEXT_GLYPH_H
#define OLEDD_TEXT_GLYPH_H

#include <stdint.h>

#define FACE_BUILTIN (-1)

/* A glyph whose coverage would be larger than this is not drawn. */
#define GLYPH_MAX_BYTES (512 * 1024)

struct glyph {
	int face;	/* a font's number in the catalog, or FACE_BUILTIN */
	uint32_t index; /* FreeType's glyph index; in the built-in font, the code point */
	int advance;
};

struct glyph_bitmap {
	int left, top;	   /* right of the glyph's position, and below the top of the line */
	int width, height; /* of the coverage, before scaling */
	int scale;	   /* each coverage value is drawn as a square with this side */
	uint8_t *coverage; /* opacity from 0 to 255, row after row, without padding */
};

#endif
