/* SPDX-License-Identifier: MIT */
/* The daemon proper: its event loop, from start to stop. */
#ifndef OLEDD_DAEMON_SERVER_H
#define OLEDD_DAEMON_SERVER_H

#include "options.h"

/* Takes the configuration, and runs until a signal ends it. */
int server_run(const struct options *options, struct conf *conf, struct error *error);

#endif
