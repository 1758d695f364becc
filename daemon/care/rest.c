// SPDX-License-Identifier: MIT
#include "care/rest.h"

#define NIGHT_WAKE_MS MINUTE_MS

/* The start of 2020. A board without a clock boots in 1970, at an hour that means nothing. */
#define CLOCK_IS_SET_MS INT64_C(1577836800000)

void activity_note(struct activity *activity, int64_t now, int64_t lasting)
{
	activity->last = now;
	activity->day_until = now + NIGHT_WAKE_MS;
	activity->busy_until = max_int64(activity->busy_until, now + lasting);
}

static bool has_come(int64_t moment, int64_t now, int64_t *next)
{
	if (moment > now)
		*next = min_int64(*next, moment);
	return moment <= now;
}

/* Through mktime(), since a day with a change of summer time is not 24 hours long. */
static int64_t next_time_of_day(struct tm today, int minutes, struct instant now)
{
	int64_t wait = 0;

	for (int days = 0; days < 3 && wait <= 0; days++) {
		struct tm then = today;

		then.tm_mday += days;
		then.tm_hour = minutes / 60;
		then.tm_min = minutes % 60;
		then.tm_sec = 0;
		then.tm_isdst = -1;
		wait = mktime(&then) * SECOND_MS - now.wall_ms;
	}
	return now.ms + (wait > 0 ? wait : HOUR_MS);
}

static bool is_night(const struct care_conf *conf, struct instant now, int64_t *next)
{
	int start = conf->night_start, end = conf->night_end, minute;
	struct tm local;
	bool night;

	if (start == end || now.wall_ms < CLOCK_IS_SET_MS)
		return false;
	local = local_time(now.wall_ms);
	minute = local.tm_hour * 60 + local.tm_min;
	night = start < end ? minute >= start && minute < end : minute >= start || minute < end;
	*next = min_int64(*next, next_time_of_day(local, night ? end : start, now));
	return night;
}

enum rest rest_at(const struct care_conf *conf, const struct activity *activity, struct instant now,
		  int64_t *next)
{
	if (!has_come(activity->busy_until, now.ms, next))
		return REST_AWAKE;
	if (conf->sleep_after && has_come(activity->last + conf->sleep_after, now.ms, next))
		return REST_ASLEEP;
	if (is_night(conf, now, next) && has_come(activity->day_until, now.ms, next))
		return REST_NIGHT;
	if (conf->dim_after && has_come(activity->last + conf->dim_after, now.ms, next))
		return REST_DIMMED;
	return REST_AWAKE;
}

const char *rest_name(enum rest rest)
{
	static const char *const names[] = { "awake", "dimmed", "asleep", "night" };

	return names[rest];
}
