/* SPDX-License-Identifier: MIT */
/*
 * oled-run's end of the channel: the I2C adapter that the program sees. A message for the panel
 * takes as long as it would at 400 kHz, so a program that has no timer keeps its speed.
 */
#ifndef OLEDD_CLI_RUN_ADAPTER_H
#define OLEDD_CLI_RUN_ADAPTER_H

#include <poll.h>

#include "run/screen.h"

#define MAX_OPEN_FILES 256
#define ADAPTER_MAX_POLLED (1 + MAX_OPEN_FILES)

/* What the kernel keeps for each open() of an i2c-dev node. */
struct open_file {
	int fd;
	int bus;	   /* -1 if the connection does not stand for a bus */
	int device, cause; /* the real one, or -1 and the errno of opening it */
	int address;
};

struct adapter {
	struct screen *screen;
	char name[32]; /* for CHANNEL_VARIABLE */
	int listener;
	struct open_file files[MAX_OPEN_FILES];
	size_t count;

	int64_t wire_free_us; /* when the latest message would have ended on a real bus */
	bool is_waiting;      /* no calls are taken until that time */
	int caller;	      /* the socket for the answer that is then due, or -1 */

	bool panel_was_written;
	bool reported_device, reported_line;
};

int adapter_init(struct adapter *adapter, struct screen *screen, struct error *error);
void adapter_finish(struct adapter *adapter);

/* Fills in up to ADAPTER_MAX_POLLED entries, and returns their number. */
size_t adapter_prepare(const struct adapter *adapter, struct pollfd *polled);

/* Call this after poll(), with those entries. It also calls screen_tick(). */
void adapter_serve(struct adapter *adapter, const struct pollfd *polled, size_t count,
		   int64_t now_us);
int64_t adapter_deadline(const struct adapter *adapter);

/* Takes at once all that was written to files which have since been closed. */
void adapter_drain(struct adapter *adapter, int64_t now_us);

bool adapter_has_open_bus(const struct adapter *adapter);

#endif
