/* SPDX-License-Identifier: MIT */
/* The state machine of oledd-protocol(7) for one client. It works on buffers, not sockets. */
#ifndef OLEDD_DAEMON_CLIENT_SESSION_H
#define OLEDD_DAEMON_CLIENT_SESSION_H

#include "client/session-data.h"

/* Also removes the client's transient layers and its dialog. */
void session_finish(struct session *session);

/* Call this only while `needs_input` is set, which bounds the buffer to a line and a read. */
void session_feed(struct session *session, const void *bytes, size_t length);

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
