/* SPDX-License-Identifier: MIT */
/*
 * A session's requests that are not part of an update: queries, keys, dialogs, and the jobs "raw"
 * and "verify", which the worker carries out.
 */
#ifndef OLEDD_DAEMON_CLIENT_STANDALONE_H
#define OLEDD_DAEMON_CLIENT_STANDALONE_H

#include "client/session-data.h"

/*
 * Whether a request must stay unread for now. Only one job runs at a time. Jobs and screenshots
 * wait until the panel shows the client's earlier updates, even those sent with --no-wait. Other
 * queries wait for the earlier replies.
 */
bool standalone_must_wait(const struct session *session, const struct request *request);

/* Replies to the request, or puts the session in the state SESSION_JOB or SESSION_ASKING. */
int standalone_run(struct session *session, const struct request *request, struct timestamp now,
		   struct error *error);

/* The steps of those two states. Each replies and resumes reading once there is a result. */
enum progress standalone_end_job(struct session *session);
enum progress standalone_end_dialog(struct session *session);

#endif
