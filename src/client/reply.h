/* SPDX-License-Identifier: MIT */
/* Parses the daemon's replies. A reply that makes no sense gives FAULT_NO_DAEMON. */
#ifndef OLEDD_CLIENT_REPLY_H
#define OLEDD_CLIENT_REPLY_H

#include "base/error.h"
#include "pixel/format.h"

struct panel_info {
	int width, height;
	enum depth depth;
};

/* A picture of the whole panel. */
struct snapshot {
	int width, height;
	const uint8_t *rgb; /* three bytes a pixel, row after row */
};

/* The pointers are valid until the client is next used. */
struct reply {
	const char *text;	/* what follows "ok" in the last reply */
	const char *first_text; /* the same for the first reply */
	const uint8_t *payload;
	size_t payload_length;
	size_t failed; /* after an error: the index of the request that failed */
};

/* Parses "ok [TEXT]" or "error KIND [#INDEX] MESSAGE" in place. Returns the error that it names. */
int reply_parse(char *line, struct reply *reply, struct error *error);

/* Parses the text of the reply to "panel". */
int reply_parse_panel(const char *text, struct panel_info *panel, struct error *error);

/* Parses the reply to "frame" or "wearmap". The snapshot borrows its payload. */
int reply_parse_picture(const struct reply *reply, struct snapshot *snapshot, struct error *error);

/*
 * Copies the string that is the field `name` of the reply to "status". Returns false if there is no
 * such string, or if it needs more than `size` bytes. Escapes are not decoded.
 */
bool reply_parse_status_field(const char *text, const char *name, char *value, size_t size);

/* The same for the name of one of the GPIO lines that the daemon holds, counted from 0. */
bool reply_parse_status_line(const char *text, size_t index, char *value, size_t size);

/* Fails with FAULT_NO_DAEMON, for a reply that makes no sense. */
int reply_fail_garbled(struct error *error);

#endif
