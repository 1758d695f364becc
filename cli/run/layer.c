// SPDX-License-Identifier: MIT
#include "run/layer.h"

#include "base/color.h"
#include "base/timestamp.h"
#include "image/fitter.h"
#include "image/send.h"
#include "protocol/protocol.h"
#include "run/report.h"

void layer_init(struct layer *layer, struct target target, const struct request *options)
{
	*layer = (struct layer){ .options = options, .target = target };
}

static void close_client(struct layer *layer)
{
	builder_free(layer->builder);
	client_free(layer->client);
	layer->builder = NULL;
	layer->client = NULL;
}

static int open_client(struct layer *layer, struct error *error)
{
	if (layer->client)
		return 0;
	layer->client = client_new(layer->target, CLIENT_POLLED);
	layer->builder = builder_new(layer->client);
	if (layer->client && layer->builder)
		return 0;
	close_client(layer);
	return fail_no_memory(error);
}

void layer_finish(struct layer *layer)
{
	close_client(layer);
	picture_finish(&layer->picture);
	layer_init(layer, layer->target, layer->options);
}

static void report_once(struct layer *layer, int err, const struct error *error)
{
	if (err && err != layer->reported_err)
		report("%s (the program runs on)", error->text);
	layer->reported_err = err;
}

char *layer_query_status(struct layer *layer)
{
	struct error error;
	struct reply reply;
	char *status;
	int err = open_client(layer, &error);

	if (!err)
		err = client_query(layer->client, "status\n", false, &reply, &error);
	report_once(layer, err, &error);
	status = err ? NULL : strdup(reply.text);
	/* A child that inherited the connection would keep a transient layer alive. */
	close_client(layer);
	return status;
}

/* A frame that fits is centred at its own size, and a larger one is scaled down. */
static int fit_frame(struct picture *picture, const struct frame *frame, struct placement placement,
		     struct error *error)
{
	struct fitter fitter = {
		.picture = picture, .placement = &placement, .error = error, .animated = true
	};
	/* A mono panel cannot dim one layer, and would show a dim frame as a dark one. */
	bool brightens = frame->is_mono && depth_is_mono(placement.depth);
	int spare_x = placement.panel_width - frame->width;
	int spare_y = placement.panel_height - frame->height;
	int err;

	placement.has_at = spare_x >= 0 && spare_y >= 0;
	placement.frame = (struct box){ .x = spare_x / 2, .y = spare_y / 2 };
	placement.dither = frame->is_mono ? DITHER_NONE : DITHER_ORDERED;
	err = fitter_begin(&fitter, frame->width, frame->height);
	if (err)
		return err;
	for (int y = 0; y < frame->height; y++) {
		const uint32_t *colors = frame->colors + y * frame->width;

		for (int x = 0; x < frame->width; x++)
			fitter.row[x] =
				brightens && colors[x] != COLOR_BLACK ? COLOR_WHITE : colors[x];
		fitter_add_row(&fitter, y, fitter.row);
	}
	return fitter_end(&fitter);
}

/* The update is a single command. So it has one reply, which poll() can wait for. */
static int submit_frame(struct layer *layer, const struct frame *frame, struct error *error)
{
	struct placement placement;
	int err = picture_place(layer->client, layer->options, &placement, error);

	layer->picture.box = (struct box){ 0 };
	if (!err && frame->is_on)
		err = fit_frame(&layer->picture, frame, placement, error);
	builder_begin(layer->builder, NULL);
	if (!err)
		err = picture_add(layer->builder, &layer->picture, &placement, layer->options,
				  false, error);
	layer->sent = frame->number;
	return err ? err : builder_submit(layer->builder, true, error);
}

struct pollfd layer_prepare(const struct layer *layer)
{
	return (struct pollfd){ .fd = layer->client ? client_fd(layer->client) : -1,
				.events = POLLIN };
}

/* Nothing connects before the first frame. layer_serve() makes the client when that has come. */
int64_t layer_deadline(const struct layer *layer, const struct frame *frame)
{
	if (!frame->number)
		return NEVER;
	if (layer->client)
		return client_deadline(layer->client);
	return layer->reported_err == -ENOMEM ? NEVER : 0;
}

static bool is_ready_to_send(const struct client *client)
{
	return client_fd(client) >= 0 && !client_awaits_reply(client);
}

void layer_serve(struct layer *layer, const struct frame *frame, bool readable, int64_t now_us)
{
	struct error error;
	int err;

	if (!frame->number)
		return;
	err = open_client(layer, &error);
	if (!err)
		err = client_serve(layer->client, readable, now_us, &error);
	/* Once a frame has been shown, the same error is reported again. */
	if (err || (readable && layer->sent))
		report_once(layer, err, &error);
	if (!layer->client)
		return;

	if (is_ready_to_send(layer->client) && layer->sent != frame->number) {
		err = submit_frame(layer, frame, &error);
		if (err)
			report_once(layer, err, &error);
	}
	if (client_fd(layer->client) < 0)
		layer->sent = 0;
}

static int wait_for_reply(struct layer *layer, struct error *error)
{
	int err = client_wait(layer->client, &(struct reply){ 0 }, error);

	if (!err && layer->sent)
		layer->reported_err = 0;
	return err;
}

void layer_flush(struct layer *layer, const struct frame *frame)
{
	struct error error;
	int err = open_client(layer, &error);

	if (!err && client_awaits_reply(layer->client))
		err = wait_for_reply(layer, &error);
	if (layer->client && layer->sent != frame->number) {
		err = submit_frame(layer, frame, &error);
		if (!err)
			err = wait_for_reply(layer, &error);
	}
	if (err && err != layer->reported_err)
		report_error(&error);
}
