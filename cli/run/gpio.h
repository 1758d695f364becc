/* SPDX-License-Identifier: MIT */
/* Grants stand-in lines to the program's requests, and frees them when a request is closed. */
#ifndef OLEDD_CLI_RUN_GPIO_H
#define OLEDD_CLI_RUN_GPIO_H

#include "run/device.h"

extern const struct device_ops gpio_device_ops;

#endif
