/* SPDX-License-Identifier: MIT */
/*
 * What a kind of device does in the library. paths.c and descriptors.c replace libc's functions,
 * and call these operations for a device that classify.c recognises. The operations run in the
 * program, possibly in a signal handler, so they allocate nothing, and have no state but that of
 * shared.h.
 */
#ifndef OLEDD_CLI_RUN_PRELOAD_DEVICE_H
#define OLEDD_CLI_RUN_PRELOAD_DEVICE_H

#include <stdbool.h>
#include <sys/types.h>

/* `next` is always the function of libc that was replaced, for use on the real device. */
typedef ssize_t read_function(int fd, void *bytes, size_t length);
typedef ssize_t write_function(int fd, const void *bytes, size_t length);
typedef int ioctl_function(int fd, unsigned long request, ...);

struct ioctl_call {
	ioctl_function *next;
	int fd;
	unsigned int request;
	void *argument;
};

struct preload_ops {
	/*
	 * The number of the device at this path, or -1 if the path is not one of this kind. It is
	 * NULL for a kind that has no paths.
	 */
	int (*parse_path)(const char *path);
	/* Whether ioctl() below takes this request. Others, such as FIOCLEX, act on the socket. */
	bool (*takes_request)(unsigned int request);

	/* These return the system call's result, or a negative errno. */
	ssize_t (*read)(read_function *next, int fd, void *bytes, size_t length);
	ssize_t (*write)(write_function *next, int fd, const void *bytes, size_t length);
	int (*ioctl)(const struct ioctl_call *call);
};

#endif
