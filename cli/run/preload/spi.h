/* SPDX-License-Identifier: MIT */
/*
 * The panel's /dev/spidevB.C, with the requests of the kernel's spidev. All that is sent goes to
 * oled-run, and reads give zeros. Like most controllers, it has only 8-bit words, high bit first.
 */
#ifndef OLEDD_CLI_RUN_PRELOAD_SPI_H
#define OLEDD_CLI_RUN_PRELOAD_SPI_H

#include "run/preload/device.h"

extern const struct preload_ops spi_preload_ops;

#endif
