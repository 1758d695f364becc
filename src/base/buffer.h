/* SPDX-License-Identifier: MIT */
/* A growing run of bytes. All zeros is an empty buffer. */
#ifndef OLEDD_BASE_BUFFER_H
#define OLEDD_BASE_BUFFER_H

#include <stdbool.h>

#include "base/util.h"

struct buffer {
	char *data; /* followed by a NUL, unless nothing was ever added */
	size_t length, capacity;
	/* Memory ran out and additions are ignored, so that a writer checks once, at its end. */
	bool failed;
};

/* Frees the memory and leaves an empty buffer. */
void buffer_finish(struct buffer *buffer);

/* Adds `length` bytes for the caller to fill. NULL when memory ran out. */
void *buffer_extend(struct buffer *buffer, size_t length);
void buffer_add(struct buffer *buffer, const void *bytes, size_t length);
void buffer_add_text(struct buffer *buffer, const char *text);
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);

/* Keep the first `length` bytes, or all but them. */
void buffer_truncate(struct buffer *buffer, size_t length);
void buffer_consume(struct buffer *buffer, size_t length);

/* Gives back the memory that is not in use. */
void buffer_shrink(struct buffer *buffer);

#endif
