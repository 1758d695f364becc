/* SPDX-License-Identifier: MIT */
/* The library's end of the channel to oled-run. It keeps no state. */
#ifndef OLEDD_CLI_RUN_PRELOAD_CLIENT_H
#define OLEDD_CLI_RUN_PRELOAD_CLIENT_H

#include "run/channel.h"

/*
 * Returns the descriptor that stands for a device, or a negative errno. `device` is the real
 * device, or a negative errno. Of the `flags` of open(), only O_CLOEXEC counts.
 */
int client_open(enum device_kind kind, int number, int device, int flags);

/*
 * Returns 0 or a negative errno. `*device` becomes the real device, which the caller closes, or -1
 * if the answer carries none.
 */
int client_call(int fd, struct call call, const void *bytes, size_t length, int *device);

void client_report_busy_line(void);

#endif
