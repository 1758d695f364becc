/* SPDX-License-Identifier: MIT */
/* The listening socket, made here or handed over by systemd. */
#ifndef OLEDD_DAEMON_CLIENT_LISTENER_H
#define OLEDD_DAEMON_CLIENT_LISTENER_H

#include <stdbool.h>
#include <sys/un.h>

#include "base/error.h"

struct listener {
	int fd, lock_fd;
	struct sockaddr_un address;
	bool owns_path;
};

/* Where the named display's socket goes: /run/oledd if that can be written, else the user's own. */
int listener_choose_address(struct sockaddr_un *address, const char *name, struct error *error);

/* These are undone by listener_close(), also after a failure. */

/* A stale socket is replaced. A live one, or any other kind of file, is left alone. */
int listener_open(struct listener *listener, const struct sockaddr_un *address,
		  struct error *error);
int listener_adopt(struct listener *listener, int fd, struct error *error);

/* New clients are refused from now on, or wait in systemd's queue. No other oledd may start yet. */
void listener_stop(struct listener *listener);
void listener_close(struct listener *listener);

#endif
