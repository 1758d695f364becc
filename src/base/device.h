/* SPDX-License-Identifier: MIT */
/* Device nodes: finding, opening and locking them, and saying why that failed. */
#ifndef OLEDD_BASE_DEVICE_H
#define OLEDD_BASE_DEVICE_H

#include <stddef.h>

#include "base/error.h"

#define DEVICE_PATH_SIZE 64

struct device_class {
	const char *name;   /* "SPI" */
	const char *prefix; /* of its nodes in /dev */
	const char *remedy; /* for when there are none */
};

extern const struct device_class spi_devices, i2c_devices, gpio_devices;

struct device_list {
	size_t count;
	char paths[128][DEVICE_PATH_SIZE];
};

/* The nodes in natural order. Links are left out, so that no device appears twice. */
void device_scan(struct device_list *list, const struct device_class *class);

/* Returns a descriptor, or a negative errno. */
int device_open(const char *path, const struct device_class *class, struct error *error);

/* Words a failure to open or use the node. `code` is a negative errno. */
void device_explain(const char *path, const struct device_class *class, int code,
		    struct error *error);

#define device_fail(path, class, code, error) (device_explain(path, class, code, error), (code))

/*
 * Locks the device, or one address or line of it, until the descriptor is closed. -EADDRINUSE if
 * it is locked already. The locks are advisory: the kernel lets anyone use these devices at once.
 */
int device_lock(int fd, const char *path, struct error *error);
int device_lock_part(int fd, const char *path, unsigned int part, struct error *error);

/* Reads a small file of sysfs. Returns its length, which is 0 if it cannot be read. */
size_t device_read_attribute(const char *path, void *bytes, size_t size);

#endif
