/* SPDX-License-Identifier: MIT */
/*
 * Collects the commands of an update and sends them together. A script that pauses between its
 * lines then holds no lock in the daemon, and the update can be sent again after a restart.
 */
#ifndef OLEDD_CLI_UPDATE_BUILDER_H
#define OLEDD_CLI_UPDATE_BUILDER_H

#include "connection.h"
#include "image/picture.h"
#include "page-warning.h"

struct pending_update {
	struct buffer lines;
	size_t header;	       /* the length of "begin" and its options */
	struct buffer origins; /* the origin of each command, as an unsigned long */
	unsigned long commit_origin;
	struct panel_info required_panel; /* as in struct exchange */
	bool framed;			  /* it was sent between "begin" and "commit" */
};

/* Initialize `connection`, and set the rest to zero. */
struct update_builder {
	struct connection *connection;
	struct pending_update open, submitted;
	bool is_stream;	      /* an offline panel is reported once, and is not an error */
	unsigned long origin; /* the input line of the commands being added, or 0 */
	bool offline;	      /* the panel was offline at the last update */
	bool warned_of_blank; /* a picture came out blank, which is reported only once */
	struct picture picture;
	struct page_warning page_warning;
};

void builder_finish(struct update_builder *builder);

/* Discards the open update and starts another, with the layer options of `request` if not NULL. */
void builder_begin(struct update_builder *builder, const struct request *request);

/* Adds the request's layer options to the open update, which must have no commands yet. */
void builder_add_options(struct update_builder *builder, const struct request *request);

size_t builder_count(const struct update_builder *builder);

/* These add one command: a protocol line, or a request. An image file is read at once. */
int builder_add_line(struct update_builder *builder, const char *line, size_t length,
		     struct error *error);
int builder_add(struct update_builder *builder, const struct request *request, struct error *error);

/*
 * Fills in `placement` from the request's options and the daemon's panel. Unless connection->panel
 * is known, call builder_wait() first.
 */
int builder_place(struct update_builder *builder, const struct request *request,
		  struct placement *placement, struct error *error);

/* Adds a "pixels" command with the request's layer options. `erase` clears its box first. */
int builder_add_picture(struct update_builder *builder, const struct picture *picture,
			const struct placement *placement, const struct request *request,
			bool erase, struct error *error);

/*
 * builder_submit() starts to send the open update, so that the caller can prepare the next while
 * the bus is busy. With `wait`, the daemon replies only when the update is on the panel.
 * builder_wait() reads that reply, and must be called before the next submission. If the daemon
 * refuses a command, builder->origin is set to that command's origin.
 */
int builder_submit(struct update_builder *builder, bool wait, struct error *error);
int builder_wait(struct update_builder *builder, struct error *error);

/* Calls builder_submit() and builder_wait(). */
int builder_send(struct update_builder *builder, bool wait, struct error *error);

/* Sends the request as an update of its own, and waits for the reply. */
int builder_send_request(struct update_builder *builder, const struct request *request,
			 struct error *error);

/* Returns the result of a stream that had no error: FAULT_OFFLINE if the panel is offline, or 0. */
int builder_end_stream(const struct update_builder *builder, struct error *error);

#endif
