// SPDX-License-Identifier: MIT
#include "widget/rows/place.h"

#include "widget/parts.h"
#include "widget/rows/alarm.h"
#include "widget/rows/heights.h"
#include "widget/rows/split.h"

static void place_band(const struct area_layout *layout, struct row_layout *at, struct box band,
		       struct buffer *parts)
{
	struct placer placer = { layout, parts, at->row };

	if (row_has(at->row, OPT_HEADING) && at->extra >= RULE_HEIGHT && !split_is_strip(layout) &&
	    at->row->severity == SEVERITY_OK) {
		band.height = at->form == FORM_BIG ? band.height - RULE_HEIGHT :
						     at->height + (at->extra - RULE_HEIGHT) / 2;
		placer_add_rule(&placer,
				(struct box){ band.x, band.y + band.height, band.width, 1 });
	}

	if (at->form == FORM_GAUGE) {
		place_gauges(&placer, at, band);
		return;
	}
	if (at->form == FORM_BIG)
		place_big_row(&placer, at, band);
	else
		place_text_row(&placer, at, band);
	alarm_show_state(&placer, band);
}

/* Places the heading in the strip of split glass, and the rows of the turn in its body. */
static void place_across_gap(struct area_layout *layout, int turn, struct buffer *parts)
{
	struct area_layout strip = *layout, body = *layout;
	struct box rest;

	strip.count = 1;
	strip.bounds.y = strip.box.y = layout->context->band.y;
	strip.bounds.height = strip.box.height = layout->context->band.height;
	place_band(&strip, layout->rows, strip.box, parts);

	body.bounds = box_intersect(layout->bounds, widget_body(layout->context));
	rest = body.box = box_intersect(layout->box, body.bounds);
	for (struct row_layout *at = layout->rows; (at = area_next_band(layout, turn, at));)
		place_band(&body, at, box_take_top(&rest, at->height + at->extra), parts);
}

void place_turn(struct area_layout *layout, int turn, struct buffer *parts)
{
	struct box rest = layout->box;

	rest.y = heights_share(layout, turn);
	if (split_has_column_heading(layout)) {
		place_across_gap(layout, turn, parts);
		return;
	}
	for (struct row_layout *at = NULL; (at = area_next_band(layout, turn, at));)
		place_band(layout, at, box_take_top(&rest, at->height + at->extra), parts);
}
