/* SPDX-License-Identifier: MIT */
/* Socket activation, readiness and the watchdog of systemd. Without systemd these do nothing. */
#ifndef OLEDD_DAEMON_SYS_SERVICE_H
#define OLEDD_DAEMON_SYS_SERVICE_H

#include "base/error.h"

/* Returns the socket that systemd passed in, -ENOENT if there is none, or another error. */
int service_socket(struct error *error);

/* Sends a state such as "READY=1"; see sd_notify(3). */
void service_notify(const char *state);

/* Returns the interval at which to send "WATCHDOG=1", or 0 if there is no watchdog. */
int64_t service_watchdog_ms(void);

#endif
