/* SPDX-License-Identifier: MIT */
/* Sizes and renders one font file with FreeType. Lengths are in pixels. */
#ifndef OLEDD_TEXT_FONT_FACE_H
#define OLEDD_TEXT_FONT_FACE_H

#include <stdbool.h>

#include "base/error.h"
#include "text/glyph.h"

struct face;

struct line_metrics {
	int height;
	int baseline; /* the number of rows above the baseline */
	int body;     /* the rows that glyphs use, which may be fewer than the height */
};

enum face_fit {
	FIT_ACCENTS,  /* the largest size at which accented capitals and descenders fit the line */
	FIT_TIGHT,    /* larger in a line of under 16 rows, where accented capitals are flattened */
	FIT_FALLBACK, /* within the line of another font, and on its baseline if there is room */
};

struct face_request {
	enum face_fit fit;
	int height;
	int baseline; /* of the other font, for FIT_FALLBACK */
	bool mono;
};

/* Loads FreeType, which must come before face_open(). Returns 0 or -ENOTSUP. */
int face_load_library(struct error *error);

/* Returns 0, -EINVAL for a damaged file, or another negative errno. face_close() accepts NULL. */
int face_open(struct face **out, const char *path, int index);
void face_close(struct face *face);

/* Whether the file changed since it was opened. The face may then draw wrong glyphs, or none. */
bool face_was_overwritten(const struct face *face);

/* Returns a copy of an OpenType table, which the caller frees, or NULL. */
void *face_read_table(struct face *face, uint32_t tag, size_t *size);

/*
 * Sets the size. A face whose outlines trace pixels takes a size at which they are whole pixels.
 * The returned line is taller than requested only if such a face or a bitmap font cannot be so
 * small.
 */
struct line_metrics face_fit(struct face *face, struct face_request request);

/* Converts a length in the font's units to pixels at the current size. */
int face_scale_units(const struct face *face, int units);

/*
 * Sets the glyph's index and advance at the current size. False if the face lacks the character,
 * or if its glyph is damaged or is only in a format that FreeType does not draw.
 */
bool face_find_glyph(struct face *face, uint32_t code, struct glyph *glyph);

/*
 * Shapes a simple word without HarfBuzz, which takes 2 MiB. That needs a face of fixed width, or
 * one with a table of kerning pairs, as the default font has. Returns the number of glyphs, or 0.
 */
int face_kern(struct face *face, const struct word *word, struct shaped_glyph out[WORD_MAX_GLYPHS]);

/* Draws a glyph at the current size into glyph->coverage and sets the other members, or fails. */
bool face_render(struct face *face, uint32_t index, struct glyph_bitmap *glyph);

#endif
