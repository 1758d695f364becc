// SPDX-License-Identifier: MIT
#include <stdio.h>

#include "client/table.h"
#include "ctl/cmd/commands.h"

int cmd_add_table(struct ctl *ctl, const struct request *request, struct error *error)
{
	const char *path = request_text(request, ARG_FILE);
	struct error warning = { "" };
	struct lines input;
	int err = lines_open(&input, path ? path : "-", error);

	if (!err)
		err = table_add(ctl->builder, request, &input, &warning, error);
	if (warning.text[0])
		fprintf(stderr, "oledctl: warning: %s\n", warning.text);
	lines_close(&input);
	return err;
}
