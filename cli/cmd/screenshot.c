// SPDX-License-Identifier: MIT
#include "cmd/commands.h"
#include "image/export/snapshot.h"

int run_screenshot(struct connection *connection, const struct request *request,
		   struct error *error)
{
	const char *query = request_id(request) == CMD_WEAR ? "wearmap\n" : "frame\n";
	int scale = max_int(request_int(request, OPT_SCALE), 1);
	struct snapshot snapshot;
	int err = connection_get_picture(connection, query, &snapshot, error);

	return err ? err :
		     snapshot_save_png(&snapshot, scale, request_text(request, ARG_FILE), error);
}
