// SPDX-License-Identifier: MIT
#include "widget/rows/table.h"

#include "widget/rows/measure.h"

/* The widths to which text is cut, in line heights. */
#define TEXT_HEIGHTS 6	   /* to make room for another column */
#define TEXT_MIN_HEIGHTS 4 /* rather than leave its own column out */
#define NAME_MIN_HEIGHTS 3 /* to make room for the percentage and the meter */

/*
 * Beyond so many rows, text that is slow to measure is passed over unless it has more bytes than
 * any above it in its column. At worst, such a cell is cut although there was room for it.
 */
#define FULLY_MEASURED_ROWS 32

/* The widths that a column could have. */
struct column_widths {
	int least;    /* every number is whole, and other text can be recognised */
	int readable; /* and so can the heading */
	int whole;
};

/* The state of table_fit(). */
struct sharing {
	struct area_layout *layout;
	int wanted[ROW_MAX_CELLS]; /* the whole width of each column that is shown */
	int spare, gap;
	int gap_count;
};

/* The cells of a column, apart from headings. */
struct contents {
	int blanks, filled, numbers, percentages;
};

static const char *cell_of(const struct row *row, int column)
{
	return column < row->cell_count ? row->cells[column] : "";
}

static struct contents count_contents(const struct area_layout *layout, int column)
{
	struct contents contents = { 0 };

	for (const struct row_layout *at = layout->rows; at < layout->rows + layout->count; at++) {
		const char *text = cell_of(at->row, column);

		if (!at->in_table || row_has(at->row, OPT_HEADING))
			continue;
		/* Many tools print a dash for a cell that has no value. */
		if (!text[strspn(text, "- ")]) {
			contents.blanks++;
			continue;
		}
		contents.filled++;
		if (row_leading_digits(text)) {
			const char *percent = strrchr(text, '%');

			contents.numbers++;
			contents.percentages += percent && !percent[1];
		}
	}
	return contents;
}

/* Returns the first column of numbers that has a heading such as "%CPU", or -1. */
static int find_percent_heading(const struct area_layout *layout)
{
	const struct row *first = layout->rows->row;

	for (int i = 0; row_has(first, OPT_HEADING) && i < layout->table.count; i++)
		if (layout->table.columns[i].is_numeric && strchr(cell_of(first, i), '%'))
			return i;
	return -1;
}

void table_find(struct area_layout *layout)
{
	struct row_layout *end = layout->rows + layout->count;
	struct table *table = &layout->table;

	*table = (struct table){ .percentage = -1 };
	for (struct row_layout *at = layout->rows; at < end; at++) {
		at->in_table = row_has(at->row, OPT_IN_TABLE) && at->row->cell_count &&
			       !row_has(at->row, OPT_BIG) &&
			       row_meter_shape(at->row) != METER_GAUGE;
		if (at->in_table)
			table->count = max_int(table->count, at->row->cell_count);
	}
	for (int i = 0; i < table->count; i++) {
		struct contents contents = count_contents(layout, i);

		table->columns[i].is_numeric =
			contents.filled && contents.numbers == contents.filled;
		if (contents.percentages > contents.filled / 2)
			table->percentage = i;
	}
	if (table->percentage < 0)
		table->percentage = find_percent_heading(layout);
	/* Mere labels and values do better as ordinary rows, which each share their own width. */
	if (table->count < 2 || (table->count == 2 && table->percentage < 0)) {
		table->count = 0;
		for (struct row_layout *at = layout->rows; at < end; at++)
			at->in_table = false;
	}
}

/* Returns the width to which a cell may be cut. A number at its start stays whole. */
static int least_cell_width(const struct area_layout *layout, const struct row_layout *at,
			    int column, int text_width)
{
	const char *text = at->row->cells[column];
	size_t length = strspn(text, " ");
	int whole = at->widths[column];

	if (whole <= text_width || !row_leading_digits(text))
		return min_int(whole, text_width);
	length += strcspn(text + length, " ");
	if (!text[length])
		return whole;
	return clamp_int(
		measure_cut_width(layout, text, length, measure_cell_size(layout, at, column)),
		text_width, whole);
}

/* Characters beyond ASCII may have to be looked for in the installed fonts, and loaded. */
static bool is_slow_to_measure(const char *text)
{
	while (*text && (unsigned char)*text < 0x80)
		text++;
	return *text;
}

/* Stops as soon as the column is known to need more than `room`. */
static struct column_widths measure_column(const struct area_layout *layout, int column,
					   int text_width, int room)
{
	struct column_widths widths = { 0 };
	size_t longest = 0;

	for (int i = 0; i < layout->count && widths.least <= max_int(room, 0); i++) {
		struct row_layout *at = &layout->rows[i];
		const char *text = cell_of(at->row, column);
		int least;

		if (!at->in_table || column >= at->row->cell_count ||
		    (i >= FULLY_MEASURED_ROWS && strlen(text) <= longest &&
		     !row_leading_digits(text) && is_slow_to_measure(text)))
			continue;
		if (strlen(text) > longest)
			longest = strlen(text);
		widths.whole = max_int(widths.whole, measure_table_cell(layout, at, column));
		least = least_cell_width(layout, at, column, text_width);
		widths.readable = max_int(widths.readable, least);
		if (!row_has(at->row, OPT_HEADING))
			widths.least = max_int(widths.least, least);
	}
	return widths;
}

