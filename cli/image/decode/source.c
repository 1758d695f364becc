// SPDX-License-Identifier: MIT
#include "image/decode/source.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"

/* Of a longer name only the end is shown, to leave room for the cause. */
#define MAX_NAME_SHOWN 240

void source_set_error(struct source *source, const char *format, ...)
{
	size_t length = strlen(source->name), cut = length - min_size(length, MAX_NAME_SHOWN);
	char cause[sizeof(source->error->text)];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(cause, sizeof(cause), format, arguments);
	va_end(arguments);
	error_set(source->error, "%s%s: %s", cut ? "..." : "", source->name + cut, cause);
}

static int fail_system(struct source *source, int errnum)
{
	const char *advice = "check the path and the file";

	if (errnum == EISDIR)
		advice = "name an image file in it";
	else if (errnum == EACCES)
		advice = "check its permissions, and those of its directories";
	else if (errnum == ENOENT && strstr(source->name, "://"))
		advice = "download it, as in: curl -sL URL | oledctl image -";
	else if (errnum == ENOENT)
		advice = "check the path";
	return source_fail(source, -errnum, "%s; %s", strerror(errnum), advice);
}

void source_from_memory(struct source *source, const char *name, const void *bytes, size_t length,
			struct error *error)
{
	source->name = name;
	source->error = error;
	source->fd = -1;
	source->next = bytes;
	source->available = length;
	source->memory = source->buffer;
	source->capacity = sizeof(source->buffer);
	source->bytes_read = source->pixels = 0;
}

void source_from_fd(struct source *source, const char *name, int fd, struct error *error)
{
	source_from_memory(source, name, source->buffer, 0, error);
	source->fd = fd;
}

int source_open(struct source *source, const char *path, struct error *error)
{
	source_from_fd(source, path, -1, error);
	if (!*path)
		return fail(error, -ENOENT,
			    "the file name is empty; give a path, or - for standard input");
	if (!strcmp(path, "-")) {
		source->name = "standard input";
		source->fd = STDIN_FILENO;
		if (isatty(source->fd))
			return source_fail(source, -EINVAL,
					   "is a terminal; pipe the image in, or name a file");
		return 0;
	}
	source->fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
	return source->fd >= 0 ? 0 : fail_system(source, errno);
}

void source_close(struct source *source)
{
	if (source->fd > STDIN_FILENO)
		close(source->fd);
	if (source->memory != source->buffer)
		free(source->memory);
}

static ssize_t read_fd(struct source *source, void *bytes, size_t count)
{
	ssize_t length = source->fd < 0 ? 0 : file_read_some(source->fd, bytes, count);

	return length < 0 ? fail_system(source, (int)-length) : length;
}

/* Moves the buffered bytes to the start of memory that has room for `count`. */
static int make_room(struct source *source, size_t count)
{
	bool on_heap = source->memory != source->buffer;
	size_t capacity = count > 2 * source->capacity ? count : 2 * source->capacity;
	uint8_t *memory;

	if (source->next != source->memory)
		memmove(source->memory, source->next, source->available);
	source->next = source->memory;
	if (count <= source->capacity)
		return 0;
	memory = realloc(on_heap ? source->memory : NULL, capacity);
	if (!memory)
		return fail_no_memory(source->error);
	if (!on_heap)
		memcpy(memory, source->buffer, source->available);
	source->next = source->memory = memory;
	source->capacity = capacity;
	return 0;
}

static int check_length(struct source *source)
{
	if (source->bytes_read <=
	    ((int64_t)SOURCE_MAX_MIB << 20) + source->pixels * SOURCE_MAX_BYTES_PER_PIXEL)
		return 0;
	return source_fail(
		source, -EFBIG,
		"is longer than the limit of %d MiB plus %d bytes a pixel; check what wrote the image",
		SOURCE_MAX_MIB, SOURCE_MAX_BYTES_PER_PIXEL);
}

int source_peek(struct source *source, size_t count)
{
	int err;

	if (source->available >= count || source->fd < 0)
		return 0;
	err = check_length(source);
	if (!err)
		err = make_room(source, count);
	if (err)
		return err;
	while (source->available < count) {
		ssize_t got = read_fd(source, source->memory + source->available,
				      source->capacity - source->available);

		if (got <= 0)
			return (int)got;
		source->available += (size_t)got;
		source->bytes_read += got;
	}
	return 0;
}

int source_require(struct source *source, size_t count)
{
	int err = source_peek(source, count);

	if (!err && source->available < count)
		return source_fail(source, -EBADMSG,
				   "the image is truncated; copy or export it again");
	return err;
}

/* Consumes buffered bytes and returns their number. If `bytes` is NULL, they are discarded. */
static size_t take(struct source *source, void *bytes, size_t count)
{
	count = min_size(count, source->available);
	if (bytes)
		memcpy(bytes, source->next, count);
	source->next += count;
	source->available -= count;
	return count;
}

ssize_t source_read_some(struct source *source, void *bytes, size_t count)
{
	return source->available ? (ssize_t)take(source, bytes, count) :
				   read_fd(source, bytes, count);
}

int source_read(struct source *source, void *bytes, size_t count)
{
	for (size_t done = 0; done < count;) {
		int err = source_require(source, 1);

		if (err)
			return err;
		done += take(source, bytes ? (uint8_t *)bytes + done : NULL, count - done);
	}
	return 0;
}
