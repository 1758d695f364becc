// SPDX-License-Identifier: MIT
#include "client/replies.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "protocol/protocol.h"

void replies_finish(struct replies *replies)
{
	buffer_finish(&replies->ready);
	buffer_finish(&replies->deferred);
}

static struct buffer *tail(struct replies *replies)
{
	return replies->deferred.length ? &replies->deferred : &replies->ready;
}

void replies_add_ok(struct replies *replies)
{
	buffer_add_text(tail(replies), "ok\n");
}

void replies_add_error(struct replies *replies, int err, int position, const struct error *error)
{
	if (position)
		buffer_printf(tail(replies), "error %s #%d %s\n", fault_name(err), position,
			      error->text);
	else
		buffer_printf(tail(replies), "error %s %s\n", fault_name(err), error->text);
}

void replies_add_deferred(struct replies *replies, uint64_t sequence)
{
	buffer_printf(&replies->deferred, "@%" PRIu64 "\n", sequence);
}

void replies_release(struct replies *replies, const struct worker_result *result)
{
	size_t released = 0;

	while (released < replies->deferred.length) {
		const char *line = replies->deferred.data + released;
		size_t length = strcspn(line, "\n") + 1;

		if (*line != '@')
			buffer_add(&replies->ready, line, length);
		else if (strtoull(line + 1, NULL, 10) > result->sequence)
			break;
		else if (result->fault)
			buffer_printf(&replies->ready,
				      "error %s kept, but the panel is offline: %s\n",
				      fault_name(FAULT_OFFLINE), result->error.text);
		else
			buffer_add_text(&replies->ready, "ok\n");
		released += length;
	}
	buffer_consume(&replies->deferred, released);
}
