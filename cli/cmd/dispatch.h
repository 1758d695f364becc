/* SPDX-License-Identifier: MIT */
/* Chooses the function that runs a command. */
#ifndef OLEDD_CLI_CMD_DISPATCH_H
#define OLEDD_CLI_CMD_DISPATCH_H

#include "update-builder.h"

/* Runs any command except "batch", which calls this. Returns as described in commands.h. */
int run_command(struct update_builder *builder, const struct request *request, struct error *error);

#endif
