/* SPDX-License-Identifier: MIT */
/* oledd --probe: what this board has, and what stands between it and a picture. */
#ifndef OLEDD_DAEMON_PROBE_H
#define OLEDD_DAEMON_PROBE_H

#include <stdio.h>

#include "conf/conf.h"

/* Writes the report. `conf` is NULL if there is none. Returns the number of obstacles found. */
int probe(const struct conf *conf, FILE *out);

#endif
