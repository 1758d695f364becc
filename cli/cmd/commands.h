/* SPDX-License-Identifier: MIT */
/*
 * The commands for which oledctl does more than forward the request. Each returns 0 or a negative
 * errno. The caller prints the text of `error`, which is empty if nothing is left to report.
 */
#ifndef OLEDD_CLI_CMD_COMMANDS_H
#define OLEDD_CLI_CMD_COMMANDS_H

#include "update-builder.h"

/* How a dialog ends without a choice. `error` is empty. */
#define FAULT_DECLINED (-EKEYREJECTED)
#define FAULT_UNANSWERED (-EKEYEXPIRED)

/* Runs any command except "batch", which calls this function for some of its lines. */
int run_command(struct update_builder *builder, const struct request *request, struct error *error);

int run_ask(struct connection *connection, const struct request *request, struct error *error);
int run_batch(struct update_builder *builder, const struct request *request, struct error *error);
int run_keys(struct connection *connection, const struct request *request, struct error *error);
int run_log(struct update_builder *builder, const struct request *request, struct error *error);
int run_menu(struct connection *connection, const struct request *request, struct error *error);
int run_message(struct update_builder *builder, const struct request *request, struct error *error);
int run_play(struct update_builder *builder, const struct request *request, struct error *error);
int run_size(struct connection *connection, struct error *error);
int run_status(struct connection *connection, const struct request *request, struct error *error);
int run_table(struct update_builder *builder, const struct request *request, struct error *error);
int run_watch(struct connection *connection, const struct request *request, struct error *error);

/* Runs "screenshot" and "wear". */
int run_screenshot(struct connection *connection, const struct request *request,
		   struct error *error);

/* Reads the file of a "table" command, and adds its rows to the open update. */
int table_add(struct update_builder *builder, const struct request *request, struct error *error);

#endif
