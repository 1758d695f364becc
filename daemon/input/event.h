/* SPDX-License-Identifier: MIT */
/*
 * What happens to a key. Every press gives KEY_PRESSED, and then one of KEY_SHORT and KEY_LONG. A
 * detent of the encoder is a short press of "up" or "down". A key that is down when its line is
 * requested gives nothing until it is pressed again.
 */
#ifndef OLEDD_DAEMON_INPUT_EVENT_H
#define OLEDD_DAEMON_INPUT_EVENT_H

#include <stdint.h>

#define KEY_LONG_MS 600

enum key_kind {
	KEY_PRESSED, /* the key went down */
	KEY_SHORT,   /* it was released before KEY_LONG_MS */
	KEY_LONG,    /* it has been held for KEY_LONG_MS; its release gives no event */
	KEY_REPEAT,  /* "up" or "down" is still held; these come before and after KEY_LONG */
};

struct key_event {
	const char *name; /* in lower case; valid until input_finish() */
	enum key_kind kind;
	int64_t pressed_at; /* when the key went down, in monotonic milliseconds */
};

#endif
