// SPDX-License-Identifier: MIT
#include "sys/poller.h"

#include <assert.h>
#include <errno.h>
#include <limits.h>
#include <string.h>

#include "sys/clock.h"

void poller_add(struct poller *poller, int fd, int events, void (*handler)(void *data), void *data)
{
	/* poll() reports a hang-up even if no events are requested, which would spin the loop. */
	if (fd < 0 || !events)
		return;
	assert(poller->count < POLLER_MAX_WATCHES);
	poller->fds[poller->count] = (struct pollfd){ .fd = fd, .events = (short)events };
	poller->handlers[poller->count] = handler;
	poller->data[poller->count++] = data;
}

int poller_wait(struct poller *poller, int64_t deadline, struct error *error)
{
	int timeout = (int)min_int64(max_int64(deadline - monotonic_ms(), 0), INT_MAX);
	size_t count = poller->count;

	poller->count = 0;
	if (poll(poller->fds, count, deadline == NEVER ? -1 : timeout) < 0 && errno != EINTR)
		return fail(error, -EIO, "cannot wait for events: %s", strerror(errno));
	for (size_t i = 0; i < count; i++)
		if (poller->fds[i].revents)
			poller->handlers[i](poller->data[i]);
	return 0;
}
