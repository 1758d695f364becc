// SPDX-License-Identifier: MIT
#include "client/lines.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "protocol/protocol.h"

static int fail_to_read(const struct lines *lines, int errnum, struct error *error)
{
	return fail(error, -EIO, "%s: %s; name a text file, or - for standard input", lines->name,
		    strerror(errnum));
}

int lines_open(struct lines *lines, const char *path, struct error *error)
{
	*lines = (struct lines){ .fd = STDIN_FILENO, .name = "stdin" };
	if (!strcmp(path, "-"))
		return 0;
	lines->name = path;
	lines->fd = open(path, O_RDONLY | O_CLOEXEC);
	return lines->fd < 0 ? fail_to_read(lines, errno, error) : 0;
}

void lines_open_memory(struct lines *lines, const char *name, const void *bytes, size_t length)
{
	*lines = (struct lines){ .fd = -1, .name = name, .memory = bytes, .memory_length = length };
}

void lines_close(struct lines *lines)
{
	if (lines->fd > STDIN_FILENO)
		close(lines->fd);
	buffer_finish(&lines->text);
}

static ssize_t read_some(const struct lines *lines, char *bytes, size_t size)
{
	size_t left;

	if (lines->fd >= 0)
		return file_read_some(lines->fd, bytes, size);
	left = lines->memory_length - (size_t)lines->bytes_read;
	if (size > left)
		size = left;
	if (size)
		memcpy(bytes, lines->memory + lines->bytes_read, size);
	return (ssize_t)size;
}

int lines_read(struct lines *lines, struct error *error)
{
	char bytes[16384];
	ssize_t length;

	buffer_consume(&lines->text, lines->taken);
	lines->taken = 0;
	length = read_some(lines, bytes, sizeof(bytes));
	if (length < 0)
		return fail_to_read(lines, (int)-length, error);
	lines->ended = !length;
	lines->bytes_read += (size_t)length;
	if (decoder_feed(&lines->decoder, bytes, (size_t)length, &lines->text, error))
		return fail(error, -EILSEQ, "%s: %s", lines->name, error->text);
	return 0;
}

int lines_read_list(struct lines *lines, const char *noun,
		    int (*take)(void *context, const char *line, size_t length,
				struct error *error),
		    void *context, struct error *error)
{
	int err = 0;

	lines->decoder.is_free_text = true;
	while (!err && !lines->ended) {
		const char *line;
		size_t length;

		err = lines_read(lines, error);
		if (!err && lines->bytes_read > LIMIT_LIST_INPUT_BYTES)
			return fail(
				error, FAULT_LIMIT,
				"%s: the input of a %s is limited to %d MiB; give less, for example with head",
				lines->name, noun, LIMIT_LIST_INPUT_BYTES >> 20);
		while (!err && lines_next(lines, &line, &length))
			err = take(context, line, length, error);
	}
	return err;
}

bool lines_next(struct lines *lines, const char **line, size_t *length)
{
	size_t available = lines->text.length - lines->taken;
	const char *end;

	if (!available)
		return false;
	*line = lines->text.data + lines->taken;
	end = memchr(*line, '\n', available);
	if (!end && !lines->ended && available <= LIMIT_LINE_BYTES)
		return false;
	*length = end ? (size_t)(end - *line) : available;
	lines->mid_line = !end;
	lines->taken += *length + (end != NULL);
	return true;
}
