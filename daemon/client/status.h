/* SPDX-License-Identifier: MIT */
/* The answer to `oledctl status`, for programs and for people. */
#ifndef OLEDD_DAEMON_CLIENT_STATUS_H
#define OLEDD_DAEMON_CLIENT_STATUS_H

#include "display/display.h"
#include "input/input.h"

/* Appends one line of JSON without a newline, or lines of text for people. */
void status_write(const struct display *display, const struct input *input, int64_t now, bool json,
		  struct buffer *out);

#endif
