// SPDX-License-Identifier: MIT
/*
 * Takes the place of the C library's calls, for oledd and libgpiod alike. Most only get a path
 * inside the board's directory, so locks are real and no structure's layout matters here.
 *
 * Each has several symbols, since large files, 64-bit time and _FORTIFY_SOURCE rename them, and
 * libgpiod may have been built with other choices than this program.
 */
#include "support/board-kernel.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#define REPLACE(type, symbol, ...)                                                               \
	__attribute__((visibility("default"))) type fake_##symbol(__VA_ARGS__) __asm__(#symbol); \
	type fake_##symbol(__VA_ARGS__)

#define FIND_REAL(function, symbol) \
	memcpy((void *)&(function), (void *)&(void *){ dlsym(RTLD_NEXT, symbol) }, sizeof(function))

static bool is_on_board(const char *path)
{
	return board_root[0] && strcmp(path, "/dev/null") != 0 &&
	       (!strcmp(path, "/dev") || !strncmp(path, "/dev/", 5) || !strncmp(path, "/sys/", 5));
}

static const char *redirect(const char *path)
{
	return is_on_board(path) ? board_real_path(path) : path;
}

static int set_errno(int result)
{
	if (result >= 0)
		return result;
	errno = -result;
	return -1;
}

static char *resolve(const char *path, char *out)
{
	char *(*real)(const char *, char *);
	char found[PATH_MAX];
	const char *result = found + (is_on_board(path) ? strlen(board_root) : 0);

	FIND_REAL(real, "realpath");
	if (!real(redirect(path), found))
		return NULL;
	return out ? memcpy(out, result, strlen(result) + 1) : strdup(result);
}

REPLACE(char *, realpath, const char *path, char *out)
{
	return resolve(path, out);
}

REPLACE(char *, __realpath_chk, const char *path, char *out, UNUSED size_t size)
{
	return resolve(path, out);
}

static enum board_node node_behind(const char *path)
{
	char resolved[PATH_MAX];

	return is_on_board(path) && resolve(path, resolved) ? board_node_at(resolved) : NODE_COUNT;
}

static int open_file(const char *symbol, const char *path, int flags, mode_t mode)
{
	enum board_node node = node_behind(path);
	int (*real)(const char *, int, ...);
	int fd;

	if (node != NODE_COUNT && board.open_error[node])
		return set_errno(-board.open_error[node]);
	FIND_REAL(real, symbol);
	fd = real(redirect(path), flags, mode);
	if (fd >= 0 && node != NODE_COUNT)
		board_add_file(fd, (struct board_file){ .kind = FILE_NODE, .node = node });
	return fd;
}

#define REPLACE_OPEN(symbol)                                             \
	REPLACE(int, __##symbol##_2, const char *path, int flags)        \
	{                                                                \
		return open_file(#symbol, path, flags, 0);               \
	}                                                                \
	REPLACE(int, symbol, const char *path, int flags, ...)           \
	{                                                                \
		mode_t mode = 0;                                         \
		va_list rest;                                            \
                                                                         \
		va_start(rest, flags);                                   \
		if (flags & O_CREAT || (flags & O_TMPFILE) == O_TMPFILE) \
			mode = va_arg(rest, mode_t);                     \
		va_end(rest);                                            \
		return open_file(#symbol, path, flags, mode);            \
	}

REPLACE_OPEN(open)
REPLACE_OPEN(open64)

static struct board_file *file_of(int fd)
{
	return fd >= 0 && fd < BOARD_FILES && board_files[fd].kind ? &board_files[fd] : NULL;
}

REPLACE(int, close, int fd)
{
	struct board_file *file = file_of(fd);

	if (file) {
		board_release_lines(file);
		file->kind = FILE_NONE;
		board.open_files--;
	}
	return (int)syscall(SYS_close, fd);
}

static int control(int fd, unsigned long request, void *argument)
{
	struct board_file *file = file_of(fd);
	unsigned int number = (unsigned int)request;

	if (!file)
		return (int)syscall(SYS_ioctl, fd, request, argument);
	if (file->kind == FILE_LINES)
		return set_errno(board_lines_ioctl(file, number, argument));
	if (file->node == NODE_SPI)
		return set_errno(board_spi_ioctl(number, argument));
	if (file->node == NODE_I2C)
		return set_errno(board_i2c_ioctl(file, number, argument));
	return set_errno(board_chip_ioctl(file->node, number, argument));
}

#define REPLACE_IOCTL(symbol)                                    \
	REPLACE(int, symbol, int fd, unsigned long request, ...) \
	{                                                        \
		void *argument;                                  \
		va_list rest;                                    \
                                                                 \
		va_start(rest, request);                         \
		argument = va_arg(rest, void *);                 \
		va_end(rest);                                    \
		return control(fd, request, argument);           \
	}

REPLACE_IOCTL(ioctl)
REPLACE_IOCTL(__ioctl_time64)

static int get_status(const char *symbol, const char *path, void *status)
{
	enum board_node node = node_behind(path);
	int (*real)(const char *, void *);

	FIND_REAL(real, symbol);
	return real(node == NODE_SOC || node == NODE_EXPANDER ? "/dev/null" : redirect(path),
		    status);
}

#define REPLACE_STAT(symbol)                                 \
	REPLACE(int, symbol, const char *path, void *status) \
	{                                                    \
		return get_status(#symbol, path, status);    \
	}

REPLACE_STAT(stat)
REPLACE_STAT(stat64)
REPLACE_STAT(__stat64_time64)
REPLACE_STAT(lstat)
REPLACE_STAT(lstat64)
REPLACE_STAT(__lstat64_time64)

REPLACE(int, access, const char *path, int mode)
{
	return faccessat(AT_FDCWD, redirect(path), mode, 0);
}

#define REPLACE_SCANDIR(symbol)                                                          \
	REPLACE(int, symbol, const char *path, void *entries, void *filter, void *order) \
	{                                                                                \
		int (*real)(const char *, void *, void *, void *);                       \
                                                                                         \
		FIND_REAL(real, #symbol);                                                \
		return real(redirect(path), entries, filter, order);                     \
	}

REPLACE_SCANDIR(scandir)
REPLACE_SCANDIR(scandir64)
