// SPDX-License-Identifier: MIT
#include "run/layer.h"

#include "base/color.h"
#include "base/timestamp.h"
#include "image/fitter.h"
#include "protocol/protocol.h"
#include "run/report.h"

#define RETRY_US 250000

void layer_init(struct layer *layer, struct target target, const struct request *options)
{
	*layer = (struct layer){ .options = options, .connection = { .target = target, .fd = -1 } };
	/* The warning about a dark picture names options that oled-run does not have. */
	layer->builder = (struct update_builder){ .connection = &layer->connection,
						  .warned_of_blank = true };
}

void layer_finish(struct layer *layer)
{
	builder_finish(&layer->builder);
	connection_finish(&layer->connection);
	layer_init(layer, layer->connection.target, layer->options);
}

static void report_once(struct layer *layer, int err, const struct error *error)
{
	if (err && err != layer->reported_err)
		report("%s (the program runs on)", error->text);
	layer->reported_err = err;
}

const struct profile *layer_find_mono_panel(struct layer *layer)
{
	static const char key[] = "\"panel\":\"";
	const struct profile *profile = NULL;
	const char *member;
	struct error error;
	struct reply reply;
	char name[64];
	int err = connection_query(&layer->connection, "status\n", false, &reply, &error);

	report_once(layer, err, &error);
	member = err ? NULL : strstr(reply.text, key);
	if (member && sscanf(member + strlen(key), "%63[^\"]", name) == 1)
		profile = profile_find(name);
	/* A child that inherited the connection would keep a transient layer alive. */
	connection_finish(&layer->connection);
	return profile && depth_is_mono(profile->controller->default_depth) ? profile : NULL;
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
	struct update_builder *builder = &layer->builder;
	struct placement placement;
	int err = builder_place(builder, layer->options, &placement, error);

	builder->picture.box = (struct box){ 0 };
	if (!err && frame->is_on)
		err = fit_frame(&builder->picture, frame, placement, error);
	builder_begin(builder, NULL);
	if (!err)
		err = builder_add_picture(builder, &builder->picture, &placement, layer->options,
					  false, error);
	layer->sent = frame->number;
	return err ? err : builder_submit(builder, true, error);
}

/* A daemon that is starting, or hangs, accepts connections. Its first reply shows that it works. */
static int connect_and_ask_version(struct layer *layer, struct error *error)
{
	static const char command[] = "version\n";
	int err = connection_connect(&layer->connection, error);

	if (!err)
		connection_submit(&layer->connection, command, strlen(command), 1,
				  (struct panel_info){ 0 });
	return err;
}

static bool awaits_reply(const struct layer *layer)
{
	return layer->connection.exchange.count;
}

struct pollfd layer_prepare(const struct layer *layer)
{
	return (struct pollfd){ .fd = layer->connection.fd, .events = POLLIN };
}

int64_t layer_deadline(const struct layer *layer, const struct frame *frame)
{
	return layer->connection.fd < 0 && frame->number ? layer->retry_us : NEVER;
}

static int take_reply(struct layer *layer, struct error *error)
{
	int err = connection_wait(&layer->connection, &(struct reply){ 0 }, error);

	if (!err && layer->sent)
		layer->reported_err = 0;
	return err == FAULT_PANEL_CHANGED ?
		       fail(error, FAULT_NO_DAEMON, "oledd changed its panel") :
		       err;
}

void layer_serve(struct layer *layer, const struct frame *frame, bool readable, int64_t now_us)
{
	struct connection *connection = &layer->connection;
	struct error error;
	int err = 0;

	/* Otherwise the connection would wait for a restart, and hold the program up. */
	connection->was_connected = false;
	if (readable && awaits_reply(layer))
		err = take_reply(layer, &error);
	else if (readable)
		err = fail(&error, FAULT_NO_DAEMON,
			   "oledd hung up; the picture returns when oledd does");
	else if (now_us >= layer_deadline(layer, frame))
		err = connect_and_ask_version(layer, &error);

	if (err)
		report_once(layer, err, &error);
	if (err != FAULT_NO_DAEMON && connection->fd >= 0 && !awaits_reply(layer) &&
	    layer->sent != frame->number) {
		err = submit_frame(layer, frame, &error);
		if (err)
			report_once(layer, err, &error);
	}
	if (err == FAULT_NO_DAEMON)
		connection_finish(connection);
	if (err && connection->fd < 0) {
		layer->sent = 0;
		layer->retry_us = now_us + RETRY_US;
	}
}

void layer_flush(struct layer *layer, const struct frame *frame)
{
	struct error error;
	int err = awaits_reply(layer) ? take_reply(layer, &error) : 0;

	if (layer->sent != frame->number) {
		err = submit_frame(layer, frame, &error);
		if (!err)
			err = take_reply(layer, &error);
	}
	if (err && err != layer->reported_err)
		report_error(&error);
}
