/* SPDX-License-Identifier: MIT */
/*
 * Changes to a scene that show all at once or not at all. They are drawn on copies of the layers,
 * so a long update can pause while other layers are served.
 */
#ifndef OLEDD_DAEMON_SCENE_TRANSACTION_H
#define OLEDD_DAEMON_SCENE_TRANSACTION_H

#include "scene/scene.h"

struct transaction {
	struct scene *scene;	  /* NULL unless it has begun */
	struct scene *awaited;	  /* NULL unless it is first in line */
	struct transaction *next; /* in the scene's list */
	const struct layer_set *locks;
	struct layer *layers[SCENE_MAX_LAYERS];
	uint64_t dropped[SCENE_MAX_LAYERS]; /* serials of the scene's layers */
	size_t count, dropped_count;
	uint64_t last_old_serial;
};

/* A set that is given more names than a scene can hold becomes the set of all names. */
void layer_set_add(struct layer_set *set, const char *name);

/*
 * A draft claims all its layers at the start, so that two can never deadlock. Returns false while
 * another draft holds one of them. The first draft to be refused reserves the layers that it finds
 * held, so that one with many claims is not overtaken for ever.
 *
 * The draft is all zeros at first. Neither it nor `locks` may move until it has ended.
 */
bool transaction_begin(struct transaction *transaction, struct scene *scene,
		       const struct layer_set *locks);

/* Both end the draft. Discarding one that has not begun only gives up its place in line. */
int transaction_commit(struct transaction *transaction, int64_t now, struct error *error);
void transaction_discard(struct transaction *transaction);

/* The layer to draw on, which is made if there is none of that name. */
int transaction_layer(struct transaction *transaction, const char *name, struct layer **out,
		      struct error *error);

/* NULL drops every layer. */
int transaction_drop(struct transaction *transaction, const char *name, struct error *error);

/* Whether the page would exist. */
int transaction_check_page(const struct transaction *transaction, const char *page,
			   struct error *error);

#endif
