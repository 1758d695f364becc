/* SPDX-License-Identifier: MIT */
/* GPIO inputs: the wake button and the card-detect switch. An unavailable line is retried. */
#ifndef OLEDD_DAEMON_INPUT_INPUT_H
#define OLEDD_DAEMON_INPUT_INPUT_H

#include "conf/conf.h"
#include "input/event.h"
#include "sys/poller.h"

/* The most lines, and so descriptors, that the inputs can have. */
#define INPUT_MAX_LINES 36

struct input {
	const struct conf *conf;
	struct gpio *button, *card;
	int64_t settled_at; /* when to read the button; NEVER if no edge is pending */
	bool closed;	    /* the button's last settled level */
	int64_t retry_at;   /* NEVER if every configured line is requested */
	bool warned_of_pull_up;
	struct error error; /* why a line is unavailable, or empty */
};

/* Borrows `conf`. The first input_advance() requests the lines; input_finish() releases them. */
void input_init(struct input *input, const struct conf *conf);
void input_finish(struct input *input);

/* Adds the descriptors of all inputs to the poller. Call input_advance() after the wait. */
void input_watch(struct input *input, struct poller *poller);

/* Returns the button's descriptor or -1. Call input_take_edges() when it is readable. */
int input_fd(const struct input *input);
void input_take_edges(struct input *input, int64_t now);

/* Returns whether the button was pressed, and lowers *next to when it must be called again. */
bool input_advance(struct input *input, int64_t now, int64_t *next);

/* Takes the oldest event that input_advance() has found. Returns false if there is none. */
bool input_next_event(struct input *input, struct key_event *event);

/* Whether `ok` is the only key in the configuration. An encoder counts as other keys. */
bool input_has_only_ok(const struct input *input);

/* Lists the lines that are held at present. Returns their number. */
size_t input_list_lines(const struct input *input, struct conf_line lines[INPUT_MAX_LINES]);

/* Returns 1 if a card is in the slot, 0 if not, or a negative number if that is unknown. */
int input_card_present(const struct input *input);

#endif
