/* SPDX-License-Identifier: MIT */
/* Breaks shaped text into lines, and measures and draws one line. Lengths are in pixels. */
#ifndef OLEDD_TEXT_LINE_H
#define OLEDD_TEXT_LINE_H

#include "gfx/canvas.h"
#include "text/font.h"

/* A length that exceeds any canvas, yet can be added to without overflowing an int. */
#define LINE_UNLIMITED (1 << 28)

#define LINE_ELLIPSIS "…"

/* What happens to text that is wider than the maximum width. */
enum overflow { OVERFLOW_CLIP, OVERFLOW_ELLIPSIS, OVERFLOW_WRAP };

struct line {
	const char *start, *end; /* the bytes that are shown; they belong to the caller's text */
	const char *next;	 /* the next line, or NULL; a final newline does not start a line */
	int width; /* a clipped line is measured up to and including its first clipped cluster */
	bool ellipsis;	   /* an ellipsis follows the text, and is included in the width */
	bool broken;	   /* text was left out, or the line ends within a word */
	bool complex_text; /* it may have right-to-left text, joined letters or marks */
	/*
	 * It is read from right to left, as its first letter says. A caller that wraps a paragraph
	 * sets this on each line to the direction of the paragraph. The width does not depend on
	 * it.
	 */
	bool rtl;
};

/* Returns the first line of the text. Text beyond max_width is not shaped. */
struct line line_break(const struct font *font, const char *text, int max_width,
		       enum overflow overflow);

/* Returns the first line of the text, ending in an ellipsis even if all of it would fit. */
struct line line_ellipsize(const struct font *font, const char *text, int max_width);

/* Returns the bounding box of the pixels that the line would light if it were drawn at 0,0. */
struct box line_ink(const struct font *font, const struct line *line);

/* Draws the line with its top left corner at x,y. Glyphs are clipped to the line's height. */
void line_draw(struct canvas *canvas, const struct font *font, const struct line *line, int x,
	       int y, uint32_t color);

#endif
