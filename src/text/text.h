/* SPDX-License-Identifier: MIT */
/*
 * UTF-8 text in the built-in font or an installed one. A newline starts a new line; nothing else
 * in the text is acted on. A character that no font has, or an invalid byte, shows a box.
 *
 * A size is the height of a line: line k of text at y keeps to the `size` rows from y + k * size.
 * Only a bitmap font that has nothing so small takes more, namely the rows of its smallest size.
 * With no size, a line has 8 rows, or 12 in a named font; text with Chinese, Japanese or Korean
 * in it takes 16, if the canvas has them. text_measure() tells.
 */
#ifndef OLEDD_TEXT_TEXT_H
#define OLEDD_TEXT_TEXT_H

#include "base/error.h"
#include "gfx/canvas.h"

#define TEXT_BUILTIN_SIZE 8
#define TEXT_MAX_SIZE 512

/* The fonts in use. Installed ones are looked for on first need, and memory stays bounded. */
struct fonts;

int fonts_new(struct fonts **out);
void fonts_free(struct fonts *fonts);

enum align { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

struct text_style {
	/* A family with an optional style ("DejaVu Sans Bold"), "builtin", or NULL for the default.
	 */
	const char *font;
	int size; /* in pixels; 0 for the default */
	uint32_t color, background;
	enum align align;
	bool wrap, shrink;
};

/* All of these fail before they draw: -ENOENT for an unknown font, or -ENOMEM. */

/*
 * With x,y at the top left. Given a width, lines are aligned within it and wrapped, shrunk or cut
 * with an ellipsis to fit, and the background fills it. With a width of 0, wrapping, shrinking
 * and alignment go by the room up to the right edge, and other text is simply clipped.
 */
int text_draw(struct canvas *canvas, struct fonts *fonts, int x, int y, int width, const char *text,
	      const struct text_style *style, struct error *error);

/* The size of the text on its own: not wrapped, shrunk or cut. It draws nothing. */
int text_measure(const struct canvas *canvas, struct fonts *fonts, const char *text,
		 const struct text_style *style, int *width, int *height, struct error *error);

/* Wrapped, centred vertically and as large as fits the box, up to the style's size if it has one.
 */
int text_draw_fitted(struct canvas *canvas, struct fonts *fonts, struct box box, const char *text,
		     const struct text_style *style, struct error *error);

/* As a console does: scrolls the canvas up, and draws the text, wrapped or cut, at the bottom. */
int text_print(struct canvas *canvas, struct fonts *fonts, const char *text,
	       const struct text_style *style, struct error *error);

#endif
