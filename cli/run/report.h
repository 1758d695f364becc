/* SPDX-License-Identifier: MIT */
/* oled-run's messages, which share standard error with the program's. */
#ifndef OLEDD_CLI_RUN_REPORT_H
#define OLEDD_CLI_RUN_REPORT_H

#include <stdio.h>

#include "base/error.h"

static inline void report_error(const struct error *error)
{
	fprintf(stderr, "oled-run: %s\n", error->text);
}

#define report(...)                                \
	do {                                       \
		struct error message_;             \
                                                   \
		error_set(&message_, __VA_ARGS__); \
		report_error(&message_);           \
	} while (0)

#endif
