/* SPDX-License-Identifier: MIT */
/*
 * Turns what a program writes to a terminal into the lines that the terminal would show. The cursor
 * moves only within the last line. Lines come out in the form that "logline" takes: text, tabs,
 * and the sequences that select colours. Character widths follow wcwidth().
 */
#ifndef OLEDD_CLI_CTL_TERMINAL_H
#define OLEDD_CLI_CTL_TERMINAL_H

#include "base/escapes.h"

/* What is written further right is dropped. */
#define TERMINAL_COLUMNS 1024

struct terminal_cell {
	/* A character and its marks; a tab where one passed; empty after a wide character. */
	char text[16];
	struct rendition rendition;
};

/* A terminal of all zeros is empty. */
struct terminal {
	struct terminal_cell cells[TERMINAL_COLUMNS];
	int length, column;
	struct rendition rendition;
	bool cursor_is_saved;
	bool cursor_is_away;   /* it was saved and then moved off the line, to draw a status bar */
	struct buffer pending; /* the start of a character or of an escape sequence */
};

void terminal_finish(struct terminal *terminal);

/* Appends each line that the input completes to `lines`, with a NUL. Returns 0 or -ENOMEM. */
int terminal_feed(struct terminal *terminal, const char *bytes, size_t length,
		  struct buffer *lines);

/* Appends the unfinished line. Afterwards out->data is a string, unless out->failed. */
void terminal_get_line(const struct terminal *terminal, struct buffer *out);

#endif
