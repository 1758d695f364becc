/* SPDX-License-Identifier: MIT */
/*
 * The panel's thread. It is told what the glass should show, never how to get there, so an order
 * that it has not begun is simply overwritten by the next. No call here waits for the bus.
 */
#ifndef OLEDD_DAEMON_WORKER_WORKER_H
#define OLEDD_DAEMON_WORKER_WORKER_H

#include "worker/module.h"

struct worker_request {
	uint64_t sequence;		 /* rises with each order */
	const struct hardware *hardware; /* in the first order, and when it changes */
	const uint32_t *frame;		 /* copied within `damage` */
	struct box damage;
	struct panel_controls controls;
	bool reset, refresh;
};

struct worker_result {
	uint64_t sequence;     /* all orders up to this are on the glass, unless there is a fault */
	bool tried;	       /* the first attempt to initialise a panel is over */
	unsigned int hardware; /* rises when the first attempt with new hardware is over */
	int fault;	       /* why the panel is offline, or 0 */
	struct error error;
	struct module_counters counters;
	uint64_t job; /* the last one that ended */
	int job_err;
	struct error job_error;
};

struct worker;

int worker_start(struct worker **out, struct error *error);

/* Lets it carry out the last order, and frees it. False if it is stuck and had to be left. */
bool worker_stop(struct worker *worker);

void worker_request(struct worker *worker, const struct worker_request *commit);

/* See driver_run_job(). Returns its number. The last job must have been reported. */
uint64_t worker_start_job(struct worker *worker, const struct panel_command *command);

/* The descriptor is readable while there is news to collect. */
int worker_fd(const struct worker *worker);
void worker_collect(struct worker *worker, struct worker_result *result);

/* Whether it is idle, or has made progress since the last call. */
bool worker_is_alive(struct worker *worker);

/* What a virtual panel's glass shows. False for any other panel. */
bool worker_render_glass(struct worker *worker, int64_t now, uint32_t *glass);

#endif
