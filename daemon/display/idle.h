/* SPDX-License-Identifier: MIT */
/* When the panel dims and sleeps. */
#ifndef OLEDD_DAEMON_DISPLAY_IDLE_H
#define OLEDD_DAEMON_DISPLAY_IDLE_H

#include "conf/conf.h"
#include "sys/clock.h"

enum idle_state { IDLE_AWAKE, IDLE_DIMMED, IDLE_ASLEEP, IDLE_NIGHT };

/* Routine drawing is not activity. */
struct activity {
	int64_t last;		       /* or the daemon's start */
	int64_t night_inhibited_until; /* night gives way for a while */
};

void activity_note(struct activity *activity, int64_t now);

/* Lowers *next to when the answer may change. */
enum idle_state idle_state_at(const struct burn_in_conf *conf, const struct activity *activity,
			      struct timestamp now, int64_t *next);

const char *idle_state_name(enum idle_state idle);

#endif
