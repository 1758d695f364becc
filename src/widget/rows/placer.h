/* SPDX-License-Identifier: MIT */
/* Shared by the files that place rows. Each placer_add_*() appends one part of the current row. */
#ifndef OLEDD_WIDGET_ROWS_PLACER_H
#define OLEDD_WIDGET_ROWS_PLACER_H

#include "widget/composite.h"
#include "widget/rows/layout.h"
#include "widget/rows/measure.h"

struct placer {
	const struct area_layout *layout;
	struct buffer *parts;
	const struct row *row; /* the row being placed */
};

/* Where a line of text goes. Big text has more line height than `clip`, but no pixel outside it. */
struct text_line {
	struct box clip;
	int y, size;
};

/* Returns the colour of a row that is not ok. Without colours it is white, the brightest. */
uint32_t placer_state_color(const struct placer *placer);

void placer_add_rule(const struct placer *placer, struct box box);
void placer_add_meter(const struct placer *placer, const struct widget_type *type, struct box box);
void placer_add_icon(const struct placer *placer, struct box box, struct box clip);
void placer_add_cell(const struct placer *placer, int cell, struct text_line line, int x, int width,
		     enum align align);

/* Adds the row's bar or graph. A bar is `thickness` high, and centred. */
void placer_add_flat_meter(const struct placer *placer, struct box box, int thickness);

/* Returns columns for the first `count` cells of a row that is on its own, all as labels. */
struct columns placer_own_labels(const struct placer *placer, int count, int size);

/* Places a row of the forms LINE, STACKED and WRAPPED. */
void place_text_row(const struct placer *placer, const struct row_layout *at, struct box band);

void place_big_row(const struct placer *placer, struct row_layout *at, struct box band);

/* The gauges of a band all have their value within the ring, at one size, or else all beside it. */
void place_gauges(struct placer *placer, struct row_layout *first, struct box band);

static inline bool placer_is_mono(const struct placer *placer)
{
	return depth_is_mono(placer->layout->context->canvas->depth);
}

static inline int placer_cell_width(const struct placer *placer, int cell, int size)
{
	return label_width(placer->layout->context, placer->row->cells[cell], size);
}

static inline struct text_line text_line_within(struct box box, int size)
{
	return (struct text_line){ box, box.y + (box.height - size + 1) / 2, size };
}

#endif
