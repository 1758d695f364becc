/* SPDX-License-Identifier: MIT */
/* Messages of oled-status on standard error. */
#ifndef OLEDD_CLI_STATUS_LOG_H
#define OLEDD_CLI_STATUS_LOG_H

#include <stdio.h>

#include "base/error.h"

static inline void log_problem(const struct error *problem)
{
	fprintf(stderr, "oled-status: %s\n", problem->text);
}

#endif
