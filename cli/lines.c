// SPDX-License-Identifier: MIT
#include "lines.h"

#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "protocol/protocol.h"

int lines_open(struct lines *lines, const char *path, struct error *error)
{
	*lines = (struct lines){ .fd = STDIN_FILENO, .name = "stdin" };
	if (!strcmp(path, "-"))
		return 0;
	lines->name = path;
	lines->fd = open(path, O_RDONLY | O_CLOEXEC);
	if (lines->fd < 0)
		return fail(error, -EIO, "%s: %s; name a text file, or - for standard input", path,
			    strerror(errno));
	return 0;
}

void lines_close(struct lines *lines)
{
	if (lines->fd > STDIN_FILENO)
		close(lines->fd);
	buffer_finish(&lines->text);
}

int lines_read(struct lines *lines, struct error *error)
{
	char bytes[16384];
	ssize_t length;

	buffer_consume(&lines->text, lines->taken);
	lines->taken = 0;
	while ((length = read(lines->fd, bytes, sizeof(bytes))) < 0) {
		if (errno != EINTR && errno != EAGAIN)
			return fail(error, -EIO,
				    "%s: %s; name a text file, or - for standard input",
				    lines->name, strerror(errno));
		poll(&(struct pollfd){ .fd = lines->fd, .events = POLLIN }, 1, -1);
	}
	lines->ended = !length;
	if (decoder_feed(&lines->decoder, bytes, (size_t)length, &lines->text, error))
		return fail(error, -EILSEQ, "%s: %s", lines->name, error->text);
	return 0;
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
