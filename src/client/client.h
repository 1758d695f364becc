/* SPDX-License-Identifier: MIT */
/*
 * A client of oledd. It connects on first use, and again if the daemon restarts. builder.h makes
 * updates for it. Functions return 0 or a negative errno, which is FAULT_NO_DAEMON if no daemon
 * answers.
 */
#ifndef OLEDD_CLIENT_CLIENT_H
#define OLEDD_CLIENT_CLIENT_H

#include "client/reply.h"
#include "client/socket.h"

/* The update was not sent, because its pictures were made for another panel size or depth. */
#define FAULT_PANEL_CHANGED (-EREMCHG)

/* What a call does if the daemon has gone. In both modes it retries for target.retry_ms. */
enum client_mode {
	CLIENT_BLOCKING, /* it waits at least 5 seconds for the daemon to restart */
	CLIENT_POLLED,	 /* it fails, and a later client_serve() connects again */
};

struct client;

/* Does not connect. The target's strings must outlive the client. Returns NULL without memory. */
struct client *client_new(struct target target, enum client_mode mode);

/* Disconnects, which removes the client's transient layers. Accepts NULL. */
void client_free(struct client *client);

/* Connects now, so that a missing daemon is found before there is something to send. */
int client_connect(struct client *client, struct error *error);

/* The descriptor to poll for a reply or an event, or -1 while there is no connection. */
int client_fd(const struct client *client);

/* Requests. A new one may be sent only while client_awaits_reply() is false. */

/*
 * Starts to send `count` requests without blocking. The caller must keep the bytes unchanged until
 * client_wait() returns. `required_panel` is the panel for which their pictures were made, or all
 * zeros if there are no pictures.
 */
void client_submit(struct client *client, const void *requests, size_t length, size_t count,
		   struct panel_info required_panel);
bool client_awaits_reply(const struct client *client);

/*
 * Sends the rest of the submitted requests, reads their replies and returns the first error. If the
 * daemon is absent or disconnects, the requests are sent again for as long as the mode allows.
 */
int client_wait(struct client *client, struct reply *reply, struct error *error);

/*
 * Sends `lines`, each with its newline, and waits. With `has_payload`, the last word of the last
 * reply counts the bytes that follow it.
 */
int client_query(struct client *client, const char *lines, bool has_payload, struct reply *reply,
		 struct error *error);

/* Sends no request if client_knows_panel(), and may then be called while a reply is awaited. */
int client_get_panel(struct client *client, struct panel_info *panel, struct error *error);
bool client_knows_panel(const struct client *client);

/* `line` is "frame\n" or "wearmap\n". The pixels are valid until the client is next used. */
int client_get_picture(struct client *client, const char *line, struct snapshot *snapshot,
		       struct error *error);

/* The two halves of client_get_picture(), for a caller that polls client_fd() between them. */
void client_request_picture(struct client *client, const char *line);
int client_take_picture(struct client *client, struct snapshot *snapshot, struct error *error);

/* Events: the lines that the daemon sends in its own time. */

/* Sends `line`, such as "keys\n", now and after each restart. It must outlive the client. */
int client_subscribe(struct client *client, const char *line, struct error *error);

/*
 * Waits for the next event, without a timeout. The line is valid until the client is next used. It
 * is NULL if the daemon restarted, and client_fd() may then have changed. If client_has_event() is
 * true, there is input that poll() would not report.
 */
int client_read_event(struct client *client, char **line, struct error *error);
bool client_has_event(const struct client *client);

/*
 * Sends lines of which the last opens a dialog, and waits for its reply, without a timeout. After
 * each restart of the daemon, the dialog is sent again with the last state that it reported.
 * `on_value` gets each number of "number --live", and its error ends the wait. It may be NULL.
 */
int client_ask(struct client *client, const char *lines,
	       int (*on_value)(const char *value, struct error *error), struct reply *reply,
	       struct error *error);

/* For CLIENT_POLLED. Times are microseconds of CLOCK_MONOTONIC. */

/* When client_serve() will try to connect, or NEVER while there is a connection. */
int64_t client_deadline(const struct client *client);

/*
 * Call this after each poll(), where `readable` is the result for client_fd(). It reads the awaited
 * replies, notices that the daemon has gone, or connects. After FAULT_NO_DAEMON there is no
 * connection, and the caller sends its picture again when there is one and no reply is awaited.
 */
int client_serve(struct client *client, bool readable, int64_t now_us, struct error *error);

#endif
