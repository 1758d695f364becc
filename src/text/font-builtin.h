/* SPDX-License-Identifier: MIT */
/*
 * The two fonts that are compiled in. Both have letters of eight rows. One is proportional, with
 * digits of one width, and the other has a fixed width.
 */
#ifndef OLEDD_TEXT_FONT_BUILTIN_H
#define OLEDD_TEXT_FONT_BUILTIN_H

#include <stdbool.h>
#include <stddef.h>
#include <uchar.h>

#include "text/glyph.h"

#define BUILTIN_ROWS 8
#define BUILTIN_BASELINE 7
#define BUILTIN_FIXED_ADVANCE 6

/* Pictures side by side, separated by a space. Arrays avoid the relocations that pointers need. */
struct glyph_strip {
	char16_t characters[21];
	char rows[BUILTIN_ROWS][84];
};

extern const struct glyph_strip glyph_strips[], fixed_strips[];
extern const size_t glyph_strip_count, fixed_strip_count;

/* Returns the unscaled advance, or -1 if the font lacks the character. UTF8_INVALID is a box. */
int builtin_advance(uint32_t code);

/* Draws a character that the font has into bitmap->coverage, and sets the width and height. */
void builtin_render(uint32_t code, struct glyph_bitmap *bitmap);

/* The fixed-width font has the proportional font's characters, and all of U+2500 to U+259F. */
bool builtin_fixed_has(uint32_t code);

/*
 * Draws a character that the fixed-width font has into bitmap->coverage, and sets the width and
 * height. The bitmap is the whole cell: BUILTIN_FIXED_ADVANCE columns by `height` rows, where
 * `height` is that of the line and at least BUILTIN_ROWS. Draw it at the top of the line.
 * A letter starts at row (height - BUILTIN_ROWS) / 2 and leaves the last column blank. Box-drawing
 * and block characters reach the edges of the cell, so that they join their neighbours.
 */
void builtin_fixed_render(uint32_t code, int height, struct glyph_bitmap *bitmap);

#endif
