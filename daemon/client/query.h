/* SPDX-License-Identifier: MIT */
/* The requests that only look. */
#ifndef OLEDD_DAEMON_CLIENT_QUERY_H
#define OLEDD_DAEMON_CLIENT_QUERY_H

#include "display/display.h"
#include "input/input.h"

/* Adds the whole reply. */
void query_answer(enum command_id id, const struct display *display, const struct input *input,
		  int64_t now, struct buffer *out);

#endif
