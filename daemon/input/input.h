/* SPDX-License-Identifier: MIT */
/* The wake button and the card slot's switch. A line that cannot be had is tried again. */
#ifndef OLEDD_DAEMON_INPUT_INPUT_H
#define OLEDD_DAEMON_INPUT_INPUT_H

#include "conf/conf.h"

struct debouncer {
	int64_t settled_at; /* NEVER while the contact is quiet */
	bool closed;
};

struct input {
	const struct conf *conf;
	struct gpio *button, *card;
	struct debouncer debouncer;
	int64_t retry_at; /* NEVER while all is well */
	bool warned_of_pull_up;
	struct error error; /* empty while all is well */
};

/* The lines are claimed by the first input_advance(), until input_finish(). */
void input_init(struct input *input, const struct conf *conf);
void input_finish(struct input *input);

/* Call input_take_edges() when it is readable. -1 if there is no button. */
int input_fd(const struct input *input);
void input_take_edges(struct input *input, int64_t now);

/* Returns whether the button was pressed, and lowers *next to when it must be called again. */
bool input_advance(struct input *input, int64_t now, int64_t *next);

/* 1 or 0, or a negative number if that is not known. */
int input_card_present(const struct input *input);

#endif
