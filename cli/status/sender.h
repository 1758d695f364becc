/* SPDX-License-Identifier: MIT */
/* Puts the content of pages on layers of the daemon, over one connection. */
#ifndef OLEDD_CLI_STATUS_SENDER_H
#define OLEDD_CLI_STATUS_SENDER_H

#include "client/builder.h"
#include "protocol/protocol.h"
#include "status/content.h"

/*
 * Where a page is shown. The daemon orders pages by the age of their layers, so `layer` exists even
 * while the page is skipped. It is then empty and on no page.
 */
struct slot {
	const char *title;
	char layer[LIMIT_NAME_BYTES + 1];
	char script_layer[LIMIT_NAME_BYTES + 1]; /* for a program's own drawing, or empty */
	const char *page;
	int64_t ttl_ms;	  /* 0 for none */
	bool has_drawing; /* `script_layer` existed at the last update */
};

struct sender {
	struct client *client;
	struct builder *builder;
	bool once;	      /* wait until the panel shows each update, and keep no empty layers */
	struct error offline; /* why the panel could not show the last update, or empty */
};

/* Connects. Call sender_finish() even after a failure. */
int sender_init(struct sender *sender, const char *display, bool once, struct error *error);
void sender_finish(struct sender *sender);

/*
 * Returns FAULT_NO_DAEMON if the connection is lost. After any other error the content was refused,
 * and `line` is the line of the page that caused it, or 0.
 */
int sender_show(struct sender *sender, struct slot *slot, const struct content *content,
		unsigned long *line, struct error *error);

/* Removes the slot's layers, if there are any. Returns 0 or FAULT_NO_DAEMON. */
int sender_remove(struct sender *sender, struct slot *slot, struct error *error);

#endif
