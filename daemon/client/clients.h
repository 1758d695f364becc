/* SPDX-License-Identifier: MIT */
/* The connections: their I/O, their turns, and the memory that they share. */
#ifndef OLEDD_DAEMON_CLIENT_CLIENTS_H
#define OLEDD_DAEMON_CLIENT_CLIENTS_H

#include <poll.h>

#include "client/session.h"

struct client;

/* All zeros at first, but for the two pointers. */
struct clients {
	struct display *display;
	const struct input *input;
	struct client *list[LIMIT_CLIENTS];
	size_t count, turn;
	size_t input_limit; /* as last worked out */
};

/* Takes the descriptor, which must not block. One too many is told so and closed. */
void clients_add(struct clients *clients, int fd);
void clients_close_all(struct clients *clients);

/* One entry for each client. Hand the same entries back, before any is added or served. */
void clients_watch(const struct clients *clients, struct pollfd *fds);
void clients_note_events(struct clients *clients, const struct pollfd *fds);

/* Gives each a short turn. Returns whether one could do more without waiting for an event. */
bool clients_serve(struct clients *clients);

#endif
