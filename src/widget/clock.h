/* SPDX-License-Identifier: MIT */
/* The local time as text in a strftime() format, for the clock widget and for rows. */
#ifndef OLEDD_WIDGET_CLOCK_H
#define OLEDD_WIDGET_CLOCK_H

#include <stdbool.h>

#include "base/error.h"
#include "base/timestamp.h"

#define CLOCK_TEXT_SIZE 256

/* Fails with -EINVAL if the format gives no text, or too much. */
int clock_format(char text[CLOCK_TEXT_SIZE], const char *format, int64_t wall_ms,
		 struct error *error);

/* Formats the time again, and returns whether the text changed. */
bool clock_update(char text[CLOCK_TEXT_SIZE], const char *format, int64_t wall_ms);

/* Returns the monotonic time of the next full minute, or second if the format shows seconds. */
int64_t clock_next_change(const char *format, struct timestamp now);

#endif
