/* SPDX-License-Identifier: MIT */
/*
 * Finds the columns of text that is lined up with spaces. A position counts the columns of a
 * terminal, from 0. A gutter is a run of positions at which every line is blank.
 */
#ifndef OLEDD_CLIENT_ALIGNED_H
#define OLEDD_CLIENT_ALIGNED_H

#include "client/cells.h"

/* Text with more columns than this is not taken to be lined up. */
#define ALIGNED_MAX_COLUMNS 64

struct alignment {
	int count;			 /* of columns; below 2 if the text is not lined up */
	int starts[ALIGNED_MAX_COLUMNS]; /* the position at which each begins */
	/* Wide values have pushed cells out of line, so each column but the last is one word. */
	bool is_by_words;
};

/* Whether the lines differ in their number of words, and some line is padded with spaces. */
bool aligned_is_likely(const char *const *lines, int count);

/* `lines` are not blank, and each has at most LIMIT_LINE_BYTES. There is at least one. */
int aligned_find(struct alignment *alignment, const char *const *lines, int count,
		 struct error *error);

/* Adds the line's cells to the open row. A line that runs across the columns is one cell. */
void aligned_split(const struct alignment *alignment, const char *line, struct cells *cells);

#endif
