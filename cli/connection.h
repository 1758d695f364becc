/* SPDX-License-Identifier: MIT */
/* The connection to the daemon. It is made when first needed, and again after a restart. */
#ifndef OLEDD_CLI_CONNECTION_H
#define OLEDD_CLI_CONNECTION_H

#include "base/buffer.h"
#include "image/export/snapshot.h"
#include "pixel/format.h"
#include "socket.h"

/* An update's pictures were made for another size or depth than the panel has. It was not sent. */
#define FAULT_PANEL_CHANGED (-EREMCHG)

struct panel_info {
	int width, height;
	enum depth depth;
};

/* Requests whose replies have not been read. */
struct exchange {
	const char *bytes;
	size_t length, sent;
	size_t count;
	struct panel_info
		required_panel; /* the panel that its pictures need; all zeros if it has none */
	bool is_query;		/* it changes nothing in the daemon */
	bool has_payload;	/* the reply's last word counts the bytes that follow it */
};

struct connection {
	struct target target;
	int fd;
	bool was_connected;
	struct buffer input;
	size_t taken;
	struct exchange exchange;
	struct panel_info panel; /* all zeros until this daemon has been asked */
};

void connection_init(struct connection *connection, const struct target *target);
void connection_finish(struct connection *connection);

/* Keeps trying for the time of --retry, and for at least 5 seconds if it was connected before. */
int connection_connect(struct connection *connection, struct error *error);

/* The pointers are valid until the connection is next used. */
struct reply {
	const char *text;	/* what follows "ok" in the last reply */
	const char *first_text; /* the same for the first reply */
	const uint8_t *payload;
	size_t payload_length;
	size_t failed; /* after an error: the index of the request that failed */
};

/*
 * Begins to send `count` requests, which must stay as they are until connection_wait(). Nothing
 * else may be sent meanwhile. `required_panel` is as in struct exchange.
 */
void connection_submit(struct connection *connection, const void *requests, size_t length,
		       size_t count, struct panel_info required_panel);

/*
 * Sends the rest and reads the replies. The first error among them is the result. An error that
 * names a command within an update counts as that request's. If the daemon is absent or hangs up,
 * the requests are sent again on a new connection, for as long as connection_connect() would try.
 */
int connection_wait(struct connection *connection, struct reply *reply, struct error *error);

/* Sends `lines`, each with its newline, and waits. `has_payload` is as in struct exchange. */
int connection_query(struct connection *connection, const char *lines, bool has_payload,
		     struct reply *reply, struct error *error);

/* `line` is "frame\n" or "wearmap\n". The pixels are valid until the connection is next used. */
int connection_get_picture(struct connection *connection, const char *line,
			   struct snapshot *snapshot, struct error *error);

/* While requests are posted, this works only if link->panel is known. */
int connection_get_panel(struct connection *connection, struct panel_info *panel,
			 struct error *error);

#endif
