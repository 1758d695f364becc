// SPDX-License-Identifier: MIT
#include "ctl/cmd/commands.h"
#include "image/export/snapshot.h"

static int save_picture(struct ctl *ctl, const char *query, const struct request *request,
			struct error *error)
{
	int scale = max_int(request_int(request, OPT_SCALE), 1);
	struct snapshot snapshot;
	int err = client_get_picture(ctl->client, query, &snapshot, error);

	return err ? err :
		     snapshot_save_png(&snapshot, scale, request_text(request, ARG_FILE), error);
}

int cmd_run_screenshot(struct ctl *ctl, const struct request *request, struct error *error)
{
	return save_picture(ctl, "frame\n", request, error);
}

int cmd_run_wear(struct ctl *ctl, const struct request *request, struct error *error)
{
	return save_picture(ctl, "wearmap\n", request, error);
}
