// SPDX-License-Identifier: MIT
#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

/* Called after read() or write() failed. Returns 0 if the call should be repeated. */
static int wait_to_retry(int fd, short events)
{
	if (errno != EAGAIN)
		return errno == EINTR ? 0 : -errno;
	poll(&(struct pollfd){ .fd = fd, .events = events }, 1, -1);
	return 0;
}

ssize_t file_read_some(int fd, void *bytes, size_t size)
{
	ssize_t length;
	int err = 0;

	while (!err && (length = read(fd, bytes, size)) < 0)
		err = wait_to_retry(fd, POLLIN);
	return err ? err : length;
}

int file_write_all(int fd, const void *bytes, size_t length)
{
	int err = 0;

	for (size_t done = 0; !err && done < length;) {
		ssize_t written = write(fd, (const char *)bytes + done, length - done);

		if (written < 0)
			err = wait_to_retry(fd, POLLOUT);
		else
			done += (size_t)written;
	}
	return err;
}

static int read_regular(int fd, size_t limit, struct buffer *contents)
{
	struct stat status;
	char block[4096];
	ssize_t length;

	if (fstat(fd, &status))
		return -errno;
	if (!S_ISREG(status.st_mode))
		return S_ISDIR(status.st_mode) ? -EISDIR : -EINVAL;
	/* The size in `status` is of no use: it is wrong for the files of /proc and /sys. */
	while ((length = file_read_some(fd, block, sizeof(block))) > 0) {
		if ((size_t)length > limit)
			return -EFBIG;
		limit -= (size_t)length;
		buffer_add(contents, block, (size_t)length);
	}
	return contents->failed ? -ENOMEM : (int)length;
}

int file_read(const char *path, size_t limit, struct buffer *contents)
{
	/* Without O_NONBLOCK, opening a FIFO would wait for a writer. */
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY), err;

	if (fd < 0)
		return -errno;
	err = read_regular(fd, limit, contents);
	close(fd);
	return err;
}

int file_replace_begin(struct replacement *replacement, const char *path, const char *suffix,
		       mode_t mode)
{
	if (snprintf(replacement->temporary, PATH_MAX, "%s%s", path, suffix) >= PATH_MAX)
		return -ENAMETOOLONG;
	unlink(replacement->temporary);
	replacement->path = path;
	replacement->fd =
		open(replacement->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
	return replacement->fd < 0 ? -errno : 0;
}

int file_replace_commit(struct replacement *replacement, bool sync)
{
	int err = sync && fsync(replacement->fd) ? -errno : 0;

	if (close(replacement->fd) && !err)
		err = -errno;
	if (!err && rename(replacement->temporary, replacement->path))
		err = -errno;
	if (err)
		unlink(replacement->temporary);
	return err;
}

void file_replace_abort(struct replacement *replacement)
{
	close(replacement->fd);
	unlink(replacement->temporary);
}

static int write_in_place(const char *path, const void *bytes, size_t length)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOCTTY, 0666), err;

	if (fd < 0)
		return -errno;
	err = isatty(fd) ? -ENOTTY : file_write_all(fd, bytes, length);
	return close(fd) && !err ? -errno : err;
}

/* `old` is the status of the existing file, or NULL if there is none. */
static int write_atomically(const char *path, const struct stat *old, const void *bytes,
			    size_t length)
{
	struct replacement new;
	char suffix[32];
	int err;

	snprintf(suffix, sizeof(suffix), ".%d.new", (int)getpid());
	err = file_replace_begin(&new, path, suffix, old ? 0600 : 0666);
	if (err)
		return err;
	if (old &&
	    (fchown(new.fd, old->st_uid, old->st_gid) || fchmod(new.fd, old->st_mode & 0777)))
		err = -EPERM;
	else
		err = file_write_all(new.fd, bytes, length);
	if (!err)
		return file_replace_commit(&new, false);
	file_replace_abort(&new);
	return err;
}

int file_write(const char *path, const void *bytes, size_t length)
{
	struct stat old;
	bool exists = !lstat(path, &old);
	int err;

	if (exists && (!S_ISREG(old.st_mode) || access(path, W_OK)))
		return write_in_place(path, bytes, length);
	err = write_atomically(path, exists ? &old : NULL, bytes, length);
	/*
	 * The directory is read-only, the file is another user's or a mount point, or its name
	 * leaves no room for a suffix.
	 */
	if (err == -EACCES || err == -EROFS || err == -EPERM || err == -EBUSY ||
	    err == -ENAMETOOLONG)
		return write_in_place(path, bytes, length);
	return err;
}
