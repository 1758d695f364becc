/* SPDX-License-Identifier: MIT */
/* The kernel's SPI device, as 4-wire and 3-wire SPI both use it. */
#ifndef OLEDD_BUS_SPIDEV_H
#define OLEDD_BUS_SPIDEV_H

#include "bus/hwbus.h"

/* This holds the largest picture, and fits the 16-bit length counter of some SPI controllers. */
#define SPIDEV_MAX_TRANSFER (60 * 1024)

/* The first member of the struct of either SPI bus. */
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
