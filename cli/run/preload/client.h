/* SPDX-License-Identifier: MIT */
/* The library's end of the channel to oled-run. */
#ifndef OLEDD_CLI_RUN_PRELOAD_CLIENT_H
#define OLEDD_CLI_RUN_PRELOAD_CLIENT_H

#include "run/channel.h"
#include "run/shared.h"

/*
 * Returns the descriptor that stands for a device, or a negative errno. `device` is the real
 * device, or a negative errno. Of the `flags` of open(), only O_CLOEXEC counts.
 */
int client_open(enum device_kind kind, int number, int device, int flags);

/*
 * Returns the channel's answer. `*device` becomes the real device, which the caller closes, or -1
 * if the answer carries none.
 */
int client_call(int fd, struct call call, const void *bytes, size_t length, int *device);

/* As client_call(), for a call without arguments, on a connection of its own. */
int client_call_once(enum device_kind kind, int call_kind, int *device);

/* Sends a packet that gets no answer. It waits only for room. Returns 0 or a negative errno. */
int client_post(int fd, void *header, size_t header_size, const void *bytes, size_t length);

/* Maps the memory at the first call. Returns NULL if oled-run cannot be reached. It keeps errno. */
struct shared *client_shared(void);

#endif
