/* SPDX-License-Identifier: MIT */
/*
 * An update is a list of commands that take effect together. The commands are stored as received,
 * which is the form that the limits measure. Each step executes one command, so that a long update
 * does not block the daemon.
 */
#ifndef OLEDD_DAEMON_UPDATE_UPDATE_H
#define OLEDD_DAEMON_UPDATE_UPDATE_H

#include "update/change.h"

/* What an update needs to run. The caller owns all of it. */
struct update_context {
	struct scene *scene;
	struct fonts *fonts;
	const struct panel_setup *panel;
	struct request *request; /* scratch space for parsing */
	int64_t turn_ms;	 /* of rows that do not all fit */
};

/*
 * An update of all zeros is empty. A client has one for as long as it is connected, so its address
 * is the owner of the client's transient layers.
 */
struct update {
	struct buffer lines; /* each command is followed by a newline and its payload */
	int count;	     /* of commands other than "begin" */
	bool framed;	     /* the update was opened by "begin" */
	bool transient;	     /* "begin" made every layer transient that the update draws on */
	struct layer_set locks;
	char layer[NAME_SIZE]; /* the default layer, if "begin" named one */

	size_t next;  /* the offset in `lines` of the next command */
	int position; /* the number of the last command executed, from 1 */
	struct transaction transaction;
	struct change change;
};

/* Empties the update and discards its transaction. Only update_finish() frees its buffer. */
void update_clear(struct update *update);
void update_finish(struct update *update);

/* Appends a line, of which `request` is the parsed form. The caller appends any payload. */
int update_add(struct update *update, const struct request *request, const char *line,
	       size_t length, struct error *error);

enum {
	UPDATE_DONE, /* the scene has changed, and the caller applies update->change */
	UPDATE_MORE,
	UPDATE_BLOCKED, /* another update has locked one of the layers */
};

/*
 * Executes the next command, and commits after the last. Returns one of the values above, or a
 * negative errno; `position` is then the failed command, or 0 if the update failed as a whole.
 */
int update_step(struct update *update, const struct update_context *context, struct timestamp now,
		struct error *error);

#endif
