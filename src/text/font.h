/* SPDX-License-Identifier: MIT */
/*
 * Selects a font by name and size, and supplies its glyphs. A face is one font file, or the
 * built-in font. A character that the font's own face lacks comes from a fallback face or is a box.
 */
#ifndef OLEDD_TEXT_FONT_H
#define OLEDD_TEXT_FONT_H

#include "base/error.h"
#include "text/font-face.h"

#define TEXT_BUILTIN_SIZE 8
#define TEXT_MAX_SIZE 512

/* Open fonts and cached glyphs, in bounded memory. Installed fonts are loaded on first need. */
struct fonts;

/* Returns 0 or -ENOMEM. The caller frees the result with fonts_free(), which accepts NULL. */
int fonts_new(struct fonts **out);
void fonts_free(struct fonts *fonts);

/* Below this size the default installed font is no larger than the built-in, and poor on mono. */
#define FONT_SMALLEST_CLEAR_SIZE 12

/* A font at one size. It is valid until the next font_select() or fonts_have_character(). */
struct font {
	struct fonts *fonts;
	int number; /* of its own face in the catalog, or FACE_BUILTIN */
	bool mono;
	struct line_metrics line;
	int gap; /* blank columns at the end of every advance, which need not fit on a line */
};

/* Whether a name, as in struct text_style, asks for an installed font. */
bool names_installed_font(const char *name);

/* Fills in `font`. Name and size are as in struct text_style. Fails with -ENOENT or -ENOMEM. */
int font_select(struct font *font, struct fonts *fonts, const char *name, int size, bool mono,
		struct error *error);

/* Whether any installed font has the character. */
bool fonts_have_character(struct fonts *fonts, uint32_t code);

/* Chooses the face and glyph for a character, without drawing it. This is for shape_run(). */
struct glyph font_find_glyph(const struct font *font, uint32_t code);

/* Returns the glyph's bitmap, which is valid until the next call of any function in this header. */
const struct glyph_bitmap *font_render_glyph(const struct font *font, struct glyph glyph);

#endif
