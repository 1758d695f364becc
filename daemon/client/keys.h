/* SPDX-License-Identifier: MIT */
/*
 * Decides what a press does. It wakes a sleeping panel; or else ends a notice; or else goes to the
 * dialog; or else to the clients that asked for that key; or else turns the page. A client that has
 * named a key which dialogs do not use hears that key in every case.
 */
#ifndef OLEDD_DAEMON_CLIENT_KEYS_H
#define OLEDD_DAEMON_CLIENT_KEYS_H

#include "client/subscriber.h"
#include "display/dialog-stack.h"
#include "input/input.h"

/* Initialise with zeros, and set the two pointers. */
struct keys {
	struct display *display;
	const struct input *input;
	struct subscriber *subscribers;
	int64_t used_until;	 /* presses that began by this time have no further effect */
	int64_t dialog_press_at; /* when the last press began that went to a dialog */
	int64_t notice_press_at; /* when the last press began that ended a notice */

	struct dialog_move last_move;
	int64_t last_move_at;
};

/* A subscriber must not move while it is subscribed. Both calls may be repeated. */
void keys_subscribe(struct keys *keys, struct subscriber *subscriber);
void keys_unsubscribe(struct keys *keys, struct subscriber *subscriber);

/* Handles an event of a wired key. */
void keys_handle(struct keys *keys, const struct key_event *event, int64_t now);

/* Handles a whole press that a client has sent. `name` is in lower case. */
void keys_press(struct keys *keys, const char *name, bool is_long, int64_t now);

#endif
