// SPDX-License-Identifier: MIT
#include "scene/scene.h"

#include <string.h>
#include <strings.h>

#include "scene/screens.h"

int scene_init(struct scene *scene, int width, int height, enum depth depth)
{
	*scene = (struct scene){ .damage = { 0, 0, width, height }, .page_due = NEVER };
	return canvas_init(&scene->frame, width, height, depth);
}

void scene_finish(struct scene *scene)
{
	for (size_t i = 0; i < scene->count; i++)
		layer_free(scene->layers[i]);
	layer_free(scene->spare);
	canvas_finish(&scene->frame);
	*scene = (struct scene){ 0 };
}

struct layer *scene_find(const struct scene *scene, const char *name)
{
	for (size_t i = 0; i < scene->count; i++)
		if (!strcasecmp(scene->layers[i]->settings.name, name))
			return scene->layers[i];
	return NULL;
}

struct layer *scene_new_layer(struct scene *scene)
{
	struct layer *layer = scene->spare;

	scene->spare = NULL;
	return layer ? layer : layer_new(&scene->frame);
}

void scene_recycle(struct scene *scene, struct layer *layer)
{
	if (scene->spare) {
		layer_free(layer);
		return;
	}
	layer_reset(layer);
	scene->spare = layer;
}

bool scene_layer_is_on_page(const struct scene *scene, const struct layer *layer)
{
	return !layer->settings.page[0] || !strcasecmp(layer->settings.page, scene->page);
}

bool scene_shows_layer(const struct scene *scene, const struct layer *layer)
{
	return scene_layer_is_on_page(scene, layer) && !layer->covered_by &&
	       (!scene->dialog || layer->settings.z == NOTICE_Z);
}

struct layer *scene_find_notice(const struct scene *scene)
{
	for (size_t i = scene->count; i-- && scene->layers[i]->settings.z == NOTICE_Z;)
		if (scene_shows_layer(scene, scene->layers[i]) &&
		    !box_is_empty(scene->layers[i]->extent))
			return scene->layers[i];
	return NULL;
}

static void damage_layer(struct scene *scene, const struct layer *layer)
{
	scene->damage = box_union(scene->damage, layer->extent);
	for (size_t i = 0; i < layer->widgets.count; i++)
		scene->damage = box_union(scene->damage, layer->widgets.items[i]->visible);
}

/* Returns the serial of the topmost visible layer that covers the one at `index`, or 0. */
static uint64_t find_covering(const struct scene *scene, size_t index)
{
	for (size_t i = scene->count - 1; i > index; i--) {
		const struct layer *upper = scene->layers[i];

		if (!upper->covered_by && scene_layer_is_on_page(scene, upper) &&
		    screens_cover(&upper->screens, &scene->layers[index]->screens))
			return upper->settings.serial;
	}
	return 0;
}

void scene_update_covering(struct scene *scene)
{
	for (size_t i = scene->count; i--;) {
		struct layer *layer = scene->layers[i];
		uint64_t covering =
			scene_layer_is_on_page(scene, layer) ? find_covering(scene, i) : 0;

		if (!covering != !layer->covered_by)
			damage_layer(scene, layer);
		layer->covered_by = covering;
	}
}

static void remove_layer(struct scene *scene, struct layer *layer)
{
	size_t kept = 0;

	for (size_t i = 0; i < scene->count; i++)
		if (scene->layers[i] != layer)
			scene->layers[kept++] = scene->layers[i];
	scene->count = kept;
	scene_recycle(scene, layer);
}

void scene_drop(struct scene *scene, struct layer *layer)
{
	damage_layer(scene, layer);
	remove_layer(scene, layer);
	scene_update_covering(scene);
}

static bool is_above(const struct layer_settings *a, const struct layer_settings *b)
{
	return a->z != b->z ? a->z > b->z : a->serial > b->serial;
}

static bool same_stacking(const struct layer_settings *a, const struct layer_settings *b)
{
	return a->serial == b->serial && a->z == b->z && !strcmp(a->page, b->page);
}

/* Returns the part of layer->changed in which the layer may differ from the old one. */
static struct box find_difference(const struct layer *layer, const struct layer *old)
{
	struct box box = { 0 };

