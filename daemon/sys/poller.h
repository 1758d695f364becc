/* SPDX-License-Identifier: MIT */
/*
 * Waits for file descriptors and calls their handlers. A watch lasts for one poller_wait(), so the
 * event loop adds the descriptors that it wants before each wait, and never has to remove one.
 */
#ifndef OLEDD_DAEMON_SYS_POLLER_H
#define OLEDD_DAEMON_SYS_POLLER_H

#include <poll.h>

#include "base/error.h"

#define POLLER_MAX_WATCHES 320

/* Initialise with zeros. */
struct poller {
	struct pollfd fds[POLLER_MAX_WATCHES];
	void (*handlers[POLLER_MAX_WATCHES])(void *data);
	void *data[POLLER_MAX_WATCHES];
	size_t count;
};

/* `events` is as for poll(2). A negative descriptor, or one with no events, is ignored. */
void poller_add(struct poller *poller, int fd, int events, void (*handler)(void *data), void *data);

/*
 * Sleeps until an event or the deadline, which is in monotonic milliseconds or NEVER. Then calls
 * the handlers of the ready descriptors in the order in which they were added.
 */
int poller_wait(struct poller *poller, int64_t deadline, struct error *error);

#endif
