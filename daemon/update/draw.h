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
	struct widget_context context;
	const char *text; /* draw_command() sets this for the handler; it may be NULL */
};

struct draw_handler {
	int (*draw)(const struct drawing *drawing, struct error *error);
	enum param_id text; /* if any: it gives the drawing's text, without escape sequences */
	bool is_screen;	    /* it clears the layer, and all that it then draws is a screen */
	bool is_notice;	    /* it draws a new layer above all others, and wakes the panel */
};

/* Has a row for each command of ROLE_DRAW that the socket takes. */
extern const struct draw_handler draw_handlers[COMMAND_COUNT];

static inline bool draw_is_notice(const struct request *request)
{
	return draw_handlers[request_id(request)].is_notice;
}

/* Applies the layer options of a drawing command or of "begin". */
void draw_apply_options(const struct request *request, struct layer *layer);

/* After a failure, the layer must be discarded. */
int draw_command(struct drawing *drawing, struct error *error);

/* Fails unless a "pixels" command announces exactly as many bytes as its box needs. */
int draw_check_payload(const struct request *request, enum depth depth, struct error *error);

#endif
