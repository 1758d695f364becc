// SPDX-License-Identifier: MIT
#include "sys/clock.h"

static int64_t read_ms(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return now.tv_sec * SECOND_MS + now.tv_nsec / 1000000;
}

int64_t monotonic_ms(void)
{
	return read_ms(CLOCK_MONOTONIC);
}

struct timestamp timestamp_now(void)
{
	return (struct timestamp){ monotonic_ms(), read_ms(CLOCK_REALTIME) };
}
