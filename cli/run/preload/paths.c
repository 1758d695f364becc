// SPDX-License-Identifier: MIT
/*
 * The functions that take a path. To them, every device that oled-run serves is present, and open
 * to everyone.
 */

/* So that struct dirent is the one of readdir(), and not that of readdir64(). */
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS

#include <dirent.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

#include "base/util.h"
#include "run/preload/classify.h"
#include "run/preload/client.h"
#include "run/preload/i2c.h"
#include "run/preload/next.h"
#include "run/preload/normalize.h"

/* The result is valid until the end of the enclosing block. */
#define NORMALIZED(at, path) normalize_path(at, path, &(struct normal_path){ "" })

/* Opening */

static int open_device(const struct device_node *node, int flags);

static bool takes_mode(int flags)
{
	return flags & O_CREAT || (flags & O_TMPFILE) == O_TMPFILE;
}

#define OPEN_BODY(name, at, ...)                                          \
	{                                                                 \
		struct device_node node;                                  \
		va_list arguments;                                        \
		mode_t mode;                                              \
                                                                          \
		if (classify_path(NORMALIZED(at, path), &node))           \
			return open_device(&node, flags);                 \
		va_start(arguments, flags);                               \
		mode = takes_mode(flags) ? va_arg(arguments, mode_t) : 0; \
		va_end(arguments);                                        \
		return CALL_NEXT(name, __VA_ARGS__, mode);                \
	}

/* What _FORTIFY_SOURCE calls when there is no mode. */
#define CHECKED_OPEN_BODY(name, at, ...)                                                          \
	{                                                                                         \
		struct device_node node;                                                          \
                                                                                                  \
		return classify_path(NORMALIZED(at, path), &node) ? open_device(&node, flags) :   \
								    CALL_NEXT(name, __VA_ARGS__); \
	}

#define FOPEN_BODY(name)                                                  \
	{                                                                 \
		struct device_node node;                                  \
                                                                          \
		return classify_path(NORMALIZED(AT_FDCWD, path), &node) ? \
			       fopen_device(&node, mode) :                \
			       CALL_NEXT_POINTER(name, path, mode);       \
	}

static FILE *fopen_device(const struct device_node *node, const char *mode)
{
	int fd = open_device(node, strchr(mode, 'e') ? O_CLOEXEC : 0);
	FILE *file = fd < 0 ? NULL : fdopen(fd, mode);

	if (!file && fd >= 0)
		close(fd);
	return file;
}

/* Probing: /dev/null answers for a device, as it is a character device that everyone may use. */

static const char *probed(int at, const char *path)
{
	struct device_node node;

	return classify_path(NORMALIZED(at, path), &node) ? "/dev/null" : path;
}

#define PROBE(name, type)                                                 \
	INTERPOSE(int, name, const char *path, type argument)             \
	{                                                                 \
		return CALL_NEXT(name, probed(AT_FDCWD, path), argument); \
	}

#define PROBE_AT(name, type)                                                     \
	INTERPOSE(int, name, int at, const char *path, type argument, int flags) \
	{                                                                        \
		return CALL_NEXT(name, at, probed(at, path), argument, flags);   \
	}

/* Listing */

/* A listing of /dev that has yet to give LISTED_BUS. */
static DIR *_Atomic incomplete_listing;

static bool take_listing(DIR *directory)
{
	return directory && atomic_compare_exchange_strong(&incomplete_listing, &directory, NULL);
}

#define READDIR_BODY(name, type)                                                              \
	{                                                                                     \
		static type entry = { .d_ino = 1,                                             \
				      .d_reclen = sizeof(type),                               \
				      .d_type = DT_CHR,                                       \
				      .d_name = LISTED_BUS };                                 \
                                                                                              \
		return take_listing(directory) ? &entry : CALL_NEXT_POINTER(name, directory); \
	}

/* clang-format off */
INTERPOSE(int, open, const char *path, int flags, ...)
	OPEN_BODY(open, AT_FDCWD, path, flags)
INTERPOSE(int, openat, int at, const char *path, int flags, ...)
	OPEN_BODY(openat, at, at, path, flags)
INTERPOSE(FILE *, fopen, const char *path, const char *mode) FOPEN_BODY(fopen)
INTERPOSE(struct dirent *, readdir, DIR *directory) READDIR_BODY(readdir, struct dirent)
PROBE(access, int)
PROBE(eaccess, int)
PROBE(euidaccess, int)
PROBE_AT(faccessat, int)
PROBE(stat, void *)
PROBE(lstat, void *)
PROBE_AT(fstatat, void *)

#ifdef __GLIBC__
INTERPOSE(int, open64, const char *path, int flags, ...)
	OPEN_BODY(open64, AT_FDCWD, path, flags)
INTERPOSE(int, openat64, int at, const char *path, int flags, ...)
	OPEN_BODY(openat64, at, at, path, flags)
INTERPOSE(int, __open_2, const char *path, int flags)
	CHECKED_OPEN_BODY(__open_2, AT_FDCWD, path, flags)
INTERPOSE(int, __open64_2, const char *path, int flags)
	CHECKED_OPEN_BODY(__open64_2, AT_FDCWD, path, flags)
INTERPOSE(int, __openat_2, int at, const char *path, int flags)
	CHECKED_OPEN_BODY(__openat_2, at, at, path, flags)
INTERPOSE(int, __openat64_2, int at, const char *path, int flags)
	CHECKED_OPEN_BODY(__openat64_2, at, at, path, flags)
INTERPOSE(FILE *, fopen64, const char *path, const char *mode) FOPEN_BODY(fopen64)
INTERPOSE(struct dirent64 *, readdir64, DIR *directory) READDIR_BODY(readdir64, struct dirent64)
PROBE(stat64, void *)
PROBE(lstat64, void *)
PROBE_AT(fstatat64, void *)
#endif

/* A 32-bit program with a 64-bit time_t calls these. */
#if __SIZEOF_LONG__ == 4 && defined(__GLIBC__)
PROBE(__stat64_time64, void *)
PROBE(__lstat64_time64, void *)
PROBE_AT(__fstatat64_time64, void *)
#elif __SIZEOF_LONG__ == 4
PROBE(__stat_time64, void *)
PROBE(__lstat_time64, void *)
PROBE_AT(__fstatat_time64, void *)
#endif

INTERPOSE(int, statx, int at, const char *path, int flags, unsigned int mask, void *status)
/* clang-format on */
{
	return CALL_NEXT(statx, at, probed(at, path), flags, mask, status);
}

INTERPOSE(DIR *, opendir, const char *path)
{
	DIR *directory = CALL_NEXT_POINTER(opendir, path);
	int saved = errno;

	if (directory && (!strcmp(path, "/dev") || !strcmp(path, "/dev/")) &&
	    CALL_NEXT(access, "/dev/" LISTED_BUS, F_OK))
		incomplete_listing = directory;
	errno = saved;
	return directory;
}

INTERPOSE(int, closedir, DIR *directory)
{
	take_listing(directory);
	return CALL_NEXT(closedir, directory);
}

/* The program opens the real device itself, so that it has no more rights than without oled-run. */
static int open_device(const struct device_node *node, int flags)
{
	int saved = errno, device = CALL_NEXT(open, node->path, O_RDWR | O_CLOEXEC), fd;

	/* The program may change to a user whom oled-run does not trust before it needs this. */
	client_shared();
	fd = client_open(node->kind, node->number, device < 0 ? -errno : device, flags);
	if (device >= 0)
		close(device);
	errno = fd < 0 ? -fd : saved;
	return fd < 0 ? -1 : fd;
}
