/* SPDX-License-Identifier: MIT */
/*
 * What happens to a key. Every press gives KEY_PRESSED, one of KEY_SHORT and KEY_LONG, and
 * KEY_RELEASED, unless the daemon gives up its line first. A detent of the encoder is a short press
 * of "up" or "down". A key that is down when its line is requested gives nothing until it is
 * pressed again.
 */
#ifndef OLEDD_DAEMON_INPUT_EVENT_H
#define OLEDD_DAEMON_INPUT_EVENT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define KEY_LONG_MS 600
#define KEY_LONGEST_HOLD_MS 60000
#define KEY_QUEUE_EVENTS 384

enum key_kind {
	KEY_PRESSED, /* the key went down */
	KEY_SHORT,   /* it was released before KEY_LONG_MS */
	KEY_LONG,    /* it has been held for KEY_LONG_MS */
	KEY_REPEAT,  /* it is still held; these come before and after KEY_LONG */
	KEY_RELEASED,
};

struct key_event {
	const char *name; /* in lower case; valid until input_finish() */
	enum key_kind kind;
	int64_t pressed_at; /* when the key went down, in monotonic milliseconds */
	int64_t held_ms,
		held_before_ms; /* for how long it has been down, now and at its last event */
	bool is_turn;		/* it is a detent of the encoder */
};

/* Events in the order in which they happened, whichever line was read first. Starts as zeros. */
struct key_queue {
	struct {
		struct key_event event;
		int64_t at;
	} entries[KEY_QUEUE_EVENTS];
	size_t count;
};

/* A full queue loses its oldest event. */
void key_queue_add(struct key_queue *queue, struct key_event event, int64_t at);
bool key_queue_take(struct key_queue *queue, struct key_event *event);

#endif
