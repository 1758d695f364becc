// SPDX-License-Identifier: MIT
#include "image/export/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAX_LINKS 40
#define MAX_ATTEMPTS 100

/* No write gives this code for a reason of its own. */
#define IS_TERMINAL (-ENOTTY)

struct content {
	const char *bytes;
	size_t length;
};

static int write_all(int fd, struct content content)
{
	struct pollfd writable = { .fd = fd, .events = POLLOUT };

	if (isatty(fd))
		return IS_TERMINAL;
	for (size_t done = 0; done < content.length;) {
		ssize_t written = write(fd, content.bytes + done, content.length - done);

		if (written >= 0)
			done += (size_t)written;
		else if (errno == EAGAIN)
			poll(&writable, 1, -1);
		else if (errno != EINTR)
			return -errno;
	}
	return 0;
}

static int write_and_close(int fd, struct content content)
{
	int err = write_all(fd, content);

	return close(fd) && !err ? -errno : err;
}

static int overwrite(const char *path, struct content content)
{
	int fd = open(path, O_WRONLY | O_TRUNC | O_CLOEXEC | O_NOCTTY);

	return fd < 0 ? -errno : write_and_close(fd, content);
}

/* With its slash. */
static size_t directory_length(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? (size_t)(slash - path) + 1 : 0;
}

/*
 * Unlike realpath(), this also finds where a dangling link leads. It stops at a link of /proc,
 * which stands for an open file: its holder would not see a new one of the same name.
 */
static int follow_links(const char *path, char target[PATH_MAX])
{
	struct stat proc, status;
	bool has_proc = !lstat("/proc/self", &proc);

	if (snprintf(target, PATH_MAX, "%s", path) >= PATH_MAX)
		return -ENAMETOOLONG;
	for (int i = 0; i < MAX_LINKS; i++) {
		char connection[PATH_MAX];
		ssize_t length;
		size_t kept;

		if (lstat(target, &status) || !S_ISLNK(status.st_mode) ||
		    (has_proc && status.st_dev == proc.st_dev))
			return 0;
		length = readlink(target, connection, sizeof(connection));
		if (length < 0)
			return -errno;
		kept = connection[0] == '/' ? 0 : directory_length(target);
		if (kept + (size_t)length >= PATH_MAX)
			return -ENAMETOOLONG;
		memcpy(target + kept, connection, (size_t)length);
		target[kept + (size_t)length] = '\0';
	}
	return -ELOOP;
}

/* Not mkstemp(), whose files ignore the umask and the directory's default ACL. */
static int create_beside(const char *path, mode_t mode, char name[PATH_MAX])
{
	for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
		int fd;

		if (snprintf(name, PATH_MAX, "%.*s.oledctl-%d-%d", (int)directory_length(path),
			     path, (int)getpid(), attempt) >= PATH_MAX)
			return -ENAMETOOLONG;
		fd = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
		if (fd >= 0 || errno != EEXIST)
			return fd < 0 ? -errno : fd;
	}
	return -EEXIST;
}

static int replace(const char *path, const struct stat *old, struct content content)
{
	char temporary[PATH_MAX];
	int fd = create_beside(path, old ? 0600 : 0666, temporary), err;

	if (fd < 0)
		return fd;
	if (old && (fchown(fd, old->st_uid, old->st_gid) || fchmod(fd, old->st_mode & 0777))) {
		close(fd);
		err = -EPERM;
	} else {
		err = write_and_close(fd, content);
	}
	if (!err && rename(temporary, path))
		err = -errno;
	if (err)
		unlink(temporary);
	return err;
}

/* Opening /dev/stdout anew would undo the shell's >>, and fails if it is a socket. */
static bool is_standard_output(const struct stat *file)
{
	struct stat out;

	return !fstat(STDOUT_FILENO, &out) && out.st_dev == file->st_dev &&
	       out.st_ino == file->st_ino;
}

static int write_path(const char *path, struct content content)
{
	char target[PATH_MAX];
	struct stat old;
	int err;

	/* This also has the kernel apply its rules about following other users' links. */
	if (!stat(path, &old)) {
		if (is_standard_output(&old))
			return write_all(STDOUT_FILENO, content);
	} else if (errno != ENOENT) {
		return -errno;
	}
	err = follow_links(path, target);
	if (err)
		return err;
	if (lstat(target, &old))
		return replace(target, NULL, content);
	if (!S_ISREG(old.st_mode))
		return overwrite(target, content);
	if (access(target, W_OK))
		return -errno;
	err = replace(target, &old, content);
	/* The directory is closed to us, or the file is someone else's, or a mount point. */
	if (err == -EACCES || err == -EROFS || err == -EPERM || err == -EBUSY)
		return overwrite(target, content);
	return err;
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
	struct content content = { bytes, length };
	bool standard = !strcmp(path, "-");
	const char *name = standard ? "standard output" : path;
	int err;

	if (!*path)
		return fail(error, -ENOENT,
			    "the file name is empty; give a path, or - for standard output");
	err = standard ? write_all(STDOUT_FILENO, content) : write_path(path, content);
	if (err == IS_TERMINAL)
		return fail(
			error, -EINVAL,
			"%.240s: is a terminal; redirect it or name a file, or use oledctl watch",
			name);
	if (err)
		return fail(error, err, "%.240s: cannot write: %s; %s", name, strerror(-err),
			    next_step(err));
	return 0;
}
