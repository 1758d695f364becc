/* SPDX-License-Identifier: MIT */
/*
 * The connection to the daemon. It is opened on first use, and reopened if the daemon restarts.
 * Functions return 0 or a negative errno, which is FAULT_NO_DAEMON if no daemon answers.
 */
#ifndef OLEDD_CLI_CONNECTION_H
#define OLEDD_CLI_CONNECTION_H

#include "base/buffer.h"
#include "reply.h"
#include "socket.h"

/* The update was not sent, because its pictures were made for another panel size or depth. */
#define FAULT_PANEL_CHANGED (-EREMCHG)

/* The daemon closed the connection on which events were awaited. */
#define FAULT_HUNG_UP (-ECONNRESET)

/* Requests whose replies have not been read. */
struct exchange {
	const char *bytes;
	size_t length, sent;
	size_t count;
	struct panel_info required_panel; /* all zeros if there are no pictures */
	bool is_query;			  /* the requests change nothing in the daemon */
	bool first_is_optional;		  /* an older daemon may not know the first request */
	bool has_payload; /* the reply's last word counts the bytes that follow it */
};

/* Initialize `target`, set `fd` to -1, and set the rest to zero. */
struct connection {
	struct target target;
	int fd;
	bool was_connected;
	struct buffer input;
	size_t taken; /* bytes of `input` that have been parsed */
	struct exchange exchange;
	struct panel_info panel; /* all zeros until this daemon has been asked */
};

void connection_finish(struct connection *connection);

/* Retries for the time of --retry, and for at least 5 seconds if it was connected before. */
int connection_connect(struct connection *connection, struct error *error);

/*
 * Starts to send `count` requests without blocking. The caller must keep the bytes unchanged, and
 * send nothing else, until connection_wait() returns.
 */
void connection_submit(struct connection *connection, const void *requests, size_t length,
		       size_t count, struct panel_info required_panel);

/*
 * Sends the rest of the submitted requests, reads their replies and returns the first error. If the
 * daemon is absent or disconnects, the requests are sent again on a new connection, for as long as
 * connection_connect() would retry.
 */
int connection_wait(struct connection *connection, struct reply *reply, struct error *error);

/* Sends `lines`, each with its newline, and waits. `has_payload` is as in struct exchange. */
int connection_query(struct connection *connection, const char *lines, bool has_payload,
		     struct reply *reply, struct error *error);

/*
 * The same for lines of which the last opens a dialog, whose reply may take any time. After each
 * restart of the daemon, the dialog is sent again with the last state that the daemon reported.
 */
int connection_ask(struct connection *connection, const char *lines, struct reply *reply,
		   struct error *error);

/*
 * Waits for a line that is not a reply, without a timeout. The line is valid until the connection
 * is next used. If connection_has_event() is true, this does not wait.
 */
int connection_read_event(struct connection *connection, char **line, struct error *error);
bool connection_has_event(const struct connection *connection);

/*
 * The two halves of connection_get_picture(), for a caller that polls connection->fd between them.
 */
void connection_request_picture(struct connection *connection, const char *line);
int connection_take_picture(struct connection *connection, struct snapshot *snapshot,
			    struct error *error);

/* `line` is "frame\n" or "wearmap\n". The pixels are valid until the connection is next used. */
int connection_get_picture(struct connection *connection, const char *line,
			   struct snapshot *snapshot, struct error *error);

/* Queries the daemon unless connection->panel is known. A query needs all replies to be read. */
int connection_get_panel(struct connection *connection, struct panel_info *panel,
			 struct error *error);

#endif
