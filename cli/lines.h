/* SPDX-License-Identifier: MIT */
/* Reads lines from a file or a pipe as they arrive, and converts them to UTF-8. */
#ifndef OLEDD_CLI_LINES_H
#define OLEDD_CLI_LINES_H

#include "base/encoding.h"

struct lines {
	int fd;
	const char *name;
	struct decoder decoder;
	struct buffer text;
	size_t taken;	     /* bytes of `text` that lines_next() has returned */
	uint64_t bytes_read; /* from the file, before conversion */
	bool ended;
	bool mid_line; /* the last result of lines_next() was an incomplete line */
};

/* "-" is standard input. Call lines_close() even if this fails. */
int lines_open(struct lines *lines, const char *path, struct error *error);
void lines_close(struct lines *lines);

/* Blocks until more input arrives. Sets `ended` at the end of the file. */
int lines_read(struct lines *lines, struct error *error);

/* The same, but enforces LIMIT_LIST_INPUT_BYTES. `noun` names the list: "table" or "menu". */
int lines_read_list(struct lines *lines, const char *noun, struct error *error);

/*
 * Gets the next buffered line, without its newline, or returns false. The line is valid until the
 * next lines_read(). A line longer than LIMIT_LINE_BYTES may be returned in pieces, and the first
 * piece is then longer than that limit.
 */
bool lines_next(struct lines *lines, const char **line, size_t *length);

#endif
