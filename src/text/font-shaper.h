/* SPDX-License-Identifier: MIT */
/* Applies a font's rules for joining, reordering, kerning and placing marks, with HarfBuzz. */
#ifndef OLEDD_TEXT_FONT_SHAPER_H
#define OLEDD_TEXT_FONT_SHAPER_H

#include "text/font-face.h"

struct shaper;

/* Returns NULL without HarfBuzz or without memory. The face must outlive the shaper. */
struct shaper *shaper_new(struct face *face);
void shaper_free(struct shaper *shaper);

/* Shapes at the face's current size. Returns the number of glyphs, or 0 if it fails. */
int shaper_shape(struct shaper *shaper, const struct word *word,
		 struct shaped_glyph out[WORD_MAX_GLYPHS]);

#endif
