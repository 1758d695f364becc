/* SPDX-License-Identifier: MIT */
/* A byte array that grows as needed. A zeroed struct is an empty buffer. */
#ifndef OLEDD_BASE_BUFFER_H
#define OLEDD_BASE_BUFFER_H

#include <stdbool.h>

#include "base/util.h"

struct buffer {
	char *data; /* followed by a NUL, unless nothing was ever added */
	size_t length, capacity;
	/* Set when memory runs out. Later additions are ignored, so a caller can check once. */
	bool failed;
};

/* Frees the memory and leaves an empty buffer. */
void buffer_finish(struct buffer *buffer);

/* Adds `length` bytes for the caller to fill. Returns NULL if memory ran out. */
void *buffer_extend(struct buffer *buffer, size_t length);
void buffer_add(struct buffer *buffer, const void *bytes, size_t length);
void buffer_add_text(struct buffer *buffer, const char *text);
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);

/* buffer_truncate() keeps the first `length` bytes, and buffer_consume() removes them. */
void buffer_truncate(struct buffer *buffer, size_t length);
void buffer_consume(struct buffer *buffer, size_t length);

/* Frees the unused capacity. */
void buffer_shrink(struct buffer *buffer);

#endif
