// SPDX-License-Identifier: MIT
#include "input/encoder.h"

#include <stdlib.h>

#include "base/timestamp.h"

#define STEPS_PER_CYCLE 4
#define BOTH_CLOSED 3
#define SETTLE_MS 8

/* Clockwise, the first contact closes first: the states are 0, 1, 3, 2 and 0 again. */
static const unsigned int clockwise_from[STEPS_PER_CYCLE] = { [0] = 1, [1] = 3, [3] = 2, [2] = 0 };

/* Call this at a detent. It is a click if the steps since the last one all went one way. */
static void count_steps(struct encoder *encoder, struct key_queue *queue)
{
	static const enum key_kind kinds[] = { KEY_PRESSED, KEY_SHORT, KEY_RELEASED };
	struct key_event event = { .name = encoder->steps > 0 ? "down" : "up",
				   .pressed_at = encoder->last_edge_at,
				   .is_turn = true };

	for (size_t i = 0; i < sizeof(kinds) / sizeof(*kinds); i++) {
		event.kind = kinds[i];
		if (abs(encoder->steps) == STEPS_PER_CYCLE / encoder->clicks)
			key_queue_add(queue, event, event.pressed_at);
	}
	encoder->steps = 0;
}

int64_t encoder_advance(struct encoder *encoder, int64_t now, struct key_queue *queue)
{
	if (encoder->clicks != STEPS_PER_CYCLE || !encoder->steps)
		return NEVER;
	if (now < encoder->last_edge_at + SETTLE_MS)
		return encoder->last_edge_at + SETTLE_MS;
	count_steps(encoder, queue);
	return NEVER;
}

void encoder_edge(struct encoder *encoder, unsigned int contact, bool closed, int64_t at,
		  struct key_queue *queue)
{
	unsigned int state = (encoder->closed & ~(1U << contact)) | (unsigned int)closed << contact;

	if (state == encoder->closed)
		return;
	/* When the other contact moves, the last one has settled. */
	encoder_advance(encoder, contact == encoder->last_contact ? at : NEVER, queue);
	encoder->steps += state == clockwise_from[encoder->closed] ? 1 : -1;
	encoder->closed = state;
	encoder->last_contact = contact;
	encoder->last_edge_at = at;
	if ((encoder->clicks <= 2 && !state) || (encoder->clicks == 2 && state == BOTH_CLOSED))
		count_steps(encoder, queue);
}
