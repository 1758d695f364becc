/* SPDX-License-Identifier: MIT */
/* The record of the pins. An entry is an event, a big-endian 16-bit length, and that many bytes. */
#ifndef OLEDD_TESTS_SYSTEM_KERNEL_PINS_H
#define OLEDD_TESTS_SYSTEM_KERNEL_PINS_H

#define PINS_HEADER_SIZE 3
#define PINS_I2C_ADDRESS 0x3c

enum pins_event {
	PINS_GPIO, /* a line's number, and its level */
	PINS_SPI,  /* one transfer */
	PINS_I2C,  /* one message, without the address */
};

#endif
