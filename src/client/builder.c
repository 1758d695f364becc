// SPDX-License-Identifier: MIT
#include "client/builder.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/color.h"
#include "protocol/protocol.h"

#define BEGIN "begin"

struct pending_update {
	struct buffer lines;
	size_t header;	       /* the length of "begin" and its options */
	struct buffer origins; /* the origin of each command, as an unsigned long */
	unsigned long commit_origin;
	struct panel_info required_panel; /* as for client_submit() */
	bool framed;			  /* it was sent between "begin" and "commit" */
};

struct builder {
	struct client *client;
	struct pending_update open, submitted;
	unsigned long origin;
};

struct builder *builder_new(struct client *client)
{
	struct builder *builder = calloc(1, sizeof(*builder));

	if (builder)
		builder->client = client;
	return builder;
}

void builder_free(struct builder *builder)
{
	if (!builder)
		return;

	buffer_finish(&builder->open.lines);
	buffer_finish(&builder->open.origins);
	buffer_finish(&builder->submitted.lines);
	buffer_finish(&builder->submitted.origins);
	free(builder);
}

void builder_set_origin(struct builder *builder, unsigned long origin)
{
	builder->origin = origin;
}

unsigned long builder_origin(const struct builder *builder)
{
	return builder->origin;
}

void builder_add_options(struct builder *builder, const struct request *request)
{
	buffer_truncate(&builder->open.lines, builder->open.header - 1);
	request_write_layer_options(request, &builder->open.lines);
	buffer_add_text(&builder->open.lines, "\n");
	builder->open.header = builder->open.lines.length;
}

void builder_begin(struct builder *builder, const struct request *request)
{
	buffer_truncate(&builder->open.origins, 0);
	buffer_truncate(&builder->open.lines, 0);
	buffer_add_text(&builder->open.lines, BEGIN "\n");
	builder->open.required_panel = (struct panel_info){ 0 };
	builder->open.header = strlen(BEGIN "\n");
	if (request)
		builder_add_options(builder, request);
}

size_t builder_count(const struct builder *builder)
{
	return builder->open.origins.length / sizeof(builder->origin);
}

static int end_command(struct builder *builder, struct error *error)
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

int builder_add_line(struct builder *builder, const char *line, size_t length, struct error *error)
{
	buffer_add(&builder->open.lines, line, length);
	buffer_add_text(&builder->open.lines, "\n");
	return end_command(builder, error);
}

int builder_add_pixels(struct builder *builder, const struct pixel_block *block,
		       const struct request *request, struct error *error)
{
	struct box box = box_is_empty(block->box) ? (struct box){ 0 } : block->box;
	size_t stride = pixel_row_bytes(block->panel.depth, box.width), rows = (size_t)box.height;
	size_t alphas = block->opaque ? 0 : (size_t)box.width * rows;
	uint8_t *payload;

	if (!builder->open.required_panel.width)
		builder->open.required_panel = block->panel;
	buffer_printf(&builder->open.lines, "pixels %d %d %d %d %zu%s%s%s%s", box.x, box.y,
		      box.width, box.height, stride * rows + alphas, alphas ? " --alpha" : "",
		      block->erases_box ? " --erase" : "",
		      block->is_whole ? " --replace --whole" : "", block->is_side ? " --side" : "");
	request_write_layer_options(request, &builder->open.lines);
	buffer_add_text(&builder->open.lines, "\n");

	payload = buffer_extend(&builder->open.lines, stride * rows + alphas);
	for (size_t y = 0; payload && y < rows; y++)
		pixel_pack_exact_row(block->panel.depth, &block->colors[y * (size_t)box.width],
				     box.width, &payload[y * stride]);
	for (size_t i = 0; payload && i < alphas; i++)
		payload[stride * rows + i] = color_alpha(block->colors[i]);
	return end_command(builder, error);
}

int builder_add(struct builder *builder, const struct request *request, struct error *error)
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

int builder_wait(struct builder *builder, struct error *error)
{
	const struct pending_update *update = &builder->submitted;
	struct reply reply = { 0 };
	size_t origin_at;
	int err;

	if (!client_awaits_reply(builder->client))
		return 0;
	err = client_wait(builder->client, &reply, error);
	origin_at = (reply.failed - update->framed) * sizeof(builder->origin);
	if (err && err != FAULT_PANEL_CHANGED && origin_at < update->origins.length)
		memcpy(&builder->origin, update->origins.data + origin_at, sizeof(builder->origin));
	else if (err)
		builder->origin = update->commit_origin;
	return err;
}

int builder_submit(struct builder *builder, bool wait, struct error *error)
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
	client_submit(builder->client, update->lines.data + skipped, update->lines.length - skipped,
		      update->framed ? count + 2 : 1, update->required_panel);
	return 0;
}
