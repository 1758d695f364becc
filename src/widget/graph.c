// SPDX-License-Identifier: MIT
/*
 * A graph is a meter that appends `values` to the history of its predecessor, and shows a column
 * for each value, with the newest at the right. With `is_series`, the values replace the history
 * and are spread over the box. With `as_bars`, they are drawn as bars with gaps. An end of the
 * range that `min` or `max` does not give follows the values shown. No data leaves a gap.
 */
#include <errno.h>
#include <float.h>
#include <stdlib.h>

#include "widget/meter.h"

/* An automatic range spans at least this share of its values' size, so that noise stays small. */
#define LEAST_SPAN 0.05

/* The columns that each bar of a history takes, with its gap. */
#define HISTORY_BAR_PITCH 4

struct plot {
	struct canvas *canvas;
	uint32_t ink;
	const double *values; /* those that are shown */
	int count;
	struct box box; /* the part of the widget that they take */
	struct range range;
	bool has_zero_line;
	int base; /* the row from which the columns grow: the zero line, or else the bottom */
};

static int graph_init(struct widget *widget, const struct widget *previous,
		      const struct widget_context *context, struct error *error)
{
	struct widget_spec *spec = &widget->spec;
	int side = max_int(context->canvas->width, context->canvas->height);
	size_t capacity = spec->is_series ?
				  GRAPH_MAX_HISTORY :
				  (size_t)clamp_int(side, GRAPH_MIN_HISTORY, GRAPH_MAX_HISTORY);
	size_t old_count = previous && !spec->is_series ? previous->spec.count : 0;
	size_t total = old_count + spec->count, first = total - min_size(total, capacity);
	double *history = calloc(total - first + 1, sizeof(*history));

	if (!history)
		return fail_no_memory(error);
	for (size_t i = first; i < total; i++)
		history[i - first] =
			i < old_count ? previous->spec.values[i] : spec->values[i - old_count];
	spec->values = widget->data = history;
	spec->count = total - first;
	return spec->has_min && spec->has_max ?
		       range_check((struct range){ spec->min, spec->max }, error) :
		       0;
}

/* Returns the lowest and the highest value, which are NaN if there is no data. */
static struct range extremes(const double *values, int count)
{
	struct range range = { NAN, NAN };

	for (int i = 0; i < count; i++)
		range = (struct range){ fmin(range.min, values[i]), fmax(range.max, values[i]) };
	return range;
}

static struct range choose_range(const struct widget_spec *spec, struct range range)
{
	double missing;

	/* Negative values need the zero line, and the lengths of bars are compared from zero. */
	if (range.min < 0 || spec->as_bars)
		range = (struct range){ fmin(range.min, 0), fmax(range.max, 0) };
	if (spec->has_min)
		range = (struct range){ spec->min, fmax(range.max, spec->min) };
	if (spec->has_max)
		range = (struct range){ fmin(range.min, spec->max), spec->max };

	missing = LEAST_SPAN * fmax(fabs(range.min), fabs(range.max)) - (range.max - range.min);
	if (missing > 0 && !spec->has_min)
		range.min = fmax(range.min - (spec->has_max ? missing : missing / 2), -DBL_MAX);
	if (missing > 0 && !spec->has_max)
		range.max = fmin(range.max + (spec->has_min ? missing : missing / 2), DBL_MAX);
	return range;
}

static int row_of(const struct plot *plot, double value)
{
	return bottom_row(plot->box).y -
	       quantize(range_fraction(plot->range, value), plot->box.height - 1);
}

/* Returns the value for a column: between its two nearest values, or the peak of several. */
static double value_at(const struct plot *plot, int column)
{
	const double *values = plot->values;
	int width = plot->box.width, before;
	double position, weight;

	if (plot->count >= width) {
		int first = column * plot->count / width, end = (column + 1) * plot->count / width;
		struct range peaks = extremes(values + first, end - first);

		return plot->has_zero_line && -peaks.min > peaks.max ? peaks.min : peaks.max;
	}
	position = (double)column * (plot->count - 1) / (width - 1);
	before = (int)position;
	weight = position - before;
	if (weight == 0 || isnan(values[before]) || isnan(values[before + 1]))
		return values[before + (weight > 0.5)];
	return values[before] * (1 - weight) + values[before + 1] * weight;
}

/* Fills the rows from `from` towards `to`, without `from` itself. */
static void fill_rows(const struct plot *plot, int x, int width, int from, int to, uint32_t color)
{
	canvas_fill(plot->canvas,
		    (struct box){ x, to > from ? from + 1 : to, width, abs(to - from) }, color);
}

