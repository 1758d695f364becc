/* SPDX-License-Identifier: MIT */
/* Answers the requests that change nothing: version, panel, status, summary, frame, wearmap. */
#ifndef OLEDD_DAEMON_CLIENT_QUERY_H
#define OLEDD_DAEMON_CLIENT_QUERY_H

#include "display/display.h"
#include "input/input.h"

bool is_query(const struct request *request);

/* Appends the whole reply, with its payload, to `out`. */
void query_answer(const struct request *request, const struct display *display,
		  const struct input *input, int64_t now, struct buffer *out);

#endif
