/* SPDX-License-Identifier: MIT */
/*
 * A session's requests that are not part of an update: queries, keys, dialogs, and the jobs "raw"
 * and "verify", which the worker carries out.
 */
#ifndef OLEDD_DAEMON_CLIENT_STANDALONE_H
#define OLEDD_DAEMON_CLIENT_STANDALONE_H

#include "client/query.h"
#include "client/session-data.h"

/* What a request waits for before it is read. */
enum standalone_wait {
	WAIT_FOR_REPLIES, /* the replies to the client's earlier requests */
	WAIT_FOR_PICTURE, /* the panel, until it shows the client's updates, even with --no-wait */
	WAIT_FOR_WORKER,  /* that, and the end of any other job */
};

/* Exactly one of `query`, `dialog` and `run` is set. Only a query may come within an update. */
struct standalone_handler {
	void (*query)(const struct query *query, struct buffer *out);
	const struct dialog_type *dialog;
	/* Replies to the request, or puts the session in the state SESSION_JOB. */
	int (*run)(struct session *session, const struct request *request, int64_t now,
		   struct error *error);
	enum standalone_wait wait;
};

/* Has a row for each command of ROLE_ALONE that the socket takes. */
extern const struct standalone_handler standalone_handlers[COMMAND_COUNT];

/* Whether a request must stay unread for now. */
bool standalone_must_wait(const struct session *session, const struct request *request);

/* Replies to the request, or puts the session in the state SESSION_JOB or SESSION_ASKING. */
int standalone_run(struct session *session, const struct request *request, struct timestamp now,
		   struct error *error);

/* Call this when a line with that command was refused, also if it could not be parsed. */
void standalone_note_failure(struct session *session, const struct command *command);

/* The steps of SESSION_JOB and SESSION_ASKING. Each replies, and resumes reading, at a result. */
enum progress standalone_end_job(struct session *session);
enum progress standalone_end_dialog(struct session *session);

#endif
