/* SPDX-License-Identifier: MIT */
/* Reads the system's clocks. */
#ifndef OLEDD_DAEMON_SYS_CLOCK_H
#define OLEDD_DAEMON_SYS_CLOCK_H

#include "base/timestamp.h"

int64_t monotonic_ms(void);
struct timestamp timestamp_now(void);

#endif
