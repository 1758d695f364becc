/* SPDX-License-Identifier: MIT */
/* Finds a daemon's socket and connects to it. */
#ifndef OLEDD_CLIENT_SOCKET_H
#define OLEDD_CLIENT_SOCKET_H

#include <errno.h>

#include "base/error.h"

#define FAULT_NO_DAEMON (-ENOTCONN)

/* Without `socket` and `display`, the target is $OLEDD_SOCKET, or else the default display. */
struct target {
	const char *socket, *display;
	int64_t timeout_ms; /* 0 for none */
	int64_t retry_ms;   /* how long to keep trying to reach the daemon */
};

/* Makes one attempt. Returns a descriptor that the caller closes, or a negative errno. */
int socket_connect(const struct target *target, struct error *error);

#endif
