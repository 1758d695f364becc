/* SPDX-License-Identifier: MIT */
/* Glyphs and their bitmaps, for built-in and installed fonts. Lengths are in pixels. */
#ifndef OLEDD_TEXT_GLYPH_H
#define OLEDD_TEXT_GLYPH_H

#include <stdbool.h>
#include <stdint.h>

/* The built-in fonts, proportional and of fixed width. Installed faces are numbered from 0. */
#define FACE_BUILTIN (-1)
#define FACE_FIXED (-2)

/* A glyph whose coverage would be larger than this is not drawn. */
#define GLYPH_MAX_BYTES (512 * 1024)

struct glyph {
	int face;	/* a font's number in the catalog, FACE_BUILTIN or FACE_FIXED */
	uint32_t index; /* FreeType's glyph index; in a built-in font, the code point */
	int advance;
	bool shapable; /* its face may have rules that join, replace or move glyphs */
};

struct glyph_bitmap {
	int left, top;	   /* right of the glyph's position, and below the top of the line */
	int width, height; /* of the coverage, before scaling */
	int scale;	   /* each coverage value is drawn as a square with this side */
	uint8_t *coverage; /* opacity from 0 to 255, row after row, without padding */
	uint32_t *colors;  /* of a colour glyph, in the same order and with that alpha; or NULL */
};

/* Longer words are shaped in pieces. */
#define WORD_MAX_CODES 48
#define WORD_MAX_GLYPHS 64

/* Characters of one face and one direction that are shaped together. */
struct word {
	int count;
	bool rtl;
	bool simple; /* it has only simple characters, as in unicode.h */
	uint32_t codes[WORD_MAX_CODES];
	uint8_t clusters[WORD_MAX_CODES];    /* the index of each cluster's first character */
	struct glyph glyphs[WORD_MAX_CODES]; /* unshaped; set for a cluster's first character */
};

/* The glyphs of a shaped word are in the order of the text. */
struct shaped_glyph {
	uint16_t index;
	int16_t advance;
	int16_t x, y;	 /* right of the left end of its advance, and below the baseline */
	uint8_t cluster; /* as in struct word */
};

#endif
