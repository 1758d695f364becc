/* SPDX-License-Identifier: MIT */
/* One line of text at a time: where it ends, and its pixels. */
#ifndef OLEDD_TEXT_LINE_H
#define OLEDD_TEXT_LINE_H

#include "text/font.h"

/* Wider than anything that can be seen, and far from overflowing. */
#define LINE_UNLIMITED (1 << 28)

/* What becomes of text that is wider than its room. */
enum overflow { OVERFLOW_CLIP, OVERFLOW_ELLIPSIS, OVERFLOW_WRAP };

struct line {
	const char *start, *end;
	const char *next; /* NULL after the last line; a final newline starts none */
	int width; /* of a clipped line, only as far as its first character out of the room */
	bool ellipsis;
	bool spoilt; /* something is missing, or a word is broken */
};

/* The first line of the text. It takes time by the room, not by the length of the text. */
struct line line_take(const struct font *font, const char *text, int room, enum overflow overflow);

/* The first line, ending in an ellipsis even if it would fit. */
struct line line_take_cut(const struct font *font, const char *text, int room);

/* Around the pixels that it would light, if drawn at 0,0. */
struct box line_ink(const struct font *font, const struct line *line);

/* With x,y at the top left. No glyph leaves the rows of the line. */
void line_draw(struct canvas *canvas, const struct font *font, const struct line *line, int x,
	       int y, uint32_t color);

#endif
