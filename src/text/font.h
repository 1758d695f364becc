/* SPDX-License-Identifier: MIT */
/* A font at one size, which has a glyph for every character: its own, another font's, or a box. */
#ifndef OLEDD_TEXT_FONT_H
#define OLEDD_TEXT_FONT_H

#include "text/font-face.h"
#include "text/text.h"

/* Below this, the default installed font is no larger than the built-in one, and on mono a blur. */
#define FONT_SMALLEST_CLEAR_SIZE 12

/* Valid until the next font_select() or fonts_cover(). */
struct font {
	struct fonts *fonts;
	int number; /* in the catalog; negative for the built-in font */
	bool mono;
	struct line_metrics line;
	int gap; /* blank columns at the end of every advance, which need not fit on a line */
};

/* Whether a name, as in struct text_style, asks for an installed font. */
bool names_installed_font(const char *name);

/* The name is as in struct text_style, and the size is the height of a line. */
int font_select(struct font *font, struct fonts *fonts, const char *name, int size, bool mono,
		struct error *error);

/* Whether any installed font has the character. */
bool fonts_cover(struct fonts *fonts, uint32_t code);

/* Chooses the face and the glyph for a character, without drawing it. Only shape_run() calls this.
 */
struct glyph font_find_glyph(const struct font *font, uint32_t code);

/* Returns the glyph's bitmap, which is valid until the next call of any function in this header. */
const struct glyph_bitmap *font_render_glyph(const struct font *font, struct glyph glyph);

#endif
