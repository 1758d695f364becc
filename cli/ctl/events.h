/* SPDX-License-Identifier: MIT */
/* Prints the events that the daemon sends, for "keys" and "status --follow". */
#ifndef OLEDD_CLI_CTL_EVENTS_H
#define OLEDD_CLI_CTL_EVENTS_H

#include "client/client.h"

/*
 * Subscribes with `line`, and prints each event that begins with `prefix`, without that. Returns
 * after `count` lines unless that is 0, or when the reader of standard output has gone.
 */
int events_print(struct client *client, const char *line, const char *prefix, int count,
		 struct error *error);

#endif
