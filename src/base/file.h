/* SPDX-License-Identifier: MIT */
/* Reading files and replacing them atomically. Failures are returned as a negative errno. */
#ifndef OLEDD_BASE_FILE_H
#define OLEDD_BASE_FILE_H

#include <limits.h>
#include <stdbool.h>
#include <sys/types.h>

#include "base/buffer.h"

/*
 * As read() and write(), but these resume after a signal and wait if the descriptor is
 * non-blocking. file_read_some() returns the number of bytes read, which is 0 at end of file.
 */
ssize_t file_read_some(int fd, void *bytes, size_t size);
int file_write_all(int fd, const void *bytes, size_t length);

/*
 * Appends a whole regular file to `contents`, which the caller frees even after a failure.
 * Fails with -EISDIR for a directory, -EINVAL for a device or a FIFO, and -EFBIG for a file of
 * more than `limit` bytes.
 */
int file_read(const char *path, size_t limit, struct buffer *contents);

/* A temporary file that is renamed over another file once it is complete. */
struct replacement {
	int fd;		  /* the caller writes the new contents here */
	const char *path; /* borrowed */
	char temporary[PATH_MAX];
};

/*
 * Creates the file PATH + `suffix`, after removing any that a crash left behind. Processes that may
 * replace the same file at the same time must use different suffixes. Symbolic links are not
 * followed. After a success the caller must call either commit or abort.
 */
int file_replace_begin(struct replacement *replacement, const char *path, const char *suffix,
		       mode_t mode);

/*
 * Closes the temporary file and renames it, or removes it on failure. With `sync` the contents are
 * flushed to the disk first, which can take seconds.
 */
int file_replace_commit(struct replacement *replacement, bool sync);
void file_replace_abort(struct replacement *replacement);

/*
 * Writes a file that a user named. A new or regular file is replaced atomically, and keeps its
 * owner and mode. Anything else (a symbolic link, a device, a FIFO), and a file that we may write
 * but not replace, is written in place, as the shell's > does. A terminal is refused with -ENOTTY.
 */
int file_write(const char *path, const void *bytes, size_t length);

#endif
