// SPDX-License-Identifier: MIT
/* "oledctl keys": prints the daemon's key events. */
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "ctl/cmd/commands.h"
#include "output.h"

#define KEY_EVENT "key "

/* Returns false if the reader of standard output has gone, as "head -n 1" does. */
static bool wait_for_event(const struct client *client)
{
	struct pollfd watched[] = { { .fd = client_fd(client), .events = POLLIN },
				    { .fd = STDOUT_FILENO } };

	if (!client_has_event(client))
		poll(watched, ARRAY_SIZE(watched), -1);
	return !watched[1].revents;
}

int cmd_run_keys(struct ctl *ctl, const struct request *request, struct error *error)
{
	int left = request_has(request, OPT_COUNT) ? request_int(request, OPT_COUNT) : -1;
	int err = client_subscribe(ctl->client, "keys\n", error);

	while (!err && left && wait_for_event(ctl->client)) {
		char *line;

		err = client_read_event(ctl->client, &line, error);
		if (!err && line && !strncmp(line, KEY_EVENT, strlen(KEY_EVENT))) {
			puts(line + strlen(KEY_EVENT));
			err = flush_output(error);
			left -= left > 0;
		}
	}
	return err;
}
