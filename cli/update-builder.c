// SPDX-License-Identifier: MIT
#include "update-builder.h"

#include <stdio.h>
#include <string.h>

#include "base/color.h"
#include "protocol/protocol.h"

#define BEGIN "begin"

void outbox_finish(struct outbox *outbox)
{
	buffer_finish(&outbox->open.lines);
	buffer_finish(&outbox->open.origins);
	buffer_finish(&outbox->posted.lines);
	buffer_finish(&outbox->posted.origins);
	picture_finish(&outbox->picture);
}

void outbox_add_options(struct outbox *outbox, const struct request *request, uint64_t options)
{
	buffer_truncate(&outbox->open.lines, outbox->open.header - 1);
	request_write_options(request, options, &outbox->open.lines);
	buffer_add_text(&outbox->open.lines, "\n");
	outbox->open.header = outbox->open.lines.length;
}

void outbox_begin(struct outbox *outbox, const struct request *request, uint64_t options)
{
	buffer_truncate(&outbox->open.origins, 0);
	buffer_truncate(&outbox->open.lines, 0);
	buffer_add_text(&outbox->open.lines, BEGIN "\n");
	outbox->open.made_for = (struct panel_info){ 0 };
	outbox->open.header = strlen(BEGIN "\n");
	outbox_add_options(outbox, request, options);
}

size_t outbox_count(const struct outbox *outbox)
{
	return outbox->open.origins.length / sizeof(outbox->origin);
}

static int end_command(struct outbox *outbox, struct error *error)
{
	buffer_add(&outbox->open.origins, &outbox->origin, sizeof(outbox->origin));
	if (outbox->open.lines.failed || outbox->open.origins.failed)
		return fail_no_memory(error);
	if (outbox_count(outbox) > LIMIT_UPDATE_COMMANDS)
		return fail(error, FAULT_LIMIT, UPDATE_TOO_LONG);
	if (outbox->open.lines.length > LIMIT_UPDATE_BYTES)
		return fail(error, FAULT_LIMIT, UPDATE_TOO_LARGE);
	return 0;
}

int outbox_add_line(struct outbox *outbox, const char *line, size_t length, struct error *error)
{
	buffer_add(&outbox->open.lines, line, length);
	buffer_add_text(&outbox->open.lines, "\n");
	return end_command(outbox, error);
}

int outbox_place(struct outbox *outbox, const struct request *request, struct placement *placement,
		 struct error *error)
{
	const int *at = request->values[OPT_AT].pair, *size = request->values[OPT_FRAME].pair;
	struct panel_info panel;
	int ret = link_get_panel(outbox->link, &panel, error);

	if (ret)
		return ret;
	*placement = (struct placement){
		.panel_width = panel.width,
		.panel_height = panel.height,
		.depth = panel.depth,
		.has_at = request_has(request, OPT_AT),
		.has_size = request_has(request, OPT_FRAME),
		.frame = { at[0], at[1], size[0], size[1] },
		.fit = (enum fit)request_int(request, OPT_FIT),
		.dither = (enum dither_choice)request_int(request, OPT_DITHER),
		.background = request_color(request, OPT_BACKGROUND, COLOR_CLEAR),
	};
	return 0;
}

int outbox_add_picture(struct outbox *outbox, const struct picture *picture,
		       const struct placement *placement, const struct request *request,
		       uint64_t options, bool erase, struct error *error)
{
	struct box box = box_is_empty(picture->box) ? (struct box){ 0 } : picture->box;
	size_t stride = pixel_row_bytes(placement->depth, box.width), rows = (size_t)box.height;
	size_t alphas = picture->opaque ? 0 : (size_t)box.width * rows;
	bool replaces = !placement->has_at && !placement->has_size;
	uint8_t *payload;

	if (!outbox->open.made_for.width)
		outbox->open.made_for =
			(struct panel_info){ placement->panel_width, placement->panel_height,
					     placement->depth };
	buffer_printf(&outbox->open.lines, "pixels %d %d %d %d %zu%s%s%s", box.x, box.y, box.width,
		      box.height, stride * rows + alphas, alphas ? " --alpha" : "",
		      erase ? " --erase" : "", replaces ? " --replace" : "");
	request_write_options(request, options, &outbox->open.lines);
	buffer_add_text(&outbox->open.lines, "\n");

	payload = buffer_extend(&outbox->open.lines, stride * rows + alphas);
	for (size_t y = 0; payload && y < rows; y++)
		pixel_pack_exact_row(placement->depth, &picture->colors[y * (size_t)box.width],
				     box.width, &payload[y * stride]);
	for (size_t i = 0; payload && i < alphas; i++)
		payload[stride * rows + i] = color_alpha(picture->colors[i]);
	return end_command(outbox, error);
}

int outbox_add(struct outbox *outbox, const struct request *request, struct error *error)
{
	struct placement placement;
	int ret;

	if (request_id(request) != CMD_IMAGE) {
		request_write(request, &outbox->open.lines);
		return outbox_add_line(outbox, "", 0, error);
	}
	ret = outbox_place(outbox, request, &placement, error);
	if (!ret)
		ret = picture_load(&outbox->picture, request_text(request, ARG_FILE), &placement,
				   error);
	if (!ret)
		ret = outbox_add_picture(outbox, &outbox->picture, &placement, request,
					 LAYER_OPTIONS, false, error);
	return ret;
}

int outbox_settle(struct outbox *outbox, struct error *error)
{
	const struct parcel *parcel = &outbox->posted;
	struct outcome outcome = { 0 };
	bool was_offline = outbox->offline;
	size_t origin_at;
	int ret;

	if (!outbox->link->exchange.count)
		return 0;
	ret = link_collect(outbox->link, &outcome, error);
	outbox->offline = ret == FAULT_OFFLINE;
	if (outbox->offline && outbox->is_stream) {
		if (!was_offline)
			fprintf(stderr, "oledctl: %s\n", error->text);
		return 0;
	}

	origin_at = (outcome.failed - parcel->framed) * sizeof(outbox->origin);
	if (ret && ret != FAULT_PANEL_CHANGED && origin_at < parcel->origins.length)
		memcpy(&outbox->origin, parcel->origins.data + origin_at, sizeof(outbox->origin));
	else if (ret)
		outbox->origin = parcel->commit_origin;
	return ret;
}

int outbox_post(struct outbox *outbox, bool wait, struct error *error)
{
	size_t count = outbox_count(outbox), skipped;
	struct parcel *parcel = &outbox->posted, spare = *parcel;

	*parcel = outbox->open;
	outbox->open = spare;

	/* A lone command is an update by itself, and that saves a round of replies. */
	parcel->framed = count != 1 || !wait || parcel->header > strlen(BEGIN "\n");
	parcel->commit_origin = outbox->origin;
	skipped = parcel->framed ? 0 : parcel->header;
	if (parcel->framed)
		buffer_add_text(&parcel->lines, wait ? "commit\n" : "commit --no-wait\n");
	if (parcel->lines.failed)
		return fail_no_memory(error);
	link_post(outbox->link, parcel->lines.data + skipped, parcel->lines.length - skipped,
		  parcel->framed ? count + 2 : 1, parcel->made_for);
	return 0;
}

int outbox_send(struct outbox *outbox, bool wait, struct error *error)
{
	int ret = outbox_post(outbox, wait, error);

	return ret ? ret : outbox_settle(outbox, error);
}

int outbox_end_stream(const struct outbox *outbox, struct error *error)
{
	error->text[0] = '\0';
	return outbox->offline ? FAULT_OFFLINE : 0;
}
