/* SPDX-License-Identifier: MIT */
/* The kernel's SPI device, as 4-wire and 3-wire SPI both use it. */
#ifndef OLEDD_BUS_SPIDEV_H
#define OLEDD_BUS_SPIDEV_H

#include "bus/wire.h"

/* The largest picture fits, and so does the 16-bit counter that some controllers have. */
#define SPIDEV_MAX_TRANSFER (60 * 1024)

/* Opens, locks and sets up the configured device. */
int spidev_start(struct wire *wire, struct error *error);

/* The most bytes that one transfer may have. */
size_t spidev_limit(void);

int spidev_transfer(struct wire *wire, const uint8_t *bytes, size_t length, struct error *error);

#endif
