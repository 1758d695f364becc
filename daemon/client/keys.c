// SPDX-License-Identifier: MIT
#include "client/keys.h"

#include <string.h>

void keys_subscribe(struct keys *keys, struct subscriber *subscriber)
{
	if (subscriber->subscribed)
		return;
	*subscriber = (struct subscriber){ .subscribed = true, .next = keys->subscribers };
	keys->subscribers = subscriber;
}

void keys_unsubscribe(struct keys *keys, struct subscriber *subscriber)
{
	struct subscriber **link;

	if (!subscriber->subscribed)
		return;
	for (link = &keys->subscribers; *link != subscriber;)
		link = &(*link)->next;
	*link = subscriber->next;
	buffer_finish(&subscriber->lines);
	*subscriber = (struct subscriber){ 0 };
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

static void add_event(struct subscriber *subscriber, const struct key_event *event)
{
	if (subscriber->count == LIMIT_UNREAD_KEYS)
		drop_oldest(subscriber);
	buffer_printf(&subscriber->lines, "key %s%s\n", event->name,
		      event->kind == KEY_LONG ? " long" : "");
	subscriber->count += !subscriber->lines.failed;
}

/* Returns 1 for "down", -1 for "up", and 0 for any other key. */
static int step_of(const struct key_event *event)
{
	return !strcmp(event->name, "down") - !strcmp(event->name, "up");
}

static void work_dialog(struct keys *keys, const struct key_event *event)
{
	struct display *display = keys->display;
	struct dialog *dialog = display->dialog;
	bool is_ok = !strcmp(event->name, "ok"), one_button = input_has_only_ok(keys->input);
	bool moves =
		event->kind == KEY_PRESSED || (event->kind == KEY_REPEAT && dialog->type->repeats);

	if (is_ok && event->kind == (one_button ? KEY_LONG : KEY_PRESSED))
		display_end_press(display, dialog_press_ok(dialog));
	else if (is_ok && one_button && event->kind == KEY_SHORT)
		display_move_mark(display, (struct dialog_move){ .step = 1 });
	else if (!strcmp(event->name, "back") && event->kind == KEY_PRESSED)
		display_end_press(display, dialog_press_back(dialog));
	else if (step_of(event) && moves)
		display_move_mark(display, (struct dialog_move){ .step = step_of(event) });
}

/* Returns whether the press is used up, so that its further events must do nothing. */
static bool route(struct keys *keys, const struct key_event *event, int64_t now)
{
	struct display *display = keys->display;
	struct dialog *dialog = display->dialog;

	if (dialog)
		dialog_restart_ttl(dialog, now);
	if (!display_is_awake(display)) {
		if (event->kind == KEY_PRESSED)
			display_wake(display, 0, now);
		return true;
	}
	activity_note(&display->activity, now);
	if (dialog) {
		/* A move that comes early is kept, since it answers nothing. */
		if (!display_shows_dialog(display) ||
		    (!step_of(event) && !display_dialog_is_on_glass(display)))
			return true;
		work_dialog(keys, event);
		return dialog->outcome != DIALOG_OPEN;
	}
	if (event->kind == KEY_SHORT || event->kind == KEY_LONG)
		for (struct subscriber *subscriber = keys->subscribers; subscriber;
		     subscriber = subscriber->next)
			add_event(subscriber, event);
	if (!keys->subscribers && event->kind == KEY_PRESSED && step_of(event))
		display_wake(display, step_of(event), now);
	return false;
}

void keys_handle(struct keys *keys, const struct key_event *event, int64_t now)
{
	const struct display *display = keys->display;

	if (event->pressed_at <= keys->used_until ||
	    (display->dialog && event->pressed_at <= display->seen_since))
		return;
	/* A press that a dialog had must not reach a client when that dialog ends. */
	if (!display->dialog && event->pressed_at <= keys->dialog_press_at)
		return;
	if (display->dialog)
		keys->dialog_press_at = event->pressed_at;
	if (route(keys, event, now))
		keys->used_until = now;
}

void keys_press(struct keys *keys, const char *name, bool is_long, int64_t now)
{
	if (!route(keys, &(struct key_event){ name, KEY_PRESSED, now }, now))
		route(keys, &(struct key_event){ name, is_long ? KEY_LONG : KEY_SHORT, now }, now);
}
