/* SPDX-License-Identifier: MIT */
/* The client connections: socket I/O, fair scheduling, and limits on their total memory. */
#ifndef OLEDD_DAEMON_CLIENT_CLIENTS_H
#define OLEDD_DAEMON_CLIENT_CLIENTS_H

#include "client/session.h"
#include "sys/poller.h"

struct client;

/* Initialise with zeros, and set the three pointers. */
struct clients {
	struct display *display;
	const struct input *input;
	struct keys *keys;
	struct client *list[LIMIT_CLIENTS];
	size_t count, turn;
};

/*
 * Takes ownership of a non-blocking socket. Beyond LIMIT_CLIENTS, it sends an error and closes it.
 */
void clients_add(struct clients *clients, int fd);
void clients_close_all(struct clients *clients);

/* Adds the sockets to the poller. No client may be served or closed before their handlers run. */
void clients_watch(const struct clients *clients, struct poller *poller);

/* Gives each client a short turn. Returns true if work remains that needs no new event. */
bool clients_serve(struct clients *clients);

/* Sends the states of dialogs that have changed to the clients that asked for them. */
void clients_report_dialogs(struct clients *clients);

/* The same for "status --follow". */
void clients_report_status(struct clients *clients, int64_t now);

#endif
