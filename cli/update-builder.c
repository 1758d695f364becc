// SPDX-License-Identifier: MIT
#include "update-builder.h"

#include <stdio.h>
#include <string.h>

#include "base/color.h"
#include "image/decode/load.h"
#include "protocol/protocol.h"

#define BEGIN "begin"

void builder_finish(struct update_builder *builder)
{
	buffer_finish(&builder->open.lines);
	buffer_finish(&builder->open.origins);
	buffer_finish(&builder->submitted.lines);
	buffer_finish(&builder->submitted.origins);
	picture_finish(&builder->picture);
}

void builder_add_options(struct update_builder *builder, const struct request *request)
{
	buffer_truncate(&builder->open.lines, builder->open.header - 1);
	request_write_layer_options(request, &builder->open.lines);
	buffer_add_text(&builder->open.lines, "\n");
	builder->open.header = builder->open.lines.length;
}

void builder_begin(struct update_builder *builder, const struct request *request)
{
	buffer_truncate(&builder->open.origins, 0);
	buffer_truncate(&builder->open.lines, 0);
	buffer_add_text(&builder->open.lines, BEGIN "\n");
	builder->open.required_panel = (struct panel_info){ 0 };
	builder->open.header = strlen(BEGIN "\n");
	if (request)
		builder_add_options(builder, request);
}

size_t builder_count(const struct update_builder *builder)
{
	return builder->open.origins.length / sizeof(builder->origin);
}

static int end_command(struct update_builder *builder, struct error *error)
{
	buffer_add(&builder->open.origins, &builder->origin, sizeof(builder->origin));
	if (builder->open.lines.failed || builder->open.origins.failed)
		return fail_no_memory(error);
	if (builder_count(builder) > LIMIT_UPDATE_COMMANDS)
		return fail(error, FAULT_LIMIT, UPDATE_TOO_LONG);
	if (builder->open.lines.length > LIMIT_UPDATE_BYTES)
		return fail(error, FAULT_LIMIT, UPDATE_TOO_LARGE);
	return 0;
}

int builder_add_line(struct update_builder *builder, const char *line, size_t length,
		     struct error *error)
{
	buffer_add(&builder->open.lines, line, length);
	buffer_add_text(&builder->open.lines, "\n");
	return end_command(builder, error);
}

int builder_place(struct update_builder *builder, const struct request *request,
		  struct placement *placement, struct error *error)
{
	const int *at = request->values[OPT_AT].pair, *size = request->values[OPT_FRAME].pair;
	struct panel_info panel;
	int err = connection_get_panel(builder->connection, &panel, error);

	if (err)
		return err;
	*placement = (struct placement){
		.panel_width = panel.width,
		.panel_height = panel.height,
		.depth = panel.depth,
		.has_at = request_has(request, OPT_AT),
		.has_size = request_has(request, OPT_FRAME),
		.frame = { at[0], at[1], size[0], size[1] },
		.fit = (enum fit)request_int(request, OPT_FIT),
		.dither = (enum dither_choice)request_int(request, OPT_DITHER),
		.invert = request_has(request, OPT_INVERT),
		.has_color = request_has(request, OPT_COLOR),
		.color = request_color(request, OPT_COLOR, COLOR_WHITE),
		.background = request_color(request, OPT_BACKGROUND, COLOR_CLEAR),
	};
	return 0;
}

static void warn_if_blank(struct update_builder *builder, const struct picture *picture)
{
	if (!picture->came_out_blank || builder->warned_of_blank)
		return;
	builder->warned_of_blank = true;
	fprintf(stderr, "oledctl: the picture is too dark to be seen on this panel; try %s\n",
		picture->opaque ? "--invert, or --color white" : "--color white, or --invert");
}

int builder_add_picture(struct update_builder *builder, const struct picture *picture,
			const struct placement *placement, const struct request *request,
			bool erase, struct error *error)
{
	struct box box = box_is_empty(picture->box) ? (struct box){ 0 } : picture->box;
	size_t stride = pixel_row_bytes(placement->depth, box.width), rows = (size_t)box.height;
	size_t alphas = picture->opaque ? 0 : (size_t)box.width * rows;
	bool replaces = !placement->has_at && !placement->has_size;
	uint8_t *payload;

	warn_if_blank(builder, picture);
	if (!builder->open.required_panel.width)
		builder->open.required_panel =
			(struct panel_info){ placement->panel_width, placement->panel_height,
					     placement->depth };
	buffer_printf(&builder->open.lines, "pixels %d %d %d %d %zu%s%s%s", box.x, box.y, box.width,
		      box.height, stride * rows + alphas, alphas ? " --alpha" : "",
		      erase ? " --erase" : "", replaces ? " --replace" : "");
	request_write_layer_options(request, &builder->open.lines);
	buffer_add_text(&builder->open.lines, "\n");

	payload = buffer_extend(&builder->open.lines, stride * rows + alphas);
	for (size_t y = 0; payload && y < rows; y++)
		pixel_pack_exact_row(placement->depth, &picture->colors[y * (size_t)box.width],
				     box.width, &payload[y * stride]);
	for (size_t i = 0; payload && i < alphas; i++)
		payload[stride * rows + i] = color_alpha(picture->colors[i]);
	return end_command(builder, error);
}

