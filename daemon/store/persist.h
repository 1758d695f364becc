/* SPDX-License-Identifier: MIT */
/*
 * Decides where and when the stored files are written. Trouble with them is only a warning.
 * A file is encoded in memory and then written by a thread of its own, so that a slow disk holds
 * up no client.
 */
#ifndef OLEDD_DAEMON_STORE_PERSIST_H
#define OLEDD_DAEMON_STORE_PERSIST_H

#include <limits.h>
#include <pthread.h>
#include <stdatomic.h>

#include "display/display.h"
#include "store/record.h"

struct persist_file {
	char path[PATH_MAX - 8]; /* empty if there is nowhere to keep it */
	const struct record_format *format;
	int64_t due;
	bool failing;

	bool writing; /* the thread has been started, and not yet joined */
	pthread_t thread;
	struct buffer bytes;
	int result;	  /* set by the thread */
	atomic_bool done; /* set by the thread, last */
};

struct persist {
	struct display *display;
	struct persist_file state, activity, wear;
	int64_t saved_activity;
	uint64_t saved_wear_clock;
};

/* Restores all files. `directory`, for the wear map, may be NULL. No write may be under way. */
void persist_start(struct persist *persist, struct display *display, const char *socket_path,
		   const char *directory, const char *name, struct timestamp now);

/* Starts the writes that are due, and never waits for one. Returns when to call it again. */
int64_t persist_advance(struct persist *persist, struct timestamp now);

/* Waits for the writes that are under way. Accepts a keeper of all zeros. */
void persist_wait(struct persist *persist);

/* These write whatever is new, and wait for it. The state includes the time of the last activity.
 */
void persist_save_state(struct persist *persist, struct timestamp now);
void persist_save_wear(struct persist *persist, struct timestamp now);

#endif
