// SPDX-License-Identifier: MIT
#include "cmd/dispatch.h"

#include <string.h>

#include "image/play/play.h"
#include "lines.h"
#include "protocol/protocol.h"

static int run_alone(struct update_builder *builder, const struct request *request,
		     struct error *error)
{
	bool wait = !request_has(request, OPT_NO_WAIT) || request->command->role == ROLE_ALONE;
	int err;

	builder_begin(builder, request, 0);
	err = builder_add(builder, request, error);
	return err ? err : builder_send(builder, wait, error);
}

static int run_message_from_stdin(struct update_builder *builder, const struct request *request,
				  struct error *error)
{
	struct request with_text = *request;
	struct lines lines;
	struct buffer *text = &lines.text;
	int err = lines_open(&lines, "-", error);

	lines.decoder.is_free_text = true;
	while (!err && !lines.ended && text->length <= LIMIT_LINE_BYTES)
		err = lines_read(&lines, error);
	if (!err && text->length > LIMIT_LINE_BYTES)
		err = fail(error, FAULT_LIMIT,
			   "stdin: a message is limited to 64 KiB; shorten it, or use oledctl log");
	if (!err && text->length && strlen(text->data) != text->length)
		err = fail(error, -EINVAL, "stdin: it holds a NUL byte; a message is plain text");

	while (text->length && text->data[text->length - 1] == '\n')
		buffer_truncate(text, text->length - 1);
	with_text.values[ARG_TEXT].text = text->length ? text->data : "";
	if (!err)
		err = run_alone(builder, &with_text, error);
	lines_close(&lines);
	return err;
}

struct player {
	struct update_builder *builder;
	const struct request *request;
	struct placement placement;
	bool started;
};

static int show_frame(void *context, const struct picture *picture, struct error *error)
{
	struct player *player = context;
	uint64_t first_frame_only = OPTION(OPT_REPLACE) | OPTION(OPT_WAKE);
	uint64_t options = player->started ? LAYER_OPTIONS & ~first_frame_only : LAYER_OPTIONS;
	int err;

	builder_begin(player->builder, player->request, 0);
	err = builder_add_picture(player->builder, picture, &player->placement, player->request,
				  options, true, error);
	if (!err)
		err = builder_send(player->builder, true, error);
	if (err == FAULT_PANEL_CHANGED) {
		err = builder_place(player->builder, player->request, &player->placement, error);
		return err ? err : PLACEMENT_CHANGED;
	}
	player->started = true;
	return err;
}

static int run_play(struct update_builder *builder, const struct request *request,
		    struct error *error)
{
	struct player player = { .builder = builder, .request = request };
	struct playback playback = {
		.path = request_text(request, ARG_FILE),
		.loop = request_has(request, OPT_LOOP),
		.raw_width = request->values[OPT_RAW].pair[0],
		.raw_height = request->values[OPT_RAW].pair[1],
		.fps = request->values[OPT_FPS].number,
		.show = show_frame,
		.context = &player,
	};
	int err;

	if (request_has(request, OPT_FPS) && !(playback.fps > 0))
		return fail(error, -EINVAL,
			    "--fps: it must be above 0; leave it out for the input's own pace");
	err = builder_place(builder, request, &player.placement, error);
	builder->is_stream = true;
	if (!err)
		err = play(&playback, &player.placement, error);
	return err ? err : builder_end_stream(builder, error);
}

int run(struct update_builder *builder, const struct request *request, struct error *error)
{
	switch (request_id(request)) {
	case CMD_BATCH:
		return run_batch(builder, request, error);
	case CMD_LOG:
		return run_log(builder, request, error);
	case CMD_PLAY:
		return run_play(builder, request, error);
	case CMD_STATUS:
		return run_status(builder->connection, request, error);
	case CMD_WATCH:
		return run_watch(builder->connection, request, error);
	case CMD_SCREENSHOT:
	case CMD_WEAR:
		return run_snapshot(builder->connection, request, error);
	case CMD_MESSAGE:
		if (!strcmp(request_text(request, ARG_TEXT), "-") && !request->after_dashes)
			return run_message_from_stdin(builder, request, error);
		break;
	default:
		break;
	}
	return run_alone(builder, request, error);
}
