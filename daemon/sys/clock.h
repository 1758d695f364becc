/* SPDX-License-Identifier: MIT */
/* Whatever has a timer is given the time as an argument, so that tests can choose it. */
#ifndef OLEDD_DAEMON_SYS_CLOCK_H
#define OLEDD_DAEMON_SYS_CLOCK_H

#include <stdint.h>
#include <time.h>

#define SECOND_MS INT64_C(1000)
#define MINUTE_MS (60 * SECOND_MS)
#define HOUR_MS (60 * MINUTE_MS)

/* Deadlines are on the monotonic clock. */
#define NEVER INT64_MAX

struct timestamp {
	int64_t ms;	 /* monotonic */
	int64_t wall_ms; /* may jump, and may be in 1970 */
};

int64_t monotonic_ms(void);
struct timestamp timestamp_now(void);
struct tm local_time(int64_t wall_ms);

#endif