/* A step is joined up in the column that is further from the base, so that a spike stays thin. */
static void join_columns(const struct plot *plot, int x, int y, int before)
{
	int step = y > before ? 1 : -1;

	if (abs(y - before) < 2)
		return;
	if (abs(y - plot->base) > abs(before - plot->base))
		fill_rows(plot, x, 1, y, before + step, plot->ink);
	else
		fill_rows(plot, x - 1, 1, before, y - step, plot->ink);
}

static void fill_dots(const struct plot *plot, int x, int from, int to)
{
	for (int y = min_int(from, to); x % 2 == 0 && y <= max_int(from, to); y++)
		if ((y + x) % 4 == 0)
			canvas_fill(plot->canvas, (struct box){ x, y, 1, 1 }, plot->ink);
}

static void draw_curve(const struct plot *plot, bool is_dotted)
{
	uint32_t area = with_opacity(plot->ink, depth_is_mono(plot->canvas->depth) ? 1 : FAINT);
	struct box part = box_intersect(plot->box, box_inset(plot->canvas->clip, -1));
	double before = NAN;

	for (int x = part.x; x < part.x + part.width; x++) {
		double value = value_at(plot, x - plot->box.x);
		int y = row_of(plot, value);

		if (!isnan(value)) {
			if (is_dotted)
				fill_dots(plot, x, y, plot->base);
			else
				fill_rows(plot, x, 1, y, plot->base, area);
			/* A second coat makes the zero line brighter than the area. */
			if (plot->has_zero_line)
				canvas_fill(plot->canvas, (struct box){ x, plot->base, 1, 1 },
					    area);
			canvas_fill(plot->canvas, (struct box){ x, y, 1, 1 }, plot->ink);
			if (!isnan(before))
				join_columns(plot, x, y, row_of(plot, before));
		}
		before = value;
	}
}

/* All bars have one width, so the gaps may differ by a pixel. Too many bars get no gaps. */
static void draw_bars(const struct plot *plot)
{
	int room = plot->box.width, count = plot->count, pitch = (room + 1) / count;
	bool has_gaps = pitch > 1;
	int width = has_gaps ? pitch - max_int(pitch / 5, 1) : 1;

	if (!has_gaps)
		count = room;
	for (int i = 0; i < count; i++) {
		int x = plot->box.x + (count > 1 ? i * (room - width) / (count - 1) : room - width);
		double value = has_gaps ? plot->values[i] : value_at(plot, i);

		if (isnan(value))
			continue;
		canvas_fill(plot->canvas, (struct box){ x, plot->base, width, 1 }, plot->ink);
		fill_rows(plot, x, width, plot->base, row_of(plot, value), plot->ink);
	}
}

/* Limits the plot to the newest values that fit, and to the columns at the right that they take. */
static void fit_history(struct plot *plot, int pitch)
{
	int gap = pitch > 1, count = min_int(plot->count, (plot->box.width + gap) / pitch);
	int width = max_int(count * pitch - gap, 0);

	plot->values += plot->count - count;
	plot->count = count;
	plot->box.x += plot->box.width - width;
	plot->box.width = width;
}

static void graph_draw(const struct widget *widget, struct canvas *canvas,
		       struct fonts *fonts UNUSED)
{
	const struct widget_spec *spec = &widget->spec;
	struct plot plot = { canvas, canvas_ink(canvas, spec->style.color), spec->values,
			     (int)spec->count, .box = widget->box };
	struct box unused = bottom_row(widget->box);
	struct range shown;

	canvas_set(canvas, widget->box, canvas_paint(canvas, spec->style.background));
	if (!spec->is_series)
		fit_history(&plot, spec->as_bars ? HISTORY_BAR_PITCH : 1);
	shown = extremes(plot.values, plot.count);
	if (plot.count && !isnan(shown.min)) {
		plot.range = choose_range(spec, shown);
		/* A range that is set to end at or below zero, as for decibels, fills from below.
		 */
		plot.has_zero_line = plot.range.min < 0 && !(spec->has_max && spec->max <= 0);
		plot.base = unused.y = plot.has_zero_line ? row_of(&plot, 0) : unused.y;
		unused.width -= plot.box.width;
		if (spec->as_bars)
			draw_bars(&plot);
		else
			draw_curve(&plot, spec->is_dotted && depth_is_mono(canvas->depth));
	}

	/* A base line shows where the graph is while its history is short. */
	if (depth_is_mono(canvas->depth))
		meter_draw_dots(canvas, unused, unused, plot.ink);
	else
		canvas_fill(canvas, unused, with_opacity(plot.ink, FAINT));
}

const struct widget_type graph_widget = { graph_init, graph_draw, .has_history = true,
					  .meter_shape = METER_GRAPH };
