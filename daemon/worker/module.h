/* SPDX-License-Identifier: MIT */
/* A panel together with its bus, real or virtual. It is opened when needed, and closed when it
 * fails. */
#ifndef OLEDD_DAEMON_WORKER_MODULE_H
#define OLEDD_DAEMON_WORKER_MODULE_H

#include "conf/conf.h"
#include "virtual/virtual.h"

struct module_counters {
	uint64_t frames, bytes, errors;
};

/* All zeros at first, but for `hardware` and `heartbeat`. */
struct module {
	struct hardware hardware; /* changes only while it is closed */
	atomic_uint *heartbeat;
	struct virtual_panel *glass;
	struct bus *bus;
	struct panel *panel; /* NULL while it is closed */
	struct module_counters past;
};

int module_open(struct module *module, struct error *error);
void module_close(struct module *module);

/* Since the start, across every opening. */
struct module_counters module_counters(const struct module *module);

#endif
