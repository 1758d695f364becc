/* SPDX-License-Identifier: MIT */
/*
 * Keeps a layer of oledd showing the latest frame. It sends one frame at a time, and does not wait
 * for the daemon: frames that come while that is busy or away are dropped, and the latest one is
 * sent when it is back. Each error is printed once.
 */
#ifndef OLEDD_CLI_RUN_LAYER_H
#define OLEDD_CLI_RUN_LAYER_H

#include <poll.h>

#include "client/builder.h"
#include "image/picture.h"
#include "run/screen.h"

struct layer {
	const struct request *options;
	struct target target;
	struct client *client; /* this and `builder` are NULL until they are needed */
	struct builder *builder;
	struct picture picture;
	unsigned long sent; /* the number of the frame that this connection last carried, or 0 */
	int reported_err;   /* the error that was last reported, or 0 */
};

/* `options` has the layer options, and must outlive the layer. */
void layer_init(struct layer *layer, struct target target, const struct request *options);

/* Disconnects, which drops a transient layer. A later layer_serve() would connect again. */
void layer_finish(struct layer *layer);

/* Waits for the daemon's status in JSON, which the caller frees. Returns NULL if none comes. */
char *layer_query_status(struct layer *layer);

struct pollfd layer_prepare(const struct layer *layer);
int64_t layer_deadline(const struct layer *layer, const struct frame *frame);

/* Call this after each poll(). `readable` is for the descriptor of layer_prepare(). */
void layer_serve(struct layer *layer, const struct frame *frame, bool readable, int64_t now_us);

/* Waits until the frame is on the panel, or has failed to get there. */
void layer_flush(struct layer *layer, const struct frame *frame);

#endif
