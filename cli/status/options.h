/* SPDX-License-Identifier: MIT */
/* The command line of oled-status. */
#ifndef OLEDD_CLI_STATUS_OPTIONS_H
#define OLEDD_CLI_STATUS_OPTIONS_H

#include "status/figures.h"

#define DEFAULT_PAGE_DIRECTORY SYSCONFDIR "/oledd/pages"

enum action { ACTION_SHOW, ACTION_CHECK, ACTION_GET, ACTION_LIST, ACTION_HELP, ACTION_VERSION };

/* The strings point into the arguments. */
struct options {
	enum action action;
	const char *figure; /* of --get */
	const char *directory, *page, *display;
	int64_t interval_ms; /* 0 if it was not given */
	bool once, all;
	const char *const *pages;
	size_t page_count;
	struct figure_settings figures;
	const char **lists; /* the memory of the pages, the mounts and the interfaces */
};

extern const char status_usage[];

/* Returns 0, FAULT_USAGE or -EINVAL. Call status_options_finish() even after a failure. */
int status_options_parse(struct options *options, int argc, char **argv, struct error *error);
void status_options_finish(struct options *options);

#endif
