/* SPDX-License-Identifier: MIT */
/* Points in time. Code with a timer takes the time as an argument, so that tests can choose it. */
#ifndef OLEDD_BASE_TIMESTAMP_H
#define OLEDD_BASE_TIMESTAMP_H

#include <stdint.h>
#include <time.h>

#define SECOND_MS INT64_C(1000)
#define MINUTE_MS (60 * SECOND_MS)
#define HOUR_MS (60 * MINUTE_MS)

/* The deadline of something that is not scheduled. Deadlines are on the monotonic clock. */
#define NEVER INT64_MAX

struct timestamp {
	int64_t ms;	 /* monotonic */
	int64_t wall_ms; /* since 1970; it may jump, and is near 0 until the clock is set */
};

static inline int64_t monotonic_us(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return (int64_t)time.tv_sec * 1000000 + time.tv_nsec / 1000;
}

static inline struct tm local_time(int64_t wall_ms)
{
	time_t seconds = (time_t)(wall_ms / SECOND_MS);
	struct tm local = { 0 };

	/* localtime_r() alone would never notice that the time zone was changed. */
	tzset();
	localtime_r(&seconds, &local);
	return local;
}

#endif
