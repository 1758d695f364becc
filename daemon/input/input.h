/* SPDX-License-Identifier: MIT */
/* The wake button and the card slot's switch. A line that cannot be had is tried again. */
#ifndef OLEDD_DAEMON_INPUT_INPUT_H
#define OLEDD_DAEMON_INPUT_INPUT_H

#include "conf/conf.h"

struct debouncer {
	int64_t settled_at; /* NEVER while the contact is quiet */
	bool closed;
};

struct switches {
	const struct conf *conf;
	struct gpio *button, *card;
	struct debouncer debouncer;
	int64_t retry_at; /* NEVER while all is well */
	bool warned_of_pull_up;
	struct error error; /* empty while all is well */
};

/* The lines are claimed by the first switches_advance(), until switches_finish(). */
void switches_init(struct switches *switches, const struct conf *conf);
void switches_finish(struct switches *switches);

/* Call switches_take_edges() when it is readable. -1 if there is no button. */
int switches_fd(const struct switches *switches);
void switches_take_edges(struct switches *switches, int64_t now);

/* Returns whether the button was pressed, and lowers *next to when it must be called again. */
bool switches_advance(struct switches *switches, int64_t now, int64_t *next);

/* 1 or 0, or a negative number if that is not known. */
int switches_card_is_in(const struct switches *switches);

#endif
