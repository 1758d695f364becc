/* SPDX-License-Identifier: MIT */
/* Executes a drawing command on a layer. */
#ifndef OLEDD_DAEMON_UPDATE_DRAW_H
#define OLEDD_DAEMON_UPDATE_DRAW_H

#include "pixel/format.h"
#include "protocol/request.h"
#include "scene/layer.h"

struct drawing {
	const struct request *request;
	const uint8_t *payload; /* of "pixels", in `depth`; its length has been checked */
	enum depth depth;
	struct layer *layer;
	const struct layer *shown; /* the layer before this update, or NULL */
	struct fonts *fonts;
	struct timestamp now;
};

/* Applies the layer options, and then draws. After a failure, the layer must be discarded. */
int draw(const struct drawing *drawing, struct error *error);

/* Fails unless a "pixels" command announces exactly as many bytes as its box needs. */
int draw_check_payload(const struct request *request, enum depth depth, struct error *error);

#endif
