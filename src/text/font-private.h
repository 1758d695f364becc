/* SPDX-License-Identifier: MIT */
/* What font.c, which selects and opens fonts, shares with font-glyph.c, which supplies glyphs. */
#ifndef OLEDD_TEXT_FONT_PRIVATE_H
#define OLEDD_TEXT_FONT_PRIVATE_H

#include <time.h>

#include "text/font-catalog.h"
#include "text/font-shaper.h"
#include "text/font.h"
#include "text/glyph-cache.h"

#define OPEN_FACES 8
#define RECENT_FONTS 32

struct fonts {
	struct catalog *catalog; /* NULL until an installed font is needed */
	bool font_was_missing;	 /* the default font or a fallback was not found */
	bool open_failed;
	time_t last_check; /* when installed or repaired fonts were last looked for */

	struct open_face {
		struct face *face;
		struct shaper *shaper; /* NULL until the face has a word to shape */
		int number;
	} open[OPEN_FACES]; /* the most recently used comes first */
	int opens_left;

	struct recent_font {
		char name[64]; /* empty for the default */
		int size;
		struct font font;
	} recent[RECENT_FONTS]; /* results of font_select(), which save searching the catalog */
	size_t next_recent;

	struct glyph_cache cache;
};

/*
 * Each call returns the number of the next font that has the character, or -ENOENT after the last.
 * `*position` starts at 0. `color` asks for an emoji.
 */
int fonts_next_with_character(struct fonts *fonts, uint32_t code, bool color, int *position);

/*
 * Opens an installed face, and sizes it either as the font itself or as a fallback for it.
 * The result is valid until the next call. Returns 0 or a negative errno.
 */
int font_open_face(const struct font *font, int number, struct open_face **out);

/* The whole number by which the built-in font is magnified in the font's line. */
int font_builtin_scale(const struct font *font);

#endif
