// SPDX-License-Identifier: MIT
/* "oledctl keys": prints the daemon's key events. */
#include "ctl/cmd/commands.h"
#include "ctl/events.h"

int cmd_run_keys(struct ctl *ctl, const struct request *request, struct error *error)
{
	struct buffer line = { 0 };
	int err;

	request_write(request, &line);
	buffer_add_text(&line, "\n");
	err = line.failed ? fail_no_memory(error) :
			    events_print(ctl->client, line.data, "key ",
					 request_int(request, OPT_COUNT), error);
	buffer_finish(&line);
	return err;
}
