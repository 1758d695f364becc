/* SPDX-License-Identifier: MIT */
/*
 * Decodes a quadrature encoder, whose contacts go through a cycle of four states. A bounce is a
 * step forth and a step back. With one or two detents in a cycle that is no detent, so those need
 * no timer. With four, a step counts when its contact has settled.
 */
#ifndef OLEDD_DAEMON_INPUT_ENCODER_H
#define OLEDD_DAEMON_INPUT_ENCODER_H

#include "input/event.h"

/* Initialise with zeros, and set the first two. */
struct encoder {
	int clicks; /* detents in a cycle: 1, 2 or 4. One is where both contacts are open */
	unsigned int closed; /* a bit for each of the two contacts */
	int steps;	     /* since the last detent; clockwise is positive */
	unsigned int last_contact;
	int64_t last_edge_at;
};

/* Takes the edges of both contacts in the order of their times. `contact` is 0 or 1. */
void encoder_edge(struct encoder *encoder, unsigned int contact, bool closed, int64_t at,
		  struct key_queue *queue);

/* Queues a step that has settled, given all edges up to `now`. Returns when to call it again. */
int64_t encoder_advance(struct encoder *encoder, int64_t now, struct key_queue *queue);

#endif
