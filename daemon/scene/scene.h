/* SPDX-License-Identifier: MIT */
/* A scene is a stack of layers and the frame that is composed from them. */
#ifndef OLEDD_DAEMON_SCENE_SCENE_H
#define OLEDD_DAEMON_SCENE_SCENE_H

#include "scene/layer.h"

/* A notice must always show, so its layer is above every z and is exempt from the limit. */
#define NOTICE_LAYER "notify"
#define NOTICE_Z (LIMIT_Z + 1)

#define SCENE_MAX_LAYERS (LIMIT_LAYERS + 1)
#define SCENE_MAX_WIDGETS 64

/* A set of layer names. All zeros is empty. */
struct layer_set {
	bool all; /* the set holds every name, and `names` is ignored */
	size_t count;
	char names[SCENE_MAX_LAYERS][NAME_SIZE]; /* sorted by strcasecmp() */
};

struct transaction;

struct scene {
	struct canvas frame; /* opaque; out of date within `damage` */
	struct box damage;
	struct layer *layers[SCENE_MAX_LAYERS]; /* bottom first */
	size_t count;
	struct widget *dialog; /* borrowed, or NULL; it hides every layer but the notices */
	uint64_t last_serial;
	char page[NAME_SIZE];	   /* the page being shown; empty if there are no pages */
	int64_t page_due;	   /* the time of the next page turn, or NEVER */
	struct layer *spare;	   /* an empty layer, kept so that an update allocates no canvas */
	size_t uncommitted_layers; /* new layers that open transactions have not yet committed */

	struct transaction *open_transactions; /* the list of open transactions, which hold locks */
	struct transaction *first_waiting;     /* the blocked transaction that goes next, or NULL */
	struct layer_set reserved;	       /* the layers that `first_waiting` is waiting for */
};

/* scene_finish() frees the scene, and accepts a scene of all zeros. */
int scene_init(struct scene *scene, int width, int height, enum depth depth);
void scene_finish(struct scene *scene);

/* Finds a layer by its name in any letter case. Returns NULL if there is none. */
struct layer *scene_find(const struct scene *scene, const char *name);

/* Returns an empty layer, or NULL without memory. Give it to scene_put() or scene_recycle(). */
struct layer *scene_new_layer(struct scene *scene);
void scene_recycle(struct scene *scene, struct layer *layer);

/* Takes ownership of the layer, which replaces any of that name. The scene must have room. */
void scene_put(struct scene *scene, struct layer *layer);
void scene_drop(struct scene *scene, struct layer *layer);

/* Drops the layers that have expired. Returns the time of the next expiry, or NEVER. */
int64_t scene_expire(struct scene *scene, int64_t now);

/* Advances the animated widgets that are visible. Returns the time of the next change. */
int64_t scene_animate(struct scene *scene, struct timestamp now);

/* Redraws the damaged part of the frame, and returns that part. */
struct box scene_compose(struct scene *scene, struct fonts *fonts);

/* Whether the layer is on the current page, or on every page. */
bool scene_layer_is_on_page(const struct scene *scene, const struct layer *layer);

/* Whether the layer is on the page, and is hidden neither by a screen nor by a dialog. */
bool scene_shows_layer(const struct scene *scene, const struct layer *layer);

/* Finds the layers that a screen covers. Call it after a change of `page`. */
void scene_update_covering(struct scene *scene);

/* Returns the notice that covers the frame, or NULL. */
struct layer *scene_find_notice(const struct scene *scene);

#endif
