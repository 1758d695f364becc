/* SPDX-License-Identifier: MIT */
/*
 * Shaping turns text into runs of positioned glyphs. Measuring, wrapping and drawing work on runs,
 * and never choose a glyph for a character themselves.
 *
 * A cluster is a group of characters that is never split, such as a letter and its accents. The
 * glyphs of a run are stored in the order of the text, and each has its own position. The users of
 * a run therefore assume neither one glyph for each cluster nor that x grows from glyph to glyph.
 */
#ifndef OLEDD_TEXT_SHAPE_H
#define OLEDD_TEXT_SHAPE_H

#include "text/font.h"

#define RUN_MAX_GLYPHS 64

struct run_glyph {
	struct glyph glyph;
	int x, y;	     /* pixels right of the run's left edge, and below the baseline */
	const char *cluster; /* the cluster's first byte; equal for all glyphs of a cluster */
	uint32_t character;  /* the cluster's base character, which decides where lines break */
};

struct glyph_run {
	const char *end; /* the byte after the last cluster, where the next run starts */
	int width;	 /* the sum of the advances */
	int count;
	struct run_glyph glyphs[RUN_MAX_GLYPHS];
};

/*
 * Shapes whole clusters from the start of `text`, up to a newline, the terminating NUL, or `end`
 * unless that is NULL. The run may stop earlier, when it is full or already wider than `max_width`,
 * so the time does not depend on the length of the text. It is empty only if no cluster is left.
 */
void shape_run(struct glyph_run *run, const struct font *font, const char *text, const char *end,
	       int max_width);

#endif
