/* SPDX-License-Identifier: MIT */
/*
 * GPIO inputs: the keys, the wake button and the card-detect switch. A line that is unavailable or
 * that chatters is requested again later. Times are monotonic milliseconds.
 */
#ifndef OLEDD_DAEMON_INPUT_INPUT_H
#define OLEDD_DAEMON_INPUT_INPUT_H

#include "input/button.h"
#include "input/contacts.h"
#include "input/encoder.h"
#include "sys/poller.h"

/* The most lines, and so descriptors, that the inputs can have. */
#define INPUT_MAX_LINES (CONF_MAX_BUTTONS + ENCODER_LINES + 2)

struct input_source {
	enum source_kind { SOURCE_CARD, SOURCE_WAKE, SOURCE_KEY, SOURCE_ENCODER } kind;
	const char *name; /* of a key or the wake button */
	struct contacts contacts;
	union {
		struct button button;
		struct encoder encoder;
	};
	int64_t retry_at; /* NEVER while the lines are held */
	bool warned_of_failure, warned_of_chatter;
};

struct input {
	struct input_source sources[INPUT_MAX_LINES];
	size_t count;
	struct key_queue events;
	int encoder_clicks;
	int64_t due; /* when there is work to do; 0 if a descriptor is readable */
	bool warned_of_pull_up;
	struct error error; /* why a line is unavailable, or empty */
};

/* Borrows `conf`. The first input_advance() requests the lines; input_finish() releases them. */
void input_init(struct input *input, const struct conf *conf);
void input_finish(struct input *input);

/* Adds the descriptors of all inputs to the poller. Call input_advance() after the wait. */
void input_watch(struct input *input, struct poller *poller);

/* Returns whether the wake button was pressed, and lowers *next to when it must be called again. */
bool input_advance(struct input *input, int64_t now, int64_t *next);

/* Takes the oldest event that input_advance() has found. Returns false if there is none. */
bool input_next_event(struct input *input, struct key_event *event);

/* Whether the configuration has the key. An encoder counts as "up" and "down". */
bool input_has_key(const struct input *input, const char *name);

/* Whether `ok` is the only key in the configuration. An encoder counts as other keys. */
bool input_has_only_ok(const struct input *input);

/* Lists the lines that are held at present. Returns their number. */
size_t input_list_lines(const struct input *input, struct conf_line lines[INPUT_MAX_LINES]);

/* Returns 1 if a card is in the slot, 0 if not, or a negative number if that is unknown. */
int input_card_present(const struct input *input);

#endif
