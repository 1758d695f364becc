/* SPDX-License-Identifier: MIT */
/*
 * Decodes a quadrature encoder that rests with both contacts open. A detent is a whole cycle of the
 * four states, so a bounce, which is a step forth and a step back, needs no timer.
 */
#ifndef OLEDD_DAEMON_INPUT_ENCODER_H
#define OLEDD_DAEMON_INPUT_ENCODER_H

#include "input/event.h"

struct encoder {
	unsigned int closed; /* a bit for each of the two contacts */
	int steps;	     /* since it was at rest; clockwise is positive */
};

/* Takes the edges of both contacts in the order of their times. `contact` is 0 or 1. */
void encoder_edge(struct encoder *encoder, unsigned int contact, bool closed, int64_t at,
		  struct key_queue *queue);

#endif
