/* SPDX-License-Identifier: MIT */
/* Answers the requests that change nothing. */
#ifndef OLEDD_DAEMON_CLIENT_QUERY_H
#define OLEDD_DAEMON_CLIENT_QUERY_H

#include "display/display.h"
#include "input/input.h"

struct query {
	const struct request *request;
	const struct display *display;
	const struct input *input;
	int64_t now;
};

/* Each appends the whole reply, with its payload, to `out`. */
void query_version(const struct query *query, struct buffer *out);
void query_panel(const struct query *query, struct buffer *out);
void query_page_of(const struct query *query, struct buffer *out);
void query_status(const struct query *query, struct buffer *out);
void query_summary(const struct query *query, struct buffer *out);
void query_frame(const struct query *query, struct buffer *out);
void query_wear_map(const struct query *query, struct buffer *out);

#endif
