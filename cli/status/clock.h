/* SPDX-License-Identifier: MIT */
/* The clock of the deadlines and the rates in oled-status. */
#ifndef OLEDD_CLI_STATUS_CLOCK_H
#define OLEDD_CLI_STATUS_CLOCK_H

#include "base/timestamp.h"

static inline int64_t monotonic_ms(void)
{
	return monotonic_us() / 1000;
}

#endif
