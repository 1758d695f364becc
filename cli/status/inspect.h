/* SPDX-License-Identifier: MIT */
/* --check, --get and --list, none of which needs the daemon. */
#ifndef OLEDD_CLI_STATUS_INSPECT_H
#define OLEDD_CLI_STATUS_INSPECT_H

#include "status/options.h"

/* After a failure, `error` is empty if the causes have been printed already. */
int inspect_pages(const struct options *options, struct error *error);
int inspect_figure(struct figures *figures, const char *text, struct error *error);
int inspect_all_figures(struct figures *figures, struct error *error);

#endif
