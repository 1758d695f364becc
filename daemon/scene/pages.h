/* SPDX-License-Identifier: MIT */
/* Pages take turns. One exists for as long as a layer names it. */
#ifndef OLEDD_DAEMON_SCENE_PAGES_H
#define OLEDD_DAEMON_SCENE_PAGES_H

#include "scene/scene.h"

/* In the order in which their oldest layers were made. Returns how many there are. */
size_t pages_list(const struct scene *scene, const char *names[SCENE_MAX_LAYERS]);

/* To the page so many after the named one, or after the current one for NULL. It gets a full turn.
 */
void pages_turn(struct scene *scene, const char *name, int steps);

/*
 * Turns the page when its time is up, or when it has gone. With `every` at 0, it stays. Returns
 * when the next turn is due.
 */
int64_t pages_advance(struct scene *scene, int64_t every, int64_t now);

#endif
