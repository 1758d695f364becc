// SPDX-License-Identifier: MIT
#include "ctl/cmd/dispatch.h"

#include "ctl/cmd/commands.h"

static int forward(struct ctl *ctl, const struct request *request, struct error *error)
{
	return builder_add(ctl->builder, request, error);
}

static const struct handler handlers[COMMAND_COUNT] = {
	[CMD_ROW] = { .add = forward },
	[CMD_TABLE] = { .add = cmd_add_table, .reads_file = true },
	[CMD_IMAGE] = { .add = cmd_add_image, .reads_file = true, .add_needs_panel = true },
	[CMD_CLEAR] = { .add = forward },
	[CMD_PIXEL] = { .add = forward },
	[CMD_LINE] = { .add = forward },
	[CMD_RECT] = { .add = forward },
	[CMD_CIRCLE] = { .add = forward },
	[CMD_TEXT] = { .add = forward },
	[CMD_MESSAGE] = { .add = cmd_add_message },
	[CMD_BAR] = { .add = forward },
	[CMD_GAUGE] = { .add = forward },
	[CMD_GRAPH] = { .add = forward },
	[CMD_MARQUEE] = { .add = forward },
	[CMD_CLOCK] = { .add = forward },
	[CMD_ICON] = { .add = forward },
	[CMD_QR] = { .add = forward },
	[CMD_NOTIFY] = { .add = forward },
	[CMD_TEST] = { .add = forward },
	[CMD_LOG] = { .run = cmd_run_log },
	[CMD_PLAY] = { .run = cmd_run_play, .reads_file = true },
	[CMD_BATCH] = { .run = cmd_run_batch, .reads_file = true },
	[CMD_MENU] = { .run = cmd_run_menu },
	[CMD_ASK] = { .run = cmd_run_ask },
	[CMD_NUMBER] = { .run = cmd_run_number },
	[CMD_INPUT] = { .run = cmd_run_input },
	[CMD_KEYS] = { .run = cmd_run_keys },
	[CMD_PRESS] = { .add = forward },
	[CMD_DROP] = { .add = forward },
	[CMD_PAGE] = { .add = forward },
	[CMD_ON] = { .add = forward },
	[CMD_OFF] = { .add = forward },
	[CMD_BRIGHTNESS] = { .add = forward },
	[CMD_INVERT] = { .add = forward },
	[CMD_RESET] = { .add = forward },
	[CMD_SCROLL] = { .add = forward },
	[CMD_GPIO] = { .add = forward },
	[CMD_VERIFY] = { .add = forward },
	[CMD_RAW] = { .add = forward },
	[CMD_STATUS] = { .run = cmd_run_status },
	[CMD_SIZE] = { .run = cmd_run_size },
	[CMD_SCREENSHOT] = { .run = cmd_run_screenshot },
	[CMD_WATCH] = { .run = cmd_run_watch },
	[CMD_WEAR] = { .run = cmd_run_wear },
};

const struct handler *dispatch_handler(const struct request *request)
{
	return &handlers[request_id(request)];
}

int dispatch_run(struct ctl *ctl, const struct request *request, struct error *error)
{
	const struct handler *handler = dispatch_handler(request);
	bool wait = !request_has(request, OPT_NO_WAIT) || request->command->role == ROLE_ALONE;
	int err;

	if (handler->run)
		return handler->run(ctl, request, error);
	builder_begin(ctl->builder, NULL);
	err = handler->add(ctl, request, error);
	return err ? err : ctl_send(ctl, wait, error);
}
