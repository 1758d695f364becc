// SPDX-License-Identifier: MIT
#include "widget/rows/measure.h"

static int default_height(const struct area_layout *layout, const char *text)
{
	struct box box = { 0 };
	struct error ignored;

	text_measure_start(layout->context->canvas, layout->context->fonts, text,
			   &(struct text_style){ 0 }, 0, &box, &ignored);
	return box.height;
}

/* Returns the smallest size in which the cells from `first` can be read. */
static int find_legible_size(const struct area_layout *layout, const struct row *row, int first)
{
	int size = TEXT_BUILTIN_SIZE;

	for (int i = first; i < row->cell_count; i++)
		size = max_int(size, default_height(layout, row->cells[i]));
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

/* Each loop keeps to one font size where it can, because resizing an installed font is slow. */
void measure_examine_rows(const struct area_layout *layout)
{
	struct row_layout *end = layout->rows + layout->count;

	for (struct row_layout *at = layout->rows; at < end; at++) {
		at->legible_size = find_legible_size(layout, at->row, 0);
		at->measured_for = 0;
	}
	for (struct row_layout *at = layout->rows; at < end; at++) {
		at->moving_cells = 0;
		for (int i = 0; i < at->row->cell_count; i++)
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
	value_size = size;
	if (size > layout->size && last > 0 && !row_has(row, OPT_BIG) &&
	    row_meter_shape(row) != METER_GAUGE)
		value_size = clamp_int(find_legible_size(layout, row, last), layout->size, size);
	if (size != at->size || value_size != at->value_size) {
		memset(at->widths, 0, sizeof(at->widths));
		at->size = size;
		at->value_size = value_size;
		at->fitted_size = TEXT_MAX_SIZE;
	}
	for (int i = 0; i <= last; i++) {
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
