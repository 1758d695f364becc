// SPDX-License-Identifier: MIT
#include "outbox.h"

#include <stdio.h>
#include <string.h>

#include "base/color.h"
#include "protocol/protocol.h"

#define BEGIN "begin"

void outbox_finish(struct outbox *outbox)
{
	buffer_finish(&outbox->lines);
	buffer_finish(&outbox->origins);
	picture_finish(&outbox->picture);
}

void outbox_add_options(struct outbox *outbox, const struct request *request, uint64_t options)
{
	buffer_truncate(&outbox->lines, outbox->header - 1);
	request_write_options(request, options, &outbox->lines);
	buffer_add_text(&outbox->lines, "\n");
	outbox->header = outbox->lines.length;
}

void outbox_begin(struct outbox *outbox, const struct request *request, uint64_t options)
{
	buffer_truncate(&outbox->origins, 0);
	buffer_truncate(&outbox->lines, 0);
	buffer_add_text(&outbox->lines, BEGIN "\n");
	outbox->header = strlen(BEGIN "\n");
	outbox_add_options(outbox, request, options);
}

size_t outbox_count(const struct outbox *outbox)
{
	return outbox->origins.length / sizeof(outbox->origin);
}

static int end_command(struct outbox *outbox, struct error *error)
{
	buffer_add(&outbox->origins, &outbox->origin, sizeof(outbox->origin));
	if (outbox->lines.failed || outbox->origins.failed)
		return fail_no_memory(error);
	if (outbox_count(outbox) > LIMIT_UPDATE_COMMANDS)
		return fail(error, FAULT_LIMIT, UPDATE_TOO_LONG);
	if (outbox->lines.length > LIMIT_UPDATE_BYTES)
		return fail(error, FAULT_LIMIT, UPDATE_TOO_LARGE);
	return 0;
}

int outbox_add_line(struct outbox *outbox, const char *line, size_t length, struct error *error)
{
	buffer_add(&outbox->lines, line, length);
	buffer_add_text(&outbox->lines, "\n");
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

	buffer_printf(&outbox->lines, "pixels %d %d %d %d %zu%s%s%s", box.x, box.y, box.width,
		      box.height, stride * rows + alphas, alphas ? " --alpha" : "",
		      erase ? " --erase" : "", replaces ? " --replace" : "");
	request_write_options(request, options, &outbox->lines);
	buffer_add_text(&outbox->lines, "\n");

	payload = buffer_extend(&outbox->lines, stride * rows + alphas);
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
		request_write(request, &outbox->lines);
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

int outbox_send(struct outbox *outbox, bool wait, struct error *error)
{
	size_t count = outbox_count(outbox);
	/* A lone command is an update by itself, and that saves a round of replies. */
	bool framed = count != 1 || !wait || outbox->header > strlen(BEGIN "\n");
	size_t skipped = framed ? 0 : outbox->header, command;
	struct outcome outcome = { 0 };
	int ret;

	if (framed)
		buffer_add_text(&outbox->lines, wait ? "commit\n" : "commit --no-wait\n");
	if (outbox->lines.failed)
		return fail_no_memory(error);
	ret = link_exchange(outbox->link, outbox->lines.data + skipped,
			    outbox->lines.length - skipped, framed ? count + 2 : 1, &outcome,
			    error);

	command = framed ? outcome.failed - 1 : 0;
	if (ret && command < count)
		memcpy(&outbox->origin, outbox->origins.data + command * sizeof(outbox->origin),
		       sizeof(outbox->origin));
	return ret;
}

int outbox_send_streaming(struct outbox *outbox, bool wait, struct error *error)
{
	int ret = outbox_send(outbox, wait, error);

	if (ret == FAULT_OFFLINE && !outbox->offline)
		fprintf(stderr, "oledctl: %s\n", error->text);
	outbox->offline = ret == FAULT_OFFLINE;
	return outbox->offline ? 0 : ret;
}

int outbox_end_stream(const struct outbox *outbox, struct error *error)
{
	error->text[0] = '\0';
	return outbox->offline ? FAULT_OFFLINE : 0;
}
