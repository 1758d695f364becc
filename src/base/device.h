/* SPDX-License-Identifier: MIT */
/* Device nodes: finding, opening and locking them, and saying why that failed. */
#ifndef OLEDD_BASE_DEVICE_H
#define OLEDD_BASE_DEVICE_H

#include <stddef.h>

#include "base/error.h"

#define DEVICE_PATH_SIZE 64

struct device_class {
	const char *name;   /* "SPI" */
	const char *prefix; /* how the names of its nodes in /dev start */
	const char *remedy; /* what the user should do if there are none */
};

extern const struct device_class spi_devices, i2c_devices, gpio_devices;

struct device_list {
	size_t count;
	char paths[128][DEVICE_PATH_SIZE];
};

/*
 * Lists the nodes that a panel could be on, in natural order. Those that the board uses for itself
 * are left out. So are links, so that no device appears twice.
 */
void device_scan(struct device_list *list, const struct device_class *class);

/* Returns a descriptor, or a negative errno. The board's boot flash is refused: -EMEDIUMTYPE. */
int device_open(const char *path, const struct device_class *class, struct error *error);

/* Writes the message for a failure to open or use the node. `err` is a negative errno. */
void device_explain(const char *path, const struct device_class *class, int err,
		    struct error *error);

#define device_fail(path, class, err, error) (device_explain(path, class, err, error), (err))

/*
 * Locks the device, or one address or line of it, until the descriptor is closed. These fail with
 * -EADDRINUSE if it is locked already. The locks are advisory, so they only keep out another oledd.
 */
int device_lock(int fd, const char *path, struct error *error);
int device_lock_part(int fd, const char *path, unsigned int part, struct error *error);

/* Reads up to `size` bytes of a sysfs file. Returns their number, which is 0 on failure. */
size_t device_read_attribute(const char *path, void *bytes, size_t size);

#endif
