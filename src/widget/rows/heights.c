// SPDX-License-Identifier: MIT
#include "widget/rows/heights.h"

/* A band that can stretch gets this many spare pixels for each one that a line of text gets. */
#define STRETCH_SHARE 6

/* The pixels that one round of sharing offers to each band. */
struct offer {
	int stretchable, text;
};

/* Extra height makes these bands' contents larger. A line of text only gets space around it. */
static bool is_stretchable(const struct row_layout *at)
{
	return area_form_is_large(at->form) || row_meter_shape(at->row) == METER_GRAPH;
}

/* Returns the most extra height that the band can put to use. */
static int useful_extra(const struct area_layout *layout, const struct row_layout *at)
{
	/* At least 1, because it is a divisor. */
	int text_width = row_icon(at->row) ? at->size : 1;

	if (row_meter_shape(at->row) == METER_GRAPH)
		return layout->box.height;
	/* A half ring is half as high as wide. The band's least height holds a part of it. */
	if (at->form == FORM_GAUGE)
		return layout->box.width / at->span / 2 - at->size / 2;
	if (at->form != FORM_BIG)
		return at->size / 3 + (row_has(at->row, OPT_HEADING) ? RULE_HEIGHT : 0);
	/* Big text can grow only until it is as wide as the area. */
	for (int i = 0; i < at->row->cell_count; i++)
		text_width += at->widths[i];
	return at->size * layout->box.width / text_width - at->size / 2;
}

/* Returns how much of the offer the band can use. */
static int accepted_extra(const struct area_layout *layout, const struct row_layout *at,
			  struct offer offer)
{
	return clamp_int(useful_extra(layout, at) - at->extra, 0,
			 is_stretchable(at) ? offer.stretchable : offer.text);
}

/*
 * Gives each band what it can use of the offer, and takes that from *spare. If there is not enough
 * for all, no band gets any. Returns whether any height was given.
 */
static bool share_round(const struct area_layout *layout, int turn, struct offer offer, int *spare)
{
	int total = 0;

	for (struct row_layout *at = NULL; (at = area_next_band(layout, turn, at));)
		total += accepted_extra(layout, at, offer);
	if (!total || total > *spare)
		return false;
	for (struct row_layout *at = NULL; (at = area_next_band(layout, turn, at));)
		at->extra += accepted_extra(layout, at, offer);
	*spare -= total;
	return true;
}

/* Sets `extra` in each band. Returns the height that is left when each has what it can use. */
static int share_useful_height(const struct area_layout *layout, int turn)
{
	int spare = layout->box.height;
	bool has_large_form = false;

	for (struct row_layout *at = NULL; (at = area_next_band(layout, turn, at));) {
		spare -= at->height;
		has_large_form |= area_form_is_large(at->form);
	}
	for (struct row_layout *at = NULL; (at = area_next_band(layout, turn, at));) {
		at->extra = row_has(at->row, OPT_HEADING) && spare >= RULE_HEIGHT ? RULE_HEIGHT : 0;
		spare -= at->extra;
	}
	/*
	 * Each band first gets one pixel, so that lines of text do not touch even if a graph takes
	 * all the rest. This is skipped if there is a big row or a gauge, which needs the height
	 * more.
	 */
	if (!has_large_form)
		share_round(layout, turn, (struct offer){ .stretchable = 1, .text = 1 }, &spare);
	while (share_round(layout, turn, (struct offer){ .stretchable = STRETCH_SHARE, .text = 1 },
			   &spare))
		continue;
	/* What is too little for another such round goes to the bands that can stretch. */
	while (share_round(layout, turn, (struct offer){ .stretchable = 1 }, &spare))
		continue;
	return max_int(spare, 0);
}

/* Lines are spaced no wider than in the first turn, so that a short last turn does not spread out.
 */
static void share_like_first_turn(const struct area_layout *layout, int turn)
{
	int text_extra = layout->box.height, heading_extra = RULE_HEIGHT;

	/* Turn 0 is laid out only to learn its spacing. */
	share_useful_height(layout, 0);
	for (struct row_layout *at = NULL; (at = area_next_band(layout, 0, at));) {
		if (row_has(at->row, OPT_HEADING))
			heading_extra = at->extra;
		else if (!is_stretchable(at))
			text_extra = at->extra;
	}
	share_useful_height(layout, turn);
	for (struct row_layout *at = NULL; (at = area_next_band(layout, turn, at));)
		if (!is_stretchable(at))
			at->extra =
				min_int(at->extra,
					row_has(at->row, OPT_HEADING) ? heading_extra : text_extra);
}

/* Adds some of `spare` to each band that is not a heading. Returns what is left. */
static int pad_bands(const struct area_layout *layout, int turn, int spare)
{
	int count = 0, padding;

	for (struct row_layout *at = NULL; (at = area_next_band(layout, turn, at));)
		count += !row_has(at->row, OPT_HEADING);
	/* A band is padded by at most one and a half lines. */
	padding = count ? min_int(spare / count, layout->size * 3 / 2) : 0;
	for (struct row_layout *at = NULL; (at = area_next_band(layout, turn, at));)
		if (!row_has(at->row, OPT_HEADING))
			at->extra += padding;
	return spare - padding * count;
}

int heights_share(const struct area_layout *layout, int turn)
{
	const struct row_layout *top = area_next_band(layout, turn, NULL);
	int unused;

	if (layout->turns > 1) {
		share_like_first_turn(layout, turn);
		return layout->box.y;
	}
	unused = pad_bands(layout, turn, share_useful_height(layout, turn));
	/* A heading stays at the top. Without one, the bands are centred. */
	return layout->box.y + (row_has(top->row, OPT_HEADING) ? 0 : unused / 2);
}
