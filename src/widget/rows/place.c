// SPDX-License-Identifier: MIT
#include "widget/rows/place.h"

#include "widget/meter.h"
#include "widget/rows/heights.h"
#include "widget/rows/parts.h"

#define SCROLL_BAR_WIDTH 3

/* A menu in a right-to-left script has its mark on the right and its scroll bar on the left. */
static bool is_mirrored(const struct area_layout *layout)
{
	return text_is_rtl(row_first_cell(layout->rows[layout->count - 1].row));
}

static struct box mirror_within(const struct area_layout *layout, struct box box)
{
	if (is_mirrored(layout))
		box.x = 2 * layout->box.x + layout->box.width - box.x - box.width;
	return box;
}

/* Places the mark, if the item has it. Returns the box for the item's text. */
static struct box place_mark(struct placer *placer, const struct row_layout *at, struct box band,
			     bool is_marked)
{
	const struct area_layout *layout = placer->layout;
	int margin = layout_menu_margin(layout), middle = line_within(band, at->size).y;
	struct box pointer = { band.x, middle, margin - 1, at->size - 1 };

	band.width -= layout->turns > 1 ? SCROLL_BAR_WIDTH + 1 : 0;
	placer->row = NULL;
	placer->scrolls = is_marked;
	/* On mono, black text needs lit pixels above and below it. */
	placer->inverse = is_marked && is_mono(placer) && at->extra;
	if (is_marked && is_mono(placer) && !at->extra)
		add_shape(placer,
			  is_mirrored(layout) ? &left_pointer_widget : &right_pointer_widget,
			  mirror_within(layout, pointer), COLOR_WHITE);
	else if (is_marked)
		add_shape(placer, &fill_widget, mirror_within(layout, band),
			  is_mono(placer) ? COLOR_WHITE : with_opacity(accent(NULL), 0.5));
	placer->row = at->row;
	band.x += margin + 1;
	band.width -= margin + 2;
	return mirror_within(layout, band);
}

static void place_scroll_bar(struct placer *placer, int turn, int top)
{
	const struct area_layout *layout = placer->layout;
	struct box box = layout->box;
	struct box track = { box.x + box.width - SCROLL_BAR_WIDTH, top, SCROLL_BAR_WIDTH,
			     box.y + box.height - top };
	struct box thumb = track;

	thumb.height = max_int(track.height / layout->turns, 2);
	thumb.y += (track.height - thumb.height) * turn / (layout->turns - 1);
	track.x += SCROLL_BAR_WIDTH / 2;
	track.width = 1;
	placer->row = NULL;
	add_shape(placer, &rule_widget, mirror_within(layout, track), accent(NULL));
	add_shape(placer, &fill_widget, mirror_within(layout, thumb), accent(NULL));
}

void place_turn(struct area_layout *layout, int turn, const struct row *marked,
		struct buffer *parts)
{
	struct box rest = layout->box;
	struct placer placer = { layout, .parts = parts };
	int items_top;

	items_top = rest.y = share_height(layout, turn);
	for (struct row_layout *at = NULL; (at = next_band(layout, turn, at));) {
		struct box band = take_top(&rest, at->height + at->extra);

		placer = (struct placer){ layout, parts, at->row, .scrolls = at->row->scroll };
		if (at->row->heading && at->extra >= RULE_HEIGHT) {
			band.height = at->form == FORM_BIG ?
					      band.height - RULE_HEIGHT :
					      at->height + (at->extra - RULE_HEIGHT) / 2;
			add_shape(&placer, &rule_widget,
				  (struct box){ band.x, band.y + band.height, band.width, 1 },
				  accent(at->row));
		}
		if (at->row->heading)
			items_top = rest.y;
		else if (layout->is_menu)
			band = place_mark(&placer, at, band, at->row == marked);

		if (at->form == FORM_GAUGE)
			place_gauges(&placer, at, band);
		else if (at->form == FORM_BIG)
			place_big(&placer, at, band);
		else
			place_text_row(&placer, at, band);
	}
	if (layout->is_menu && layout->turns > 1)
		place_scroll_bar(&placer, turn, items_top);
}
