// SPDX-License-Identifier: MIT
#include "widget/rows/measure.h"

#include <stdio.h>

#include "text/line.h"
#include "text/unicode.h"

/* A cell may lose so many characters, or a third of them, and still keep its room. */
#define TEXT_WOBBLE 4
#define NUMBER_WOBBLE 8

static int default_height(const struct area_layout *layout, const char *text)
{
	return text_default_size(layout->context->canvas, layout->context->fonts, text);
}

/* Returns the smallest size in which the cells from `first` can be read. */
static int find_legible_size(const struct area_layout *layout, const struct row *row, int first)
{
	int size = TEXT_BUILTIN_SIZE;

	for (int i = first; i < row->cell_count && size == TEXT_BUILTIN_SIZE; i++)
		size = default_height(layout, row->cells[i]);
	return size;
}

int measure_reserved_width(const struct area_layout *layout, const struct row *row, int cell,
			   int size)
{
	const char *text = row->cells[cell];
	int digits = row_leading_digits(text), width = label_width(layout->context, text, size);
	int likely = row_has(row, OPT_BIG) && !strchr(text, '%') ? 2 : 3;
	bool is_value =
		cell == row->cell_count - 1 && (cell || row_has(row, OPT_BIG) || row->meter.type);

	if (!is_value || !digits || row_has(row, OPT_CLOCK))
		return width;
	if (!row_has(row, OPT_BIG))
		digits = row_count_digits(text);
	return width + max_int(likely - digits, 0) * (label_width(layout->context, "00", size) -
						      label_width(layout->context, "0", size));
}

/* With --scroll, a cell counts as moving only if it is too long even in the smallest font. */
static bool is_meant_to_move(const struct area_layout *layout, const struct row *row, int cell)
{
	return row_has(row, OPT_SCROLL) &&
	       label_width(layout->context, row->cells[cell], TEXT_BUILTIN_SIZE) >
		       layout->box.width * 2 / 3;
}

/* A wide character counts as two. */
static int cell_length(const char *text)
{
	struct cluster cluster;
	int length = 0;

	while (unicode_next(&text, &cluster))
		length += 1 + unicode_is_wide(cluster.codes[0]);
	return length;
}

static void note_longest_cells(struct row_layout *at)
{
	for (int i = 0; i < at->row->cell_count; i++) {
		int length = cell_length(at->row->cells[i]);

		if (length <= at->longest[i])
			continue;
		at->longest[i] = length;
		at->longest_numbers &= ~(1U << i);
		if (row_leading_digits(at->row->cells[i]))
			at->longest_numbers |= 1U << i;
	}
}

bool measure_has_shrunk(const struct row_layout *old, const struct row *row)
{
	for (int i = 0; i < row->cell_count; i++) {
		bool is_number =
			old->longest_numbers & 1U << i && row_leading_digits(row->cells[i]);
		int wobble = max_int(is_number ? NUMBER_WOBBLE : TEXT_WOBBLE, old->longest[i] / 3);

		if (old->longest[i] - cell_length(row->cells[i]) > wobble)
			return true;
	}
	return false;
}

/* Each loop keeps to one font size where it can, because resizing an installed font is slow. */
void measure_examine_rows(const struct area_layout *layout)
{
	struct row_layout *end = layout->rows + layout->count;

	for (struct row_layout *at = layout->rows; at < end; at++) {
		at->legible_size = find_legible_size(layout, at->row, 0);
		at->measured_for = 0;
		note_longest_cells(at);
	}
	for (struct row_layout *at = layout->rows; at < end; at++) {
		at->moving_cells = 0;
		for (int i = 0; i < at->row->cell_count && !at->in_table; i++)
			if (is_meant_to_move(layout, at->row, i))
				at->moving_cells |= 1U << i;
	}
}

void measure_row(const struct area_layout *layout, struct row_layout *at)
{
	const struct row *row = at->row;
	int size = min_int(max_int(layout->size, at->legible_size),
			   max_int(layout->box.height, TEXT_BUILTIN_SIZE));
	int last = row->cell_count - 1, value_size;

	if (at->measured_for == layout->size && at->size == size)
		return;
	at->measured_for = layout->size;
	at->measured_cells = 0;
	value_size = at->in_table ? layout->size : size;
	if (value_size > layout->size && last > 0 && !row_has(row, OPT_BIG) &&
	    row_meter_shape(row) != METER_GAUGE)
		value_size = clamp_int(find_legible_size(layout, row, last), layout->size, size);
	if (size != at->size || value_size != at->value_size) {
		memset(at->widths, 0, sizeof(at->widths));
		at->size = size;
		at->value_size = value_size;
		at->fitted_size = TEXT_MAX_SIZE;
	}
	for (int i = 0; i <= last && !at->in_table; i++) {
		int cell_size = i == last ? value_size : size;
		bool reserves = i == last && (cell_size > TEXT_BUILTIN_SIZE || row->meter.type);
		int width;

		if (at->moving_cells & 1U << i) {
			at->widths[i] = SCROLL_MIN_HEIGHTS * layout->size;
			continue;
		}
		width = label_width(layout->context, row->cells[i], cell_size);
		if (width > at->widths[i])
			at->widths[i] = reserves ?
						measure_reserved_width(layout, row, i, cell_size) :
						width;
	}
}

int measure_cell_size(const struct area_layout *layout, const struct row_layout *at, int cell)
{
	if (at->size <= layout->size)
		return at->size;
	return clamp_int(default_height(layout, at->row->cells[cell]), layout->size, at->size);
}

int measure_table_cell(const struct area_layout *layout, struct row_layout *at, int cell)
{
	const char *text = at->row->cells[cell];
	int size, width;

	if (at->measured_cells & 1U << cell)
		return at->widths[cell];
	at->measured_cells |= 1U << cell;
	size = measure_cell_size(layout, at, cell);
	width = label_width(layout->context, text, size);
	if (layout->size > TEXT_BUILTIN_SIZE && is_meant_to_move(layout, at->row, cell) &&
	    !row_leading_digits(text))
		width = SCROLL_MIN_HEIGHTS * layout->size;
	if (cell == layout->table.percentage)
		width = max_int(width, label_width(layout->context, "100%", size));
	at->widths[cell] = max_int(at->widths[cell], width);
	return at->widths[cell];
}

int measure_cut_width(const struct area_layout *layout, const char *text, size_t length, int size)
{
	char cut[WIDGET_MAX_TEXT + sizeof(LINE_ELLIPSIS)];

	snprintf(cut, sizeof(cut), "%.*s" LINE_ELLIPSIS, (int)length, text);
	return label_width(layout->context, cut, size);
}
