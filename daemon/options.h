/* SPDX-License-Identifier: MIT */
/* What the command line chose, and the configuration that follows from it. */
#ifndef OLEDD_DAEMON_OPTIONS_H
#define OLEDD_DAEMON_OPTIONS_H

#include <limits.h>

#include "conf/conf.h"

struct options {
	const char *conf_path;	   /* NULL with a virtual panel */
	const char *virtual_panel; /* or NULL */
	const char *socket_path;   /* or NULL */
	char name[NAME_MAX + 1];   /* of the display */
};

/* Logs what is wrong. Returns a configuration for options_free_conf(), or NULL. */
struct conf *options_load_conf(const struct options *options);
void options_free_conf(struct conf *conf);

#endif
