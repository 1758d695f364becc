// SPDX-License-Identifier: MIT
#include "cmd/dispatch.h"

#include <string.h>

#include "image/play/play.h"
#include "lines.h"
#include "protocol/protocol.h"

static int run_alone(struct outbox *outbox, const struct request *request, struct error *error)
{
	bool wait = !request_has(request, OPT_NO_WAIT) || request->command->role == ROLE_ALONE;
	int ret;

	outbox_begin(outbox, request, 0);
	ret = outbox_add(outbox, request, error);
	return ret ? ret : outbox_send(outbox, wait, error);
}

static int run_message_from_stdin(struct outbox *outbox, const struct request *request,
				  struct error *error)
{
	struct request with_text = *request;
	struct lines lines;
	struct buffer *text = &lines.text;
	int ret = lines_open(&lines, "-", error);

	lines.decoder.is_free_text = true;
	while (!ret && !lines.ended && text->length <= LIMIT_LINE_BYTES)
		ret = lines_read(&lines, error);
	if (!ret && text->length > LIMIT_LINE_BYTES)
		ret = fail(error, FAULT_LIMIT,
			   "stdin: a message is limited to 64 KiB; shorten it, or use oledctl log");
	if (!ret && text->length && strlen(text->data) != text->length)
		ret = fail(error, -EINVAL, "stdin: it holds a NUL byte; a message is plain text");

	while (text->length && text->data[text->length - 1] == '\n')
		buffer_truncate(text, text->length - 1);
	with_text.values[ARG_TEXT].text = text->length ? text->data : "";
	if (!ret)
		ret = run_alone(outbox, &with_text, error);
	lines_close(&lines);
	return ret;
}

struct player {
	struct outbox *outbox;
	const struct request *request;
	struct placement placement;
	bool started;
};

static int show_frame(void *context, const struct picture *picture, struct error *error)
{
	struct player *player = context;
	uint64_t first_frame_only = OPTION(OPT_REPLACE) | OPTION(OPT_WAKE);
	uint64_t options = player->started ? LAYER_OPTIONS & ~first_frame_only : LAYER_OPTIONS;
	int ret;

	outbox_begin(player->outbox, player->request, 0);
	ret = outbox_add_picture(player->outbox, picture, &player->placement, player->request,
				 options, true, error);
	if (!ret)
		ret = outbox_send(player->outbox, true, error);
	if (ret == FAULT_PANEL_CHANGED) {
		ret = outbox_place(player->outbox, player->request, &player->placement, error);
		return ret ? ret : PLACEMENT_CHANGED;
	}
	player->started = true;
	return ret;
}

static int run_play(struct outbox *outbox, const struct request *request, struct error *error)
{
	struct player player = { .outbox = outbox, .request = request };
	struct playback playback = {
		.path = request_text(request, ARG_FILE),
		.loop = request_has(request, OPT_LOOP),
		.raw_width = request->values[OPT_RAW].pair[0],
		.raw_height = request->values[OPT_RAW].pair[1],
		.fps = request->values[OPT_FPS].number,
		.show = show_frame,
		.context = &player,
	};
	int ret;

	if (request_has(request, OPT_FPS) && !(playback.fps > 0))
		return fail(error, -EINVAL,
			    "--fps: it must be above 0; leave it out for the input's own pace");
	ret = outbox_place(outbox, request, &player.placement, error);
	outbox->is_stream = true;
	if (!ret)
		ret = play(&playback, &player.placement, error);
	return ret ? ret : outbox_end_stream(outbox, error);
}

int run(struct outbox *outbox, const struct request *request, struct error *error)
{
	switch (request_id(request)) {
	case CMD_BATCH:
		return run_batch(outbox, request, error);
	case CMD_LOG:
		return run_log(outbox, request, error);
	case CMD_PLAY:
		return run_play(outbox, request, error);
	case CMD_STATUS:
		return run_status(outbox->link, request, error);
	case CMD_WATCH:
		return run_watch(outbox->link, request, error);
	case CMD_SCREENSHOT:
	case CMD_WEAR:
		return run_snapshot(outbox->link, request, error);
	case CMD_MESSAGE:
		if (!strcmp(request_text(request, ARG_TEXT), "-") && !request->after_dashes)
			return run_message_from_stdin(outbox, request, error);
		break;
	default:
		break;
	}
	return run_alone(outbox, request, error);
}
