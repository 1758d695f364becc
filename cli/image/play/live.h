/* SPDX-License-Identifier: MIT */
/*
 * The newest whole frame of a pipe. A thread keeps reading while a frame is on the bus: a pipe
 * holds hardly one frame, so the producer would be held up, and what came would be stale.
 */
#ifndef OLEDD_CLI_IMAGE_PLAY_LIVE_H
#define OLEDD_CLI_IMAGE_PLAY_LIVE_H

#include <pthread.h>

#include "image/decode/source.h"

#define LIVE_BUFFERS 3

struct live {
	struct source source; /* the thread's own, so that its messages do not cross the caller's */
	struct error error;
	size_t frame_size;
	size_t leftover; /* after live_stop(): the bytes that made no whole frame */
	pthread_t thread;
	int stop_fd;

	pthread_mutex_t lock; /* for the rest */
	pthread_cond_t changed;
	uint8_t *filling, *newest, *taken;
	bool fresh, ended;
	int err;
};

/* `memory` has room for LIVE_BUFFERS frames. */
int live_start(struct live *live, const struct source *source, uint8_t *memory, size_t frame_size);

/* Waits for a frame not yet taken, which is good until the next call. NULL at the end. */
const uint8_t *live_take(struct live *live);

/* At any time. Returns the failure of a read, if there was one, which `error` describes. */
int live_stop(struct live *live);

#endif
