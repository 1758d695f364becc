/* SPDX-License-Identifier: MIT */
/*
 * oled-run's end of the channel. It keeps an open file for each connection, and hands that file's
 * packets to its kind of device. If the device says that a real bus would still be busy, the answer
 * and all further packets wait until then.
 */
#ifndef OLEDD_CLI_RUN_CHANNEL_SERVER_H
#define OLEDD_CLI_RUN_CHANNEL_SERVER_H

#include <poll.h>

#include "run/device.h"

#define MAX_OPEN_FILES 256
#define CHANNEL_SERVER_MAX_POLLED (DEVICE_KIND_COUNT + MAX_OPEN_FILES)

struct channel_server {
	struct board board;
	char name[32]; /* for CHANNEL_VARIABLE */
	int listeners[DEVICE_KIND_COUNT];
	struct open_file files[MAX_OPEN_FILES];
	size_t count;

	bool is_waiting; /* no packets are taken until answer.due_us */
	struct answer answer;
	int answer_fd; /* the socket for that answer, or -1 */
	int device;    /* the real device to send with it, or -1; its file owns it */
};

/* The two screens may be the same. Call channel_server_finish() even if this fails. */
int channel_server_init(struct channel_server *server, const struct wiring *wiring,
			struct screen *i2c_screen, struct screen *spi_screen, struct error *error);
void channel_server_finish(struct channel_server *server);

/* Fills in up to CHANNEL_SERVER_MAX_POLLED entries, and returns their number. */
size_t channel_server_prepare(const struct channel_server *server, struct pollfd *polled);

/* Call this after poll(), with those entries. If no packet is waiting, it calls screen_tick(). */
void channel_server_serve(struct channel_server *server, const struct pollfd *polled,
			  int64_t now_us);
int64_t channel_server_deadline(const struct channel_server *server);

/* Takes at once all that was written to files which have since been closed. */
void channel_server_drain(struct channel_server *server, int64_t now_us);

bool channel_server_has_open_device(const struct channel_server *server);

#endif
