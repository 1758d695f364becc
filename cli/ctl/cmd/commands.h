/* SPDX-License-Identifier: MIT */
/* The commands for which oledctl does more than forward the request. See struct handler. */
#ifndef OLEDD_CLI_CTL_CMD_COMMANDS_H
#define OLEDD_CLI_CTL_CMD_COMMANDS_H

#include "ctl/ctl.h"

/* How a dialog ends without a choice. `error` is empty. */
#define FAULT_DECLINED (-EKEYREJECTED)
#define FAULT_UNANSWERED (-EKEYEXPIRED)

int cmd_add_image(struct ctl *ctl, const struct request *request, struct error *error);
int cmd_add_message(struct ctl *ctl, const struct request *request, struct error *error);
int cmd_add_table(struct ctl *ctl, const struct request *request, struct error *error);

int cmd_run_ask(struct ctl *ctl, const struct request *request, struct error *error);
int cmd_run_batch(struct ctl *ctl, const struct request *request, struct error *error);
int cmd_run_input(struct ctl *ctl, const struct request *request, struct error *error);
int cmd_run_keys(struct ctl *ctl, const struct request *request, struct error *error);
int cmd_run_log(struct ctl *ctl, const struct request *request, struct error *error);
int cmd_run_menu(struct ctl *ctl, const struct request *request, struct error *error);
int cmd_run_number(struct ctl *ctl, const struct request *request, struct error *error);
int cmd_run_play(struct ctl *ctl, const struct request *request, struct error *error);
int cmd_run_screenshot(struct ctl *ctl, const struct request *request, struct error *error);
int cmd_run_size(struct ctl *ctl, const struct request *request, struct error *error);
int cmd_run_status(struct ctl *ctl, const struct request *request, struct error *error);
int cmd_run_watch(struct ctl *ctl, const struct request *request, struct error *error);
int cmd_run_wear(struct ctl *ctl, const struct request *request, struct error *error);

#endif
