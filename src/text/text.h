/* SPDX-License-Identifier: MIT */
/*
 * Measures and draws UTF-8 text in a built-in font or an installed font. A newline starts a new
 * paragraph, whose direction is that of its first letter. A tab is a space, and so is a carriage
 * return unless it ends a line. Other control characters, invalid bytes and characters that no font
 * has are drawn as boxes.
 *
 * A size is the height of a line in pixels: line k of text at y stays within the `size` rows from
 * y + k * size. A bitmap font that has no size so small takes the height of its smallest size. The
 * default size is 8, or 12 in a named font. For Arabic and the scripts of South and East Asia it
 * is 16, if the canvas has that many rows. text_measure() returns the resulting height.
 */
#ifndef OLEDD_TEXT_TEXT_H
#define OLEDD_TEXT_TEXT_H

#include "gfx/canvas.h"
#include "text/font.h"

enum align {
	ALIGN_LEFT,
	ALIGN_CENTER,
	ALIGN_RIGHT,
	ALIGN_START, /* right in a right-to-left paragraph that has a width or wraps; else left */
};

struct text_style {
	/* A family and optional style ("DejaVu Sans Bold"), "builtin", or NULL for the default. */
	const char *font;
	int size; /* in pixels; 0 for the default */
	uint32_t color, background;
	enum align align;
	bool wrap, shrink;
};

/* Whether the first letter of the text is of a script that is written from right to left. */
bool text_is_rtl(const char *text);

/* Returns the size that the text has in the default font, if no size is given. */
int text_default_size(const struct canvas *canvas, struct fonts *fonts, const char *text);

/* The functions below return 0, or draw nothing and return -ENOENT (no such font) or -ENOMEM. */

/*
 * Draws text with its top left corner at x,y. If `width` is positive, lines are aligned within it
 * and are wrapped, shrunk or ended with an ellipsis to fit, and the background fills it. If it is
 * 0, alignment, wrapping and shrinking use the canvas's right edge, and other text is clipped.
 */
int text_draw(struct canvas *canvas, struct fonts *fonts, int x, int y, int width, const char *text,
	      const struct text_style *style, struct error *error);

/* Measures the text without wrapping or shrinking it. The canvas gives the depth and height. */
int text_measure(const struct canvas *canvas, struct fonts *fonts, const char *text,
		 const struct text_style *style, int *width, int *height, struct error *error);

/*
 * The same for the first line, but no more of it is shaped than fits in `max_width`. The width of a
 * longer line is only known to be above that.
 */
int text_measure_start(const struct canvas *canvas, struct fonts *fonts, const char *text,
		       const struct text_style *style, int max_width, struct box *size,
		       struct error *error);

/* Tells whether text_draw() would show every line whole within that width. */
int text_fits(const struct canvas *canvas, struct fonts *fonts, int width, const char *text,
	      const struct text_style *style, bool *fitting, struct error *error);

/* Draws wrapped text, centred vertically and as large as the box and the style's size allow. */
int text_draw_fitted(struct canvas *canvas, struct fonts *fonts, struct box box, const char *text,
		     const struct text_style *style, struct error *error);

/* Scrolls the canvas up and draws the text at the bottom, wrapped or ended with an ellipsis. */
int text_print(struct canvas *canvas, struct fonts *fonts, const char *text,
	       const struct text_style *style, struct error *error);

#endif
