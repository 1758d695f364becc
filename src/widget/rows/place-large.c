// SPDX-License-Identifier: MIT
/* Places the large forms: big rows and gauges, whose text is as large as their box allows. */
#include <math.h>

#include "text/line.h"
#include "widget/rows/alarm.h"
#include "widget/rows/placer.h"

static int icon_gap(int size)
{
	return max_int(size / 8, 3);
}

/* Places the icon and the first `count` cells next to each other, centred in the line. */
static void place_centred(const struct placer *placer, int count, struct text_line line, int icon)
{
	struct columns columns = placer_own_labels(placer, count, line.size);
	struct box box = line.clip;
	int indent = row_icon(placer->row) ? icon + (count ? icon_gap(line.size) : 0) : 0, x;

	if (indent > box.width - (count ? TEXT_BUILTIN_SIZE : 0))
		indent = 0;
	columns_fit(&columns, box.width - indent);
	x = box.x + max_int(box.width - indent - columns_width(&columns), 0) / 2;
	if (indent)
		placer_add_icon(placer,
				(struct box){ x, box.y + (box.height - icon) / 2, icon, icon },
				box);
	x += indent;
	for (int i = 0; i < count; i++) {
		placer_add_cell(placer, i, line, x, columns.labels[i], ALIGN_LEFT);
		x += columns.labels[i] ? columns.labels[i] + columns.gap : 0;
	}
}

/* Returns the box around the pixels of a digit and of the cells from `first`, at that size. */
static struct box text_ink(const struct placer *placer, int first, int size)
{
	struct box ink = { 0 };
	struct error ignored;
	struct font font;

	for (int i = first - 1; i < placer->row->cell_count; i++) {
		struct line line;

		if (font_select(&font, placer->layout->context->fonts, NULL, size,
				placer_is_mono(placer), &ignored))
			return (struct box){ 0, 0, 1, size };
		line = line_break(&font, i < first ? "0" : placer->row->cells[i],
				  placer->layout->box.width, OVERFLOW_CLIP);
		ink = box_union(ink, line_ink(&font, &line));
	}
	return ink;
}

static int icon_size(struct box ink, int room)
{
	return max_int(min_int(ink.height * 5 / 4, room), TEXT_BUILTIN_SIZE);
}

/* With `reserves`, a value must also fit with the further digits that it is likely to get. */
static bool fits_at_size(const struct placer *placer, const struct row_layout *at, int first,
			 int size, struct box box, bool reserves)
{
	const struct row *row = placer->row;
	struct box ink = text_ink(placer, first, size);
	int width = (row->cell_count - first - 1) * label_gap(size);

	if (row_icon(row) && at->form == FORM_BIG)
		width = max_int(width, 0) + icon_size(ink, box.height) + icon_gap(size);
	for (int i = first; i < row->cell_count; i++) {
		int cell = reserves ? measure_reserved_width(placer->layout, row, i, size) :
				      placer_cell_width(placer, i, size);

		width += row_has(row, OPT_SCROLL) ? SCROLL_MIN_HEIGHTS * size : cell;
	}
	return ink.height <= box.height && width <= box.width;
}

/*
 * Returns the largest size at which the cells from `first` fit the box, or 0 if that is too small
 * to read. Later updates never get a larger size, so that the text does not jump with its value.
 */
static int fit_text(const struct placer *placer, struct row_layout *at, int first, struct box box)
{
	int low = TEXT_BUILTIN_SIZE - 1, high = min_int(at->fitted_size, 2 * box.height);

	if (high == at->fitted_size && high && fits_at_size(placer, at, first, high, box, false))
		return high;
	while (low < high) {
		int size = (low + high + 1) / 2;

		if (fits_at_size(placer, at, first, size, box, true))
			low = size;
		else
			high = size - 1;
	}
	at->fitted_size = low < at->legible_size ? 0 : low;
	return at->fitted_size;
}

void place_big_row(const struct placer *placer, struct row_layout *at, struct box band)
{
	const struct row *row = placer->row;
	int meter = at->height - at->size, size;
	struct text_line line;
	struct box box, room, ink;

	if (row->meter.type)
		meter += at->extra / (row_meter_shape(row) == METER_GRAPH ? 2 : 8);
	box = box_take_top(&band, band.height - meter);
	if (row->meter.type) {
		box_take_top(&band, 1);
		placer_add_flat_meter(placer, band, band.height - min_int(at->extra / 16, 2));
	}

	room = (struct box){ .width = box.width, .height = box.height - box.height / 5 };
	size = fit_text(placer, at, 0, room);
	if (size <= at->size) {
		place_centred(placer, row->cell_count, text_line_within(box, at->size), at->size);
		return;
	}
	ink = text_ink(placer, 0, size);
	line = (struct text_line){ box, box.y + (box.height - ink.height) / 2 - ink.y, size };
	place_centred(placer, row->cell_count, line, icon_size(ink, room.height));
}