	if (layer->widgets.count != old->widgets.count)
		return layer->changed;
	for (size_t i = 0; i < layer->widgets.count; i++) {
		const struct widget *is = layer->widgets.items[i], *was = old->widgets.items[i];

		if (is == was)
			continue;
		if (is->spec.type != was->spec.type || !is->spec.type->difference)
			return layer->changed;
		box = box_union(box, is->spec.type->difference(is, was));
	}
	/* Outside both extents, all pixels are transparent. */
	return box_union(box,
			 canvas_difference(&layer->canvas, &old->canvas,
					   box_intersect(layer->changed,
							 box_union(layer->extent, old->extent))));
}

void scene_put(struct scene *scene, struct layer *layer)
{
	struct layer *old = scene_find(scene, layer->settings.name);
	size_t i;

	layer_merge_damage(layer);
	if (old && same_stacking(&old->settings, &layer->settings)) {
		layer->covered_by = old->covered_by;
		/* Scripts often resend a whole screen, so only real differences count as damage. */
		if (scene_shows_layer(scene, layer))
			scene->damage = box_union(scene->damage, find_difference(layer, old));
		remove_layer(scene, old);
	} else {
		damage_layer(scene, layer);
		if (old)
			scene_drop(scene, old);
	}

	for (i = scene->count++; i && is_above(&scene->layers[i - 1]->settings, &layer->settings);
	     i--)
		scene->layers[i] = scene->layers[i - 1];
	scene->layers[i] = layer;
	scene_update_covering(scene);
}

int64_t scene_expire(struct scene *scene, int64_t now)
{
	int64_t next = NEVER;

	for (size_t i = scene->count; i--;) {
		struct layer *layer = scene->layers[i];

		if (layer->settings.expires <= now)
			scene_drop(scene, layer);
		else
			next = min_int64(next, layer->settings.expires);
	}
	return next;
}

static bool is_opaque(const struct layer *layer, struct box box)
{
	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			if (color_alpha(layer->canvas.pixels[y * layer->canvas.width + x]) != 255)
				return false;
	return true;
}

/* Whether `box` of the layer at `index` is not shown, or is covered by a layer above it. */
static bool is_hidden(const struct scene *scene, size_t index, struct box box)
{
	for (size_t i = index + 1; i < scene->count; i++)
		if (scene_shows_layer(scene, scene->layers[i]) && is_opaque(scene->layers[i], box))
			return true;
	return box_is_empty(box) || !scene_shows_layer(scene, scene->layers[index]);
}

int64_t scene_animate(struct scene *scene, struct timestamp now)
{
	int64_t next = NEVER;

	if (scene->dialog && !scene_find_notice(scene))
		next = scene->dialog->spec.type->advance(scene->dialog, now, &scene->damage);
	for (size_t i = 0; i < scene->count; i++) {
		const struct layer *layer = scene->layers[i];

		for (size_t j = 0; j < layer->widgets.count; j++) {
			struct widget *widget = layer->widgets.items[j];

			if (!is_hidden(scene, i, widget->visible))
				next = min_int64(next, widget->spec.type->advance(widget, now,
										  &scene->damage));
		}
	}
	return next;
}

struct box scene_compose(struct scene *scene, struct fonts *fonts)
{
	struct canvas *frame = &scene->frame;
	struct box damage = scene->damage;

	if (box_is_empty(damage))
		return damage;
	frame->clip = damage;
	canvas_set(frame, damage, COLOR_BLACK);
	if (scene->dialog)
		widget_draw(scene->dialog, frame, fonts);
	for (size_t i = 0; i < scene->count; i++) {
		const struct layer *layer = scene->layers[i];

		if (!scene_shows_layer(scene, layer))
			continue;
		canvas_blend_canvas(frame, &layer->canvas, layer->extent);
		for (size_t j = 0; j < layer->widgets.count; j++)
			widget_draw(layer->widgets.items[j], frame, fonts);
	}
	frame->clip = canvas_box(frame);
	scene->damage = (struct box){ 0 };
	return damage;
}
