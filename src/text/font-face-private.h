/* SPDX-License-Identifier: MIT */
/* What font-face.c, which reads and draws a face, shares with font-face-size.c, which sizes it. */
#ifndef OLEDD_TEXT_FONT_FACE_PRIVATE_H
#define OLEDD_TEXT_FONT_FACE_PRIVATE_H

#include <stdio.h>
#include <sys/stat.h>

#include <ft2build.h>
#include FT_FREETYPE_H

#include "text/font-face.h"

struct face {
	FT_Library library;
	FT_Face ft;
	FT_StreamRec stream;
	FILE *file;
	unsigned long position; /* of the file's next byte */
	struct stat opened;
	int units_per_em;      /* 0 unless it is an OpenType or TrueType face */
	int grid;	       /* the pixels per em of the bitmap that its outlines trace, or 0 */
	bool has_vector_color; /* it has COLRv1 or SVG glyphs, which FreeType does not draw */

	struct face_request request; /* that set the current size */
	struct line_metrics line;
	int baseline;
	int scale;   /* the whole number by which a bitmap font is magnified */
	double zoom; /* the factor by which a colour font's pictures are resized */
};

/* Rounds a length in 64ths of a pixel to whole pixels. */
static inline int face_pixels(FT_Pos length)
{
	return (int)((length + 32) >> 6);
}

int face_load_sizing(struct error *error);
int face_find_grid(struct face *face);
int face_zoom(const struct face *face, int pixels);

/* These load a glyph into face->ft->glyph. The second flattens a letter that is too tall. */
bool face_load_glyph(struct face *face, FT_UInt index);
bool face_load_glyph_within_line(struct face *face, FT_UInt index);

#endif
