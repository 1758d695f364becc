// SPDX-License-Identifier: MIT
/* "oledctl keys": prints the daemon's key events. */
#include <poll.h>
#include <unistd.h>

#include "cmd/commands.h"
#include "output.h"

#define KEY_EVENT "key "

/* Returns false if the reader of standard output has gone, as "head -n 1" does. */
static bool wait_for_event(const struct connection *connection)
{
	struct pollfd watched[] = { { .fd = connection->fd, .events = POLLIN },
				    { .fd = STDOUT_FILENO } };

	if (!connection_has_event(connection))
		poll(watched, ARRAY_SIZE(watched), -1);
	return !watched[1].revents;
}

int run_keys(struct connection *connection, const struct request *request, struct error *error)
{
	int left = request_has(request, OPT_COUNT) ? request_int(request, OPT_COUNT) : -1;
	struct reply reply;
	int err = connection_query(connection, "keys\n", false, &reply, error);

	while (!err && left && wait_for_event(connection)) {
		char *line;

		err = connection_read_event(connection, &line, error);
		if (err == FAULT_HUNG_UP) {
			err = connection_query(connection, "keys\n", false, &reply, error);
		} else if (!err && !strncmp(line, KEY_EVENT, strlen(KEY_EVENT))) {
			puts(line + strlen(KEY_EVENT));
			err = flush_output(error);
			left -= left > 0;
		}
	}
	return err;
}
