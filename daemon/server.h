/* SPDX-License-Identifier: MIT */
/* The daemon's event loop, with its start, reload and shutdown. */
#ifndef OLEDD_DAEMON_SERVER_H
#define OLEDD_DAEMON_SERVER_H

#include "options.h"

/* Takes ownership of `conf`, and runs until a stop signal or a fatal error. */
int server_run(const struct options *options, struct conf *conf, struct error *error);

#endif
