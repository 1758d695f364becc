/* SPDX-License-Identifier: MIT */
/* Pages are groups of layers that are shown in turn. A page exists while a layer names it. */
#ifndef OLEDD_DAEMON_SCENE_PAGES_H
#define OLEDD_DAEMON_SCENE_PAGES_H

#include "scene/scene.h"

/* Lists the pages in the order of their oldest layers, and returns their number. */
size_t pages_list(const struct scene *scene, const char *names[SCENE_MAX_LAYERS]);

/* Shows the page `steps` after the named one (NULL: the current one), and restarts the timer. */
void pages_turn(struct scene *scene, const char *name, int steps);

/*
 * Turns the page if it has been shown for `every` ms (0: never) or has ceased to exist. Returns the
 * time of the next turn, or NEVER.
 */
int64_t pages_advance(struct scene *scene, int64_t every, int64_t now);

#endif
