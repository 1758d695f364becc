/* SPDX-License-Identifier: MIT */
/* When the panel dims and sleeps. */
#ifndef OLEDD_DAEMON_DISPLAY_IDLE_H
#define OLEDD_DAEMON_DISPLAY_IDLE_H

#include "conf/conf.h"
#include "sys/clock.h"

enum rest { REST_AWAKE, REST_DIMMED, REST_ASLEEP, REST_NIGHT };

/* Routine drawing is not activity. */
struct activity {
	int64_t last;	   /* or the daemon's start */
	int64_t day_until; /* night gives way for a while */
};

void activity_note(struct activity *activity, int64_t now);

/* Lowers *next to when the answer may change. */
enum rest rest_at(const struct care_conf *conf, const struct activity *activity, struct instant now,
		  int64_t *next);

const char *rest_name(enum rest rest);

#endif
