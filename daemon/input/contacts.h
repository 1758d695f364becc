/* SPDX-License-Identifier: MIT */
/*
 * The GPIO lines of one switch or one encoder, which are requested and released together. Their
 * edges are read as one series, in the order of the kernel's timestamps.
 */
#ifndef OLEDD_DAEMON_INPUT_CONTACTS_H
#define OLEDD_DAEMON_INPUT_CONTACTS_H

#include "conf/conf.h"
#include "gpio/gpio.h"

/* More than the kernel queues for two lines. */
#define CONTACTS_MAX_EDGES 1024

/* The error for a line that has more edges than a hand can cause. */
#define CONTACTS_CHATTER (-EOVERFLOW)

struct contacts {
	const char *role;	       /* the configuration key, for messages */
	const struct gpio_name *names; /* `count` of them */
	unsigned int count;
	struct gpio *lines[ENCODER_LINES]; /* NULL while they are not requested */
	int64_t second_ends;		   /* `edges` counts until then */
	int edges[ENCODER_LINES];
};

struct contact_edge {
	struct gpio_edge edge; /* the level is low while the contact is closed */
	unsigned int contact;
};

/* Requests all lines or none. Returns a bit for each closed contact, or a negative errno. */
int contacts_request(struct contacts *contacts, bool needs_edges, struct error *error);
void contacts_release(struct contacts *contacts);

/*
 * Takes all queued edges without blocking. Returns their number, or a negative errno. The last edge
 * of a contact has its present level even if the kernel lost some, so a level may come twice.
 */
int contacts_read(struct contacts *contacts, int64_t now,
		  struct contact_edge edges[CONTACTS_MAX_EDGES], struct error *error);

#endif
