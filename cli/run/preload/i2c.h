/* SPDX-License-Identifier: MIT */
/*
 * /dev/i2c-N, with the requests and limits of the kernel's i2c-dev. What is for the panel goes to
 * oled-run. The rest is repeated on the real device.
 */
#ifndef OLEDD_CLI_RUN_PRELOAD_I2C_H
#define OLEDD_CLI_RUN_PRELOAD_I2C_H

#include "run/preload/device.h"

/* The bus that a listing of /dev always has. It is the one on a Raspberry Pi's header. */
#define LISTED_BUS "i2c-1"

extern const struct preload_ops i2c_preload_ops;

#endif
