/* SPDX-License-Identifier: MIT */
/* oledd --probe: lists the board's devices, and checks those that the configuration names. */
#ifndef OLEDD_DAEMON_PROBE_H
#define OLEDD_DAEMON_PROBE_H

#include <stdio.h>

#include "conf/conf.h"

/* Writes the report. `conf` is NULL if there is none. Returns the number of problems found. */
int probe_run(const struct conf *conf, FILE *out);

#endif
