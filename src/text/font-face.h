/* SPDX-License-Identifier: MIT */
/* One font file, drawn by FreeType. */
#ifndef OLEDD_TEXT_FONT_FACE_H
#define OLEDD_TEXT_FONT_FACE_H

#include <stdbool.h>

#include "text/glyph.h"

struct face;

/* Where glyphs go. */
struct line_metrics {
	int height;
	int baseline; /* rows above it */
	int body;     /* the rows that the font uses; a bitmap font may leave some over */
};

/* Undone by face_close(), which accepts NULL. -EINVAL if FreeType cannot read the file. */
int face_open(struct face **out, const char *path, int index);
void face_close(struct face *face);

/* Whether its file was written to since it was opened. It may then draw wrong glyphs, or none. */
bool face_was_overwritten(const struct face *face);

/*
 * Takes the largest size at which accented capitals and descenders fit a line of this height.
 * The line that results is taller only for a bitmap font that has no size so small.
 */
struct line_metrics face_fit(struct face *face, int height, bool mono);

/* Takes the size that suits standing in for another font, in that font's line. */
void face_fit_fallback(struct face *face, struct line_metrics line, bool mono);

/* Sets the glyph's index and advance at the current size. False if the face lacks the character. */
bool face_find_glyph(struct face *face, uint32_t code, struct glyph *glyph);

/* Draws a glyph at the current size into glyph->coverage and sets the other members, or fails. */
bool face_render(struct face *face, uint32_t index, struct glyph_bitmap *glyph);

#endif
