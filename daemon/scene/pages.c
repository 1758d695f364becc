// SPDX-License-Identifier: MIT
#include "scene/pages.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

static size_t index_of(const char *const *names, size_t count, const char *name)
{
	size_t i = 0;

	while (i < count && strcasecmp(names[i], name) != 0)
		i++;
	return i;
}

/* Returns the oldest layer that is on a page and has a serial above `after`, or NULL. */
static const struct layer_settings *next_paged_layer(const struct scene *scene, uint64_t after)
{
	const struct layer_settings *next = NULL;

	for (size_t i = 0; i < scene->count; i++) {
		const struct layer_settings *layer = &scene->layers[i]->settings;

		if (layer->page[0] && layer->serial > after &&
		    (!next || layer->serial < next->serial))
			next = layer;
	}
	return next;
}

size_t pages_list(const struct scene *scene, const char *names[SCENE_MAX_LAYERS])
{
	size_t count = 0;

	for (const struct layer_settings *layer = next_paged_layer(scene, 0); layer;
	     layer = next_paged_layer(scene, layer->serial))
		if (index_of(names, count, layer->page) == count)
			names[count++] = layer->page;
	return count;
}

void pages_turn(struct scene *scene, const char *name, int steps)
{
	const char *names[SCENE_MAX_LAYERS], *page = "";
	int count = (int)pages_list(scene, names);

	if (count) {
		int from = (int)index_of(names, (size_t)count, name ? name : scene->page);

		page = names[(from + steps % count + count) % count];
	}
	scene->page_due = NEVER;
	if (!strcmp(page, scene->page))
		return;
	snprintf(scene->page, sizeof(scene->page), "%s", page);
	scene->damage = canvas_box(&scene->frame);
}

int64_t pages_advance(struct scene *scene, int64_t every, int64_t now)
{
	const char *names[SCENE_MAX_LAYERS];
	size_t count = pages_list(scene, names);

	if (index_of(names, count, scene->page) == count)
		pages_turn(scene, NULL, 0);
	else if (every && scene->page_due <= now)
		pages_turn(scene, NULL, 1);

	if (!every || count < 2)
		scene->page_due = NEVER;
	else if (scene->page_due == NEVER)
		scene->page_due = now + every;
	return scene->page_due;
}
