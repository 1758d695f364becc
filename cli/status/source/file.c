// SPDX-License-Identifier: MIT
/* The first line of any file. */
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "status/source/mounts.h"
#include "status/source/remote.h"
#include "status/source/source.h"

#define START_SIZE 1024
#define UTF8_BOM "\xef\xbb\xbf"

static const char *const fields[] = { "line", NULL };

/* Opens only a regular file: opening a FIFO or a device has effects of its own. */
static int read_start(const char *path, void *result)
{
	char *text = result;
	struct stat about;
	ssize_t length;
	int fd, status;

	if (stat(path, &about) < 0)
		return -errno;
	if (!S_ISREG(about.st_mode))
		return -ESPIPE;
	fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
	if (fd < 0)
		return -errno;
	length = read(fd, text, START_SIZE - 1);
	status = length < 0 ? -errno : 0;
	text[length < 0 ? 0 : length] = '\0';
	close(fd);
	return status;
}

static char *trim_first_line(char *text)
{
	size_t length;

	if (text_starts_with(text, UTF8_BOM))
		text += strlen(UTF8_BOM);
	text += strspn(text, " \t");
	length = strcspn(text, "\r\n");
	for (size_t i = 0; i < length; i++)
		if (text[i] == '\t')
			text[i] = ' ';
	while (length > 0 && text[length - 1] == ' ')
		length--;
	text[length] = '\0';
	return text;
}

static int get(const struct query *query)
{
	const char *path = query->which;
	char resolved[PATH_MAX], text[START_SIZE] = "";
	int status = mounts_resolve(query->machine, path, resolved);

	if (status == -EREMOTE)
		status = remote_call(&query->machine->calls, read_start, path, text, sizeof(text));
	else if (status == 0)
		status = read_start(resolved, text);
	if (status == -ESPIPE)
		return fail(query->error, -EINVAL,
			    "%s is not a regular file; write the value to one", path);
	if (status < 0)
		return source_fail_path(query, path, status);
	if (text_starts_with(text, "\xff\xfe") || text_starts_with(text, "\xfe\xff"))
		return fail(query->error, -EILSEQ, "%s is in UTF-16; save it as UTF-8", path);
	return source_put_text(query, trim_first_line(text));
}

const struct source source_file = {
	.name = "file", .fields = fields, .needs_which = true, .get = get
};
