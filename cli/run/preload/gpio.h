/* SPDX-License-Identifier: MIT */
/*
 * The GPIO character device. A chip stays real, and so does a request that has no stand-in. Any
 * other request gives the program a connection to oled-run, and its real lines, if it has any, are
 * requested apart as that connection's real device.
 */
#ifndef OLEDD_CLI_RUN_PRELOAD_GPIO_H
#define OLEDD_CLI_RUN_PRELOAD_GPIO_H

#include "run/preload/device.h"

/* For the descriptor of a request that has stand-ins. */
extern const struct preload_ops gpio_preload_ops;

bool gpio_is_request(unsigned int request);

/* Takes such a request for any other descriptor. Returns its result, or a negative errno. */
int gpio_control_real(const struct ioctl_call *call);

#endif
