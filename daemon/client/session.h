/* SPDX-License-Identifier: MIT */
/* One client's side of oledd-protocol(7): bytes in, bytes out. It touches no socket. */
#ifndef OLEDD_DAEMON_CLIENT_SESSION_H
#define OLEDD_DAEMON_CLIENT_SESSION_H

#include "client/replies.h"
#include "display/display.h"
#include "input/input.h"

enum session_state {
	SESSION_READING,
	SESSION_SKIPPING, /* the rest of a line that is too long */
	SESSION_PAYLOAD,
	SESSION_APPLYING,
	SESSION_JOB,
	SESSION_ENDED, /* only its replies are left */
};

/* All zeros at first, but for the two pointers. */
struct session {
	struct display *display;
	const struct input *input;
	enum session_state state;
	struct buffer received;
	size_t consumed;   /* of the input */
	bool needs_input;  /* it can do nothing more with the input that it has */
	bool write_closed; /* the client takes no replies, but the changes that it sent still count
			    */
	struct replies replies;

	struct update update;
	bool begun, failed, no_wait;
	size_t payload_left;
	uint64_t sequence; /* of its last update */
	uint64_t job;
};

void session_finish(struct session *session);

/* Feed it only while it is starving, and its input stays within a line and a read. */
void session_feed(struct session *session, const void *bytes, size_t length);

enum progress {
	PROGRESS_NONE, /* until there is input, a report, room for replies, or a layer is free */
	PROGRESS_MORE,
	PROGRESS_APPLIED, /* and more: an update has ended, and its layers are free */
};

/* Reads or carries out one command. */
enum progress session_step(struct session *session, struct timestamp now);

/* Drops what it has not finished, and says why as its last reply. */
void session_refuse(struct session *session, int code, const struct error *error);

/* The bytes that it holds for the client, and the memory that it keeps beyond them. */
size_t session_input_bytes(const struct session *session);
size_t session_output_bytes(const struct session *session);
size_t session_spare_bytes(const struct session *session);
void session_shrink(struct session *session);

#endif
