// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <string.h>

#include "ctl/cmd/commands.h"
#include "ctl/events.h"
#include "output.h"
#include "protocol/protocol.h"

static int print_status(struct ctl *ctl, bool json, struct error *error)
{
	char state[16] = "";
	struct reply reply;
	/* The reply to "panel" has the state. In one write, both queries see the same state. */
	int err = client_query(ctl->client, json ? "panel\nstatus\n" : "summary\n", !json, &reply,
			       error);

	if (err)
		return err;
	if (json) {
		sscanf(reply.first_text, "%*s %*s %*s %15s", state);
		puts(reply.text);
	} else {
		sscanf(reply.text, "%15s", state);
		fwrite(reply.payload, 1, reply.payload_length, stdout);
	}
	error->text[0] = '\0';
	err = flush_output(error);
	return !err && !strcmp(state, "offline") ? FAULT_OFFLINE : err;
}

int cmd_run_status(struct ctl *ctl, const struct request *request, struct error *error)
{
	if (!request_has(request, OPT_FOLLOW))
		return print_status(ctl, request_has(request, OPT_JSON), error);
	if (!request_has(request, OPT_JSON))
		return fail(error, FAULT_USAGE, "--follow prints only JSON; add --json");
	return events_print(ctl->client, "status --follow\n", STATUS_EVENT, 0, error);
}
