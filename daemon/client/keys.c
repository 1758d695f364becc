// SPDX-License-Identifier: MIT
#include "client/keys.h"

#include <string.h>

/* Detents that follow each other within this time are one fast turn. */
#define FAST_TURN_MS 100

void keys_subscribe(struct keys *keys, struct subscriber *subscriber)
{
	if (subscriber->subscribed)
		return;
	subscriber->subscribed = true;
	subscriber->next = keys->subscribers;
	keys->subscribers = subscriber;
}

void keys_unsubscribe(struct keys *keys, struct subscriber *subscriber)
{
	if (subscriber->subscribed) {
		struct subscriber **link = &keys->subscribers;

		while (*link != subscriber)
			link = &(*link)->next;
		*link = subscriber->next;
	}
	subscriber_finish(subscriber);
}

static bool is_key(const struct key_event *event, const char *name)
{
	return !strcmp(event->name, name);
}

/* Returns 1 for "down", -1 for "up", and 0 for any other key. */
static int step_of(const struct key_event *event)
{
	return is_key(event, "down") - is_key(event, "up");
}

static bool ends_notices(const struct key_event *event)
{
	return is_key(event, "ok") || is_key(event, "back");
}

/*
 * Whether the subscriber hears the event whatever else it does. A raw one always hears a release,
 * so that no key seems to stay down.
 */
static bool always_hears(const struct subscriber *subscriber, const struct key_event *event)
{
	bool dialogs_use_it = step_of(event) || ends_notices(event);

	return (!dialogs_use_it && subscriber_names(subscriber, event->name)) ||
	       (subscriber->is_raw && event->kind == KEY_RELEASED);
}

static void tell_those_who_always_hear(struct keys *keys, const struct key_event *event)
{
	for (struct subscriber *each = keys->subscribers; each; each = each->next)
		if (always_hears(each, event))
			subscriber_hear(each, event);
}

/* Tells the others who want the key. Returns whether there are any. */
static bool tell_subscribers(struct keys *keys, const struct key_event *event, bool ended_notice)
{
	bool is_wanted = false;

	for (struct subscriber *each = keys->subscribers; each; each = each->next) {
		if (!subscriber_wants_all(each) &&
		    (ended_notice || !subscriber_names(each, event->name)))
			continue;
		if (!always_hears(each, event))
			subscriber_hear(each, event);
		is_wanted = true;
	}
	return is_wanted;
}

static void move_mark(struct keys *keys, const struct key_event *event)
{
	struct dialog_move move = { .step = step_of(event), .is_turn = event->is_turn };
	bool is_fast_turn =
		event->is_turn && event->pressed_at - keys->last_move_at <= FAST_TURN_MS;

	if (move.step == keys->last_move.step && (event->kind == KEY_REPEAT || is_fast_turn))
		move.quick_count = min_int(keys->last_move.quick_count, INT16_MAX) + 1;
	keys->last_move = move;
	keys->last_move_at = event->pressed_at;
	display_move_mark(keys->display, move);
}

/* Where keys are missing, a short and a long press of "ok" differ, and stand in for them. */
static void work_dialog_with_ok(struct keys *keys, enum key_kind kind)
{
	struct display *display = keys->display;
	struct dialog *dialog = display->dialog;
	bool can_move = input_has_key(keys->input, "up") || input_has_key(keys->input, "down");

	if (input_has_only_ok(keys->input)) {
		if (kind == KEY_SHORT)
			display_move_mark(display,
					  (struct dialog_move){ .step = 1, .is_only_key = true });
		else if (kind == KEY_LONG)
			display_end_press(display, dialog_press_ok(dialog));
	} else if (can_move && !input_has_key(keys->input, "back")) {
		if (kind == KEY_SHORT)
			display_end_press(display, dialog_press_ok(dialog));
		else if (kind == KEY_LONG)
			display_end_press(display, dialog_press_back(dialog));
	} else if (kind == KEY_PRESSED) {
		display_end_press(display, dialog_press_ok(dialog));
	}
}

static void work_dialog(struct keys *keys, const struct key_event *event)
{
	struct dialog *dialog = keys->display->dialog;
	bool moves =
		event->kind == KEY_PRESSED || (event->kind == KEY_REPEAT && dialog->type->repeats);

	if (is_key(event, "ok"))
		work_dialog_with_ok(keys, event->kind);
	else if (is_key(event, "back") && event->kind == KEY_PRESSED)
		display_end_press(keys->display, dialog_press_back(dialog));
	else if (step_of(event) && moves)
		move_mark(keys, event);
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
	display_note_activity(display, now);
	if (event->kind == KEY_PRESSED && ends_notices(event)) {
		bool ends_notice = display_end_notice(display);

		/* A client can send two presses within one millisecond. */
		if (ends_notice || event->pressed_at == keys->notice_press_at)
			keys->notice_press_at = ends_notice ? event->pressed_at : 0;
		if (ends_notice && dialog)
			return true;
	}
	if (dialog) {
		/* A move that comes early is kept, since it answers nothing. */
		if (!display_shows_dialog(display) ||
		    (!step_of(event) && !display_dialog_is_on_glass(display)))
			return true;
		work_dialog(keys, event);
		return dialog->outcome != DIALOG_OPEN;
	}
	if (!tell_subscribers(keys, event,
			      ends_notices(event) && event->pressed_at == keys->notice_press_at) &&
	    event->kind == KEY_PRESSED && step_of(event))
		display_wake(display, step_of(event), now);
	return false;
}

void keys_handle(struct keys *keys, const struct key_event *event, int64_t now)
{
	const struct display *display = keys->display;

	tell_those_who_always_hear(keys, event);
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

/* A long press that a client sends is long for every --hold. */
void keys_press(struct keys *keys, const char *name, bool is_long, int64_t now)
{
	int64_t held = is_long ? KEY_LONGEST_HOLD_MS : 0;
	const struct key_event events[] = {
		{ name, KEY_PRESSED, .pressed_at = now },
		{ name, is_long ? KEY_LONG : KEY_SHORT, now, .held_ms = held },
		{ name, KEY_RELEASED, now, .held_ms = held, .held_before_ms = held },
	};
	bool is_used_up = false;

	for (size_t i = 0; i < ARRAY_SIZE(events); i++) {
		tell_those_who_always_hear(keys, &events[i]);
		is_used_up = is_used_up || route(keys, &events[i], now);
	}
}
