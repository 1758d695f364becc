/* SPDX-License-Identifier: MIT */
/*
 * A client's replies, in order. One that waits for the glass holds back those after it, but not
 * their requests: a fast producer's stale frames are then dropped instead of queued.
 */
#ifndef OLEDD_DAEMON_CLIENT_REPLIES_H
#define OLEDD_DAEMON_CLIENT_REPLIES_H

#include "base/buffer.h"
#include "worker/worker.h"

/* All zeros is empty. */
struct replies {
	struct buffer ready;	/* to be sent */
	struct buffer deferred; /* lines, where "@TICKET" stands for the one that waits for it */
};

void replies_finish(struct replies *replies);

void replies_add_ok(struct replies *replies);

/* `position` names a command within an update, or is 0. */
void replies_add_error(struct replies *replies, int code, int position, const struct error *error);

/* That an update was kept: at once, or when a report has the ticket. */
void replies_add_applied(struct replies *replies, const struct worker_result *result);
void replies_add_deferred(struct replies *replies, uint64_t sequence);

void replies_release(struct replies *replies, const struct worker_result *result);

#endif
