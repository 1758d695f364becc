/* SPDX-License-Identifier: MIT */
/* The escape sequences (ECMA-48) and control characters that programs write for a terminal. */
#ifndef OLEDD_BASE_ESCAPES_H
#define OLEDD_BASE_ESCAPES_H

#include "base/buffer.h"

#define ESC '\033'
#define ESCAPE_MAX_PARAMETERS 16

struct escape {
	bool is_complete;
	bool is_csi; /* it starts with ESC [ */
	/* The last byte, which names the function; 0 for a control string or a private sequence. */
	char final;
	int parameters[ESCAPE_MAX_PARAMETERS]; /* one that is left out is 0 */
	size_t count;			       /* at least 1 */
};

/* Parses the sequence at *text, which must be ESC, and steps past it. It never takes a newline. */
struct escape escape_next(const char **text);

/* How a terminal shows a character. A colour of 0 is the default one. */
struct rendition {
	uint32_t color, background;
	bool reverse;
};

static inline bool rendition_equal(struct rendition a, struct rendition b)
{
	return a.color == b.color && a.background == b.background && a.reverse == b.reverse;
}

/* Applies the sequence if it is "select graphic rendition" (ESC [ ... m). */
void rendition_apply(struct rendition *rendition, const struct escape *escape);

/* Appends the sequence that selects this rendition, whatever was selected before. */
void rendition_write(struct rendition rendition, struct buffer *out);

/*
 * Appends the text without escape sequences and bells. A backspace removes the character before
 * it. Carriage returns are dropped at either end of a line, and elsewhere end the line.
 * Afterwards out->data is a string, unless out->failed.
 */
void escapes_strip(const char *text, struct buffer *out);

#endif
