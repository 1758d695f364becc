/* SPDX-License-Identifier: MIT */
/* oledd's command-line options, and loading the configuration that they name. */
#ifndef OLEDD_DAEMON_OPTIONS_H
#define OLEDD_DAEMON_OPTIONS_H

#include <limits.h>

#include "conf/conf.h"

struct options {
	const char *conf_path;	   /* NULL with a virtual panel */
	const char *virtual_panel; /* or NULL */
	const char *socket_path;   /* or NULL */
	bool prints_settings;	   /* --print-config */
	char name[NAME_MAX + 1];   /* of the display */
};

/* Logs mistakes and warnings. Returns NULL on failure; options_free_conf() frees the result. */
struct conf *options_load_conf(const struct options *options);
void options_free_conf(struct conf *conf);

#endif
