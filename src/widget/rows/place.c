// SPDX-License-Identifier: MIT
#include "widget/rows/place.h"

#include "widget/parts.h"
#include "widget/rows/heights.h"

void place_turn(struct area_layout *layout, int turn, struct buffer *parts)
{
	struct box rest = layout->box;

	rest.y = heights_share(layout, turn);
	for (struct row_layout *at = NULL; (at = area_next_band(layout, turn, at));) {
		struct box band = box_take_top(&rest, at->height + at->extra);
		struct placer placer = { layout, parts, at->row };

		if (row_has(at->row, OPT_HEADING) && at->extra >= RULE_HEIGHT) {
			band.height = at->form == FORM_BIG ?
					      band.height - RULE_HEIGHT :
					      at->height + (at->extra - RULE_HEIGHT) / 2;
			placer_add_rule(&placer, (struct box){ band.x, band.y + band.height,
							       band.width, 1 });
		}

		if (at->form == FORM_GAUGE)
			place_gauges(&placer, at, band);
		else if (at->form == FORM_BIG)
			place_big_row(&placer, at, band);
		else
			place_text_row(&placer, at, band);
	}
}
