/* SPDX-License-Identifier: MIT */
/*
 * Keeps the newest complete frame from a pipe. A thread reads while a frame is on the bus. A pipe
 * holds about one frame, so without the thread the producer would block and frames would be late.
 */
#ifndef OLEDD_CLI_IMAGE_PLAY_LIVE_H
#define OLEDD_CLI_IMAGE_PLAY_LIVE_H

#include <pthread.h>

#include "image/decode/source.h"

#define LIVE_BUFFERS 3

struct live {
	struct source source; /* a copy for the thread, which reports to `error` below */
	struct error error;
	size_t frame_size;
	size_t leftover; /* after live_stop(): the bytes that made no whole frame */
	pthread_t thread;
	int stop_fd;

	pthread_mutex_t lock; /* protects the members below */
	pthread_cond_t changed;
	uint8_t *filling, *newest, *taken;
	bool fresh, ended;
	int err;
};

/* `memory` has room for LIVE_BUFFERS frames. */
int live_start(struct live *live, const struct source *source, uint8_t *memory, size_t frame_size);

/* Waits for a new frame, which is valid until the next call. Returns NULL at the end of input. */
const uint8_t *live_take(struct live *live);

/* Stops the thread. Returns the error of a failed read, which live->error describes, or 0. */
int live_stop(struct live *live);

#endif
