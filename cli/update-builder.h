/* SPDX-License-Identifier: MIT */
/*
 * An update, gathered here and sent whole. A script that pauses between its lines then holds
 * nothing in the daemon, and the update can be sent again if the daemon restarted meanwhile.
 */
#ifndef OLEDD_CLI_UPDATE_BUILDER_H
#define OLEDD_CLI_UPDATE_BUILDER_H

#include "connection.h"
#include "image/picture.h"
#include "protocol/request.h"

struct pending_update {
	struct buffer lines;
	size_t header;	       /* the length of "begin" and its options */
	struct buffer origins; /* an unsigned long for each command */
	unsigned long commit_origin;
	struct panel_info required_panel; /* as in struct exchange */
	bool framed;
};

/* All zeros at first, but for the link. */
struct update_builder {
	struct connection *connection;
	struct pending_update open, submitted;
	bool is_stream; /* it outlasts an offline panel: that is said once, and is no failure */
	unsigned long origin; /* the caller's mark for the commands that it adds, such as a line */
	bool offline;	      /* at the last update */
	struct picture picture;
};

void builder_finish(struct update_builder *builder);

/* Starts anew. Those of the options that the request has go for the whole update. */
void builder_begin(struct update_builder *builder, const struct request *request);

/* More of them, while no command has been added. */
void builder_add_options(struct update_builder *builder, const struct request *request);

size_t builder_count(const struct update_builder *builder);

/* A line for the socket; or a request, whose image is read now. */
int builder_add_line(struct update_builder *builder, const char *line, size_t length,
		     struct error *error);
int builder_add(struct update_builder *builder, const struct request *request, struct error *error);

/*
 * Where the request's options put an image on the daemon's panel. Unless link->panel is known, the
 * posted update must be settled first.
 */
int builder_place(struct update_builder *builder, const struct request *request,
		  struct placement *placement, struct error *error);

/* `options` are those of the request to pass on. To erase is to replace its box. */
int builder_add_picture(struct update_builder *builder, const struct picture *picture,
			const struct placement *placement, const struct request *request,
			bool erase, struct error *error);

/*
 * Posting sends the update without waiting, so that the next can be prepared while the bus works.
 * Settling waits for the reply, and must come before the next posting. If the daemon refuses one
 * command, outbox->origin becomes that command's.
 */
int builder_submit(struct update_builder *builder, bool wait, struct error *error);
int builder_wait(struct update_builder *builder, struct error *error);

/* Both. */
int builder_send(struct update_builder *builder, bool wait, struct error *error);

/* Sends the request as an update of its own, and waits for the reply. */
int builder_send_request(struct update_builder *builder, const struct request *request,
			 struct error *error);

/* How a stream ends, once all went well. */
int builder_end_stream(const struct update_builder *builder, struct error *error);

#endif
