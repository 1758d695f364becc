/* SPDX-License-Identifier: MIT */
/* Decides where and when the stored files are written. Trouble with them is only a warning. */
#ifndef OLEDD_DAEMON_STORE_KEEPER_H
#define OLEDD_DAEMON_STORE_KEEPER_H

#include <limits.h>

#include "display.h"

struct kept_file {
	char path[PATH_MAX - 8]; /* empty if there is nowhere to keep it */
	int64_t due;
	bool failing;
};

struct keeper {
	struct display *display;
	struct kept_file state, wear;
	uint64_t saved_wear_clock;
};

/* Restores both. `directory`, for the wear map, may be NULL. */
void keeper_start(struct keeper *keeper, struct display *display, const char *socket_path,
		  const char *directory, const char *name, struct instant now);

/* Writes what is due. Returns when more will be. */
int64_t keeper_advance(struct keeper *keeper, struct instant now);

/* These write now, if there is anything new. */
void keeper_save_state(struct keeper *keeper, struct instant now);
void keeper_save_wear(struct keeper *keeper, struct instant now);

#endif
