// SPDX-License-Identifier: MIT
#include "widget/rows/layout.h"

/* Font sizes, from the largest. Few steps make the size change seldom. */
static const int sizes[] = { 32, 28, 24, 20, 18, 16, 14, 12, TEXT_BUILTIN_SIZE };

#define MARGIN 2 /* as far as pixel shift moves the picture */
#define GAUGE_MIN_WIDTH 40
#define GAUGE_MIN_RING 16
#define METER_MIN_WIDTH 24
#define METER_TIGHT_WIDTH 10

/* A value goes to a second line if it would leave its labels less room than this. */
#define LABEL_MIN_WIDTH 48

/* A menu scrolls rather than use the smallest font, if the panel has room for this size. */
#define MENU_SIZE 14
#define MENU_MAX_SIZE 20

/* The arrangements that are tried at one size. */
enum mode {
	MODE_INLINE,
	MODE_STACKED, /* meters beneath their text */
	MODE_WRAPPED, /* and values beneath their labels, where a line is too short for both */
	MODE_TIGHT,   /* inline with short meters; used if nothing else fits */
};

static void measure(const struct area_layout *layout, const char *text, int size, int *width,
		    int *height)
{
	struct text_style style = { .size = size };
	struct error ignored;

	if (text_measure(layout->context->canvas, layout->context->fonts, text, &style, width,
			 height, &ignored))
		*width = *height = 0;
}

int layout_text_width(const struct area_layout *layout, const char *text, int size)
{
	int width, height;

	measure(layout, text, size, &width, &height);
	return min_int(width, layout->context->canvas->width + 1);
}

/* Returns the smallest size in which the cells from `first` can be read. */
static int find_legible_size(const struct area_layout *layout, const struct row *row, int first)
{
	int size = TEXT_BUILTIN_SIZE, width, height;

	for (int i = first; i < row->cell_count; i++) {
		measure(layout, row->cells[i], 0, &width, &height);
		size = max_int(size, height);
	}
	return size;
}

static int count_digits(const char *text)
{
	int count = 0;

	for (; *text; text++)
		count += *text >= '0' && *text <= '9';
	return count;
}

int layout_reserved_width(const struct area_layout *layout, const struct row *row, int cell,
			  int size)
{
	const char *text = row->cells[cell];
	int digits = cell_leading_digits(text), width = layout_text_width(layout, text, size);
	int likely = row->big && !strchr(text, '%') ? 2 : 3;
	bool is_value = cell == row->cell_count - 1 && (cell || row->big || row->meter.type);

	if (!is_value || !digits || row->clock)
		return width;
	if (!row->big)
		digits = count_digits(text);
	return width + max_int(likely - digits, 0) * (layout_text_width(layout, "00", size) -
						      layout_text_width(layout, "0", size));
}

/* A cell that a smaller font would let stand still asks for its whole width, like any other. */
static bool is_meant_to_move(const struct area_layout *layout, const struct row *row, int cell)
{
	return row->scroll && layout_text_width(layout, row->cells[cell], TEXT_BUILTIN_SIZE) >
				      layout->box.width * 2 / 3;
}

static void measure_row(const struct area_layout *layout, struct row_layout *at)
{
	const struct row *row = at->row;
	int size = min_int(max_int(layout->size, at->legible_size),
			   max_int(layout->box.height, TEXT_BUILTIN_SIZE));
	int last = row->cell_count - 1, value_size;

	value_size = size;
	if (size > layout->size && last > 0 && !row->big && row->meter.type != &gauge_widget)
		value_size = clamp_int(find_legible_size(layout, row, last), layout->size, size);
	if (size != at->size || value_size != at->value_size) {
		memset(at->widths, 0, sizeof(at->widths));
		at->size = size;
		at->value_size = value_size;
		at->figure_size = TEXT_MAX_SIZE;
	}
	for (int i = 0; i <= last; i++) {
		int cell_size = i == last ? value_size : size;
		int width = layout_text_width(layout, row->cells[i], cell_size);
		bool reserves = cell_size > TEXT_BUILTIN_SIZE || row->meter.type;

		if (is_meant_to_move(layout, row, i))
			at->widths[i] = SCROLL_MIN_HEIGHTS * layout->size;
		else if (width > at->widths[i])
			at->widths[i] =
				reserves ? layout_reserved_width(layout, row, i, cell_size) : width;
	}
}

static int value_width(const struct row_layout *at)
{
	return at->row->cell_count > 1 ? at->widths[at->row->cell_count - 1] : 0;
}

