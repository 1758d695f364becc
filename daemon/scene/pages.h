/* SPDX-License-Identifier: MIT */
/* Pages are groups of layers that are shown in turn. A page exists while a layer names it. */
#ifndef OLEDD_DAEMON_SCENE_PAGES_H
#define OLEDD_DAEMON_SCENE_PAGES_H

#include "scene/scene.h"

/* Lists the pages in the order of their oldest layers, and returns their number. */
size_t pages_list(const struct scene *scene, const char *names[SCENE_MAX_LAYERS]);

/*
 * Shows the page `steps` after the named one (NULL: the current one), and restarts the timer. The
 * rows of a page that comes into view start with their first turn.
 */
void pages_turn(struct scene *scene, const char *name, int steps, int64_t now);

/* Does the work of a key, for a step of 1 or -1: shows the rows' next turn, or else turns the page.
 */
void pages_step(struct scene *scene, int step, int64_t now);

/*
 * Turns the page if it has ceased to exist, or if each turn of its rows has been shown for `every`
 * ms (0: never). Returns the time of the next change, or NEVER.
 */
int64_t pages_advance(struct scene *scene, int64_t every, int64_t now);

#endif
