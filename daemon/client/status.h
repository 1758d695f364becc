/* SPDX-License-Identifier: MIT */
/* The answer to `oledctl status`, for programs and for people. */
#ifndef OLEDD_DAEMON_CLIENT_STATUS_H
#define OLEDD_DAEMON_CLIENT_STATUS_H

#include "display/display.h"
#include "input/input.h"

/* One line without its newline. */
void status_write_json(const struct display *display, const struct input *input, int64_t now,
		       struct buffer *out);
void status_write_text(const struct display *display, const struct input *input, int64_t now,
		       struct buffer *out);

#endif
