// SPDX-License-Identifier: MIT
#include "widget/rows/arrange.h"

#include "widget/rows/measure.h"

#define GAUGE_MIN_WIDTH 40
#define GAUGE_MIN_RING 16
#define METER_MIN_WIDTH 24
#define METER_TIGHT_WIDTH 10

/* A value goes to a second line if it would leave its labels less room than this. */
#define LABEL_MIN_WIDTH 48

static int value_width(const struct row_layout *at)
{
	return at->row->cell_count > 1 ? at->widths[at->row->cell_count - 1] : 0;
}

static int form_height(const struct row_layout *at, enum row_form form)
{
	int meter_height = row_meter_shape(at->row) == METER_GRAPH ? TEXT_BUILTIN_SIZE :
								     area_bar_height(at->size);

	if (form == FORM_WRAPPED || form == FORM_GAUGE)
		return 2 * at->size;
	return at->size + (form != FORM_LINE && at->row->meter.type ? 1 + meter_height : 0);
}

/* A row keeps to one line if the form would not fit beneath the area's heading. */
static void set_form(const struct area_layout *layout, struct row_layout *at, enum row_form form)
{
	const struct row_layout *top = layout->rows;
	int room =
		layout->box.height - (top != at && row_has(top->row, OPT_HEADING) ? top->size : 0);

	if (form_height(at, form) > max_int(room, at->size))
		form = FORM_LINE;
	at->form = form;
	at->height = form_height(at, form);
	at->span = 1;
}

static enum row_form wanted_form(const struct area_layout *layout, const struct row *row,
				 enum arrange_mode mode)
{
	if (row_meter_shape(row) == METER_GAUGE && layout->box.width >= GAUGE_MIN_WIDTH &&
	    !row_has(row, OPT_HEADING))
		return FORM_GAUGE;
	if (row_has(row, OPT_BIG) && (row->cell_count || row_icon(row)))
		return FORM_BIG;
	if (row->meter.type && row->cell_count && (mode == MODE_STACKED || mode == MODE_WRAPPED))
		return FORM_STACKED;
	return FORM_LINE;
}

/*
 * Decides which rows share the area's columns, and how far rows are indented for icons. A row of
 * only a label and a value needs no columns. A heading uses them if it has a cell for each.
 */
static void choose_grid_rows(struct area_layout *layout)
{
	int most_cells = 0;

	layout->indent = 0;
	for (struct row_layout *at = layout->rows; at < layout->rows + layout->count; at++) {
		const struct row *row = at->row;
		bool is_plain = !area_form_is_large(at->form) && !row_has(row, OPT_HEADING);
		bool needs_columns = row->cell_count >= (row->meter.type ? 1 : 3);

		at->in_grid = is_plain && needs_columns && !at->in_table;
		if (at->in_grid)
			most_cells = max_int(most_cells, row->cell_count);
		if ((is_plain || at->in_table) && row_icon(row))
			layout->indent = area_icon_room(layout, layout->size);
	}
	for (struct row_layout *at = layout->rows; at < layout->rows + layout->count; at++)
		if (row_has(at->row, OPT_HEADING) && !area_form_is_large(at->form) && !at->in_table)
			at->in_grid = most_cells > 2 && at->row->cell_count == most_cells;
}

static void add_to_columns(struct columns *columns, const struct row_layout *at, int meter_width)
{
	columns->count = max_int(columns->count, row_label_count(at->row));
	for (int i = 0; i < row_label_count(at->row); i++)
		columns->labels[i] = max_int(columns->labels[i], at->widths[i]);
	columns->value = max_int(columns->value, value_width(at));
	if (at->row->meter.type && at->form == FORM_LINE)
		columns->meter = meter_width;
}

static bool should_wrap(const struct columns *columns, int room, enum arrange_mode mode)
{
	return mode == MODE_WRAPPED && columns->value && columns_width(columns) > room &&
	       room - columns->value < LABEL_MIN_WIDTH;
}

static int least_meter_width(const struct area_layout *layout, int room, enum arrange_mode mode)
{
	if (mode == MODE_TIGHT)
		return max_int(room / 5, METER_TIGHT_WIDTH);
	return max_int(room / (layout->size > TEXT_BUILTIN_SIZE ? 3 : 4), METER_MIN_WIDTH);
}

