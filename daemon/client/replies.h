/* SPDX-License-Identifier: MIT */
/*
 * A client's queue of replies. The reply to an update is deferred until the panel shows the update,
 * and later replies queue behind it. Later requests are still processed, so the stale frames of a
 * fast client are dropped rather than queued.
 */
#ifndef OLEDD_DAEMON_CLIENT_REPLIES_H
#define OLEDD_DAEMON_CLIENT_REPLIES_H

#include "base/buffer.h"
#include "worker/worker.h"

/* Initialise with zeros. */
struct replies {
	struct buffer ready;	/* to be sent */
	struct buffer deferred; /* lines; "@N" is the reply that awaits the worker's request N */
};

void replies_finish(struct replies *replies);

void replies_add_ok(struct replies *replies);

/* `position` is the number of the failed command within its update, or 0. */
void replies_add_error(struct replies *replies, int err, int position, const struct error *error);

/* Acknowledges an update once the worker has finished request `sequence`. 0 waits for none. */
void replies_add_deferred(struct replies *replies, uint64_t sequence);

/* Moves the replies that `result` completes from `deferred` to `ready`. */
void replies_release(struct replies *replies, const struct worker_result *result);

#endif
