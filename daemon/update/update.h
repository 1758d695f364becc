/* SPDX-License-Identifier: MIT */
/*
 * Commands that take effect together. They are kept as they came, which is the form that the
 * limits measure, and are then carried out one a step, so that no update holds up the daemon.
 */
#ifndef OLEDD_DAEMON_UPDATE_UPDATE_H
#define OLEDD_DAEMON_UPDATE_UPDATE_H

#include "update/change.h"

/* What updates work on and with. */
struct update_context {
	struct scene *scene;
	struct fonts *fonts;
	const struct panel_setup *panel;
	struct request *request; /* scratch */
};

/* All zeros is empty. */
struct update {
	struct buffer lines; /* each with a newline, and then its payload */
	int count;	     /* "begin" is not counted */
	bool framed;	     /* by "begin" */
	struct layer_set locks;
	char layer[NAME_SIZE]; /* the one that "begin" named */

	size_t next;  /* the offset of the line to carry out */
	int position; /* of the last one carried out, from 1 */
	struct transaction transaction;
	struct change change;
};

/* Empties it, and undoes what it had begun. It keeps its memory until update_finish(). */
void update_clear(struct update *update);
void update_finish(struct update *update);

/* A parsed line. The caller then adds its payload, if it has one, to `lines`. */
int update_add(struct update *update, const struct request *request, const char *line,
	       size_t length, struct error *error);

enum {
	UPDATE_DONE, /* the scene has changed; update->change is the rest */
	UPDATE_MORE,
	UPDATE_BLOCKED, /* by another update on the same layers */
};

/* One of the above, or a negative errno for the command at `position`, or for all at 0. */
int update_step(struct update *update, const struct update_context *context, struct timestamp now,
		struct error *error);

#endif
