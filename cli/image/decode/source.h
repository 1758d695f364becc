/* SPDX-License-Identifier: MIT */
/* Buffered input for the decoders, which never seek, so that a pipe works as well as a file. */
#ifndef OLEDD_CLI_IMAGE_DECODE_SOURCE_H
#define OLEDD_CLI_IMAGE_DECODE_SOURCE_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#include "base/error.h"

/* Large enough to read a typical picture of the panel's size in one call. */
#define SOURCE_BUFFER_SIZE 65536

/*
 * Every format has something that can be repeated for ever, such as a comment. So a decoder may
 * read only this much, and this much more for each pixel: a PPM in text takes up to 18 bytes.
 */
#define SOURCE_MAX_MIB 256
#define SOURCE_MAX_BYTES_PER_PIXEL 32

struct source {
	const char *name;
	struct error *error; /* every failure of the input, or of its decoder, is described here */
	int fd;		     /* -1 for bytes in memory */
	const uint8_t *next; /* buffered bytes, which a decoder may consume directly */
	size_t available;
	uint8_t *memory; /* `buffer`, or a larger one on the heap */
	size_t capacity;
	int64_t bytes_read;
	int64_t pixels; /* of the image, once they are known */
	uint8_t buffer[SOURCE_BUFFER_SIZE];
};

/* "-" is standard input, which source_close() leaves open. */
int source_open(struct source *source, const char *path, struct error *error);
void source_close(struct source *source);

/* source_close() closes the descriptor. */
void source_from_fd(struct source *source, const char *name, int fd, struct error *error);

/* Borrows the bytes, and needs no closing. */
void source_from_memory(struct source *source, const char *name, const void *bytes, size_t length,
			struct error *error);

/*
 * Buffers `count` bytes, or fewer at the end of the file. This may move `next`. Past the limit on
 * the file's length, it returns -EFBIG.
 */
int source_peek(struct source *source, size_t count);

/*
 * Waits for at least one byte. Returns how many were read: 0 only at the end. This is for raw
 * frames, which may go on for ever, so the limit on the length does not apply.
 */
ssize_t source_read_some(struct source *source, void *bytes, size_t count);

/* As source_peek(), but fails if the file ends early. */
int source_require(struct source *source, size_t count);

/* Fails if the file ends early. If `bytes` is NULL, the bytes are skipped. */
int source_read(struct source *source, void *bytes, size_t count);

/* As fail(), with the input's name in front. */
#define source_fail(source, code, ...) (source_set_error(source, __VA_ARGS__), (code))
void source_set_error(struct source *source, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
