// SPDX-License-Identifier: MIT
#include "cmd/escapes.h"

#include <string.h>

#define BEL '\a'
#define ESC '\033'
#define DEL '\177'

static const char *skip_range(const char *at, const char *end, char low, char high)
{
	while (at < end && *at >= low && *at <= high)
		at++;
	return at;
}

/* Returns the end of the ECMA-48 sequence that starts at `at`, just after its ESC. */
static const char *skip_sequence(const char *at, const char *end)
{
	if (at == end)
		return at;
	if (*at && strchr("]PX^_", *at)) {
		/* A control string. The ESC of its terminator is skipped as the next sequence. */
		while (at < end && *at != BEL && *at != ESC)
			at++;
		return at;
	}
	at = *at == '[' ? skip_range(at + 1, end, ' ', '?') : skip_range(at, end, ' ', '/');
	return at < end && *at >= '0' && *at <= '~' ? at + 1 : at;
}

void escapes_strip(const char *line, size_t length, struct buffer *out)
{
	const char *end = line + length;

	while (line < end) {
		char c = *line++;

		if (c == ESC)
			line = skip_sequence(line, end);
		else if (c == '\t')
			buffer_add_text(out, " ");
		else if ((unsigned char)c >= ' ' && c != DEL)
			buffer_add(out, &c, 1);
	}
}
