/* SPDX-License-Identifier: MIT */
/* The clock of the deadlines and the rates in oled-status. */
#ifndef OLEDD_CLI_STATUS_CLOCK_H
#define OLEDD_CLI_STATUS_CLOCK_H

#include "base/timestamp.h"

static inline int64_t monotonic_ms(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return (int64_t)time.tv_sec * SECOND_MS + time.tv_nsec / 1000000;
}

#endif
