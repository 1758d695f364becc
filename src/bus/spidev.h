/* SPDX-License-Identifier: MIT */
/* The kernel's SPI device, as 4-wire and 3-wire SPI both use it. */
#ifndef OLEDD_BUS_SPIDEV_H
#define OLEDD_BUS_SPIDEV_H

#include "bus/hwbus.h"

/* The largest picture fits, and so does the 16-bit counter that some controllers have. */
#define SPIDEV_MAX_TRANSFER (60 * 1024)

/* The start of both SPI buses. */
struct spidev {
	struct hwbus hw;
	size_t limit; /* the most bytes in one transfer, as far as is known */
};

/* Opens, locks and sets up the configured device. */
int spidev_start(struct spidev *spidev, struct error *error);

/*
 * Sends the bytes in as few transfers as the kernel allows, and ends each but the last on a
 * multiple of `unit`. Lowers the limit if the SPI controller turns out to have a smaller one.
 */
int spidev_write(struct spidev *spidev, const uint8_t *bytes, size_t length, size_t unit,
		 struct error *error);

#endif
