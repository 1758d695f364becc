// SPDX-License-Identifier: MIT
#include "input/button.h"

#include "base/timestamp.h"
#include "base/util.h"

/*
 * The shortest press, and the shortest pause between two. A worn contact can bounce more slowly
 * than it takes a level to settle, and this absorbs such a bounce without delaying the event.
 */
#define LOCKOUT_MS 30

void button_init(struct button *button, const char *name, int64_t settle_ms, bool closed)
{
	*button = (struct button){
		.name = name,
		.settle_ms = settle_ms,
		.closed = closed,
		.down = closed,
		.long_at = NEVER,
		.repeat_at = NEVER,
	};
}

static void report(struct button *button, enum key_kind kind, int64_t at, struct key_queue *queue)
{
	struct key_event event = { button->name, kind, button->pressed_at,
				   .held_ms = max_int64(at - button->held_since, button->held_ms),
				   .held_before_ms = button->held_ms };

	button->held_ms = event.held_ms;
	key_queue_add(queue, event, at);
}

static void press(struct button *button, struct key_queue *queue)
{
	button->is_reported = true;
	button->pressed_at = button->bounce_at;
	button->held_since = button->edge_at;
	button->held_ms = 0;
	button->long_at = button->edge_at + KEY_LONG_MS;
	button->repeat_at = button->edge_at + BUTTON_FIRST_REPEAT_MS;
	report(button, KEY_PRESSED, button->edge_at, queue);
}

static void release(struct button *button, struct key_queue *queue)
{
	if (button->long_at != NEVER)
		report(button, KEY_SHORT, button->edge_at, queue);
	if (button->is_reported)
		report(button, KEY_RELEASED, button->edge_at, queue);
	button->long_at = button->repeat_at = NEVER;
}

int64_t button_advance(struct button *button, int64_t now, struct key_queue *queue)
{
	if (button->closed != button->down) {
		int64_t settled_at =
			max_int64(button->edge_at + button->settle_ms, button->locked_until);

		if (now < settled_at)
			return settled_at;
		button->down = button->closed;
		button->locked_until = button->edge_at + LOCKOUT_MS;
		if (button->down)
			press(button, queue);
		else
			release(button, queue);
	}
	/* Missed repeats are dropped, since the user has not seen the menu move. */
	if (button->repeat_at <= now) {
		report(button, KEY_REPEAT, button->repeat_at, queue);
		/* A switch that stays closed must not keep the daemon busy for ever. */
		button->repeat_at =
			button->held_ms < KEY_LONGEST_HOLD_MS ? now + BUTTON_REPEAT_MS : NEVER;
	}
	if (button->long_at <= now) {
		report(button, KEY_LONG, button->long_at, queue);
		button->long_at = NEVER;
	}
	return min_int64(button->repeat_at, button->long_at);
}

void button_edge(struct button *button, bool closed, int64_t at, struct key_queue *queue)
{
	button_advance(button, at, queue);
	if (at >= button->edge_at + button->settle_ms)
		button->bounce_at = at;
	button->edge_at = at;
	button->closed = closed;
}
