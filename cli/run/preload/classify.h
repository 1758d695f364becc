/* SPDX-License-Identifier: MIT */
/* Decides whether a path or a descriptor is a device that oled-run serves, and of which kind. */
#ifndef OLEDD_CLI_RUN_PRELOAD_CLASSIFY_H
#define OLEDD_CLI_RUN_PRELOAD_CLASSIFY_H

#include "run/channel.h"
#include "run/preload/device.h"

struct device_node {
	const char *path;
	enum device_kind kind;
	int number; /* such as the N of /dev/i2c-N */
};

/* Returns false for any other path, and for NULL. */
bool classify_path(const char *path, struct device_node *node);

/* Returns NULL unless the descriptor came from client_open(), in any process. It keeps errno. */
const struct preload_ops *classify_descriptor(int fd);

/* As classify_descriptor(), but also NULL if the device's kind does not take this ioctl() request.
 */
const struct preload_ops *classify_ioctl(int fd, unsigned int request);

#endif
