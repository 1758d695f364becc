/* SPDX-License-Identifier: MIT */
/*
 * Debounces a push button, and times its presses. It goes by the times of the edges, so the events
 * are the same however late the edges are read. Times are monotonic milliseconds.
 */
#ifndef OLEDD_DAEMON_INPUT_BUTTON_H
#define OLEDD_DAEMON_INPUT_BUTTON_H

#include "input/event.h"

#define BUTTON_FIRST_REPEAT_MS 400
#define BUTTON_REPEAT_MS 120

struct button {
	const char *name;
	int64_t settle_ms;	    /* how long a level must last to count */
	bool closed;		    /* the contact, after its last edge */
	int64_t bounce_at, edge_at; /* the first and the last edge of the latest bounce */
	bool down;		    /* the debounced state */
	int64_t locked_until;	    /* `down` does not change before then */
	bool is_reported;	    /* the present press has given KEY_PRESSED */
	int64_t pressed_at;
	int64_t held_since,
		held_ms; /* the press's last edge, and the time from it to the last event */
	int64_t long_at, repeat_at; /* NEVER if that event is not to come */
};

/* Borrows `name`. If the contact is closed already, that press gives no events. */
void button_init(struct button *button, const char *name, int64_t settle_ms, bool closed);

void button_edge(struct button *button, bool closed, int64_t at, struct key_queue *queue);

/* Queues the events up to `now`, given all edges up to then. Returns when to call it again. */
int64_t button_advance(struct button *button, int64_t now, struct key_queue *queue);

#endif
