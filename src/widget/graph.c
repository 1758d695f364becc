// SPDX-License-Identifier: MIT
#include "widget/gauges.h"

#include <math.h>

#include "gfx/shapes.h"

#define DOT_SPACING 4

/* From this thickness there is room for round corners, and on mono for a gap inside the frame. */
#define ROOMY_BAR 6

struct range {
	double min, max;
};

/* For what is not the value itself: the rest of a bar, the area under a graph. */
static uint32_t faint(uint32_t color)
{
	return color_make(color_red(color), color_green(color), color_blue(color),
			  color_alpha(color) * 5U / 16);
}

/* The nearest of 0 to `steps`, with NaN as 0. */
static int quantize(double fraction, int steps)
{
	return fraction > 0 ? (int)(fmin(fraction, 1) * steps + 0.5) : 0;
}

/* Stands in for a faint line on mono. Only the dots within `part` are drawn. */
static void draw_dots(struct canvas *canvas, struct box line, struct box part, uint32_t ink)
{
	int bottom = line.y + line.height - 1;

	part = box_intersect(box_intersect(line, part), canvas->clip);
	for (int y = part.y; y < part.y + part.height; y++) {
		for (int x = part.x; x < part.x + part.width; x++) {
			if ((x - line.x + bottom - y) % DOT_SPACING == 0)
				canvas_fill(canvas, (struct box){ x, y, 1, 1 }, ink);
		}
	}
}

static struct box bottom_row(struct box box)
{
	return (struct box){ box.x, box.y + box.height - 1, box.width, 1 };
}

struct bar {
	struct box done, rest;
};

/* Only 0 is empty and only 1 is full, as far as there are pixels to tell them apart. */
static struct bar split_bar(struct box box, bool upright, double fraction)
{
	int length = upright ? box.height : box.width, done = quantize(fraction, length);

	if (fraction > 0 && fraction < 1)
		done = max_int(min_int(done, length - 1), 1);
	if (upright)
		return (struct bar){ { box.x, box.y + length - done, box.width, done },
				     { box.x, box.y, box.width, length - done } };
	return (struct bar){ { box.x, box.y, done, box.height },
			     { box.x + done, box.y, length - done, box.height } };
}

/* Too thin for a frame, so a dotted line shows how far it can go. */
static void draw_thin_bar(struct canvas *canvas, struct box box, bool upright, double fraction,
			  uint32_t ink)
{
	struct bar bar = split_bar(box, upright, fraction);
	struct box line = upright ? (struct box){ box.x, box.y, 1, box.height } : bottom_row(box);

	/* A dot that touched the value would read as part of it. */
	if (upright)
		bar.rest.height--;
	else
		bar.rest.x++;
	canvas_fill(canvas, bar.done, ink);
	draw_dots(canvas, line, box_intersect(bar.rest, box), ink);
}

static void clear_corners(struct canvas *canvas, struct box box, uint32_t paint)
{
	int right = box.x + box.width - 1, bottom = box.y + box.height - 1;

	canvas_set(canvas, (struct box){ box.x, box.y, 1, 1 }, paint);
	canvas_set(canvas, (struct box){ right, box.y, 1, 1 }, paint);
	canvas_set(canvas, (struct box){ box.x, bottom, 1, 1 }, paint);
	canvas_set(canvas, (struct box){ right, bottom, 1, 1 }, paint);
}

void gauge_bar(struct canvas *canvas, struct box box, double fraction, uint32_t color,
	       uint32_t background)
{
	uint32_t ink = canvas_ink(canvas, color), paint = canvas_paint(canvas, background);
	int thickness = min_int(box.width, box.height);
	bool upright = box.height > box.width, roomy = thickness >= ROOMY_BAR;

	if (box_is_empty(box))
		return;

	canvas_set(canvas, box, paint);
	if (!depth_is_mono(canvas->depth)) {
		struct bar bar = split_bar(box, upright, fraction);

		canvas_fill(canvas, bar.done, ink);
		canvas_fill(canvas, bar.rest, faint(ink));
	} else if (thickness > 2) {
		struct box inside = box_inset(box, roomy ? 2 : 1);

		shape_rect(canvas, box, ink, false);
		canvas_fill(canvas, split_bar(inside, upright, fraction).done, ink);
	} else {
		draw_thin_bar(canvas, box, upright, fraction, ink);
	}
	if (roomy)
		clear_corners(canvas, box, paint);
}

/* The index of the oldest value that has a column, and how many have one. */
static size_t first_shown(const double *values, size_t count, int width, int *columns)
{
	for (*columns = 0; count && *columns < width; count--)
		*columns += isfinite(values[count - 1]) != 0;
	return count;
}

static struct range find_range(const double *values, size_t first, size_t count,
			       const struct graph_style *style)
{
	struct range range = { INFINITY, -INFINITY };

	for (size_t i = first; i < count; i++) {
		if (isfinite(values[i]))
			range = (struct range){ fmin(range.min, values[i]),
						fmax(range.max, values[i]) };
	}
	return (struct range){ style->has_min ? style->min : range.min,
			       style->has_max ? style->max : range.max };
}

/* From 0 at the bottom to 1 at the top. */
static double level(double value, struct range range, const struct graph_style *style)
{
	if (style->has_min && value <= range.min)
		return 0;
	if (style->has_max && value >= range.max)
		return 1;
	/* A steady value lies across the middle, unless it is nothing at all. */
	if (range.min >= range.max)
		return value == 0 ? 0 : 0.5;
	/* In halves, since the difference of two finite numbers can overflow. */
	return (value / 2 - range.min / 2) / (range.max / 2 - range.min / 2);
}

/* The curve at row `y` and the area beneath it. Its left neighbour is at row `before`. */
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

void gauge_graph(struct canvas *canvas, struct box box, const double *values, size_t count,
		 const struct graph_style *style)
{
	uint32_t ink = canvas_ink(canvas, style->color);
	struct box unused = bottom_row(box);
	int columns, x, before = 0, bottom = unused.y;
	struct range range;
	size_t first;

	if (box_is_empty(box_intersect(box, canvas->clip)))
		return;

	first = first_shown(values, count, box.width, &columns);
	range = find_range(values, first, count, style);
	canvas_set(canvas, box, canvas_paint(canvas, style->background));

	/* A base line shows where the graph is while its history is short. */
	unused.width -= columns;
	if (depth_is_mono(canvas->depth))
		draw_dots(canvas, unused, unused, ink);
	else
		canvas_fill(canvas, unused, faint(ink));

	x = box.x + unused.width;
	for (size_t i = first; i < count; i++) {
		int y;

		if (!isfinite(values[i]))
			continue;
		y = bottom - quantize(level(values[i], range, style), box.height - 1);
		draw_column(canvas, x, y, x == box.x + unused.width ? y : before, bottom, ink);
		before = y;
		x++;
	}
}
