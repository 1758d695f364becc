/* SPDX-License-Identifier: MIT */
/* The state machine of oledd-protocol(7) for one client. It works on buffers, not sockets. */
#ifndef OLEDD_DAEMON_CLIENT_SESSION_H
#define OLEDD_DAEMON_CLIENT_SESSION_H

#include "client/asking.h"
#include "client/keys.h"
#include "client/replies.h"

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
	size_t payload_left;
	uint64_t sequence; /* the worker's request that shows the last update */
	uint64_t job;

	struct asking asking;
	struct subscriber subscriber;
	uint64_t last_picture; /* identifies what the last "frame" returned; 0 before the first */
};

/* Also removes the client's transient layers and its dialog. */
void session_finish(struct session *session);

/* Call this only while `needs_input` is set, which bounds the buffer to a line and a read. */
void session_feed(struct session *session, const void *bytes, size_t length);

enum progress {
	PROGRESS_NONE, /* waiting for input, the worker, room for replies or a lock */
	PROGRESS_MORE,
	PROGRESS_APPLIED, /* an update has ended and released its locks */
};

/* Reads or carries out one command. */
enum progress session_step(struct session *session, struct timestamp now);

/* Discards unfinished input, and ends the session with this error as its last reply. */
void session_refuse(struct session *session, int err, const struct error *error);

/* The bytes of input not yet applied, and of replies not yet sent. */
size_t session_input_bytes(const struct session *session);
size_t session_output_bytes(const struct session *session);

/* Drops consumed input and frees unused buffer space. Call it after each series of steps. */
void session_shrink(struct session *session);

#endif