static int add_request(struct update_builder *builder, const struct request *request,
		       struct error *error)
{
	const char *text = request_text(request, ARG_TEXT);
	struct buffer *lines = &builder->open.lines;
	size_t start = lines->length;

	request_write(request, lines);
	/* Quoting can double a text that is within the limit. No panel shows the end of such a
	 * text. */
	if (lines->length - start > LIMIT_LINE_BYTES && text && strlen(text) <= LIMIT_LINE_BYTES) {
		char beginning[LIMIT_LINE_BYTES / 4];
		struct request shortened = *request;

		snprintf(beginning, sizeof(beginning), "%s", text);
		shortened.values[ARG_TEXT].text = beginning;
		buffer_truncate(lines, start);
		request_write(&shortened, lines);
	}
	return builder_add_line(builder, "", 0, error);
}

int builder_add(struct update_builder *builder, const struct request *request, struct error *error)
{
	struct placement placement;
	int err;

	if (request_id(request) != CMD_IMAGE)
		return add_request(builder, request, error);
	err = builder_place(builder, request, &placement, error);
	if (!err)
		err = picture_load(&builder->picture, request_text(request, ARG_FILE), &placement,
				   error);
	if (!err)
		err = builder_add_picture(builder, &builder->picture, &placement, request, false,
					  error);
	return err;
}

int builder_wait(struct update_builder *builder, struct error *error)
{
	const struct pending_update *update = &builder->submitted;
	struct reply reply = { 0 };
	bool was_offline = builder->offline;
	size_t origin_at;
	int err;

	if (!builder->connection->exchange.count)
		return 0;
	err = connection_wait(builder->connection, &reply, error);
	builder->offline = err == FAULT_OFFLINE;
	if (builder->offline && builder->is_stream) {
		if (!was_offline)
			fprintf(stderr, "oledctl: %s\n", error->text);
		return 0;
	}

	origin_at = (reply.failed - update->framed) * sizeof(builder->origin);
	if (err && err != FAULT_PANEL_CHANGED && origin_at < update->origins.length)
		memcpy(&builder->origin, update->origins.data + origin_at, sizeof(builder->origin));
	else if (err)
		builder->origin = update->commit_origin;
	return err;
}

int builder_submit(struct update_builder *builder, bool wait, struct error *error)
{
	size_t count = builder_count(builder), skipped;
	struct pending_update *update = &builder->submitted, spare = *update;

	*update = builder->open;
	builder->open = spare;

	/* A single command needs no "begin" and "commit", which saves two replies. */
	update->framed = count != 1 || !wait || update->header > strlen(BEGIN "\n");
	update->commit_origin = builder->origin;
	skipped = update->framed ? 0 : update->header;
	if (update->framed)
		buffer_add_text(&update->lines, wait ? "commit\n" : "commit --no-wait\n");
	if (update->lines.failed)
		return fail_no_memory(error);
	connection_submit(builder->connection, update->lines.data + skipped,
			  update->lines.length - skipped, update->framed ? count + 2 : 1,
			  update->required_panel);
	return 0;
}

int builder_send(struct update_builder *builder, bool wait, struct error *error)
{
	int err = builder_submit(builder, wait, error);

	return err ? err : builder_wait(builder, error);
}

int builder_send_request(struct update_builder *builder, const struct request *request,
			 struct error *error)
{
	bool wait = !request_has(request, OPT_NO_WAIT) || request->command->role == ROLE_ALONE;
	int err;

	builder_begin(builder, NULL);
	err = builder_add(builder, request, error);
	return err ? err : builder_send(builder, wait, error);
}

int builder_end_stream(const struct update_builder *builder, struct error *error)
{
	error->text[0] = '\0';
	return builder->offline ? FAULT_OFFLINE : 0;
}