/* Returns whether the cells in the grid fit without an ellipsis. */
static bool fit_grid(struct area_layout *layout, enum arrange_mode mode)
{
	struct row_layout *end = layout->rows + layout->count;
	struct columns *grid = &layout->grid;
	int room = layout->box.width - layout->indent, value;
	bool wraps, fits;

	*grid = (struct columns){ .gap = label_gap(layout->size) };
	memset(grid->is_numeric, true, sizeof(grid->is_numeric));
	for (struct row_layout *at = layout->rows; at < end; at++) {
		if (!at->in_grid)
			continue;
		add_to_columns(grid, at, least_meter_width(layout, room, mode));
		for (int i = 0; i < row_label_count(at->row) && !row_has(at->row, OPT_HEADING); i++)
			grid->is_numeric[i] &= row_leading_digits(at->row->cells[i]) > 0;
	}

	value = grid->value;
	wraps = should_wrap(grid, room, mode);
	for (struct row_layout *at = layout->rows; wraps && at < end; at++) {
		if (at->in_grid && at->row->cell_count > 1)
			set_form(layout, at, FORM_WRAPPED);
		/* A row that stayed on one line leaves the grid, and fit_row() fits it. */
		at->in_grid &= at->form != FORM_LINE;
	}
	/* Wrapped values have their own line, so the labels are fitted without them. */
	if (wraps)
		grid->value = grid->meter = 0;
	/* Columns of text need a wider gap than words have, and can take more if there is room. */
	if (grid->count > 1)
		grid->gap += clamp_int((room - columns_width(grid)) / (grid->count + 1), 1,
				       grid->meter ? 1 : 2 * layout->size);
	fits = columns_fit(grid, room);
	if (wraps)
		grid->value = min_int(value, room);
	return fits;
}

/* Returns whether a row outside the grid fits without an ellipsis. */
static bool fit_row(const struct area_layout *layout, struct row_layout *at, enum arrange_mode mode)
{
	struct columns columns = { .gap = label_gap(at->size) };
	int room = layout->box.width;

	if (at->form != FORM_BIG && !row_has(at->row, OPT_HEADING))
		room -= layout->indent;
	else if (row_icon(at->row))
		room -= area_icon_room(layout, at->form == FORM_BIG ? at->size : layout->size);
	add_to_columns(&columns, at, least_meter_width(layout, room, mode));
	if (at->form != FORM_BIG && should_wrap(&columns, room, mode))
		set_form(layout, at, FORM_WRAPPED);
	return columns_width(&columns) <= room;
}

/* Puts successive gauges into as few bands as possible. Returns whether their labels fit. */
static bool group_gauges(const struct area_layout *layout, struct row_layout *first, int count)
{
	int gauge_width = GAUGE_MIN_WIDTH, widest_label = 0, height = 0, most_per_band, bands, span;

	for (struct row_layout *at = first; at < first + count; at++) {
		int size = at->size, icon = row_icon(at->row) ? area_icon_room(layout, size) : 0;

		gauge_width = max_int(gauge_width,
				      value_width(at) * TEXT_BUILTIN_SIZE / size + GAUGE_MIN_RING);
		widest_label = max_int(widest_label, icon + at->widths[0] + label_gap(size));
		height = max_int(height, at->height);
	}
	most_per_band = max_int(layout->box.width / gauge_width, 1);
	bands = (count + most_per_band - 1) / most_per_band;
	span = (count + bands - 1) / bands;
	for (int i = 0; i < count; i += span) {
		first[i].span = min_int(span, count - i);
		first[i].height = height;
	}
	return widest_label <= layout->box.width / span;
}

bool arrange_area(struct area_layout *layout, int size, enum arrange_mode mode)
{
	struct row_layout *end = layout->rows + layout->count;
	bool text_fits;

	layout->size = size;
	for (struct row_layout *at = layout->rows; at < end; at++) {
		measure_row(layout, at);
		set_form(layout, at, wanted_form(layout, at->row, mode));
	}
	choose_grid_rows(layout);
	text_fits = fit_grid(layout, mode);
	text_fits &= table_fit(layout,
			       least_meter_width(layout, layout->box.width - layout->indent, mode));
	for (struct row_layout *at = layout->rows; at < end;) {
		int gauges = 0;

		while (at + gauges < end && at[gauges].form == FORM_GAUGE)
			gauges++;
		if (gauges)
			text_fits &= group_gauges(layout, at, gauges);
		else if (!at->in_grid && !at->in_table)
			text_fits &= fit_row(layout, at, mode);
		at += max_int(gauges, 1);
	}
	return text_fits;
}

bool arrange_has_room_for_large_forms(const struct area_layout *layout)
{
	for (const struct row_layout *at = layout->rows; at < layout->rows + layout->count; at++)
		if (at->form == FORM_LINE && wanted_form(layout, at->row, MODE_INLINE) != FORM_LINE)
			return false;
	return true;
}
