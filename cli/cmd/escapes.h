/* SPDX-License-Identifier: MIT */
/* Removes terminal escape sequences from a program's output. */
#ifndef OLEDD_CLI_CMD_ESCAPES_H
#define OLEDD_CLI_CMD_ESCAPES_H

#include "base/buffer.h"

/* Appends the line without escape sequences and control characters. A tab becomes a space. */
void escapes_strip(const char *line, size_t length, struct buffer *out);

#endif
