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

/* Returns the layer's rows if they are in view and take turns, or else NULL. */
static struct widget *turning_rows(const struct scene *scene, size_t index, bool only_of_page)
{
	const struct layer *layer = scene->layers[index];
	struct widget *rows = layer_find_rows(layer);

	if (!rows || !scene_shows_layer(scene, layer) || (only_of_page && !layer->settings.page[0]))
		return NULL;
	return rows_turn_count(rows) > 1 ? rows : NULL;
}

/* Moves rows by one turn, but not past their first or last. Returns whether any moved. */
static bool step_rows(struct scene *scene, int step, bool only_of_page, int64_t now)
{
	bool moved = false;

	for (size_t i = 0; i < scene->count; i++) {
		struct widget *rows = turning_rows(scene, i, only_of_page);
		int turn = rows ? rows_turn(rows) + step : -1;

		if (turn >= 0 && turn < rows_turn_count(rows)) {
			rows_show_turn(rows, turn, now);
			moved = true;
		}
	}
	return moved;
}

/* Shows the turn at which rows begin when they are gone through in the direction of `step`. */
static void restart_rows(struct scene *scene, int step, bool only_of_page, int64_t now)
{
	for (size_t i = 0; i < scene->count; i++) {
		struct widget *rows = turning_rows(scene, i, only_of_page);

		if (rows)
			rows_show_turn(rows, step > 0 ? 0 : rows_turn_count(rows) - 1, now);
	}
}

void pages_turn(struct scene *scene, const char *name, int steps, int64_t now)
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
	scene_update_covering(scene);
	restart_rows(scene, 1, true, now);
}

void pages_step(struct scene *scene, int step, int64_t now)
{
	scene->page_due = NEVER;
	if (step_rows(scene, step, false, now))
		return;
	pages_turn(scene, NULL, step, now);
	restart_rows(scene, step, false, now);
}

int64_t pages_advance(struct scene *scene, int64_t every, int64_t now)
{
	const char *names[SCENE_MAX_LAYERS];
	size_t count = pages_list(scene, names);

	if (index_of(names, count, scene->page) == count)
		pages_turn(scene, NULL, 0, now);
	if (every && scene->page_due <= now) {
		scene->page_due = NEVER;
		if (!step_rows(scene, 1, true, now))
			pages_turn(scene, NULL, 1, now);
	}

	if (!every || count < 2)
		scene->page_due = NEVER;
	else if (scene->page_due == NEVER)
		scene->page_due = now + every;
	return scene->page_due;
}
