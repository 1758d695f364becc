/* SPDX-License-Identifier: MIT */
/* A client that has asked for keys: which keys it wants, and the events that wait for it. */
#ifndef OLEDD_DAEMON_CLIENT_SUBSCRIBER_H
#define OLEDD_DAEMON_CLIENT_SUBSCRIBER_H

#include "input/event.h"
#include "protocol/request.h"

/* Initialise with zeros. */
struct subscriber {
	bool subscribed;
	struct buffer names; /* each with its NUL; empty for all keys */
	int64_t hold_ms;     /* 0 for KEY_LONG_MS */
	bool is_raw;
	struct buffer down; /* if raw: the keys whose press it has heard, but not their release */

	struct buffer lines;
	int count;
	struct subscriber *next;
};

/* Takes the names and the options of a "keys" request, in place of any earlier ones. */
int subscriber_configure(struct subscriber *subscriber, const struct request *request,
			 struct error *error);
void subscriber_finish(struct subscriber *subscriber);

static inline bool subscriber_wants_all(const struct subscriber *subscriber)
{
	return !subscriber->names.length;
}

/* Whether its request had this name. */
bool subscriber_names(const struct subscriber *subscriber, const char *name);

/* Queues the line that the event gives with the subscriber's options, if it gives one. */
void subscriber_hear(struct subscriber *subscriber, const struct key_event *event);

/* Moves the oldest line to `out`. There must be one. */
void subscriber_take(struct subscriber *subscriber, struct buffer *out);

#endif
