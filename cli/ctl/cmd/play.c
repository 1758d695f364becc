// SPDX-License-Identifier: MIT
#include "ctl/cmd/commands.h"
#include "image/play/player.h"
#include "image/send.h"

struct frame_sender {
	struct ctl *ctl;
	struct request request; /* a shallow copy */
	struct placement placement;
};

static int show_frame(void *context, const struct picture *picture, struct error *error)
{
	struct frame_sender *sender = context;
	int err;

	builder_begin(sender->ctl->builder, NULL);
	ctl_warn_if_blank(sender->ctl, picture);
	err = picture_add(sender->ctl->builder, picture, &sender->placement, &sender->request, true,
			  error);
	if (!err)
		err = ctl_send(sender->ctl, true, error);
	if (err == FAULT_PANEL_CHANGED) {
		err = picture_place(sender->ctl->client, &sender->request, &sender->placement,
				    error);
		return err ? err : PLACEMENT_CHANGED;
	}
	/* --replace and --wake apply only to the first frame. */
	sender->request.values[OPT_REPLACE].text = NULL;
	sender->request.values[OPT_WAKE].text = NULL;
	return err;
}

int cmd_run_play(struct ctl *ctl, const struct request *request, struct error *error)
{
	struct frame_sender sender = { .ctl = ctl, .request = *request };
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
	err = picture_place(ctl->client, request, &sender.placement, error);
	ctl->is_stream = true;
	if (!err)
		err = playback_run(&playback, &sender.placement, error);
	return err ? err : ctl_end_stream(ctl, error);
}