static int form_height(const struct row_layout *at, enum row_form form)
{
	int meter = at->row->meter.type == &graph_widget ? TEXT_BUILTIN_SIZE :
							   layout_bar_height(at->size);

	if (form == FORM_WRAPPED || form == FORM_GAUGE)
		return 2 * at->size;
	return at->size + (form != FORM_LINE && at->row->meter.type ? 1 + meter : 0);
}

/* A row keeps to one line if the form would not fit beneath the area's heading. */
static void set_form(const struct area_layout *layout, struct row_layout *at, enum row_form form)
{
	const struct row_layout *top = layout->rows;
	int room = layout->box.height - (top != at && top->row->heading ? top->size : 0);

	if (form_height(at, form) > max_int(room, at->size))
		form = FORM_LINE;
	at->form = form;
	at->height = form_height(at, form);
	at->span = 1;
}

static enum row_form wanted_form(const struct area_layout *layout, const struct row *row,
				 enum mode mode)
{
	if (row->meter.type == &gauge_widget && layout->box.width >= GAUGE_MIN_WIDTH &&
	    !row->heading)
		return FORM_GAUGE;
	if (row->big && (row->cell_count || row->icon))
		return FORM_BIG;
	if (row->meter.type && row->cell_count && (mode == MODE_STACKED || mode == MODE_WRAPPED))
		return FORM_STACKED;
	return FORM_LINE;
}

static bool is_text_line(const struct row_layout *at)
{
	return at->form != FORM_BIG && at->form != FORM_GAUGE;
}

/* Rows of a label and a value need no columns. A heading is in them if it has a cell for each. */
static void choose_grid_rows(struct area_layout *layout)
{
	int most_cells = 0;

	layout->indent = 0;
	for (struct row_layout *at = layout->rows; at < layout->rows + layout->count; at++) {
		const struct row *row = at->row;
		bool is_plain = is_text_line(at) && !row->heading;

		at->in_grid = is_plain && row->cell_count > (row->meter.type ? 0 : 2);
		if (at->in_grid)
			most_cells = max_int(most_cells, row->cell_count);
		if (is_plain && row->icon)
			layout->indent = layout_icon_room(layout, layout->size);
	}
	for (struct row_layout *at = layout->rows; at < layout->rows + layout->count; at++)
		if (at->row->heading && is_text_line(at))
			at->in_grid = most_cells > 2 && at->row->cell_count == most_cells;
}

static void add_to_columns(struct columns *columns, const struct row_layout *at, int meter)
{
	columns->count = max_int(columns->count, row_label_count(at->row));
	for (int i = 0; i < row_label_count(at->row); i++)
		columns->labels[i] = max_int(columns->labels[i], at->widths[i]);
	columns->value = max_int(columns->value, value_width(at));
	if (at->row->meter.type && at->form == FORM_LINE)
		columns->meter = meter;
}

static bool should_wrap(const struct columns *columns, int room, enum mode mode)
{
	return mode == MODE_WRAPPED && columns->value && columns_width(columns) > room &&
	       room - columns->value < LABEL_MIN_WIDTH;
}

static int least_meter_width(const struct area_layout *layout, int room, enum mode mode)
{
	if (mode == MODE_TIGHT)
		return max_int(room / 5, METER_TIGHT_WIDTH);
	return max_int(room / (layout->size > TEXT_BUILTIN_SIZE ? 3 : 4), METER_MIN_WIDTH);
}

