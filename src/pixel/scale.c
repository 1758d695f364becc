// SPDX-License-Identifier: MIT
/*
 * Along an axis of S source pixels and R result pixels, positions are counted in S * R parts, so
 * that every edge is a whole number: a source pixel is R parts long and a result pixel S.
 */
#include "pixel/scale.h"

#include <errno.h>
#include <string.h>

#include "base/color.h"

/* The source pixels under one column of the window. Those between the ends count in full. */
struct scale_column {
	int first, last;
	uint32_t first_parts, last_parts;
};

/* Colours times alpha. Doubles hold these integers exactly, and suit 32-bit CPUs better. */
struct scale_sum {
	double red, green, blue, alpha;
};

struct run_sum {
	uint32_t red, green, blue, alpha;
};

struct range {
	int first, last;
};

/* The pixels of an axis `to` long that overlap `count` pixels from `start` of one `from` long. */
static struct range overlapping(int start, int count, int from, int to)
{
	return (struct range){ (int)((int64_t)start * to / from),
			       (int)(((int64_t)(start + count) * to - 1) / from) };
}

static uint32_t shared_parts(int source, int source_size, int result, int result_size)
{
	int64_t a = (int64_t)source * result_size, b = (int64_t)result * source_size;

	return (uint32_t)(min_int64(a + result_size, b + source_size) - max_int64(a, b));
}

static bool is_copy(const struct scaling *scaling)
{
	return scaling->width == scaling->source_width && scaling->height == scaling->source_height;
}

static size_t window_area(const struct scaling *scaling)
{
	return (size_t)scaling->window.width * (size_t)scaling->window.height;
}

static struct box source_behind_window(const struct scaling *scaling)
{
	struct box window = scaling->window;
	struct range x = overlapping(window.x, window.width, scaling->width, scaling->source_width);
	struct range y =
		overlapping(window.y, window.height, scaling->height, scaling->source_height);

	return (struct box){ x.first, y.first, x.last - x.first + 1, y.last - y.first + 1 };
}

static struct scale_column plan_column(int x, int source_width, int width)
{
	struct range under = overlapping(x, 1, width, source_width);

	return (struct scale_column){
		.first = under.first,
		.last = under.last,
		.first_parts = shared_parts(under.first, source_width, x, width),
		.last_parts = under.last > under.first ?
				      shared_parts(under.last, source_width, x, width) :
				      0,
	};
}

static int prepare_sums(struct scaler *scaler)
{
	const struct scaling *scaling = &scaler->scaling;
	size_t width = (size_t)scaling->window.width, area = window_area(scaling);

	buffer_truncate(&scaler->memory, 0);
	scaler->sums = buffer_extend(&scaler->memory, (area + width) * sizeof(*scaler->sums) +
							      width * sizeof(*scaler->columns));
	if (!scaler->sums)
		return -ENOMEM;
	scaler->row_sums = scaler->sums + area;
	scaler->columns = (void *)(scaler->row_sums + width);

	memset(scaler->sums, 0, area * sizeof(*scaler->sums));
	for (int x = 0; x < scaling->window.width; x++)
		scaler->columns[x] =
			plan_column(scaling->window.x + x, scaling->source_width, scaling->width);
	return 0;
}

int scaler_begin(struct scaler *scaler, const struct scaling *scaling, uint32_t *out)
{
	*scaler = (struct scaler){ .scaling = *scaling, .out = out, .memory = scaler->memory };
	if (box_is_empty(scaling->window))
		return 0;
	scaler->needed = source_behind_window(scaling);
	if (!is_copy(scaling))
		return prepare_sums(scaler);
	memset(out, 0, window_area(scaling) * sizeof(*out));
	return 0;
}

static inline void add_color(struct run_sum *sum, uint32_t color, uint32_t parts)
{
	uint32_t weight = (color >> 24) * parts;

	sum->red += (color >> 16 & 0xff) * weight;
	sum->green += (color >> 8 & 0xff) * weight;
	sum->blue += (color & 0xff) * weight;
	sum->alpha += weight;
}

static struct scale_sum sum_column(const struct scale_column *column, const uint32_t *colors,
				   uint32_t full_parts)
{
	struct run_sum sum = { 0 };

	for (int x = column->first + 1; x < column->last; x++)
		add_color(&sum, colors[x], full_parts);
	add_color(&sum, colors[column->first], column->first_parts);
	add_color(&sum, colors[column->last], column->last_parts);
	return (struct scale_sum){ sum.red, sum.green, sum.blue, sum.alpha };
}

static void add_sums(struct scale_sum *restrict sums, const struct scale_sum *restrict row,
		     int width, double parts)
{
	for (int x = 0; x < width; x++) {
		sums[x].red += row[x].red * parts;
		sums[x].green += row[x].green * parts;
		sums[x].blue += row[x].blue * parts;
		sums[x].alpha += row[x].alpha * parts;
	}
}

static void average_row(struct scaler *scaler, int source_y, const uint32_t *colors)
{
	const struct scaling *scaling = &scaler->scaling;
	struct box window = scaling->window;
	struct range rows = overlapping(source_y, 1, scaling->source_height, scaling->height);
	int end = min_int(rows.last + 1, window.y + window.height);

	for (int x = 0; x < window.width; x++)
		scaler->row_sums[x] =
			sum_column(&scaler->columns[x], colors, (uint32_t)scaling->width);
	for (int y = max_int(rows.first, window.y); y < end; y++)
		add_sums(scaler->sums + (y - window.y) * window.width, scaler->row_sums,
			 window.width,
			 shared_parts(source_y, scaling->source_height, y, scaling->height));
}

void scaler_add_row(struct scaler *scaler, int y, const uint32_t *colors)
{
	struct box window = scaler->scaling.window;

	if (!scaler_needs_row(scaler, y))
		return;
	if (is_copy(&scaler->scaling))
		memcpy(scaler->out + (y - window.y) * window.width, colors + window.x,
		       (size_t)window.width * sizeof(*colors));
	else
		average_row(scaler, y, colors);
}

static inline uint32_t rounded(double level)
{
	return (uint32_t)(int)(level + 0.5);
}

void scaler_end(struct scaler *scaler)
{
	const struct scaling *scaling = &scaler->scaling;
	double per_part = 1 / ((double)scaling->source_width * scaling->source_height);
	size_t area = scaler->sums ? window_area(scaling) : 0;

	for (size_t i = 0; i < area; i++) {
		const struct scale_sum *sum = &scaler->sums[i];
		double per_alpha = sum->alpha > 0 ? 1 / sum->alpha : 0;

		scaler->out[i] =
			color_make(rounded(sum->red * per_alpha), rounded(sum->green * per_alpha),
				   rounded(sum->blue * per_alpha), rounded(sum->alpha * per_part));
	}
}

void scaler_finish(struct scaler *scaler)
{
	buffer_finish(&scaler->memory);
	*scaler = (struct scaler){ 0 };
}
