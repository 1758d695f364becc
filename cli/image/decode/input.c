// SPDX-License-Identifier: MIT
#include "image/decode/input.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* Of a longer name only the end is shown, to leave room for the cause. */
#define MAX_NAME_SHOWN 240

void input_set_error(struct input *input, const char *format, ...)
{
	size_t length = strlen(input->name), cut = length - min_size(length, MAX_NAME_SHOWN);
	char cause[sizeof(input->error->text)];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(cause, sizeof(cause), format, arguments);
	va_end(arguments);
	error_set(input->error, "%s%s: %s", cut ? "..." : "", input->name + cut, cause);
}

static int fail_system(struct input *input, int number)
{
	const char *step = "check the path and the file";

	if (number == EISDIR)
		step = "name an image file in it";
	else if (number == EACCES)
		step = "check its permissions, and those of its directories";
	else if (number == ENOENT && strstr(input->name, "://"))
		step = "download it, as in: curl -sL URL | oledctl image -";
	else if (number == ENOENT)
		step = "check the path";
	return input_fail(input, -number, "%s; %s", strerror(number), step);
}

void input_from_memory(struct input *input, const char *name, const void *bytes, size_t length,
		       struct error *error)
{
	input->name = name;
	input->error = error;
	input->fd = -1;
	input->owns_fd = false;
	input->next = bytes;
	input->available = length;
}

int input_open(struct input *input, const char *path, struct error *error)
{
	input_from_memory(input, path, input->buffer, 0, error);
	if (!*path)
		return fail(error, -ENOENT,
			    "the file name is empty; give a path, or - for standard input");
	if (!strcmp(path, "-")) {
		input->name = "standard input";
		input->fd = STDIN_FILENO;
		if (isatty(input->fd))
			return input_fail(input, -EINVAL,
					  "is a terminal; pipe the image in, or name a file");
		return 0;
	}
	input->fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
	if (input->fd < 0)
		return fail_system(input, errno);
	input->owns_fd = true;
	return 0;
}

void input_close(struct input *input)
{
	if (input->owns_fd)
		close(input->fd);
	input->owns_fd = false;
	input->fd = -1;
}

static ssize_t read_fd(struct input *input, void *bytes, size_t count)
{
	struct pollfd readable = { .fd = input->fd, .events = POLLIN };

	if (input->fd < 0)
		return 0;
	for (;;) {
		ssize_t got = read(input->fd, bytes, count);

		if (got >= 0)
			return got;
		/* Whoever shares standard input may have made it non-blocking. */
		if (errno == EAGAIN)
			poll(&readable, 1, -1);
		else if (errno != EINTR)
			return fail_system(input, errno);
	}
}

int input_peek(struct input *input, size_t count)
{
	if (input->available >= count || input->fd < 0)
		return 0;
	memmove(input->buffer, input->next, input->available);
	input->next = input->buffer;
	while (input->available < count) {
		ssize_t got = read_fd(input, input->buffer + input->available,
				      sizeof(input->buffer) - input->available);

		if (got <= 0)
			return (int)got;
		input->available += (size_t)got;
	}
	return 0;
}

int input_require(struct input *input, size_t count)
{
	int err = input_peek(input, count);

	if (!err && input->available < count)
		return input_fail(input, -EBADMSG,
				  "the image is truncated; copy or export it again");
	return err;
}

/* From the bytes at hand. Without `bytes` they are dropped. */
static size_t take(struct input *input, void *bytes, size_t count)
{
	count = min_size(count, input->available);
	if (bytes)
		memcpy(bytes, input->next, count);
	input->next += count;
	input->available -= count;
	return count;
}

ssize_t input_read_some(struct input *input, void *bytes, size_t count)
{
	return input->available ? (ssize_t)take(input, bytes, count) : read_fd(input, bytes, count);
}

int input_read(struct input *input, void *bytes, size_t count)
{
	for (size_t done = 0; done < count;) {
		int err = input_require(input, 1);

		if (err)
			return err;
		done += take(input, bytes ? (uint8_t *)bytes + done : NULL, count - done);
	}
	return 0;
}

int input_skip(struct input *input, size_t count)
{
	return input_read(input, NULL, count);
}
