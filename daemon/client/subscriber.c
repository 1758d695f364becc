// SPDX-License-Identifier: MIT
#include "client/subscriber.h"

#include <string.h>

#include "base/timestamp.h"
#include "protocol/key.h"
#include "protocol/protocol.h"

int subscriber_configure(struct subscriber *subscriber, const struct request *request,
			 struct error *error)
{
	int64_t hold_ms = request->values[OPT_HOLD].ms;

	if (request_has(request, OPT_HOLD) && request_has(request, OPT_RAW_KEYS))
		return fail(error, FAULT_USAGE, "--raw reports no long presses; leave out --hold");
	if (request_has(request, OPT_HOLD) && (hold_ms < 1 || hold_ms > KEY_LONGEST_HOLD_MS))
		return fail(error, -EINVAL, "--hold: give a time from 1ms to %ds",
			    (int)(KEY_LONGEST_HOLD_MS / SECOND_MS));
	subscriber->hold_ms = hold_ms;
	subscriber->is_raw = request_has(request, OPT_RAW_KEYS);
	buffer_finish(&subscriber->names);
	for (size_t i = 0; i < request_list_count(request); i++) {
		char name[KEY_NAME_SIZE];

		if (!key_name_parse(request_list(request)[i].text, name, error))
			buffer_add(&subscriber->names, name, strlen(name) + 1);
	}
	return subscriber->names.failed ? fail_no_memory(error) : 0;
}

void subscriber_finish(struct subscriber *subscriber)
{
	buffer_finish(&subscriber->names);
	buffer_finish(&subscriber->down);
	buffer_finish(&subscriber->lines);
	*subscriber = (struct subscriber){ 0 };
}

/* Returns the offset of the name in a list of names, or the list's length. */
static size_t find_name(const struct buffer *list, const char *name)
{
	size_t at = 0;

	while (at < list->length && strcmp(list->data + at, name) != 0)
		at += strlen(list->data + at) + 1;
	return at;
}

bool subscriber_names(const struct subscriber *subscriber, const char *name)
{
	return find_name(&subscriber->names, name) < subscriber->names.length;
}

static size_t oldest_length(const struct subscriber *subscriber)
{
	return strcspn(subscriber->lines.data, "\n") + 1;
}

static void drop_oldest(struct subscriber *subscriber)
{
	buffer_consume(&subscriber->lines, oldest_length(subscriber));
	subscriber->count--;
}

void subscriber_take(struct subscriber *subscriber, struct buffer *out)
{
	buffer_add(out, subscriber->lines.data, oldest_length(subscriber));
	drop_oldest(subscriber);
}

static void add_line(struct subscriber *subscriber, const char *name, const char *suffix)
{
	if (subscriber->count == LIMIT_UNREAD_KEYS)
		drop_oldest(subscriber);
	buffer_printf(&subscriber->lines, "key %s%s\n", name, suffix);
	subscriber->count += !subscriber->lines.failed;
}

/* A repeat or a release is reported only after its press. */
static void hear_raw(struct subscriber *subscriber, const struct key_event *event)
{
	struct buffer *down = &subscriber->down;
	size_t at = find_name(down, event->name), size = strlen(event->name) + 1;
	bool is_down = at < down->length;

	if (event->kind == KEY_PRESSED) {
		if (!is_down)
			buffer_add(down, event->name, size);
		add_line(subscriber, event->name, " press");
	} else if (event->kind == KEY_REPEAT && is_down) {
		add_line(subscriber, event->name, " repeat");
	} else if (event->kind == KEY_RELEASED && is_down) {
		memmove(down->data + at, down->data + at + size, down->length - at - size);
		buffer_truncate(down, down->length - size);
		add_line(subscriber, event->name, " release");
	}
}

/* The press is long from the first of its events that comes after the subscriber's time. */
static void hear_with_hold(struct subscriber *subscriber, const struct key_event *event)
{
	if (event->held_before_ms < subscriber->hold_ms && subscriber->hold_ms <= event->held_ms)
		add_line(subscriber, event->name, " long");
	else if (event->kind == KEY_RELEASED && event->held_ms < subscriber->hold_ms)
		add_line(subscriber, event->name, "");
}

void subscriber_hear(struct subscriber *subscriber, const struct key_event *event)
{
	if (subscriber->is_raw)
		hear_raw(subscriber, event);
	else if (subscriber->hold_ms)
		hear_with_hold(subscriber, event);
	else if (event->kind == KEY_SHORT || event->kind == KEY_LONG)
		add_line(subscriber, event->name, event->kind == KEY_LONG ? " long" : "");
}
