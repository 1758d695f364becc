/* SPDX-License-Identifier: MIT */
/* Parses the lines of a page, and fills in their figures. */
#ifndef OLEDD_CLI_STATUS_TEMPLATE_H
#define OLEDD_CLI_STATUS_TEMPLATE_H

#include "status/content.h"
#include "status/figures.h"

/* The length of the line that starts at `at`, without its newline. */
static inline size_t template_line_length(const struct buffer *text, size_t at)
{
	const char *end = memchr(text->data + at, '\n', text->length - at);

	return (end ? (size_t)(end - text->data) : text->length) - at;
}

/* Finds a line's mistakes without reading any figure. Returns 0 or a negative errno. */
int template_check_line(const char *line, size_t length, struct error *error);

/*
 * Turns a page's text into `content`, which must be empty. With `fahrenheit`, limits that are
 * written in °C are converted, so that they suit the figures.
 */
void template_fill(const struct buffer *text, struct figures *figures, bool fahrenheit,
		   struct content *content);

#endif
