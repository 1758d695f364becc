/* SPDX-License-Identifier: MIT */
/* Finds the pages that the options ask for, in the order in which they take turns. */
#ifndef OLEDD_CLI_STATUS_CATALOG_H
#define OLEDD_CLI_STATUS_CATALOG_H

#include "status/options.h"
#include "status/page-file.h"

#define MAX_PAGES 64

struct catalog {
	struct page_file *files;
	size_t count;
	struct buffer problems; /* a message with its NUL for each file that is left out */
	bool lacks_named_page;	/* a PAGE of the command line does not exist */
};

/* Fails only without memory. Call catalog_finish() even then. */
int catalog_read(struct catalog *catalog, const struct options *options, struct error *error);
void catalog_finish(struct catalog *catalog);

/* Logs the problems, except those that are also in `known`, which may be NULL. */
void catalog_log_problems(const struct catalog *catalog, const struct buffer *known);

#endif
