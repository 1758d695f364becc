/* SPDX-License-Identifier: MIT */
/* The answer to `oledctl status`, for programs and for people. */
#ifndef OLEDD_DAEMON_CLIENT_STATUS_H
#define OLEDD_DAEMON_CLIENT_STATUS_H

#include "display/display.h"
#include "input/input.h"

/* Appends one line of JSON without a newline, or lines of text for people. */
void status_write(const struct display *display, const struct input *input, int64_t now, bool json,
		  struct buffer *out);

/* What a client of "status --follow" has been told. Initialise with zeros. */
struct follower {
	bool follows, was_told;
	bool is_awake, is_online;
	int brightness;
	char page[NAME_SIZE];
};

/* Appends an event with the status, the first time and whenever one of those fields has changed. */
void status_follow(struct follower *follower, const struct display *display,
		   const struct input *input, int64_t now, struct buffer *out);

#endif
