/* SPDX-License-Identifier: MIT */
/* "oledctl batch": reads commands, one a line, and sends them to the daemon as updates. */
#ifndef OLEDD_CLI_CMD_BATCH_H
#define OLEDD_CLI_CMD_BATCH_H

#include "update-builder.h"

/* Returns as described in commands.h. */
int run_batch(struct update_builder *builder, const struct request *request, struct error *error);

#endif
