/* SPDX-License-Identifier: MIT */
/*
 * Asks an SPI device whether it is a NOR flash. A flash takes each transfer as a command, and some
 * of a panel's commands would erase it.
 */
#ifndef OLEDD_BUS_FLASH_H
#define OLEDD_BUS_FLASH_H

#include "bus/bus.h"

/*
 * Opens the SPI bus, asks, and closes it again. Fails with -EMEDIUMTYPE if a flash answers.
 *
 * The questions change no flash, but a panel would take them for commands. So `config` must have
 * RESET, which is held low meanwhile, or be for 4-wire SPI, whose D/C is held high. Either way a
 * panel loses its picture.
 */
int flash_rule_out(const struct bus_config *config, struct error *error);

#endif
