/* SPDX-License-Identifier: MIT */
/* The layers, in order, and the one picture that they make. */
#ifndef OLEDD_DAEMON_SCENE_SCENE_H
#define OLEDD_DAEMON_SCENE_SCENE_H

#include "scene/layer.h"

#define DEFAULT_LAYER "main"

/* A notice must get through, so it is above every z and does not count toward the limit. */
#define NOTICE_LAYER "notify"
#define NOTICE_Z (LIMIT_Z + 1)

#define SCENE_MAX_LAYERS (LIMIT_LAYERS + 1)
#define SCENE_MAX_WIDGETS 64

/* A set of layer names. All zeros is empty. */
struct layer_set {
	bool all; /* it holds every name, and `names` does not matter */
	size_t count;
	char names[SCENE_MAX_LAYERS][NAME_SIZE]; /* sorted by strcasecmp() */
};

struct transaction;

struct scene {
	struct canvas frame; /* opaque; out of date within `damage` */
	struct box damage;
	struct layer *layers[SCENE_MAX_LAYERS]; /* bottom first */
	size_t count;
	uint64_t last_serial;
	char page[NAME_SIZE];	 /* whose turn it is; empty if there are no pages */
	int64_t page_due;	 /* NEVER until the turn is being timed */
	struct layer *spare;	 /* so that an update need not allocate */
	size_t new_transactions; /* layers that updates under way are about to add */

	struct transaction *locking; /* the list of drafts that have begun, and so hold layers */
	struct transaction *first_waiting; /* or NULL */
	struct layer_set reserved;	   /* for `first_waiting` */
};

/* Undone by scene_finish(), which accepts a scene of all zeros. */
int scene_init(struct scene *scene, int width, int height, enum depth depth);
void scene_finish(struct scene *scene);

/* In any letter case. NULL if there is none. */
struct layer *scene_find(const struct scene *scene, const char *name);

/* An empty layer for scene_put() or scene_recycle(). NULL when memory ran out. */
struct layer *scene_new_layer(struct scene *scene);
void scene_recycle(struct scene *scene, struct layer *layer);

/* Takes the layer, in place of the one of its name. There must be room. */
void scene_put(struct scene *scene, struct layer *layer);
void scene_drop(struct scene *scene, struct layer *layer);

/* Drops the layers whose time is up. Returns when the next one's will be. */
int64_t scene_expire(struct scene *scene, int64_t now);

/* Moves the widgets that can be seen. Returns when one next changes. */
int64_t scene_animate(struct scene *scene, struct timestamp now);

/* Brings the frame up to date. Returns the part that was not. */
struct box scene_compose(struct scene *scene, struct fonts *fonts);

bool scene_shows(const struct scene *scene, const struct layer *layer);

#endif
