/* SPDX-License-Identifier: MIT */
/*
 * Selects a font by name and size, and keeps its files open. A face is one font file, or one of the
 * two built-in fonts. font-glyph.h supplies the glyphs.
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

/* Call this before a round of drawing. An overwritten file gives wrong glyphs until it is closed.
 */
void fonts_close_overwritten(struct fonts *fonts);

/* Below this size the default installed font is hardly larger than the built-in. */
#define FONT_SMALLEST_CLEAR_SIZE 12

/* A font at one size. It is valid until the next font_select() or fonts_have_character(). */
struct font {
	struct fonts *fonts;
	int number; /* of its own face in the catalog, FACE_BUILTIN or FACE_FIXED */
	bool mono;
	bool named; /* it was asked for by name, and is not the default */
	struct line_metrics line;
	int gap; /* blank columns at the end of every advance, which need not fit on a line */
};

/* Whether a name, as in struct text_style, asks for an installed font. */
bool names_installed_font(const char *name);

/* Whether a name asks for any font of fixed width. At small sizes, that is a built-in one. */
bool names_monospace_font(const char *name);

/* Fills in `font`. Name and size are as in struct text_style. Fails with -ENOENT or -ENOMEM. */
int font_select(struct font *font, struct fonts *fonts, const char *name, int size, bool mono,
		struct error *error);

/* Whether any installed font has the character. */
bool fonts_have_character(struct fonts *fonts, uint32_t code);

#endif