/* Returns whether the cells in the grid fit without an ellipsis. */
static bool fit_grid(struct area_layout *layout, enum mode mode)
{
	struct row_layout *end = layout->rows + layout->count;
	struct columns *grid = &layout->grid;
	int room = layout->box.width - layout->indent, value;
	bool wraps, fits;

	*grid = (struct columns){ .gap = layout_gap(layout->size) };
	memset(grid->is_numeric, true, sizeof(grid->is_numeric));
	for (struct row_layout *at = layout->rows; at < end; at++) {
		if (!at->in_grid)
			continue;
		add_to_columns(grid, at, least_meter_width(layout, room, mode));
		for (int i = 0; i < row_label_count(at->row) && !at->row->heading; i++)
			grid->is_numeric[i] &= cell_leading_digits(at->row->cells[i]) > 0;
	}

	value = grid->value;
	wraps = should_wrap(grid, room, mode);
	for (struct row_layout *at = layout->rows; wraps && at < end; at++) {
		if (at->in_grid && at->row->cell_count > 1)
			set_form(layout, at, FORM_WRAPPED);
		at->in_grid &= at->form != FORM_LINE;
	}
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
static bool fit_row(const struct area_layout *layout, struct row_layout *at, enum mode mode)
{
	struct columns columns = { .gap = layout_gap(at->size) };
	int room = layout->box.width - 2 * layout_menu_margin(layout);

	if (at->form != FORM_BIG && !at->row->heading)
		room -= layout->indent;
	else if (at->row->icon)
		room -= layout_icon_room(layout, at->form == FORM_BIG ? at->size : layout->size);
	add_to_columns(&columns, at, least_meter_width(layout, room, mode));
	if (at->form != FORM_BIG && should_wrap(&columns, room, mode))
		set_form(layout, at, FORM_WRAPPED);
	return columns_width(&columns) <= room;
}

/* Puts successive gauges into bands of equal length. Returns whether their labels fit. */
static bool group_gauges(const struct area_layout *layout, struct row_layout *first, int count)
{
	int tile = GAUGE_MIN_WIDTH, label = 0, height = 0, most, bands, span;

	for (struct row_layout *at = first; at < first + count; at++) {
		int size = at->size, icon = at->row->icon ? layout_icon_room(layout, size) : 0;

		tile = max_int(tile, value_width(at) * TEXT_BUILTIN_SIZE / size + GAUGE_MIN_RING);
		label = max_int(label, icon + at->widths[0] + layout_gap(size));
		height = max_int(height, at->height);
	}
	most = max_int(layout->box.width / tile, 1);
	bands = (count + most - 1) / most;
	span = (count + bands - 1) / bands;
	for (int i = 0; i < count; i += span) {
		first[i].span = min_int(span, count - i);
		first[i].height = height;
	}
	return label <= layout->box.width / span;
}

/* Lays the rows out at one size. Returns whether no text needs an ellipsis. */
static bool arrange(struct area_layout *layout, int size, enum mode mode)
{
	struct row_layout *end = layout->rows + layout->count;
	bool whole;

	layout->size = size;
	for (struct row_layout *at = layout->rows; at < end; at++) {
		measure_row(layout, at);
		set_form(layout, at, wanted_form(layout, at->row, mode));
	}
	choose_grid_rows(layout);
	whole = fit_grid(layout, mode);
	for (struct row_layout *at = layout->rows; at < end;) {
		int gauges = 0;

		while (at + gauges < end && at[gauges].form == FORM_GAUGE)
			gauges++;
		if (gauges)
			whole &= group_gauges(layout, at, gauges);
		else if (!at->in_grid)
			whole &= fit_row(layout, at, mode);
		at += max_int(gauges, 1);
	}
	return whole;
}

/* Returns the height in which the bands look right: text must leave room for the pictures. */
static int comfortable_height(const struct area_layout *layout)
{
	const struct row_layout *end = layout->rows + layout->count;
	int height = 0, size = layout->size;

	for (const struct row_layout *at = layout->rows; at < end; at += at->span) {
		height += at->height + size / 8 + (at->row->heading ? 2 : 0);
		if (at->form == FORM_BIG)
			height += size * 3 / 2;
		if (at->form == FORM_GAUGE)
			height += size * 3 / 2;
		if (at->row->meter.type == &graph_widget)
			height += size;
	}
	return height;
}

/* Fills each turn with as many bands as fit. The latest heading is repeated above them. */
static void assign_turns(struct area_layout *layout)
{
	struct row_layout *end = layout->rows + layout->count, *heading = NULL, *heading_end = NULL;
	int used = 0, heading_height = 0, turn = 0, room = layout->box.height;

	for (struct row_layout *at = layout->rows; at < end; at += at->span) {
		bool starts_heading = at->row->heading && at != heading_end;
		int next_height = starts_heading && at + 1 < end ? at[1].height : 0;

		if (used && used + at->height + next_height > room) {
			turn++;
			if (at->row->heading || heading_height + at->height > room) {
				heading = heading_end = NULL;
				heading_height = 0;
			}
			for (struct row_layout *kept = heading; kept != heading_end; kept++)
				kept->last_turn = turn;
			used = heading_height;
		}
		if (at->row->heading && at != heading_end) {
			heading = at;
			heading_height = 0;
		}
		if (at->row->heading) {
			heading_end = at + 1;
			heading_height += at->height;
		}
		for (int i = 0; i < at->span; i++)
			at[i].first_turn = at[i].last_turn = turn;
		used += at->height;
	}
	layout->turns = turn + 1;
}

static void set_margin(struct area_layout *layout, int margin)
{
	struct box panel = canvas_box(layout->context->canvas), area = layout->rows->row->area;
	int side = min_int(MARGIN, panel.width / 48);

	layout->box =
		(struct box){ side, margin, panel.width - 2 * side, panel.height - 2 * margin };
	if (!box_is_empty(area))
		layout->box = box_intersect(layout->box, area);
}

static int smallest_size(const struct area_layout *layout)
{
	bool is_large = min_int(layout->box.width, layout->box.height) >= 6 * MENU_SIZE;

	return layout->is_menu && is_large ? MENU_SIZE : TEXT_BUILTIN_SIZE;
}

/* Returns whether every big row and every gauge has the height to be shown as one. */
static bool keeps_figures(const struct area_layout *layout)
{
	for (const struct row_layout *at = layout->rows; at < layout->rows + layout->count; at++)
		if (at->form == FORM_LINE && wanted_form(layout, at->row, MODE_INLINE) != FORM_LINE)
			return false;
	return true;
}

static bool try_larger_sizes(struct area_layout *layout, int largest)
{
	for (const int *size = sizes; *size > smallest_size(layout); size++) {
		/* A long list cannot fit even as gauges side by side, so it is not measured. */
		if (*size > largest || *size * layout->count > 4 * layout->box.height)
			continue;
		for (enum mode mode = MODE_INLINE; mode <= MODE_STACKED; mode++)
			if (arrange(layout, *size, mode) && keeps_figures(layout) &&
			    comfortable_height(layout) <= layout->box.height)
				return true;
	}
	return false;
}

/* Returns the number of turns. */
static int arrange_smallest(struct area_layout *layout, int margin)
{
	bool whole;

	set_margin(layout, margin);
	whole = arrange(layout, smallest_size(layout), MODE_INLINE);
	if (!whole)
		arrange(layout, layout->size, MODE_WRAPPED);
	assign_turns(layout);
	if (!whole && layout->turns > 1) {
		arrange(layout, layout->size, MODE_TIGHT);
		assign_turns(layout);
	}
	return layout->turns;
}

static int tallest_band(const struct area_layout *layout)
{
	int height = 0;

	for (int i = 0; i < layout->count; i++)
		height = max_int(height, layout->rows[i].height);
	return height;
}

void layout_choose(struct area_layout *layout)
{
	int largest = layout->size ? layout->size : layout->is_menu ? MENU_MAX_SIZE : sizes[0];
	int turns, tallest, heading_turns;

	for (int i = 0; i < layout->count; i++)
		layout->rows[i].legible_size = find_legible_size(layout, layout->rows[i].row, 0);
	set_margin(layout, layout->context->canvas->height > 4 * TEXT_BUILTIN_SIZE ? MARGIN : 1);
	if (try_larger_sizes(layout, largest)) {
		assign_turns(layout);
		return;
	}

	/* The margin above and below gives way if it would cost a turn, make a band lower, or leave
	 * no room for the heading to stay. */
	turns = arrange_smallest(layout, 0);
	tallest = tallest_band(layout);
	heading_turns = layout->rows->last_turn;
	for (int margin = MARGIN; margin >= 0; margin--)
		if (arrange_smallest(layout, margin) <= turns && tallest_band(layout) >= tallest &&
		    layout->rows->last_turn >= heading_turns &&
		    (layout->box.height >= tallest || !margin))
			return;
}

/* A first cell names its row, unless it is a value itself or is meant to change. */
static bool is_same_row(const struct row *a, const struct row *b)
{
	const char *name = row_first_cell(a), *other = row_first_cell(b);

	return a->cell_count == b->cell_count && a->meter.type == b->meter.type &&
	       a->heading == b->heading && a->big == b->big && a->scroll == b->scroll &&
	       !memcmp(&a->area, &b->area, sizeof(a->area)) &&
	       (a->scroll || !strcmp(name, other) || (count_digits(name) && count_digits(other)));
}

void layout_inherit(struct area_layout *layout, const struct area_layout *old)
{
	if (old->count != layout->count)
		return;
	for (int i = 0; i < layout->count; i++)
		if (!is_same_row(layout->rows[i].row, old->rows[i].row))
			return;
	layout->size = old->size;
	for (int i = 0; i < layout->count; i++) {
		const struct row *row = layout->rows[i].row;

		layout->rows[i] = old->rows[i];
		layout->rows[i].row = row;
	}
}
