/* SPDX-License-Identifier: MIT */
/*
 * The I2C bus that the program sees. A message for the panel goes to the screen, and takes as long
 * as it would at 400 kHz, so a program that has no timer keeps its speed. A message for another
 * address is for the real device.
 */
#ifndef OLEDD_CLI_RUN_I2C_H
#define OLEDD_CLI_RUN_I2C_H

#include "run/device.h"

extern const struct device_ops i2c_device_ops;

/*
 * Splits a message into commands and data at its control bytes, and writes those to the screen.
 * `bytes` follow the address. `end_us` is when the last of them has left the wire. Returns whether
 * the last control byte announced data.
 */
bool i2c_write_screen(struct screen *screen, const uint8_t *bytes, size_t length, int64_t end_us);

#endif
