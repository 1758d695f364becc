/* SPDX-License-Identifier: MIT */
/*
 * The keys of the bus group: the type of bus, its device and the GPIO lines. If the panel is
 * unknown, the checks that depend on it are skipped.
 */
#ifndef OLEDD_DAEMON_CONF_BUS_H
#define OLEDD_DAEMON_CONF_BUS_H

#include "conf/keys.h"

extern const struct conf_key conf_bus_keys[];

conf_read_fn conf_read_bus;

/* Lists the GPIO lines that the bus group names. Returns their number. */
size_t conf_list_bus_lines(const struct conf *conf, struct conf_line lines[CONF_MAX_BUS_LINES]);

#endif
