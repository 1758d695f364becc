/* SPDX-License-Identifier: MIT */
/* Fits pictures to the panel of a client's daemon, and adds them to its updates. */
#ifndef OLEDD_CLI_IMAGE_SEND_H
#define OLEDD_CLI_IMAGE_SEND_H

#include "client/builder.h"
#include "image/picture.h"

/* Fills in `placement` from the request's options and client_get_panel(). */
int picture_place(struct client *client, const struct request *request, struct placement *placement,
		  struct error *error);

/* Adds the picture with the request's layer options. `erase` clears its box first. */
int picture_add(struct builder *builder, const struct picture *picture,
		const struct placement *placement, const struct request *request, bool erase,
		struct error *error);

#endif
