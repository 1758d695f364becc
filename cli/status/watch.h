/* SPDX-License-Identifier: MIT */
/* Notices when the files of pages change, with inotify. */
#ifndef OLEDD_CLI_STATUS_WATCH_H
#define OLEDD_CLI_STATUS_WATCH_H

#include "status/catalog.h"

struct watch {
	int fd;		 /* becomes readable after a change; -1 while nothing is watched */
	bool incomplete; /* the kernel refused a watch, so the caller must look from time to time */
};

/* Watches the directories in which pages may appear. Call it before catalog_read(). */
void watch_start(struct watch *watch, const struct options *options);

/* Also watches the files that are symbolic links, whose targets are in other directories. */
void watch_add_links(struct watch *watch, const struct catalog *catalog);
void watch_stop(struct watch *watch);

#endif
