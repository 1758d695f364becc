/* SPDX-License-Identifier: MIT */
/* The font that is compiled in: eight rows, proportional, with digits of one width. */
#ifndef OLEDD_TEXT_FONT_BUILTIN_H
#define OLEDD_TEXT_FONT_BUILTIN_H

#include <stddef.h>
#include <uchar.h>

#include "text/glyph.h"

#define BUILTIN_ROWS 8
#define BUILTIN_BASELINE 7

/* Pictures side by side, separated by a space. Arrays avoid the relocations that pointers need. */
struct glyph_strip {
	char16_t characters[21];
	char rows[BUILTIN_ROWS][84];
};

extern const struct glyph_strip glyph_strips[];
extern const size_t glyph_strip_count;

/* Returns the unscaled advance, or -1 if the font lacks the character. UTF8_INVALID is a box. */
int builtin_advance(uint32_t code);

/* Draws a character that the font has into bitmap->coverage, and sets the width and height. */
void builtin_render(uint32_t code, struct glyph_bitmap *bitmap);

#endif
