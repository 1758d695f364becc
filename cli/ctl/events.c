// SPDX-License-Identifier: MIT
#include "ctl/events.h"

#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "output.h"

/* Returns false if the reader of standard output has gone, as "head -n 1" does. */
static bool wait_for_event(const struct client *client)
{
	struct pollfd watched[] = { { .fd = client_fd(client), .events = POLLIN },
				    { .fd = STDOUT_FILENO } };

	if (!client_has_event(client))
		poll(watched, ARRAY_SIZE(watched), -1);
	return !watched[1].revents;
}

int events_print(struct client *client, const char *line, const char *prefix, int count,
		 struct error *error)
{
	int left = count ? count : -1, err = client_subscribe(client, line, error);

	while (!err && left && wait_for_event(client)) {
		char *event;

		err = client_read_event(client, &event, error);
		if (!err && event && !strncmp(event, prefix, strlen(prefix))) {
			puts(event + strlen(prefix));
			err = flush_output(error);
			left -= left > 0;
		}
	}
	return err;
}
