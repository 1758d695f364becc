/* SPDX-License-Identifier: MIT */
/*
 * The SPI device that the program sees. Its bytes go to the screen, as commands or data according
 * to the stand-in for D/C. They are taken about as fast as the program's clock would send them.
 */
#ifndef OLEDD_CLI_RUN_SPI_H
#define OLEDD_CLI_RUN_SPI_H

#include "run/device.h"

extern const struct device_ops spi_device_ops;

/* Warns if the program has sent only commands or only data, as it does with another D/C line. */
void spi_report_constant_dc(const struct board *board);

#endif
