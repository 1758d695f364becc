/* SPDX-License-Identifier: MIT */
/* The calls from preload/gpio.c to gpio.c. A connection is one request for lines. */
#ifndef OLEDD_CLI_RUN_GPIO_CALLS_H
#define OLEDD_CLI_RUN_GPIO_CALLS_H

#include "run/channel.h"
#include "run/shared.h"

enum {
	/* `value` is the handle, and the message has a struct requested_line for each stand-in. */
	CALL_GPIO_CLAIM = CALL_DEVICE_SPECIFIC,
	/* The program was refused edge events, because its request also has real lines. */
	CALL_GPIO_MIXED_EDGES,
};

_Static_assert(GPIO_V2_LINES_MAX * sizeof(struct requested_line) <= CHANNEL_MAX_BYTES,
	       "a request must fit in one call");

#endif
