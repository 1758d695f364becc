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

		layer->changed = box_union(layer->changed, widget->box);
		widget_unref(widget);
	}
}

void layer_free(struct layer *layer)
{
	if (!layer)
		return;
	remove_widgets(layer);
	canvas_finish(&layer->canvas);
	free(layer);
}

void layer_reset(struct layer *layer)
{
	layer_clear(layer);
	layer->settings = (struct layer_settings){ .expires = NEVER };
	layer->changed = (struct box){ 0 };
	layer->history_count = 0;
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
	layer->history_count = source->history_count;
	memcpy(layer->histories, source->histories,
	       source->history_count * sizeof(*source->histories));
}

void layer_settle(struct layer *layer)
{
	layer->extent = box_union(layer->extent, layer->canvas.damage);
	layer->changed = box_union(layer->changed, layer->canvas.damage);
	layer->canvas.damage = (struct box){ 0 };
}

void layer_clear(struct layer *layer)
{
	canvas_set(&layer->canvas, box_union(layer->extent, layer->canvas.damage), COLOR_CLEAR);
	layer_settle(layer);
	layer->extent = (struct box){ 0 };
	remove_widgets(layer);
}

static size_t widget_index(const struct layer *layer, const struct widget_spec *spec)
{
	size_t i = 0;

	for (; i < layer->widget_count; i++) {
		const struct widget_spec *other = &layer->widgets[i]->spec;

		if (other->kind == spec->kind && other->x == spec->x && other->y == spec->y)
			break;
	}
	return i;
}

struct widget *layer_find_widget(const struct layer *layer, const struct widget_spec *spec)
{
	size_t i = widget_index(layer, spec);

	return i < layer->widget_count ? layer->widgets[i] : NULL;
}

int layer_put_widget(struct layer *layer, struct widget *widget, struct error *error)
{
	size_t i = widget_index(layer, &widget->spec);

	if (i == LAYER_MAX_WIDGETS) {
		widget_unref(widget);
		return fail(
			error, FAULT_LIMIT,
			"a layer is limited to %d marquees and clocks; use --replace, or another layer",
			LAYER_MAX_WIDGETS);
	}
	if (i < layer->widget_count) {
		layer->changed = box_union(layer->changed, layer->widgets[i]->box);
		widget_unref(layer->widgets[i]);
	} else {
		layer->widget_count++;
	}
	layer->widgets[i] = widget;
	layer->changed = box_union(layer->changed, widget->box);
	return 0;
}

static void remove_history(struct layer *layer, size_t i)
{
	layer->history_count--;
	memmove(&layer->histories[i], &layer->histories[i + 1],
		(layer->history_count - i) * sizeof(*layer->histories));
}

const struct history *layer_feed_graph(struct layer *layer, int x, int y, double value)
{
	struct history history = { .x = x, .y = y };

	for (size_t i = 0; i < layer->history_count; i++) {
		if (layer->histories[i].x == x && layer->histories[i].y == y) {
			history = layer->histories[i];
			remove_history(layer, i);
			break;
		}
	}
	if (layer->history_count == LAYER_MAX_GRAPHS)
		remove_history(layer, 0);
	if (history.count == ARRAY_SIZE(history.values))
		memmove(history.values, history.values + 1, --history.count * sizeof(value));
	history.values[history.count++] = value;
	layer->histories[layer->history_count] = history;
	return &layer->histories[layer->history_count++];
}
