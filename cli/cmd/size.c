// SPDX-License-Identifier: MIT
#include <stdio.h>

#include "cmd/commands.h"
#include "output.h"

int run_size(struct connection *connection, struct error *error)
{
	struct panel_info panel;
	int err = connection_get_panel(connection, &panel, error);

	if (err)
		return err;
	printf("%d %d\n", panel.width, panel.height);
	return flush_output(error);
}
