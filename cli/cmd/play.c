// SPDX-License-Identifier: MIT
#include "cmd/commands.h"
#include "image/play/player.h"

struct frame_sender {
	struct update_builder *builder;
	struct request request; /* a shallow copy */
	struct placement placement;
};

static int show_frame(void *context, const struct picture *picture, struct error *error)
{
	struct frame_sender *sender = context;
	int err;

	builder_begin(sender->builder, NULL);
	err = builder_add_picture(sender->builder, picture, &sender->placement, &sender->request,
				  true, error);
	if (!err)
		err = builder_send(sender->builder, true, error);
	if (err == FAULT_PANEL_CHANGED) {
		err = builder_place(sender->builder, &sender->request, &sender->placement, error);
		return err ? err : PLACEMENT_CHANGED;
	}
	/* --replace and --wake apply only to the first frame. */
	sender->request.values[OPT_REPLACE].text = NULL;
	sender->request.values[OPT_WAKE].text = NULL;
	return err;
}

int run_play(struct update_builder *builder, const struct request *request, struct error *error)
{
	struct frame_sender sender = { .builder = builder, .request = *request };
	struct playback playback = {
		.path = request_text(request, ARG_FILE),
		.loop = request_has(request, OPT_LOOP),
		.raw_width = request->values[OPT_RAW].pair[0],
		.raw_height = request->values[OPT_RAW].pair[1],
		.fps = request->values[OPT_FPS].number,
		.show = show_frame,
		.context = &sender,
	};
	int err;

	if (request_has(request, OPT_FPS) && !(playback.fps > 0))
		return fail(error, -EINVAL,
			    "--fps: it must be above 0; leave it out for the input's own pace");
	err = builder_place(builder, request, &sender.placement, error);
	builder->is_stream = true;
	if (!err)
		err = play(&playback, &sender.placement, error);
	return err ? err : builder_end_stream(builder, error);
}
