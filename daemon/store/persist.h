/* SPDX-License-Identifier: MIT */
/*
 * Decides where and when the stored files are written. A failure is only logged as a warning.
 * The event loop writes a temporary file. A thread then syncs and renames that file, because these
 * two steps wait for the disk.
 */
#ifndef OLEDD_DAEMON_STORE_PERSIST_H
#define OLEDD_DAEMON_STORE_PERSIST_H

#include <pthread.h>
#include <stdatomic.h>

#include "display/display.h"
#include "store/record.h"

enum persist_kind { PERSIST_STATE, PERSIST_ACTIVITY, PERSIST_WEAR, PERSIST_KINDS };

struct persist_file {
	char path[PATH_MAX - 8]; /* empty if this file must not be written */
	const struct record_format *format;
	int64_t delay_ms; /* from a change to the write that saves it */
	int64_t due;	  /* the time of the next write, or NEVER */
	bool failing;	  /* the last write failed */

	bool writing; /* the thread has been started, and not yet joined */
	pthread_t thread;
	struct replacement replacement;
	int err;	  /* the thread's result */
	atomic_bool done; /* set by the thread when it has finished */
};

struct persist {
	struct display *display;
	struct persist_file files[PERSIST_KINDS];
	/* The display's values at the last write, by which a change is detected. */
	int64_t saved_activity;
	uint64_t saved_wear_clock;
};

/*
 * Restores the display from the stored files. The state and the activity are kept beside the
 * socket. The wear map is kept in `directory` under the display's `name`, or not at all if
 * `directory` is NULL. No write may be in progress.
 */
void persist_start(struct persist *persist, struct display *display, const char *socket_path,
		   const char *directory, const char *name, struct timestamp now);

/* Starts the writes that are due, without waiting for them. Returns the time of the next call. */
int64_t persist_advance(struct persist *persist, struct timestamp now);

/* Waits for the writes that are in progress. `persist` may be all zeros. */
void persist_wait(struct persist *persist);

/* These save any unsaved changes and wait for the write. The first also saves the activity. */
void persist_save_state(struct persist *persist, struct timestamp now);
void persist_save_wear(struct persist *persist, struct timestamp now);

#endif
