/* SPDX-License-Identifier: MIT */
/* Signals, and jumps of the wall clock, as descriptors for the event loop. */
#ifndef OLEDD_DAEMON_SYS_SIGNALS_H
#define OLEDD_DAEMON_SYS_SIGNALS_H

#include "base/error.h"

struct events {
	int signal_fd, clock_fd;
};

/* Before any thread is started. Undone by events_close(), also after a failure. */
int events_open(struct events *events, struct error *error);
void events_close(struct events *events);

/* SIGHUP, SIGINT or SIGTERM, or 0 if none is waiting. */
int events_take_signal(const struct events *events);
void events_take_clock_jump(const struct events *events);

#endif
