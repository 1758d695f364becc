/* SPDX-License-Identifier: MIT */
/* Signals, and jumps of the wall clock, as descriptors for the event loop. */
#ifndef OLEDD_DAEMON_SYS_SIGNALS_H
#define OLEDD_DAEMON_SYS_SIGNALS_H

#include "base/error.h"

struct signals {
	int signal_fd; /* readable when a signal is pending */
	int clock_fd;  /* readable when the wall clock was set */
};

/* Call before any thread starts. Call signals_close() afterwards, even if this fails. */
int signals_open(struct signals *signals, struct error *error);
void signals_close(struct signals *signals);

/* Returns SIGHUP, SIGINT or SIGTERM, or 0 if none is pending. */
int signals_read(const struct signals *signals);

/* Clears the event on `clock_fd`, and waits for the next change of the clock. */
void signals_rearm_clock(const struct signals *signals);

#endif
