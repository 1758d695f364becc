/* SPDX-License-Identifier: MIT */
/* Lines of text from a file or a pipe, as people save it, and as soon as they come. */
#ifndef OLEDD_CLI_LINES_H
#define OLEDD_CLI_LINES_H

#include "base/encoding.h"

struct lines {
	int fd;
	const char *name;
	struct decoder decoder;
	struct buffer text;
	size_t taken;
	bool ended;
	bool mid_line; /* the last piece that was given did not reach the end of its line */
};

/* "-" is standard input. Undone by lines_close(), also after a failure. */
int lines_open(struct lines *lines, const char *path, struct error *error);
void lines_close(struct lines *lines);

/* Waits for more input. After this has set `ended`, there are only the lines already read. */
int lines_read(struct lines *lines, struct error *error);

/*
 * The next of the lines already read, without its newline, valid until the next lines_read(). One
 * that grows past the limit of a line is given in pieces, of which the first is past that limit.
 */
bool lines_next(struct lines *lines, const char **line, size_t *length);

#endif
