/* SPDX-License-Identifier: MIT */
/* Parses the daemon's replies. A reply that makes no sense gives FAULT_NO_DAEMON. */
#ifndef OLEDD_CLI_REPLY_H
#define OLEDD_CLI_REPLY_H

#include "base/error.h"
#include "image/export/snapshot.h"
#include "pixel/format.h"

struct panel_info {
	int width, height;
	enum depth depth;
};

/* The pointers are valid until the connection is next used. */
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

int fail_garbled(struct error *error);

#endif
