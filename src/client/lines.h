/* SPDX-License-Identifier: MIT */
/* Reads lines from a file, a pipe or memory as they arrive, and converts them to UTF-8. */
#ifndef OLEDD_CLIENT_LINES_H
#define OLEDD_CLIENT_LINES_H

#include "base/encoding.h"

struct lines {
	int fd; /* -1 if the input is in memory */
	const char *memory;
	size_t memory_length;
	const char *name;
	struct decoder decoder;
	struct buffer text;
	size_t taken;	     /* bytes of `text` that lines_next() has returned */
	uint64_t bytes_read; /* from the input, before conversion */
	bool ended;
	bool mid_line; /* the last result of lines_next() was an incomplete line */
};

/* "-" is standard input. Call lines_close() even if this fails. */
int lines_open(struct lines *lines, const char *path, struct error *error);

/* The bytes are borrowed. `name` stands for the input in messages. */
void lines_open_memory(struct lines *lines, const char *name, const void *bytes, size_t length);
void lines_close(struct lines *lines);

/* Blocks until more input arrives. Sets `ended` at the end of the file. */
int lines_read(struct lines *lines, struct error *error);

/*
 * Reads all input, which is free text of at most LIMIT_LIST_INPUT_BYTES, and gives each result of
 * lines_next() to `take` until that fails. `noun` names the list in a message: "table" or "menu".
 */
int lines_read_list(struct lines *lines, const char *noun,
		    int (*take)(void *context, const char *line, size_t length,
				struct error *error),
		    void *context, struct error *error);

/*
 * Gets the next buffered line, without its newline, or returns false. The line is valid until the
 * next lines_read(). A line longer than LIMIT_LINE_BYTES may be returned in pieces, and the first
 * piece is then longer than that limit.
 */
bool lines_next(struct lines *lines, const char **line, size_t *length);

#endif
