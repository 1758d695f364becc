// SPDX-License-Identifier: MIT
/* Places a row of ordinary text, with its icon and its bar or graph. */
#include "widget/parts.h"
#include "widget/rows/heights.h"
#include "widget/rows/place-cell.h"
#include "widget/rows/placer.h"

static struct columns own_columns(const struct placer *placer, const struct row_layout *at,
				  int room)
{
	const struct row *row = placer->row;
	struct columns columns = placer_own_labels(placer, row_label_count(row), at->size);
	int last = row->cell_count - 1;
	int value = last > 0 ? placer_cell_width(placer, last, at->value_size) : 0;

	/* A value that scrolls does not push its label out. */
	if (row_has(row, OPT_SCROLL) && value > columns_width(&columns) && at->form != FORM_WRAPPED)
		value = min_int(value,
				max_int(room - columns_width(&columns) - columns.gap, room / 2));
	if (row->meter.type && at->form == FORM_LINE)
		columns.meter = max_int(room / 4, 1);
	columns.value = at->form == FORM_WRAPPED ? 0 : value;
	columns_fit(&columns, room);
	if (at->form == FORM_WRAPPED)
		columns.value = min_int(value, room);
	return columns;
}

/* Places the labels from `x`. The last may reach up to `end`. Returns where their text ends. */
static int place_labels(const struct placer *placer, const struct columns *columns,
			struct text_line line, int x, int end)
{
	int count = min_int(row_label_count(placer->row), columns->count), text_end = x;

	for (int i = 0; i < count; i++) {
		bool is_number = i && columns->is_numeric[i];
		bool is_rtl = text_is_rtl(placer->row->cells[i]) && placer->row->cell_count == 1;
		int width = i == count - 1 && !is_number ? end - x :
							   min_int(columns->labels[i], end - x);
		int used = min_int(width, placer_cell_width(placer, i, line.size));

		if (used > 0) {
			text_end = x + (is_number || is_rtl ? width : used);
			if (row_has(placer->row, OPT_IN_TABLE))
				place_table_cell(placer, i, line, text_end - used, used,
						 ALIGN_LEFT);
			else
				placer_add_cell(placer, i, line, text_end - used, used, ALIGN_LEFT);
		}
		x += columns->labels[i] ? columns->labels[i] + columns->gap : 0;
	}
	return text_end;
}

static int bar_thickness(const struct placer *placer, const struct row_layout *at)
{
	if (at->size > TEXT_BUILTIN_SIZE)
		return at->size * 9 / 16;
	return placer_is_mono(placer) && at->extra ? 7 : 5;
}

/* How a band's height is shared. Unless the row is wrapped, labels and value are on one line. */
struct row_lines {
	struct text_line labels, value;
	struct box meter; /* as wide as the band */
	bool meter_is_below;
};

/* `beside_value` is the width that a wrapped row has left on its second line. */
static struct row_lines split_band(const struct row_layout *at, struct box band, int beside_value)
{
	bool is_graph = row_meter_shape(at->row) == METER_GRAPH, wraps = at->form == FORM_WRAPPED;
	int text_height = wraps ? 2 * at->size : at->size;
	struct row_lines lines = { .meter_is_below = at->form == FORM_STACKED };
	int height = at->height, bar = 1 + area_bar_height(at->size);
	struct box text;

	/* A graph that has been given the height moves beneath its text, to use the full width. */
	if (is_graph && band.height >= text_height + at->size + TEXT_BUILTIN_SIZE / 2)
		lines.meter_is_below = true;
	/* So does any meter that would be too short to read beside its value. */
	if (wraps && at->row->meter.type && beside_value < 2 * at->size &&
	    band.height >= height + bar) {
		lines.meter_is_below = true;
		height += bar;
	}
	if (is_graph && at->extra) {
		box_take_top(&band, min_int(at->extra / 4, 2));
	} else if (at->form != FORM_LINE) {
		box_take_top(&band, (band.height - height) / 2);
		band.height = height;
	}

	text = lines.meter_is_below ? box_take_top(&band, text_height) : band;
	lines.labels = text_line_within(wraps ? box_take_top(&text, at->size) : text, at->size);
	lines.value = text_line_within(text, at->value_size);

	if (lines.meter_is_below) {
		box_take_top(&band, 1);
		lines.meter = band;
	} else if (is_graph) {
		lines.meter = (struct box){ text.x, text.y, text.width, text.height - 1 };
	} else {
		/* The built-in font leaves its lowest row for descenders, and so does the bar. */
		lines.meter = (struct box){ text.x, text_line_within(text, at->size).y, text.width,
					    at->size - (at->size == TEXT_BUILTIN_SIZE) };
	}
	return lines;
}

