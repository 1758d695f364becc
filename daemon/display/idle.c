// SPDX-License-Identifier: MIT
#include "display/idle.h"

#define NIGHT_WAKE_MS MINUTE_MS

/* The start of 2020. An earlier time means that the clock is not set, so night is ignored. */
#define CLOCK_IS_SET_MS INT64_C(1577836800000)

void activity_note(struct activity *activity, int64_t now)
{
	activity->last = now;
	activity->night_inhibited_until = now + NIGHT_WAKE_MS;
}

static bool has_passed(int64_t moment, int64_t now, int64_t *next)
{
	if (moment > now)
		*next = min_int64(*next, moment);
	return moment <= now;
}

/*
 * Returns when local time reaches `minute_of_day`, but no later than the next full hour: summer
 * time skips or repeats an hour, and a change of time zone raises no event.
 */
static int64_t next_night_check(struct tm local, int minute_of_day, struct timestamp now)
{
	int minute = minute_of_day - local.tm_hour * 60;

	if (minute <= local.tm_min || minute > 60)
		minute = 60;
	return now.ms + (minute - local.tm_min) * MINUTE_MS -
	       min_int(local.tm_sec, 59) * SECOND_MS - now.wall_ms % SECOND_MS;
}

static bool is_night(const struct burn_in_conf *conf, struct timestamp now, int64_t *next)
{
	int start = conf->night_start, end = conf->night_end, minute;
	struct tm local;
	bool night;

	if (start == end || now.wall_ms < CLOCK_IS_SET_MS)
		return false;
	local = local_time(now.wall_ms);
	minute = local.tm_hour * 60 + local.tm_min;
	night = start < end ? minute >= start && minute < end : minute >= start || minute < end;
	*next = min_int64(*next, next_night_check(local, night ? end : start, now));
	return night;
}

enum idle_state idle_state_at(const struct burn_in_conf *conf, const struct activity *activity,
			      struct timestamp now, int64_t *next)
{
	if (conf->sleep_after && has_passed(activity->last + conf->sleep_after, now.ms, next))
		return IDLE_ASLEEP;
	if (is_night(conf, now, next) && has_passed(activity->night_inhibited_until, now.ms, next))
		return IDLE_NIGHT;
	if (conf->dim_after && has_passed(activity->last + conf->dim_after, now.ms, next))
		return IDLE_DIMMED;
	return IDLE_AWAKE;
}

const char *idle_state_name(enum idle_state idle)
{
	static const char *const names[] = { "awake", "dimmed", "asleep", "night" };

	return names[idle];
}
