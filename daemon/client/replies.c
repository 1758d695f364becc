// SPDX-License-Identifier: MIT
#include "client/replies.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "protocol/protocol.h"

void replies_finish(struct replies *replies)
{
	buffer_finish(&replies->ready);
	buffer_finish(&replies->held);
}

static struct buffer *tail(struct replies *replies)
{
	return replies->held.length ? &replies->held : &replies->ready;
}

void replies_add_ok(struct replies *replies)
{
	buffer_add_text(tail(replies), "ok\n");
}

void replies_add_error(struct replies *replies, int code, int position, const struct error *error)
{
	if (position)
		buffer_printf(tail(replies), "error %s #%d %s\n", fault_name(code), position,
			      error->text);
	else
		buffer_printf(tail(replies), "error %s %s\n", fault_name(code), error->text);
}

static void add_outcome(struct buffer *out, const struct worker_result *report)
{
	if (report->fault)
		buffer_printf(out, "error %s kept, but the panel is offline: %s\n",
			      fault_name(FAULT_OFFLINE), report->error.text);
	else
		buffer_add_text(out, "ok\n");
}

void replies_add_kept(struct replies *replies, const struct worker_result *report)
{
	add_outcome(tail(replies), report);
}

void replies_add_shown(struct replies *replies, uint64_t sequence)
{
	buffer_printf(&replies->held, "@%" PRIu64 "\n", sequence);
}

void replies_release(struct replies *replies, const struct worker_result *report)
{
	size_t released = 0;

	while (released < replies->held.length) {
		const char *line = replies->held.data + released;
		size_t length = strcspn(line, "\n") + 1;

		if (*line != '@')
			buffer_add(&replies->ready, line, length);
		else if (strtoull(line + 1, NULL, 10) <= report->sequence)
			add_outcome(&replies->ready, report);
		else
			break;
		released += length;
	}
	buffer_consume(&replies->held, released);
}
