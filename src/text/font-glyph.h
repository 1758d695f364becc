/* SPDX-License-Identifier: MIT */
/*
 * Supplies the glyphs of a font, from a cache. A character that the font's own face lacks comes
 * from a fallback face or is a box. A pointer that is returned is valid until the next call.
 */
#ifndef OLEDD_TEXT_FONT_GLYPH_H
#define OLEDD_TEXT_FONT_GLYPH_H

#include "text/font.h"
#include "text/unicode.h"

/* Chooses the face for a cluster, and returns the glyph of its base character. */
struct glyph font_find_glyph(const struct font *font, const struct cluster *cluster);

/* Finds a character in one face. Returns false if the face lacks it or cannot be opened. */
bool font_find_in_face(const struct font *font, int face, uint32_t code, struct glyph *glyph);

/* Returns the glyphs of a word whose face is shapable, and sets their count, which is 0 on failure.
 */
const struct shaped_glyph *font_shape_word(const struct font *font, const struct word *word,
					   int *count);

const struct glyph_bitmap *font_render_glyph(const struct font *font, struct glyph glyph);

#endif
