// SPDX-License-Identifier: MIT
#include "scene/layer.h"

#include <stdlib.h>
#include <string.h>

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

static void remove_widgets(struct layer *layer)
{
	while (layer->widget_count) {
		struct widget *widget = layer->widgets[--layer->widget_count];

		layer->changed = box_union(layer->changed, widget->visible);
		widget_unref(widget);
	}
}

static void remove_graphs(struct layer *layer)
{
	while (layer->graph_count)
		widget_unref(layer->graphs[--layer->graph_count]);
}

void layer_free(struct layer *layer)
{
	if (!layer)
		return;
	remove_widgets(layer);
	remove_graphs(layer);
	canvas_finish(&layer->canvas);
	free(layer);
}

void layer_reset(struct layer *layer)
{
	layer_clear(layer);
	layer->settings = (struct layer_settings){ .expires = NEVER };
	layer->changed = (struct box){ 0 };
	remove_graphs(layer);
}

void layer_copy(struct layer *layer, const struct layer *source)
{
	size_t width = (size_t)source->canvas.width;
	size_t first = (size_t)source->extent.y * width;
	size_t count = (size_t)source->extent.height * width;

	layer->settings = source->settings;
	layer->extent = source->extent;
	memcpy(layer->canvas.pixels + first, source->canvas.pixels + first,
	       count * sizeof(*layer->canvas.pixels));
	layer->widget_count = source->widget_count;
	for (size_t i = 0; i < source->widget_count; i++)
		layer->widgets[i] = widget_ref(source->widgets[i]);
	layer->graph_count = source->graph_count;
	for (size_t i = 0; i < source->graph_count; i++)
		layer->graphs[i] = widget_ref(source->graphs[i]);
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
	remove_widgets(layer);
}

struct widget *layer_find_widget(const struct layer *layer, const struct widget_spec *spec)
{
	struct widget *const *list = spec->type->has_history ? layer->graphs : layer->widgets;
	size_t count = spec->type->has_history ? layer->graph_count : layer->widget_count;
	size_t i = widget_find(list, count, spec);

	return i < count ? list[i] : NULL;
}

static void put_graph(struct layer *layer, struct widget *graph)
{
	size_t i = widget_find(layer->graphs, layer->graph_count, &graph->spec);

	if (i == LAYER_MAX_GRAPHS)
		i = 0;
	if (i < layer->graph_count)
		widget_unref(layer->graphs[i]);
	else
		layer->graph_count++;
	for (; i + 1 < layer->graph_count; i++)
		layer->graphs[i] = layer->graphs[i + 1];
	layer->graphs[i] = graph;
}

static int put_animated(struct layer *layer, struct widget *widget, struct error *error)
{
	size_t i = widget_find(layer->widgets, layer->widget_count, &widget->spec);

	if (i == LAYER_MAX_WIDGETS) {
		widget_unref(widget);
		return fail(
			error, FAULT_LIMIT,
			"a layer is limited to %d marquees and clocks; use --replace, or another layer",
			LAYER_MAX_WIDGETS);
	}
	if (i < layer->widget_count) {
		layer->changed = box_union(layer->changed, layer->widgets[i]->visible);
		widget_unref(layer->widgets[i]);
	} else {
		layer->widget_count++;
	}
	layer->widgets[i] = widget;
	layer->changed = box_union(layer->changed, widget->visible);
	return 0;
}

int layer_put_widget(struct layer *layer, struct widget *widget, struct error *error)
{
	if (widget->spec.type->advance)
		return put_animated(layer, widget, error);
	if (widget->spec.type->has_history)
		put_graph(layer, widget);
	else
		widget_unref(widget);
	return 0;
}
