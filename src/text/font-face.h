/* SPDX-License-Identifier: MIT */
/* Sizes and renders one font file with FreeType. Lengths are in pixels. */
#ifndef OLEDD_TEXT_FONT_FACE_H
#define OLEDD_TEXT_FONT_FACE_H

#include <stdbool.h>

#include "text/glyph.h"

struct face;

struct line_metrics {
	int height;
	int baseline; /* the number of rows above the baseline */
	int body;     /* the rows that glyphs use, which may be fewer than the height */
};

/* Returns 0, -EINVAL for a damaged file, or another negative errno. face_close() accepts NULL. */
int face_open(struct face **out, const char *path, int index);
void face_close(struct face *face);

/* Whether the file changed since it was opened. The face may then draw wrong glyphs, or none. */
bool face_was_overwritten(const struct face *face);

/*
 * Sets the largest size at which accented capitals and descenders fit a line of this height.
 * The returned line is taller only for a bitmap font that has no size so small.
 */
struct line_metrics face_fit(struct face *face, int height, bool mono);

/* Sets the size and baseline for use as a fallback within the line of another font. */
void face_fit_fallback(struct face *face, struct line_metrics line, bool mono);

/* Sets the glyph's index and advance at the current size. False if the face lacks the character. */
bool face_find_glyph(struct face *face, uint32_t code, struct glyph *glyph);

/* Draws a glyph at the current size into glyph->coverage and sets the other members, or fails. */
bool face_render(struct face *face, uint32_t index, struct glyph_bitmap *glyph);

#endif
