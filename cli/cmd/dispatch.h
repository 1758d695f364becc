/* SPDX-License-Identifier: MIT */
/* oledctl's commands. Each returns 0 or a negative errno; an empty message was printed already. */
#ifndef OLEDD_CLI_CMD_DISPATCH_H
#define OLEDD_CLI_CMD_DISPATCH_H

#include "update-builder.h"

int run(struct update_builder *builder, const struct request *request, struct error *error);

int run_batch(struct update_builder *builder, const struct request *request, struct error *error);
int run_log(struct update_builder *builder, const struct request *request, struct error *error);

int run_status(struct connection *connection, const struct request *request, struct error *error);
int run_watch(struct connection *connection, const struct request *request, struct error *error);

/* `screenshot` and `wear`. */
int run_snapshot(struct connection *connection, const struct request *request, struct error *error);

#endif
