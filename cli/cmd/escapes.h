/* SPDX-License-Identifier: MIT */
/* What programs write for a terminal, without what only a terminal understands. */
#ifndef OLEDD_CLI_CMD_ESCAPES_H
#define OLEDD_CLI_CMD_ESCAPES_H

#include "base/buffer.h"

/* Adds the line's text. Escape sequences and controls go, and a tab becomes a space. */
void escapes_strip(const char *line, size_t length, struct buffer *out);

#endif
