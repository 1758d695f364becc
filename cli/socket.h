/* SPDX-License-Identifier: MIT */
/* The name by which run/options.h includes client/socket.h. */
#ifndef OLEDD_CLI_SOCKET_H
#define OLEDD_CLI_SOCKET_H

#include "client/socket.h"

#endif
