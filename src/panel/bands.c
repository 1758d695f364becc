// SPDX-License-Identifier: MIT
/*
 * A dynamic programme over lines: the cheapest cover that ends at a line is the cheapest, over all
 * earlier lines, of a band from there plus the cheapest cover above it. Most of those bands can be
 * ruled out without pricing them, which makes the usual case nearly linear.
 */
#include "panel/bands.h"

/* A band that may yet be part of the answer. It grows by a line at a time. */
struct band {
	struct bits columns; /* dirty in any of its lines */
	int column_count;
	int top, height;
	int above; /* the cost of everything above it */
	int bound; /* it costs at least this, `above` included */
};

/* The end of the box that starts at `left`. Whether to bridge a gap depends on no other gap. */
static int box_end(const struct bits *columns, int left, int column_price, int box_price, int *next)
{
	int end;

	*next = left;
	do {
		end = bits_find(columns, *next, false);
		*next = bits_find(columns, end, true);
	} while (*next < RAM_MAX_SIDE && (*next - end) * column_price <= box_price);
	return end;
}

static int band_cost(const struct band *band, const struct band_prices *prices)
{
	int column_price = band->height * prices->cell;
	int cost = band->above + prices->first_box - prices->further_box;

	for (int left = bits_find(&band->columns, 0, true), next; left < RAM_MAX_SIDE;
	     left = next) {
		int end = box_end(&band->columns, left, column_price, prices->further_box, &next);

		cost += prices->further_box + (end - left) * column_price;
	}
	return cost;
}

static void band_grow(struct band *band, const struct dirty *dirty, int y, int cell_price)
{
	int lines = y + 1 - band->top - band->height;

	if (bits_add(&band->columns, &dirty->lines[y]))
		band->column_count = bits_count(&band->columns);
	band->height += lines;
	band->bound += lines * band->column_count * cell_price;
}

/* Prices only the bands whose bound leaves them a chance, the most promising first. */
static const struct band *cheapest(struct band *bands, int count, const struct band_prices *prices)
{
	struct band *best = bands;

	for (int i = 1; i < count; i++) {
		if (bands[i].bound < best->bound)
			best = &bands[i];
	}
	best->bound = band_cost(best, prices);
	for (int i = 0; i < count; i++) {
		if (bands[i].bound >= best->bound)
			continue;
		bands[i].bound = band_cost(&bands[i], prices);
		if (bands[i].bound < best->bound)
			best = &bands[i];
	}
	return best;
}

/*
 * If a band's cells alone cost as much as the best cover so far, then however it might go on,
 * a new band with the same boxes would do as well.
 */
static int drop_hopeless(struct band *bands, int count, int best, int cell_price)
{
	int kept = 0;

	for (int i = 0; i < count; i++) {
		if (bands[i].above + bands[i].column_count * bands[i].height * cell_price < best)
			bands[kept++] = bands[i];
	}
	return kept;
}

/* For each dirty line, the top of the last band in the best cover that ends there; else -1. */
static void find_tops(const struct dirty *dirty, const struct band_prices *prices, int *tops)
{
	struct band bands[RAM_MAX_SIDE];
	int count = 0, cost = 0;

	for (int y = dirty->box.y; y < dirty->box.y + dirty->box.height; y++) {
		const struct band *best;

		tops[y] = -1;
		if (bits_find(&dirty->lines[y], 0, true) == RAM_MAX_SIDE)
			continue;

		bands[count++] =
			(struct band){ .top = y, .above = cost, .bound = cost + prices->first_box };
		for (int i = 0; i < count; i++)
			band_grow(&bands[i], dirty, y, prices->cell);
		best = cheapest(bands, count, prices);
		tops[y] = best->top;
		cost = best->bound;
		count = drop_hopeless(bands, count, cost, prices->cell);
	}
}

int bands_cut(const struct dirty *dirty, const struct band_prices *prices, struct box *boxes,
	      int capacity)
{
	int tops[RAM_MAX_SIDE], bottoms[RAM_MAX_SIDE], bands = 0, count = 0;

	find_tops(dirty, prices, tops);
	for (int y = dirty->box.y + dirty->box.height - 1; y >= dirty->box.y; y--) {
		if (tops[y] >= 0) {
			bottoms[bands++] = y;
			y = tops[y];
		}
	}

	while (bands--) {
		int top = tops[bottoms[bands]], height = bottoms[bands] - top + 1;
		struct bits columns = { 0 };

		for (int y = top; y < top + height; y++)
			bits_add(&columns, &dirty->lines[y]);
		for (int left = bits_find(&columns, 0, true), next; left < RAM_MAX_SIDE;
		     left = next) {
			int end = box_end(&columns, left, height * prices->cell,
					  prices->further_box, &next);

			if (count == capacity)
				return 0;
			boxes[count++] = (struct box){ left, top, end - left, height };
		}
	}
	return count;
}
