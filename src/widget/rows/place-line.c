// SPDX-License-Identifier: MIT
/* Places a row of ordinary text, with its icon and its bar or graph. */
#include "widget/rows/heights.h"
#include "widget/rows/parts.h"
#include "widget/rows/placer.h"

static struct columns own_columns(const struct placer *placer, const struct row_layout *at,
				  int room)
{
	const struct row *row = placer->row;
	struct columns columns = own_labels(placer, row_label_count(row), at->size);
	int value = row->cell_count > 1 ? cell_width(placer, row->cell_count - 1, at->size) : 0;

	/* A value that scrolls does not push its label out. */
	if (row->scroll && value > columns_width(&columns) && at->form != FORM_WRAPPED)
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
		int used = min_int(width, cell_width(placer, i, line.size));

		if (used > 0) {
			text_end = x + (is_number || is_rtl ? width : used);
			add_cell(placer, i, line, text_end - used, used, ALIGN_LEFT);
		}
		x += columns->labels[i] ? columns->labels[i] + columns->gap : 0;
	}
	return text_end;
}

static int bar_thickness(const struct placer *placer, const struct row_layout *at)
{
	if (at->size > TEXT_BUILTIN_SIZE)
		return at->size * 9 / 16;
	return is_mono(placer) && at->extra ? 7 : 5;
}

void place_text_row(const struct placer *placer, const struct row_layout *at, struct box band)
{
	const struct row *row = placer->row;
	bool is_graph = row->meter.type == &graph_widget, has_meter = row->meter.type;
	/* A graph that has been given the height moves beneath its text, to use the full width. */
	bool stacked =
		at->form == FORM_STACKED || (is_graph && at->form == FORM_LINE &&
					     band.height >= 2 * at->size + TEXT_BUILTIN_SIZE / 2);
	int indent = row->heading && !at->in_grid ?
			     (row->icon ? layout_icon_room(placer->layout, at->size) : 0) :
			     placer->layout->indent;
	int icon = row->heading ? at->size : placer->layout->size;
	int right = band.x + band.width, x = band.x + indent, value, end, text_end;
	struct columns columns =
		at->in_grid ? placer->layout->grid : own_columns(placer, at, band.width - indent);
	int gap = min_int(columns.gap, layout_gap(at->size));
	struct text_line line, second;

	if (!row->cell_count && !row->icon && has_meter) {
		band.height -= is_graph && at->extra;
		add_flat_meter(placer, band, bar_thickness(placer, at));
		return;
	}
	if (is_graph && band.height > at->height)
		take_top(&band, min_int(at->extra / 4, 2));
	else if (at->form != FORM_LINE)
		band = (struct box){ band.x, band.y + (band.height - at->height) / 2, band.width,
				     at->height };
	line = line_within(stacked || at->form == FORM_WRAPPED ? take_top(&band, at->size) : band,
			   at->size);
	second = at->form == FORM_WRAPPED ? line_within(band, at->size) : line;

	value = row->cell_count > 1 ?
			min_int(cell_width(placer, row->cell_count - 1, at->size), columns.value) :
			0;
	end = at->form == FORM_WRAPPED || !value ? right : right - value - gap;
	if (has_meter && !stacked) {
		int meter_end = right - (columns.value ? columns.value + gap : 0);
		int meter_x = at->form == FORM_WRAPPED ? x : meter_end - columns.meter;

		/* Text stands one row above the middle of its line, so the meter does too. */
		add_flat_meter(placer,
			       is_graph ?
				       (struct box){ meter_x, band.y, meter_end - meter_x,
						     band.height - 1 } :
				       (struct box){ meter_x, second.y, meter_end - meter_x,
						     at->size - (at->size == TEXT_BUILTIN_SIZE) },
			       bar_thickness(placer, at));
		if (at->form == FORM_LINE && columns.meter)
			end = meter_x - gap;
	} else if (has_meter) {
		take_top(&band, 1);
		add_flat_meter(placer, band, band.height);
	}

	if (indent > icon)
		add_icon(placer, (struct box){ band.x, line.y + (at->size - icon) / 2, icon, icon },
			 line.clip);
	text_end = place_labels(placer, &columns, line, x, end);
	if (value)
		add_cell(placer, row->cell_count - 1, second, right - value, value, ALIGN_RIGHT);
	/* With no height for a rule beneath it, a heading has one between its cells. */
	if (row->heading && at->extra < RULE_HEIGHT && !has_meter)
		add_shape(placer, &rule_widget,
			  (struct box){ text_end + columns.gap, line.y + at->size / 2 - 1,
					end - text_end - columns.gap, 1 },
			  accent(row));
}
