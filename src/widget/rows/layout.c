// SPDX-License-Identifier: MIT
#include "widget/rows/layout.h"

#include "widget/rows/arrange.h"
#include "widget/rows/measure.h"

/* Font sizes, from the largest. Few steps make the size change seldom. */
static const int sizes[] = { 32, 28, 24, 20, 18, 16, 14, 12, TEXT_BUILTIN_SIZE };

#define MARGIN 2 /* as far as pixel shift moves the picture */

/* Returns the height in which the bands look right: big rows, gauges and graphs need more than
 * their least. */
static int comfortable_height(const struct area_layout *layout)
{
	const struct row_layout *end = layout->rows + layout->count;
	int height = 0, size = layout->size;

	for (const struct row_layout *at = layout->rows; at < end; at += at->span) {
		height += at->height + size / 8 + (row_has(at->row, OPT_HEADING) ? 2 : 0);
		if (at->form == FORM_BIG)
			height += size * 3 / 2;
		if (at->form == FORM_GAUGE)
			height += size * 3 / 2;
		if (row_meter_shape(at->row) == METER_GRAPH)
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
		bool is_heading = row_has(at->row, OPT_HEADING);
		bool starts_heading = is_heading && at != heading_end;
		int next_height = starts_heading && at + 1 < end ? at[1].height : 0;

		if (used && used + at->height + next_height > room) {
			turn++;
			if (is_heading || heading_height + at->height > room) {
				heading = heading_end = NULL;
				heading_height = 0;
			}
			for (struct row_layout *kept = heading; kept != heading_end; kept++)
				kept->last_turn = turn;
			used = heading_height;
		}
		if (is_heading && at != heading_end) {
			heading = at;
			heading_height = 0;
		}
		if (is_heading) {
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
	struct box panel = canvas_box(layout->context->canvas);
	int side = min_int(MARGIN, panel.width / 48);

	layout->box =
		(struct box){ side, margin, panel.width - 2 * side, panel.height - 2 * margin };
	if (!box_is_empty(layout->bounds))
		layout->box = box_intersect(layout->box, layout->bounds);
}

/* Returns a height that comfortable_height() cannot be below. It measures no text. */
static int least_comfortable_height(const struct area_layout *layout, int size)
{
	int height = 0;

	for (const struct row_layout *at = layout->rows; at < layout->rows + layout->count; at++) {
		/* Gauges may share a band. */
		if (row_meter_shape(at->row) != METER_GAUGE)
			height += size + size / 8 + (row_has(at->row, OPT_HEADING) ? 2 : 0);
		if (row_meter_shape(at->row) == METER_GRAPH)
			height += size;
	}
	return height;
}

static bool try_larger_sizes(struct area_layout *layout, int largest)
{
	for (const int *size = sizes; *size > TEXT_BUILTIN_SIZE; size++) {
		/* A long list cannot fit even as gauges side by side, so it is not measured. */
		if (*size > largest || *size * layout->count > 4 * layout->box.height)
			continue;
		/* If the height rules out every larger size, no installed font is ever loaded. */
		if (least_comfortable_height(layout, *size) > layout->box.height)
			continue;
		for (enum arrange_mode mode = MODE_INLINE; mode <= MODE_STACKED; mode++)
			if (arrange_area(layout, *size, mode) &&
			    arrange_has_room_for_large_forms(layout) &&
			    comfortable_height(layout) <= layout->box.height)
				return true;
	}
	return false;
}

/* Arranges the rows in the smallest font. Returns the number of turns. */
static int arrange_smallest(struct area_layout *layout, int margin)
{
	bool text_fits;

	set_margin(layout, margin);
	text_fits = arrange_area(layout, TEXT_BUILTIN_SIZE, MODE_INLINE);
	if (!text_fits)
		arrange_area(layout, layout->size, MODE_WRAPPED);
	assign_turns(layout);
	if (!text_fits && layout->turns > 1) {
		arrange_area(layout, layout->size, MODE_TIGHT);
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
	int largest = layout->size ? layout->size : sizes[0];
	int turns, tallest, heading_turns;

	set_margin(layout, layout->context->canvas->height > 4 * TEXT_BUILTIN_SIZE ? MARGIN : 1);
	table_find(layout);
	measure_examine_rows(layout);
	if (try_larger_sizes(layout, largest)) {
		assign_turns(layout);
		return;
	}

	/*
	 * Take the widest margin above and below that does no harm compared with none: it must not
	 * add a turn, make a band lower, or stop the heading from being repeated in later turns.
	 */
	turns = arrange_smallest(layout, 0);
	tallest = tallest_band(layout);
	heading_turns = layout->rows->last_turn;
	for (int margin = MARGIN; margin >= 0; margin--)
		if (arrange_smallest(layout, margin) <= turns && tallest_band(layout) >= tallest &&
		    layout->rows->last_turn >= heading_turns &&
		    (layout->box.height >= tallest || !margin))
			return;
}

/*
 * Returns whether `a` is `b` with other values. The first cell names a row and must be the same,
 * unless it scrolls or has digits: such a cell is expected to change.
 */
static bool is_same_row(const struct row *a, const struct row *b)
{
	const char *name = row_first_cell(a), *other = row_first_cell(b);

	return a->cell_count == b->cell_count && a->meter.type == b->meter.type &&
	       row_options_same_flags(&a->options, &b->options) && row_shares_area(a, b) &&
	       (row_has(a, OPT_SCROLL) || !strcmp(name, other) ||
		(row_count_digits(name) && row_count_digits(other)));
}

void layout_inherit(struct area_layout *layout, const struct area_layout *old)
{
	if (old->count != layout->count)
		return;
	for (int i = 0; i < layout->count; i++)
		if (!is_same_row(layout->rows[i].row, old->rows[i].row) ||
		    measure_has_shrunk(&old->rows[i], layout->rows[i].row))
			return;
	layout->size = old->size;
	for (int i = 0; i < layout->count; i++) {
		const struct row *row = layout->rows[i].row;

		layout->rows[i] = old->rows[i];
		layout->rows[i].row = row;
	}
}
