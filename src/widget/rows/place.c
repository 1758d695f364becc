// SPDX-License-Identifier: MIT
#include "widget/rows/place.h"

#include "widget/parts.h"
#include "widget/rows/heights.h"

void place_turn(struct area_layout *layout, int turn, struct buffer *parts)
{
	struct box rest = layout->box;

	rest.y = share_height(layout, turn);
	for (struct row_layout *at = NULL; (at = next_band(layout, turn, at));) {
		struct box band = box_take_top(&rest, at->height + at->extra);
		struct placer placer = { layout, parts, at->row };

		if (at->row->heading && at->extra >= RULE_HEIGHT) {
			band.height = at->form == FORM_BIG ?
					      band.height - RULE_HEIGHT :
					      at->height + (at->extra - RULE_HEIGHT) / 2;
			add_shape(&placer, &rule_widget,
				  (struct box){ band.x, band.y + band.height, band.width, 1 },
				  accent(at->row));
		}

		if (at->form == FORM_GAUGE)
			place_gauges(&placer, at, band);
		else if (at->form == FORM_BIG)
			place_big(&placer, at, band);
		else
			place_text_row(&placer, at, band);
	}
}
