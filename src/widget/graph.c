// SPDX-License-Identifier: MIT
/*
 * A graph appends `values` to the history of its predecessor, and shows a column for each
 * value, with the newest at the right. An end of the range that `min` or `max` does not give
 * follows the values shown. A graph replaces every pixel of its box, in the colours of `style`.
 */
#include <errno.h>
#include <stdlib.h>

#include "widget/meter.h"
#include "widget/widget.h"

struct range {
	double min, max;
};

static int graph_init(struct widget *widget, const struct widget *previous,
		      const struct widget_context *context, struct error *error)
{
	struct widget_spec *spec = &widget->spec;
	int side = max_int(context->canvas->width, context->canvas->height);
	size_t capacity = (size_t)clamp_int(side, GRAPH_MIN_HISTORY, GRAPH_MAX_HISTORY);
	size_t old_count = previous ? previous->spec.count : 0, total = old_count + spec->count;
	size_t first = total - min_size(total, capacity);
	double *history;

	if (spec->has_min && spec->has_max && spec->min >= spec->max)
		return fail(error, -EINVAL, "--min %g is not below --max %g; change one", spec->min,
			    spec->max);
	history = calloc(capacity, sizeof(*history));
	if (!history)
		return fail_no_memory(error);
	for (size_t i = first; i < total; i++)
		history[i - first] =
			i < old_count ? previous->spec.values[i] : spec->values[i - old_count];
	spec->values = widget->data = history;
	spec->count = total - first;
	return 0;
}

static struct range find_range(const struct widget_spec *spec, size_t first)
{
	struct range range = { INFINITY, -INFINITY };

	for (size_t i = first; i < spec->count; i++)
		range = (struct range){ fmin(range.min, spec->values[i]),
					fmax(range.max, spec->values[i]) };
	return (struct range){ spec->has_min ? spec->min : range.min,
			       spec->has_max ? spec->max : range.max };
}

/* Returns the height of a value in the box, from 0 at the bottom to 1 at the top. */
static double level(double value, struct range range, const struct widget_spec *spec)
{
	if (spec->has_min && value <= range.min)
		return 0;
	if (spec->has_max && value >= range.max)
		return 1;
	/* A constant value is drawn across the middle, except that 0 is drawn at the bottom. */
	if (range.min >= range.max)
		return value == 0 ? 0 : 0.5;
	/* Halve each number first, because the difference of two finite numbers can overflow. */
	return (value / 2 - range.min / 2) / (range.max / 2 - range.min / 2);
}

/* Draws the curve at row `y` and the area beneath it. The previous column is at row `before`. */
static void draw_column(struct canvas *canvas, int x, int y, int before, int bottom, uint32_t ink)
{
	struct box area = { x, y + 1, 1, bottom - y };

	canvas_fill(canvas, (struct box){ x, y, 1, 1 }, ink);
	canvas_fill(canvas, area, depth_is_mono(canvas->depth) ? ink : faint(ink));

	/* A step is joined up in the higher of its two columns, so that a spike stays thin. */
	if (y < before)
		canvas_fill(canvas, (struct box){ x, y + 1, 1, before - y - 1 }, ink);
	else
		canvas_fill(canvas, (struct box){ x - 1, before + 1, 1, y - before - 1 }, ink);
}

static void graph_draw(const struct widget *widget, struct canvas *canvas,
		       struct fonts *fonts UNUSED)
{
	const struct widget_spec *spec = &widget->spec;
	uint32_t ink = canvas_ink(canvas, spec->style.color);
	struct box box = widget->box, unused = bottom_row(box);
	int columns = min_int((int)spec->count, box.width), before = 0, bottom = unused.y;
	size_t first = spec->count - (size_t)columns;
	struct range range = find_range(spec, first);

	canvas_set(canvas, box, canvas_paint(canvas, spec->style.background));

	/* A base line shows where the graph is while its history is short. */
	unused.width -= columns;
	if (depth_is_mono(canvas->depth))
		draw_dots(canvas, unused, unused, ink);
	else
		canvas_fill(canvas, unused, faint(ink));

	for (int i = 0; i < columns; i++) {
		double value = spec->values[first + (size_t)i];
		int y = bottom - quantize(level(value, range, spec), box.height - 1);

		draw_column(canvas, box.x + unused.width + i, y, i ? before : y, bottom, ink);
		before = y;
	}
}

const struct widget_type graph_widget = { graph_init, graph_draw, .has_history = true };
