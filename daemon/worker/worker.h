/* SPDX-License-Identifier: MIT */
/*
 * The worker thread, which does all bus I/O so that the event loop never blocks. A request
 * describes the whole wanted state of the panel, so requests that the thread has not started are
 * merged. A job is a raw command or a verification of RAM.
 * Only worker_stop() waits for the bus.
 */
#ifndef OLEDD_DAEMON_WORKER_WORKER_H
#define OLEDD_DAEMON_WORKER_WORKER_H

#include "worker/driver.h"

struct worker_request {
	uint64_t sequence;		 /* increases with each request */
	const struct hardware *hardware; /* NULL if unchanged; else all is damaged */
	const uint32_t *frame;		 /* only the part in `damage` is copied */
	struct box damage;
	struct panel_controls controls;
	bool reset, refresh;
};

struct worker_result {
	uint64_t sequence;     /* the last request that was shown, or that failed */
	bool tried;	       /* the first attempt to initialise a panel is over */
	unsigned int hardware; /* increases after the first attempt with new hardware */
	int fault;	       /* the negative errno that took the panel offline, or 0 */
	struct error error;
	struct driver_counters counters;
	uint64_t job; /* the number of the last job that ended */
	int job_err;
	struct error job_error;
};

struct worker;

int worker_start(struct worker **out, struct error *error);

/* Finishes the last request and frees the worker. Returns false if the thread is stuck. */
bool worker_stop(struct worker *worker);

void worker_request(struct worker *worker, const struct worker_request *request);

/* Queues driver_run_job() and returns the job's number. The previous job must have ended. */
uint64_t worker_start_job(struct worker *worker, const struct controller_command *command);

/* The descriptor is readable while worker_collect() has a new result. */
int worker_fd(const struct worker *worker);
void worker_collect(struct worker *worker, struct worker_result *result);

/* Whether the thread is idle, or has made progress since the previous call. */
bool worker_is_alive(struct worker *worker);

/* Renders what a virtual panel shows. Returns false for a real panel. */
bool worker_render_glass(struct worker *worker, int64_t now, uint32_t *glass);

#endif
