// SPDX-License-Identifier: MIT
#include "image/export/output.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"

/* Opening /dev/stdout again would truncate a file that the shell opened with >>. */
static bool is_standard_output(const char *path)
{
	struct stat file, out;

	return !stat(path, &file) && !fstat(STDOUT_FILENO, &out) && out.st_dev == file.st_dev &&
	       out.st_ino == file.st_ino;
}

static const char *next_step(int err)
{
	switch (err) {
	case -ENOENT:
	case -ENOTDIR:
		return "check that its directory exists";
	case -EISDIR:
		return "name a file in it";
	case -ENOSPC:
	case -EDQUOT:
		return "make room, or write elsewhere";
	case -EPIPE:
		return "check the program that reads it";
	default:
		return "write elsewhere";
	}
}

int output_write(const char *path, const void *bytes, size_t length, struct error *error)
{
	bool standard = !strcmp(path, "-");
	const char *name = standard ? "standard output" : path;
	int err;

	if (!*path)
		return fail(error, -ENOENT,
			    "the file name is empty; give a path, or - for standard output");
	if (standard || is_standard_output(path))
		err = isatty(STDOUT_FILENO) ? -ENOTTY :
					      file_write_all(STDOUT_FILENO, bytes, length);
	else
		err = file_write(path, bytes, length);
	if (err == -ENOTTY)
		return fail(
			error, -EINVAL,
			"%.240s: is a terminal; redirect it or name a file, or use oledctl watch",
			name);
	if (err)
		return fail(error, err, "%.240s: cannot write: %s; %s", name, strerror(-err),
			    next_step(err));
	return 0;
}
