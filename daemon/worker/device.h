/* SPDX-License-Identifier: MIT */
/* A panel together with its bus, real or virtual. It is opened when needed, and closed when it
 * fails. */
#ifndef OLEDD_DAEMON_WORKER_DEVICE_H
#define OLEDD_DAEMON_WORKER_DEVICE_H

#include "conf/conf.h"
#include "virtual/virtual.h"

struct device_counters {
	uint64_t frames, bytes, errors;
};

/* All zeros at first, but for `hardware` and `heartbeat`. */
struct device {
	struct hardware hardware; /* changes only while it is closed */
	atomic_uint *heartbeat;
	struct virtual_panel *glass;
	struct bus *bus;
	struct panel *panel; /* NULL while it is closed */
	struct device_counters past;
};

int device_open(struct device *device, struct error *error);
void device_close(struct device *device);

/* Since the start, across every opening. */
struct device_counters device_counters(const struct device *device);

#endif
