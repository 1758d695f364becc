// SPDX-License-Identifier: MIT
#include <stdio.h>

#include "ctl/cmd/commands.h"
#include "output.h"

int cmd_run_size(struct ctl *ctl, const struct request *request UNUSED, struct error *error)
{
	struct panel_info panel;
	int err = client_get_panel(ctl->client, &panel, error);

	if (err)
		return err;
	printf("%d %d\n", panel.width, panel.height);
	return flush_output(error);
}