/* In a gauge, a lone cell is the value if it is a number, and otherwise the label. */
static int gauge_label_count(const struct row *row)
{
	return row->cell_count == 1 && row_leading_digits(row->cells[0]) ? 0 : row_label_count(row);
}

/* Returns the ring of a gauge that has its label beneath it. */
static struct box ring_above_label(const struct row_layout *at, struct box tile)
{
	int label = gauge_label_count(at->row) || row_icon(at->row) ? at->size + 2 : 0;
	int radius = max_int(min_int(tile.width * 15 / 32,
				     tile.height - label - 1 - (tile.height - 2 * at->size) / 10),
			     0);

	return (struct box){ tile.x + tile.width / 2 - radius,
			     tile.y + (tile.height - radius - label + 1) / 2, 2 * radius, radius };
}

/* Returns a box within the hole of the ring, which is three quarters of its radius. */
static struct box within_ring(struct box ring)
{
	int hole = ring.height - (ring.height + 2) / 4;
	int height = max_int(hole / 2, TEXT_BUILTIN_SIZE - 1);
	int half = (int)sqrt(max_int(hole * hole - height * height, 0));

	return (struct box){ ring.x + ring.height - half, ring.y + ring.height - height, 2 * half,
			     height };
}

static void place_gauge_upright(const struct placer *placer, const struct row_layout *at,
				struct box tile, int fitted_size)
{
	struct box ring = ring_above_label(at, tile), hole = within_ring(ring);
	struct box label = { tile.x + 1, ring.y + ring.height + 2, tile.width - 2, at->size };
	int labels = gauge_label_count(at->row);

	placer_add_meter(placer, &gauge_widget, ring);
	if (labels < at->row->cell_count) {
		struct box ink = text_ink(placer, labels, fitted_size);
		struct text_line line = { hole, hole.y + hole.height - ink.height - ink.y,
					  fitted_size };

		placer_add_cell(placer, labels, line, hole.x, hole.width, ALIGN_CENTER);
	}
	place_centred(placer, labels, text_line_within(box_intersect(label, tile), at->size),
		      at->size);
}

/* The label and the value stand to the right of the ring, one above the other. */
static void place_gauge_sideways(const struct placer *placer, const struct row_layout *at,
				 struct box tile)
{
	const struct row *row = at->row;
	int labels = gauge_label_count(row), gap = label_gap(at->size), size = at->size;
	int value = labels < row->cell_count ? at->widths[labels] : 0;
	int text = max_int(value, labels ? at->widths[0] : 0);
	int radius = min_int(tile.height - 2, (tile.width - 2 * gap - text) / 2), x;
	int y = tile.y + (tile.height - (labels && value ? 2 : 1) * size + 1) / 2;

	radius = max_int(radius, clamp_int((tile.width - gap - value) / 2, 4, TEXT_BUILTIN_SIZE));
	text = min_int(text, tile.width - 2 * radius - gap);
	x = tile.x + (tile.width - 2 * radius - gap - text) / 2;
	placer_add_meter(
		placer, &gauge_widget,
		(struct box){ x, tile.y + (tile.height - radius) / 2, 2 * radius, radius });
	x += 2 * radius + gap;
	if (labels)
		placer_add_cell(placer, 0, (struct text_line){ tile, y, size }, x, text,
				ALIGN_LEFT);
	if (value)
		placer_add_cell(placer, labels,
				(struct text_line){ tile, y + (labels ? size : 0), size }, x, text,
				ALIGN_LEFT);
}

static struct box gauge_tile(struct box band, int index, int count)
{
	int width = band.width / count;

	return (struct box){ band.x + band.width % count / 2 + index * width, band.y, width,
			     band.height };
}

void place_gauges(struct placer *placer, struct row_layout *first, struct box band)
{
	int size = TEXT_MAX_SIZE;

	for (int i = 0; i < first->span; i++) {
		struct box ring = ring_above_label(&first[i], gauge_tile(band, i, first->span));

		placer->row = first[i].row;
		size = min_int(size, fit_text(placer, &first[i], gauge_label_count(placer->row),
					      within_ring(ring)));
	}
	for (int i = 0; i < first->span; i++) {
		placer->row = first[i].row;
		if (size)
			place_gauge_upright(placer, &first[i], gauge_tile(band, i, first->span),
					    size);
		else
			place_gauge_sideways(placer, &first[i], gauge_tile(band, i, first->span));
		alarm_show_state(placer, gauge_tile(band, i, first->span));
	}
}
