/* SPDX-License-Identifier: MIT */
/* The bytes of an image, read once from start to end, so that a pipe is as good as a file. */
#ifndef OLEDD_CLI_IMAGE_DECODE_INPUT_H
#define OLEDD_CLI_IMAGE_DECODE_INPUT_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#include "base/error.h"

/* A picture of the panel's size usually comes in one piece. */
#define INPUT_BUFFER_SIZE 65536

struct input {
	const char *name;
	struct error *error; /* every failure of the input, or of its decoder, is described here */
	int fd;		     /* -1 for bytes in memory */
	bool owns_fd;
	const uint8_t *next; /* bytes at hand, which a decoder may take for itself */
	size_t available;
	uint8_t buffer[INPUT_BUFFER_SIZE];
};

/* "-" is standard input, which input_close() leaves open. */
int input_open(struct input *input, const char *path, struct error *error);
void input_close(struct input *input);

/* Borrows the bytes, and needs no closing. */
void input_from_memory(struct input *input, const char *name, const void *bytes, size_t length,
		       struct error *error);

/* Brings `count` bytes to hand, at most a buffer's worth, or as many as come before the end. */
int input_peek(struct input *input, size_t count);

/* Waits for at least one byte. Returns how many were read: 0 only at the end. */
ssize_t input_read_some(struct input *input, void *bytes, size_t count);

/* For these, an early end is a truncated file. */
int input_require(struct input *input, size_t count);
int input_read(struct input *input, void *bytes, size_t count);
int input_skip(struct input *input, size_t count);

/* As fail(), with the input's name in front. */
#define input_fail(input, code, ...) (input_set_error(input, __VA_ARGS__), (code))
void input_set_error(struct input *input, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
