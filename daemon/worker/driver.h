/* SPDX-License-Identifier: MIT */
/*
 * Opens the bus and the panel, sends frames, and reopens both after a failure. These functions can
 * block for seconds, so only the worker thread calls them.
 */
#ifndef OLEDD_DAEMON_WORKER_DRIVER_H
#define OLEDD_DAEMON_WORKER_DRIVER_H

#include "conf/conf.h"
#include "virtual/virtual.h"

#define DRIVER_FIRST_RETRY_MS 100
#define DRIVER_LONGEST_RETRY_MS 4000

struct driver_counters {
	uint64_t frames, bytes, errors;
};

/* Initialise with zeros, and set `heartbeat`. */
struct driver {
	struct hardware hardware;
	atomic_uint *heartbeat;	     /* the bus increments it as transfers complete */
	struct virtual_panel *glass; /* NULL unless the bus is virtual */
	struct bus *bus;
	struct panel *panel;	     /* NULL while the bus is closed */
	struct driver_counters past; /* totals up to the last time the bus was closed */
	int fault;		     /* the negative errno that took the panel offline, or 0 */
	struct error error;	     /* the message for `fault` */
	int64_t retry_at, retry_after, scrolling_since;
	bool refreshing;
	struct panel_controls controls;
	uint32_t *frame;
};

/* Closes the bus and frees the frame. The panel keeps its picture. */
void driver_finish(struct driver *driver);

/*
 * Switches the old panel off; the next update opens the new one. Takes ownership of `frame`, which
 * has the new panel's size. If `frame` is NULL, the panel stays offline for lack of memory.
 */
void driver_set_hardware(struct driver *driver, const struct hardware *hardware, uint32_t *frame);

/*
 * Shows driver->frame, which changed within `damage`. An offline panel is not tried again before
 * `retry_at`, unless `reset` is set.
 */
void driver_update(struct driver *driver, struct box damage, const struct panel_controls *controls,
		   bool reset, int64_t now);

/* After beginning a refresh, call driver_refresh_step() until `refreshing` is false. */
void driver_begin_refresh(struct driver *driver);
void driver_refresh_step(struct driver *driver, int64_t now);

/* Sends a raw command, or verifies RAM if it is empty. Returns FAULT_OFFLINE if the bus fails. */
int driver_run_job(struct driver *driver, const struct controller_command *command, int64_t now,
		   struct error *error);

struct driver_counters driver_counters(const struct driver *driver);

#endif
