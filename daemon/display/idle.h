/* SPDX-License-Identifier: MIT */
/* Decides when the panel dims and sleeps, from the last activity and the time of day. */
#ifndef OLEDD_DAEMON_DISPLAY_IDLE_H
#define OLEDD_DAEMON_DISPLAY_IDLE_H

#include "conf/conf.h"
#include "sys/clock.h"

enum idle_state { IDLE_AWAKE, IDLE_DIMMED, IDLE_ASLEEP, IDLE_NIGHT };

/* Activity is an event that wakes the panel, such as a notice. Ordinary drawing is not. */
struct activity {
	int64_t last;		       /* the time of the last activity, or of the daemon's start */
	int64_t night_inhibited_until; /* activity suspends night for a minute */
};

void activity_note(struct activity *activity, int64_t now);

/* Returns the state at `now`, and lowers *next to the time at which it may change. */
enum idle_state idle_state_at(const struct burn_in_conf *conf, const struct activity *activity,
			      struct timestamp now, int64_t *next);

const char *idle_state_name(enum idle_state idle);

#endif
