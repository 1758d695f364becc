/* SPDX-License-Identifier: MIT */
/* Keeps a module showing what is wanted, and brings it back when it fails. It may block for
 * seconds. */
#ifndef OLEDD_DAEMON_WORKER_DRIVER_H
#define OLEDD_DAEMON_WORKER_DRIVER_H

#include "worker/module.h"

#define DRIVER_FIRST_RETRY_MS 100
#define DRIVER_LONGEST_RETRY_MS 4000

/* All zeros at first, but for the module's `heartbeat`. */
struct driver {
	struct module module;
	int fault;	    /* why it is offline, or 0 */
	struct error error; /* the same in words */
	int64_t retry_at, retry_after;
	bool refreshing;
	int64_t scrolling_since;

	struct panel_controls controls;
	uint32_t frame[PANEL_MAX_PIXELS];
};

/* Switches the old panel off. The next update opens the new one. */
void driver_set_hardware(struct driver *driver, const struct hardware *hardware);

/*
 * Shows driver->frame, which changed within `damage`. While it is offline this does nothing, until
 * `retry_at` or a reset.
 */
void driver_update(struct driver *driver, struct box damage, const struct panel_controls *controls,
		   bool reset, int64_t now);

/* The steps go on for as long as `refreshing` is set. */
void driver_begin_refresh(struct driver *driver);
void driver_refresh_step(struct driver *driver, int64_t now);

/* Sends the command, or for an empty one verifies RAM. FAULT_OFFLINE if the bus does not work. */
int driver_run_job(struct driver *driver, const struct panel_command *command, int64_t now,
		   struct error *error);

#endif
