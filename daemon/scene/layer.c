// SPDX-License-Identifier: MIT
#include "scene/layer.h"

#include <stdlib.h>
#include <string.h>

#include "protocol/side.h"

/* A layer has one rows widget, wherever its box is. */
#define ROWS_KEY "rows"

struct layer *layer_new(const struct canvas *like)
{
	struct layer *layer = calloc(1, sizeof(*layer));

	if (!layer || canvas_init(&layer->canvas, like->width, like->height, like->depth)) {
		free(layer);
		return NULL;
	}
	layer_reset(layer);
	return layer;
}

static void release_widgets(struct widget_list *list)
{
	while (list->count)
		widget_unref(list->items[--list->count]);
}

static void share_widgets(struct widget_list *list, const struct widget_list *source)
{
	for (list->count = 0; list->count < source->count; list->count++)
		list->items[list->count] = widget_ref(source->items[list->count]);
}

void layer_free(struct layer *layer)
{
	if (!layer)
		return;
	release_widgets(&layer->widgets);
	release_widgets(&layer->graphs);
	row_list_finish(&layer->new_rows);
	canvas_finish(&layer->canvas);
	free(layer);
}

void layer_reset(struct layer *layer)
{
	layer_clear(layer);
	layer->settings = (struct layer_settings){ .expires = NEVER };
	layer->changed = (struct box){ 0 };
	layer->covered_by = 0;
	release_widgets(&layer->graphs);
}

void layer_copy(struct layer *layer, const struct layer *source)
{
	size_t width = (size_t)source->canvas.width;
	size_t first = (size_t)source->extent.y * width;
	size_t count = (size_t)source->extent.height * width;

	layer->settings = source->settings;
	layer->extent = source->extent;
	layer->screens = source->screens;
	memcpy(layer->canvas.pixels + first, source->canvas.pixels + first,
	       count * sizeof(*layer->canvas.pixels));
	share_widgets(&layer->widgets, &source->widgets);
	share_widgets(&layer->graphs, &source->graphs);
}

void layer_merge_damage(struct layer *layer)
{
	layer->extent = box_union(layer->extent, layer->canvas.damage);
	layer->changed = box_union(layer->changed, layer->canvas.damage);
	layer->canvas.damage = (struct box){ 0 };
}

void layer_clear(struct layer *layer)
{
	canvas_set(&layer->canvas, box_union(layer->extent, layer->canvas.damage), COLOR_CLEAR);
	layer_merge_damage(layer);
	layer->extent = (struct box){ 0 };
	for (size_t i = 0; i < layer->widgets.count; i++)
		layer->changed = box_union(layer->changed, layer->widgets.items[i]->visible);
	release_widgets(&layer->widgets);
	row_list_finish(&layer->new_rows);
	layer->screens = (struct screens){ 0 };
	layer->has_new_side = false;
}

struct widget *layer_find_widget(const struct layer *layer, const struct widget_spec *spec)
{
	const struct widget_list *list = spec->type->has_history ? &layer->graphs : &layer->widgets;
	size_t i = widget_find(list->items, list->count, spec);

	return i < list->count ? list->items[i] : NULL;
}

int layer_put_widget(struct layer *layer, struct widget *widget, struct error *error)
{
	bool animated = widget->spec.type->advance;
	struct widget_list *list = animated ? &layer->widgets : &layer->graphs;
	size_t i = widget_find(list->items, list->count, &widget->spec);

	if (animated && i == LAYER_MAX_WIDGETS)
		return fail(
			error, FAULT_LIMIT,
			"a layer is limited to %d marquees and clocks; use --replace, or another layer",
			LAYER_MAX_WIDGETS);
	if (animated)
		layer->changed = box_union(layer->changed, widget->visible);
	if (animated && i < list->count)
		layer->changed = box_union(layer->changed, list->items[i]->visible);
	if (i == LAYER_MAX_WIDGETS)
		i = 0;
	if (i < list->count)
		widget_unref(list->items[i]);
	else
		list->count++;
	/* An animated widget keeps its place in the stacking order. A graph moves to the end. */
	for (; !animated && i + 1 < list->count; i++)
		list->items[i] = list->items[i + 1];
	list->items[i] = widget_ref(widget);
	return 0;
}

void layer_remove_widget(struct layer *layer, struct widget *widget)
{
	struct widget_list *list = &layer->widgets;
	size_t kept = 0;

	if (!widget)
		return;
	for (size_t i = 0; i < list->count; i++)
		if (list->items[i] != widget)
			list->items[kept++] = list->items[i];
	list->count = kept;
	layer->changed = box_union(layer->changed, widget->visible);
	widget_unref(widget);
}

struct widget *layer_find_rows(const struct layer *layer)
{
	return layer_find_widget(layer, &(struct widget_spec){ &rows_widget, .key = ROWS_KEY });
}

int layer_put_rows(struct layer *layer, const struct layer *shown, int64_t turn_ms,
		   const struct widget_context *context, struct error *error)
{
	struct widget_spec spec = { &rows_widget, .key = ROWS_KEY, .rows = &layer->new_rows,
				    .turn_ms = turn_ms };
	struct widget *widget;
	int err;

	if (!layer->new_rows.count)
		return 0;
	if (layer->screens.is_side)
		spec.box = side_of(layer->canvas.width, layer->canvas.height).rest;
	err = widget_new(&widget, &spec, shown ? layer_find_rows(shown) : NULL, context, error);
	if (err)
		return err;
	err = layer_put_widget(layer, widget, error);
	widget_unref(widget);
	return err;
}
