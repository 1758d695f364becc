/* SPDX-License-Identifier: MIT */
/* The table that says how oledctl carries out each command. */
#ifndef OLEDD_CLI_CTL_CMD_DISPATCH_H
#define OLEDD_CLI_CTL_CMD_DISPATCH_H

#include "ctl/ctl.h"

/*
 * A command of SCOPE_SHELL has either `add` or `run`. Both return 0 or a negative errno. The caller
 * prints the text of `error`, which is empty if nothing is left to report.
 */
struct handler {
	/* Adds the command to the open update. */
	int (*add)(struct ctl *ctl, const struct request *request, struct error *error);
	/* Does all the work of a command, which must have ROLE_ALONE. */
	int (*run)(struct ctl *ctl, const struct request *request, struct error *error);
	bool reads_file;      /* FILE is an input, and is standard input if it is "-" or missing */
	bool add_needs_panel; /* `add` calls client_get_panel() */
};

const struct handler *dispatch_handler(const struct request *request);

/* Calls the command's `run`, or sends what its `add` adds as an update of its own. */
int dispatch_run(struct ctl *ctl, const struct request *request, struct error *error);

#endif
