// SPDX-License-Identifier: MIT
#include "input/encoder.h"

#include <stdlib.h>

#define STEPS_PER_DETENT 4

/* Clockwise, the first contact closes first: the states are 0, 1, 3, 2 and 0 again. */
static const unsigned int clockwise_from[STEPS_PER_DETENT] = { [0] = 1, [1] = 3, [3] = 2, [2] = 0 };

void encoder_edge(struct encoder *encoder, unsigned int contact, bool closed, int64_t at,
		  struct key_queue *queue)
{
	unsigned int state = (encoder->closed & ~(1U << contact)) | (unsigned int)closed << contact;

	if (state == encoder->closed)
		return;
	encoder->steps += state == clockwise_from[encoder->closed] ? 1 : -1;
	encoder->closed = state;
	if (state)
		return;
	if (abs(encoder->steps) == STEPS_PER_DETENT) {
		const char *name = encoder->steps > 0 ? "down" : "up";

		key_queue_add(queue, (struct key_event){ name, KEY_PRESSED, at }, at);
		key_queue_add(queue, (struct key_event){ name, KEY_SHORT, at }, at);
	}
	encoder->steps = 0;
}
