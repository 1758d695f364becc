// SPDX-License-Identifier: MIT
#include "widget/rows/split.h"

#include "widget/rows/arrange.h"
#include "widget/rows/layout.h"

/* An installed font is no easier to read than the built-in one below this size. */
#define LEAST_LARGER_SIZE 12

static bool overlaps(const struct area_layout *layout, struct box box)
{
	return !row_has(layout->rows->row, OPT_AREA) &&
	       !box_is_empty(box_intersect(layout->bounds, box));
}

bool split_is_strip(const struct area_layout *layout)
{
	return layout->count == 1 && overlaps(layout, layout->context->band) &&
	       !overlaps(layout, widget_body(layout->context));
}

bool split_has_column_heading(const struct area_layout *layout)
{
	return overlaps(layout, layout->context->band) &&
	       overlaps(layout, widget_body(layout->context));
}

/* A gauge needs the height of the body, and so does a big row or a graph that is alone. */
static bool suits_strip(const struct area_layout *layout)
{
	const struct row *row = layout->rows->row;

	if (row_meter_shape(row) == METER_GAUGE && !row_has(row, OPT_HEADING))
		return false;
	return layout->count > 1 || !(row_has(row, OPT_BIG) || row_meter_shape(row) == METER_GRAPH);
}

/* Whether the first row is the only heading, and has a cell for each of three or more columns. */
static bool starts_with_column_heading(const struct area_layout *layout)
{
	const struct row *first = layout->rows->row;
	int most_cells = 0;

	for (int i = 1; i < layout->count; i++) {
		if (row_has(layout->rows[i].row, OPT_HEADING))
			return false;
		most_cells = max_int(most_cells, layout->rows[i].row->cell_count);
	}
	return row_has(first, OPT_HEADING) && !row_has(first, OPT_BIG) && most_cells &&
	       (row_has(first, OPT_IN_TABLE) ||
		(most_cells > 2 && first->cell_count == most_cells));
}

int split_area(struct area_layout areas[2])
{
	const struct widget_context *context = areas->context;
	struct box all = box_is_empty(areas->bounds) ? canvas_box(context->canvas) : areas->bounds;
	struct box strip = box_intersect(all, context->band);
	struct box body = box_intersect(all, widget_body(context));

	if (row_has(areas->rows->row, OPT_AREA) || box_is_empty(strip) || box_is_empty(body))
		return 1;
	if (strip.height < TEXT_BUILTIN_SIZE || !suits_strip(areas)) {
		areas->bounds = body;
		return 1;
	}
	if (starts_with_column_heading(areas)) {
		/* With one line more than the body, the rows beneath the heading fit the body. */
		body.y -= strip.y < body.y ? TEXT_BUILTIN_SIZE : 0;
		body.height += TEXT_BUILTIN_SIZE;
		areas->bounds = body;
		areas->size = strip.height;
		return 1;
	}
	areas[0].bounds = strip;
	if (areas->count == 1)
		return 1;
	areas[1] = (struct area_layout){ areas->rows + 1, areas->count - 1, .context = context,
					 .bounds = body };
	areas[0].count = 1;
	/* The text of the body is to be no larger than that of the strip can be. */
	areas[1].size = strip.height;
	return 2;
}

void split_fill_strip(struct area_layout *layout)
{
	int size = layout->size ? layout->size : layout->bounds.height & ~1;

	/* This sets the margins, and is what remains if no larger size fits. */
	layout_choose(layout);
	if (layout->rows->form == FORM_BIG)
		return;
	layout->box.y = layout->bounds.y;
	layout->box.height = layout->bounds.height;
	for (; size >= LEAST_LARGER_SIZE; size -= 2)
		if (arrange_area(layout, size, MODE_INLINE))
			return;
	layout->size = TEXT_BUILTIN_SIZE;
	layout_choose(layout);
}