/* Returns the room for the icon. A heading outside the columns needs it only for its own icon. */
static int find_indent(const struct area_layout *layout, const struct row_layout *at)
{
	if (!row_has(at->row, OPT_HEADING) || at->in_grid)
		return layout->indent;
	return row_icon(at->row) ? area_icon_room(layout, layout->size) : 0;
}

/* Places the meter to the left of the value's column. Returns where it begins. */
static int place_meter_beside(const struct placer *placer, const struct row_layout *at,
			      const struct columns *columns, struct box line, int indent)
{
	int gap = min_int(columns->gap, label_gap(at->size));
	int end = line.x + line.width - (columns->value ? columns->value + gap : 0);

	line.x = at->form == FORM_WRAPPED ? line.x + indent : end - columns->meter;
	line.width = end - line.x;
	placer_add_flat_meter(placer, line, bar_thickness(placer, at));
	return line.x;
}

/* Places the value at the right of its line. Returns its width, or 0 if the row has none. */
static int place_value(const struct placer *placer, struct text_line line, int room)
{
	int cell = placer->row->cell_count - 1;
	int width = cell > 0 ? min_int(placer_cell_width(placer, cell, line.size), room) : 0;

	if (width)
		placer_add_cell(placer, cell, line, line.clip.x + line.clip.width - width, width,
				ALIGN_RIGHT);
	return width;
}

static void place_icon(const struct placer *placer, const struct row_layout *at,
		       struct text_line line)
{
	int size = placer->layout->size;

	placer_add_icon(placer,
			(struct box){ line.clip.x, line.y + (at->size - size) / 2, size, size },
			line.clip);
}

static void place_table_row(const struct placer *placer, const struct row_layout *at,
			    struct box band)
{
	const struct area_layout *layout = placer->layout;
	const struct table *table = &layout->table;
	struct row_lines lines = split_band(at, band, 0);
	int left = band.x + layout->indent;

	for (int i = 0; i < placer->row->cell_count; i++) {
		const struct table_column *column = &table->columns[i];
		struct text_line line;
		bool is_number = i && (column->is_numeric || i == table->percentage);

		if (!column->width)
			continue;
		line = text_line_within(lines.labels.clip, measure_cell_size(layout, at, i));
		place_table_cell(placer, i, line, left + column->x, column->width,
				 is_number ? ALIGN_RIGHT : ALIGN_LEFT);
	}
	if (lines.meter_is_below) {
		placer_add_flat_meter(placer, lines.meter, lines.meter.height);
	} else if (placer->row->meter.type && table->meter.width) {
		lines.meter.x = left + table->meter.x;
		lines.meter.width = table->meter.width;
		placer_add_flat_meter(placer, lines.meter, bar_thickness(placer, at));
	}
	if (layout->indent)
		place_icon(placer, at, lines.labels);
}

static void place_ordinary_row(const struct placer *placer, const struct row_layout *at,
			       struct box band)
{
	const struct area_layout *layout = placer->layout;
	const struct row *row = placer->row;
	int indent = find_indent(layout, at);
	struct columns columns =
		at->in_grid ? layout->grid : own_columns(placer, at, band.width - indent);
	int gap = min_int(columns.gap, label_gap(at->size));
	int labels_limit = band.x + band.width, labels_end, value;
	struct row_lines lines = split_band(at, band, band.width - indent - columns.value);

	if (!row->cell_count && !row_icon(row) && row->meter.type) {
		band.height -= row_meter_shape(row) == METER_GRAPH && at->extra;
		placer_add_flat_meter(placer, band, bar_thickness(placer, at));
		return;
	}

	/* From the right: the value, the meter, and then the labels in what those leave. */
	value = place_value(placer, lines.value, columns.value);
	if (value && at->form != FORM_WRAPPED)
		labels_limit -= value + gap;
	if (lines.meter_is_below) {
		placer_add_flat_meter(placer, lines.meter, lines.meter.height);
	} else if (row->meter.type) {
		int meter_x = place_meter_beside(placer, at, &columns, lines.meter, indent);

		if (at->form == FORM_LINE && columns.meter)
			labels_limit = meter_x - gap;
	}
	labels_end = place_labels(placer, &columns, lines.labels, band.x + indent, labels_limit);
	if (indent > layout->size)
		place_icon(placer, at, lines.labels);

	/* With no height for a rule beneath it, a heading has one after its labels. */
	if (row_has(row, OPT_HEADING) && at->extra < RULE_HEIGHT && !row->meter.type &&
	    !at->in_grid)
		placer_add_rule(placer, (struct box){ labels_end + columns.gap,
						      lines.labels.y + at->size / 2 - 1,
						      labels_limit - labels_end - columns.gap, 1 });
}

void place_text_row(const struct placer *placer, const struct row_layout *at, struct box band)
{
	if (at->in_table)
		place_table_row(placer, at, band);
	else
		place_ordinary_row(placer, at, band);
}
