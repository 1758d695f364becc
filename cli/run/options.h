/* SPDX-License-Identifier: MIT */
/* oled-run's command line. */
#ifndef OLEDD_CLI_RUN_OPTIONS_H
#define OLEDD_CLI_RUN_OPTIONS_H

#include "client/socket.h"
#include "panel/profile.h"
#include "protocol/request.h"

/* Initialize to zero, and free `layer` with request_finish(). */
struct run_options {
	const char *text;	       /* to print instead of running anything, or NULL */
	const struct profile *profile; /* NULL without --as */
	const char *spi, *dc;	       /* NULL without their options */
	struct request layer;	       /* it has the layer options */
	struct target target;
	bool keep, upside_down;
	char *const *command;
};

/* FAULT_USAGE for bad usage, and another error for a bad value. */
int run_options_parse(struct run_options *options, int argc, char **argv, struct error *error);

#endif
