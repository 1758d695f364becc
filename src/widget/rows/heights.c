// SPDX-License-Identifier: MIT
#include "widget/rows/heights.h"

/* A picture gets so many spare pixels for each one that a line of text gets. */
#define PICTURE_SHARE 6

#define FOR_EACH_BAND(at, layout, turn)                                      \
	for (struct row_layout * (at) = next_band(layout, turn, NULL); (at); \
	     (at) = next_band(layout, turn, at))

struct row_layout *next_band(const struct area_layout *layout, int turn, struct row_layout *at)
{
	for (at = at ? at + at->span : layout->rows; at < layout->rows + layout->count;
	     at += at->span)
		if (at->first_turn <= turn && turn <= at->last_turn)
			return at;
	return NULL;
}

static bool is_picture(const struct row_layout *at)
{
	return at->form == FORM_BIG || at->form == FORM_GAUGE ||
	       at->row->meter.type == &graph_widget;
}

/* Returns the most extra height that the band can put to use. */
static int useful_extra(const struct area_layout *layout, const struct row_layout *at)
{
	int width = at->row->icon ? at->size : 1;

	if (at->row->meter.type == &graph_widget)
		return layout->box.height;
	if (at->form == FORM_GAUGE)
		return layout->box.width / at->span / 2 - at->size / 2;
	if (at->form != FORM_BIG)
		return at->size / 3 + (at->row->heading ? RULE_HEIGHT : 0);
	/* Big text can grow only until it is as wide as the area. */
	for (int i = 0; i < at->row->cell_count; i++)
		width += at->widths[i];
	return at->size * layout->box.width / width - at->size / 2;
}

/* Gives every band that can use it its share, if there is enough for all. Returns the total. */
static int deal_round(const struct area_layout *layout, int turn, int spare, int picture_share,
		      int text_share)
{
	int total = 0;

	for (int deals = false; deals <= true && total <= spare; deals++) {
		total = 0;
		FOR_EACH_BAND(at, layout, turn)
		{
			int share = clamp_int(useful_extra(layout, at) - at->extra, 0,
					      is_picture(at) ? picture_share : text_share);

			total += share;
			at->extra += deals ? share : 0;
		}
	}
	return total <= spare ? total : 0;
}

/* Returns the height that is left when every band has what it can use. */
static int deal(const struct area_layout *layout, int turn)
{
	int spare = layout->box.height, dealt;
	bool has_figure = false;

	FOR_EACH_BAND(at, layout, turn)
	{
		spare -= at->height;
		has_figure |= at->form == FORM_BIG || at->form == FORM_GAUGE;
	}
	FOR_EACH_BAND(at, layout, turn)
	{
		at->extra = at->row->heading && spare >= RULE_HEIGHT ? RULE_HEIGHT : 0;
		spare -= at->extra;
	}
	/* Lines of text are parted before a graph grows. */
	if (!has_figure)
		spare -= deal_round(layout, turn, spare, 1, 1);
	while ((dealt = deal_round(layout, turn, spare, PICTURE_SHARE, 1)))
		spare -= dealt;
	while ((dealt = deal_round(layout, turn, spare, 1, 0)))
		spare -= dealt;
	return max_int(spare, 0);
}

static int count_below_headings(const struct area_layout *layout, int turn)
{
	int count = 0;

	FOR_EACH_BAND(at, layout, turn)
	count += !at->row->heading;
	return count;
}

int share_height(const struct area_layout *layout, int turn)
{
	int count = count_below_headings(layout, turn), spare, padding;
	struct row_layout *top = next_band(layout, turn, NULL);

	/* Rows that take turns keep one pitch, so that a short last turn does not spread out. */
	if (layout->turns > 1) {
		int text_extra = layout->box.height, heading_extra = 0;

		deal(layout, 0);
		FOR_EACH_BAND(at, layout, 0)
		{
			if (at->row->heading)
				heading_extra = at->extra;
			else if (!is_picture(at))
				text_extra = at->extra;
		}
		deal(layout, turn);
		FOR_EACH_BAND(at, layout, turn)
		if (!is_picture(at))
			at->extra =
				min_int(at->extra, at->row->heading ? heading_extra : text_extra);
		return layout->box.y;
	}

	spare = deal(layout, turn);
	padding = count ? min_int(spare / count, layout->size * 3 / 2) : 0;
	FOR_EACH_BAND(at, layout, turn)
	at->extra += at->row->heading ? 0 : padding;
	return layout->box.y + (top->row->heading ? 0 : (spare - padding * count) / 2);
}
