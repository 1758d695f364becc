/* SPDX-License-Identifier: MIT */
/* The listening socket, which is either created here or passed in by systemd. */
#ifndef OLEDD_DAEMON_CLIENT_LISTENER_H
#define OLEDD_DAEMON_CLIENT_LISTENER_H

#include <stdbool.h>
#include <sys/un.h>

#include "protocol/address.h"

struct listener {
	int fd, lock_fd;
	struct sockaddr_un address;
	char lock_path[sizeof(struct sockaddr_un) + sizeof(LOCK_SUFFIX)];
	bool owns_path; /* the socket file was created here, and must be removed */
};

/* Chooses the socket path for a display name: in /run/oledd if writable, else XDG_RUNTIME_DIR. */
int listener_choose_address(struct sockaddr_un *address, const char *name, struct error *error);

/*
 * Call listener_close() after either of these, even if it fails. listener_open() replaces a stale
 * socket, but never a live one or any other kind of file.
 */
int listener_open(struct listener *listener, const struct sockaddr_un *address,
		  struct error *error);
int listener_adopt(struct listener *listener, int fd, struct error *error);

/* Closes the socket but keeps the lock, so that no other oledd starts during the shutdown. */
void listener_stop(struct listener *listener);
void listener_close(struct listener *listener);

#endif
