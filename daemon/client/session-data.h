/* SPDX-License-Identifier: MIT */
/* The data of one client's session, on which session.c and standalone.c work. */
#ifndef OLEDD_DAEMON_CLIENT_SESSION_DATA_H
#define OLEDD_DAEMON_CLIENT_SESSION_DATA_H

#include "client/asking.h"
#include "client/keys.h"
#include "client/replies.h"
#include "client/status.h"

enum session_state {
	SESSION_READING,
	SESSION_SKIPPING, /* discarding the rest of a line that is too long */
	SESSION_PAYLOAD,
	SESSION_APPLYING,
	SESSION_JOB,	/* waiting for the worker to end a raw or verify request */
	SESSION_ASKING, /* waiting for the answer to a dialog */
	SESSION_ENDED,	/* only the pending replies remain to be sent */
};

/* Initialise with zeros, and set the three pointers and `needs_input`. */
struct session {
	struct display *display;
	const struct input *input;
	struct keys *keys;
	struct buffer received;
	size_t consumed; /* bytes at the start of `received` */
	enum session_state state;
	bool needs_input;  /* no progress is possible without more input */
	bool write_closed; /* replies are discarded, but updates are still applied */
	struct replies replies;

	struct update update;
	bool begun;  /* between "begin" and "commit" or "abort" */
	bool failed; /* a line since "begin" was rejected */
	bool no_wait;
	bool has_transient; /* the client may own transient layers */
	struct follower follower;
	size_t payload_left;
	uint64_t sequence; /* the worker's request that shows the last update */
	uint64_t job;

	struct asking asking;
	struct subscriber subscriber;
	uint64_t last_picture; /* identifies what the last "frame" returned; 0 before the first */
};

enum progress {
	PROGRESS_NONE, /* waiting for input, the worker, room for replies or a lock */
	PROGRESS_MORE,
	PROGRESS_APPLIED, /* an update has ended and released its locks */
};

#endif
