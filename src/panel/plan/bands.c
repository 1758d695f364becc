// SPDX-License-Identifier: MIT
/*
 * A dynamic programme over lines: the cheapest cover that ends at a line is the cheapest, over all
 * earlier lines, of a band from there plus the cheapest cover above it. Most of those bands can be
 * ruled out without pricing them, which makes the usual case nearly linear.
 */
#include "panel/plan/bands.h"

/* The search is given the price of this many boxes to start with, before it has gained any. */
#define ADVANCE 3

/* A band that may yet be part of the answer. It grows by a line at a time. */
struct band {
	struct bits columns; /* dirty in any of its lines */
	int column_count;
	int top, height;
	int above; /* the cost of everything above it */
	int bound; /* it costs at least this, `above` included */
};

struct search {
	const struct band_costs *costs;
	int steps; /* gaps looked at, and bands grown */
	int count;
	struct band bands[RAM_MAX_SIDE];
};

/* The end of the box that starts at `left`. Whether to bridge a gap depends on no other gap. */
static int box_end(const struct band_costs *costs, const struct bits *columns, int height, int left,
		   int *next)
{
	int column_cost = height * costs->cell, end;

	*next = left;
	do {
		end = bits_find(columns, *next, false);
		*next = bits_find(columns, end, true);
	} while (*next < RAM_MAX_SIDE && (*next - end) * column_cost <= costs->further_box);
	return end;
}

/* The dirty columns, and for each gap between them the cheaper of a bridge and a new box. */
static int band_cost(struct search *search, const struct band *band)
{
	int column_cost = band->height * search->costs->cell;
	int new_box = search->costs->further_box, cost = band->column_count * column_cost;
	int edges[RAM_MAX_SIDE], count = bits_edges(&band->columns, edges);

	for (int i = 2; i < count; i += 2)
		cost += min_int((edges[i] - edges[i - 1]) * column_cost, new_box);
	search->steps += (count + 1) / 2;
	return band->above + search->costs->first_box + cost;
}

static void band_grow(struct band *band, const struct dirty *dirty, int y, int cell_cost)
{
	int lines = y + 1 - band->top - band->height;

	if (bits_add(&band->columns, &dirty->lines[y]))
		band->column_count = bits_count(&band->columns);
	band->height += lines;
	band->bound += lines * band->column_count * cell_cost;
}

/* Prices only the bands whose bound leaves them a chance, the most promising first. */
static struct band cheapest(struct search *search)
{
	struct band *first = search->bands, *end = first + search->count, *best = first;

	for (struct band *band = first; band < end; band++) {
		if (band->bound < best->bound)
			best = band;
	}
	best->bound = band_cost(search, best);
	for (struct band *band = first; band < end; band++) {
		if (band->bound >= best->bound)
			continue;
		band->bound = band_cost(search, band);
		if (band->bound < best->bound)
			best = band;
	}
	return *best;
}

/*
 * If a band's cells alone cost as much as the best cover so far, then however it might go on,
 * a new band with the same boxes would do as well.
 */
static void drop_hopeless(struct search *search, int best)
{
	int kept = 0;

	for (int i = 0; i < search->count; i++) {
		const struct band *band = &search->bands[i];

		if (band->above + band->column_count * band->height * search->costs->cell < best)
			search->bands[kept++] = *band;
	}
	search->count = kept;
}

/* Whether the search has cost no more than it has gained on one box of so many cells. */
static bool pays(const struct search *search, int cells, int best)
{
	const struct band_costs *costs = search->costs;
	int64_t gain = (int64_t)cells * costs->cell + ADVANCE * costs->first_box - best;

	return !costs->steps_per_cell ||
	       (int64_t)search->steps * costs->cell <= gain * costs->steps_per_cell;
}

/* For each dirty line, the top of the last band in the best cover that ends there; else -1. */
static void find_tops(struct search *search, const struct dirty *dirty, int *tops)
{
	struct box box = dirty->box;
	int cost = 0;

	for (int y = box.y; y < box.y + box.height; y++) {
		struct band best;

		tops[y] = -1;
		if (bits_find(&dirty->lines[y], 0, true) == RAM_MAX_SIDE)
			continue;

		search->bands[search->count++] = (struct band){
			.top = y, .above = cost, .bound = cost + search->costs->first_box
		};
		for (int i = 0; i < search->count; i++)
			band_grow(&search->bands[i], dirty, y, search->costs->cell);
		search->steps += search->count;
		best = cheapest(search);
		tops[y] = best.top;
		cost = best.bound;

		if (pays(search, box.width * (y + 1 - box.y), cost)) {
			drop_hopeless(search, cost);
		} else {
			search->bands[0] = best;
			search->count = 1;
		}
	}
}

int bands_cut(const struct dirty *dirty, const struct band_costs *costs, struct box *boxes,
	      int capacity)
{
	int tops[RAM_MAX_SIDE], bottoms[RAM_MAX_SIDE], bands = 0, count = 0;
	struct search search = { .costs = costs };

	find_tops(&search, dirty, tops);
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
			int end = box_end(costs, &columns, height, left, &next);

			if (count == capacity)
				return 0;
			boxes[count++] = (struct box){ left, top, end - left, height };
		}
	}
	return count;
}
