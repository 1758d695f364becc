/* SPDX-License-Identifier: MIT */
/*
 * Shaping turns text into runs of glyphs. Measuring, wrapping and drawing work on runs, and never
 * choose a glyph for a character themselves.
 *
 * The glyphs of a run are in the order of the text, and each takes its advance after the one
 * before: to the right of it, or in right-to-left text to the left. A cluster may have several
 * glyphs, and clusters that form a ligature count as one.
 */
#ifndef OLEDD_TEXT_SHAPE_H
#define OLEDD_TEXT_SHAPE_H

#include "text/font.h"

#define RUN_MAX_GLYPHS (2 * WORD_MAX_GLYPHS)

struct run_glyph {
	struct glyph glyph;
	int x, y; /* pixels right of the left end of its advance, and below the baseline */
	const char *cluster; /* the cluster's first byte; equal for all glyphs of a cluster */
	uint32_t character;  /* the cluster's base character, which decides where lines break */
	bool attached;	     /* it must keep its place relative to its neighbours */
};

struct glyph_run {
	const char *end; /* the byte after the last cluster, where the next run starts */
	int width;	 /* the sum of the advances */
	int count;
	struct run_glyph glyphs[RUN_MAX_GLYPHS];
};

/*
 * Shapes whole clusters from the start of `text`, up to a newline, the terminating NUL, or `end`
 * unless that is NULL. The letters of a word that `end` cuts keep their forms. The run may stop
 * earlier, when it is full or already wider than `max_width`, so the time does not depend on the
 * length of the text. It is empty only if no cluster is left. `rtl` mirrors brackets.
 */
void shape_run(struct glyph_run *run, const struct font *font, const char *text, const char *end,
	       int max_width, bool rtl);

#endif