/* Gives a column that was left out so far that width, if there is room for it and its gap. */
static void show(struct sharing *sharing, struct table_column *column, int width)
{
	if (!width || width + sharing->gap > sharing->spare)
		return;
	column->width = width;
	sharing->spare -= width + sharing->gap;
	sharing->gap_count++;
}

/* Widens a column that is shown towards that width, as far as there is room. */
static void widen(struct sharing *sharing, struct table_column *column, int width)
{
	int more = column->width ? clamp_int(width - column->width, 0, sharing->spare) : 0;

	column->width += more;
	sharing->spare -= more;
}

/* The names and the percentages first get their least, so that a meter may fit between them. */
static void show_main_columns(struct sharing *sharing, int least_meter)
{
	struct area_layout *layout = sharing->layout;
	struct table *table = &layout->table;
	struct table_column *names = &table->columns[0];
	int room = sharing->spare, text_width = TEXT_HEIGHTS * layout->size;
	struct column_widths name = measure_column(layout, 0, max_int(room / 2, text_width), room);
	struct column_widths percentage = { 0 };

	names->width = min_int(name.readable, room);
	if (!names->is_numeric)
		names->width = min_int(names->width, NAME_MIN_HEIGHTS * layout->size);
	sharing->spare -= names->width;
	sharing->wanted[0] = name.whole;
	if (table->percentage > 0) {
		percentage = measure_column(layout, table->percentage, text_width, room);
		show(sharing, &table->columns[table->percentage], percentage.least);
		sharing->wanted[table->percentage] = percentage.whole;
	}
	show(sharing, &table->meter, least_meter);
	if (table->percentage > 0)
		widen(sharing, &table->columns[table->percentage], percentage.readable);
	widen(sharing, names, name.readable);
}

static void show_if_room(struct sharing *sharing, int index)
{
	struct area_layout *layout = sharing->layout;
	int room = sharing->spare - sharing->gap, size = layout->size;
	struct column_widths widths;

	if (!index || index == layout->table.percentage || layout->table.columns[index].width)
		return;
	widths = measure_column(
		layout, index, clamp_int(room, TEXT_MIN_HEIGHTS * size, TEXT_HEIGHTS * size), room);
	show(sharing, &layout->table.columns[index], widths.readable);
	sharing->wanted[index] = widths.whole;
}

/* Returns whether every column is shown whole. */
static bool widen_cut_columns(struct sharing *sharing)
{
	struct table *table = &sharing->layout->table;
	bool is_whole;
	int before;

	do {
		before = sharing->spare;
		is_whole = true;
		for (int i = 0; i < table->count; i++) {
			struct table_column *column = &table->columns[i];

			widen(sharing, column, min_int(column->width + 1, sharing->wanted[i]));
			is_whole &= column->width >= sharing->wanted[i];
		}
	} while (sharing->spare < before);
	return is_whole;
}

/* Returns whether every column is shown whole. */
static bool show_other_columns(struct sharing *sharing)
{
	const struct area_layout *layout = sharing->layout;
	struct contents contents[ROW_MAX_CELLS] = { 0 };
	int count = layout->table.count, last = 0;

	for (int i = 0; i < count; i++) {
		contents[i] = count_contents(layout, i);
		if (contents[i].filled)
			last = i;
	}
	if (!contents[last].blanks)
		show_if_room(sharing, last);
	for (int i = 0; i < count; i++)
		if (contents[i].filled)
			show_if_room(sharing, i);
	/* A blank column gets only the room that no other can use. */
	widen_cut_columns(sharing);
	for (int i = 0; i < count; i++)
		if (!contents[i].filled)
			show_if_room(sharing, i);
	return widen_cut_columns(sharing);
}

/* Puts the column at *x, and moves that on by the column, its gap and its share of the spare. */
static void put(struct sharing *sharing, struct table_column *column, int *x)
{
	int extra;

	if (!column->width)
		return;
	extra = sharing->gap_count ? sharing->spare / sharing->gap_count-- : 0;
	column->x = *x;
	*x += column->width + sharing->gap + extra;
	sharing->spare -= extra;
}

/* The meter stands before the percentage, or else at the end. */
static void set_positions(struct sharing *sharing)
{
	struct table *table = &sharing->layout->table;
	int x = 0;

	widen(sharing, &table->meter, table->meter.width + sharing->spare);
	for (int i = 0; i < table->count; i++) {
		if (i && i == table->percentage)
			put(sharing, &table->meter, &x);
		put(sharing, &table->columns[i], &x);
	}
	if (table->percentage <= 0)
		put(sharing, &table->meter, &x);
}

bool table_fit(struct area_layout *layout, int least_meter)
{
	struct sharing sharing = { layout, .spare = max_int(layout->box.width - layout->indent, 0),
				   .gap = label_gap(layout->size) + 2 };
	struct table *table = &layout->table;
	bool has_meter = false, is_whole;

	if (!table->count)
		return true;
	for (const struct row_layout *at = layout->rows; at < layout->rows + layout->count; at++)
		has_meter |= at->in_table && at->row->meter.type && at->form == FORM_LINE;
	table->meter.width = 0;
	for (int i = 0; i < table->count; i++)
		table->columns[i].width = 0;

	show_main_columns(&sharing, has_meter ? least_meter : 0);
	is_whole = show_other_columns(&sharing);
	set_positions(&sharing);
	return is_whole && (!has_meter || table->meter.width);
}
