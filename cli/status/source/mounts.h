/* SPDX-License-Identifier: MIT */
/* The mount table, and whether a path can be used without waiting for a server. */
#ifndef OLEDD_CLI_STATUS_SOURCE_MOUNTS_H
#define OLEDD_CLI_STATUS_SOURCE_MOUNTS_H

#include <limits.h>

#include "status/source/machine.h"

struct mount {
	const char *device; /* "MAJOR:MINOR" */
	const char *point, *type, *source;
	bool remote; /* a server or a program answers for it, and may never do so */
};

struct mounts {
	struct mount *entries; /* without those that a later mount on the same point hides */
	size_t count;
	struct buffer text; /* holds the entries' strings */
	uint64_t update;    /* in which the table was last checked */
	int watch_fd;
};

void mounts_init(struct mounts *mounts);
void mounts_finish(struct mounts *mounts);

/* The table lasts until the next update. It is empty if it cannot be read. */
const struct mounts *mounts_get(struct machine *machine);

/*
 * As realpath(), but it touches no remote file system: it returns -EREMOTE on reaching one.
 * Otherwise it returns 0 or the negative errno of the lookup.
 */
int mounts_resolve(struct machine *machine, const char *path, char resolved[PATH_MAX]);

#endif
