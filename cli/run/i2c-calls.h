/* SPDX-License-Identifier: MIT */
/* The calls on the channel that only an I2C bus takes. preload/i2c.c makes them, and i2c.c answers.
 */
#ifndef OLEDD_CLI_RUN_I2C_CALLS_H
#define OLEDD_CLI_RUN_I2C_CALLS_H

#include "run/channel.h"

/* The limit of the kernel's i2c-dev. */
#define I2C_MAX_MESSAGE_BYTES 8192
_Static_assert(I2C_MAX_MESSAGE_BYTES <= CHANNEL_MAX_BYTES, "a message must fit in one call");

enum {
	/* `value` is the address for later transfers. */
	CALL_I2C_SELECT = CALL_DEVICE_SPECIFIC,
	/*
	 * `value` is an address, or SELECTED_ADDRESS. For another address than the panel's, the
	 * answer carries the real device, on which the library repeats the program's call.
	 */
	CALL_I2C_TRANSFER,
	/* Follows a transfer without bytes to the panel. The answer is the next byte that it reads.
	 */
	CALL_I2C_READ_BYTE,
};

#define SELECTED_ADDRESS (-1)

static inline bool is_panel_address(long address)
{
	return address == 0x3c || address == 0x3d;
}

#endif
