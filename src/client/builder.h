/* SPDX-License-Identifier: MIT */
/*
 * Collects the commands of an update and sends them together. A script that pauses between its
 * lines then holds no lock in the daemon, and the update can be sent again after a restart.
 */
#ifndef OLEDD_CLIENT_BUILDER_H
#define OLEDD_CLIENT_BUILDER_H

#include "base/box.h"
#include "client/client.h"
#include "protocol/request.h"

/* A picture that has been fitted to `panel`. */
struct pixel_block {
	struct panel_info panel;
	struct box box;
	const uint32_t *colors; /* row by row; only colours that the panel's depth has */
	bool opaque;
	bool erases_box; /* the box is made transparent first */
	bool is_whole; /* it was given no position or size, and so replaces the layer's contents */
	bool is_side;  /* as for "image --side" */
};

struct builder;

/* The client must outlive the builder. Returns NULL without memory. builder_free() accepts NULL. */
struct builder *builder_new(struct client *client);
void builder_free(struct builder *builder);

/* Discards the open update and starts another, with the layer options of `request` if not NULL. */
void builder_begin(struct builder *builder, const struct request *request);

/* Adds the request's layer options to the open update, which must have no commands yet. */
void builder_add_options(struct builder *builder, const struct request *request);

/* The number of commands in the open update. */
size_t builder_count(const struct builder *builder);

/*
 * The origin is the input line of the commands that are added next, and starts as 0. If the daemon
 * refuses a command, builder_wait() sets the origin to that command's.
 */
void builder_set_origin(struct builder *builder, unsigned long origin);
unsigned long builder_origin(const struct builder *builder);

/* These add one command, which must have SCOPE_SOCKET: a line without its newline, or a request. */
int builder_add_line(struct builder *builder, const char *line, size_t length, struct error *error);
int builder_add(struct builder *builder, const struct request *request, struct error *error);

/* Adds a "pixels" command with the request's layer options. */
int builder_add_pixels(struct builder *builder, const struct pixel_block *block,
		       const struct request *request, struct error *error);

/*
 * builder_submit() starts to send the open update, so that the caller can prepare the next while
 * the bus is busy. With `wait`, the daemon replies only when the update is on the panel. That reply
 * must be read before the next submission, by builder_wait() or client_serve(). FAULT_OFFLINE means
 * that the update was accepted, and will be shown when the panel is back.
 */
int builder_submit(struct builder *builder, bool wait, struct error *error);
int builder_wait(struct builder *builder, struct error *error);

#endif
