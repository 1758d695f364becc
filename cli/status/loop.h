/* SPDX-License-Identifier: MIT */
/* Keeps the pages on the panel until a signal ends it, or draws them once. */
#ifndef OLEDD_CLI_STATUS_LOOP_H
#define OLEDD_CLI_STATUS_LOOP_H

#include "status/options.h"

/* After a failure, `error` is empty if the cause has been logged already. */
int loop_run(const struct options *options, struct figures *figures, struct error *error);

#endif
