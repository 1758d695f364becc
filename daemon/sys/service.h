/* SPDX-License-Identifier: MIT */
/* What oledd has to do with systemd. Elsewhere, or built without libsystemd, it does nothing. */
#ifndef OLEDD_DAEMON_SYS_SERVICE_H
#define OLEDD_DAEMON_SYS_SERVICE_H

#include "base/error.h"

/* The socket that was passed in, -ENOENT if none was, or another errno. */
int service_socket(struct error *error);

/* As sd_notify(3) takes it: "READY=1". */
void service_notify(const char *format, ...) PRINTF_LIKE(1, 2);

/* How often to send "WATCHDOG=1", or 0. */
int64_t service_watchdog_ms(void);

#endif
