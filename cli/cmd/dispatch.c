// SPDX-License-Identifier: MIT
#include "cmd/commands.h"

int run_command(struct update_builder *builder, const struct request *request, struct error *error)
{
	switch (request_id(request)) {
	case CMD_ASK:
		return run_ask(builder->connection, request, error);
	case CMD_KEYS:
		return run_keys(builder->connection, request, error);
	case CMD_MENU:
		return run_menu(builder->connection, request, error);
	case CMD_LOG:
		return run_log(builder, request, error);
	case CMD_MESSAGE:
		return run_message(builder, request, error);
	case CMD_PLAY:
		return run_play(builder, request, error);
	case CMD_SCREENSHOT:
	case CMD_WEAR:
		return run_screenshot(builder->connection, request, error);
	case CMD_SIZE:
		return run_size(builder->connection, error);
	case CMD_STATUS:
		return run_status(builder->connection, request, error);
	case CMD_TABLE:
		return run_table(builder, request, error);
	case CMD_WATCH:
		return run_watch(builder->connection, request, error);
	default:
		return builder_send_request(builder, request, error);
	}
}
