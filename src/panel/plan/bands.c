// SPDX-License-Identifier: MIT
/*
 * Dynamic programming over lines. The cheapest cover that ends at a line consists of a last band,
 * which starts at some earlier line, and the cheapest cover above that. A lower bound rules out
 * most starting lines without finding their exact cost, which makes the usual case nearly linear.
 */
#include "panel/plan/bands.h"

/* Before it has saved anything, the search may take as long as addressing this many boxes. */
#define INITIAL_BUDGET_BOXES 3

/* A candidate for the last band of the cover. It grows by one line at a time. */
struct band {
	struct bitmap columns; /* dirty in any of its lines */
	int column_count;
	int top, height;
	int above; /* the cost of everything above it */
	int bound; /* a lower bound on its cost, with `above` included */
};

struct search {
	const struct band_costs *costs;
	int steps; /* the work so far: gaps looked at, and bands grown */
	int count;
	struct band bands[ADDRESS_COUNT];
};

/*
 * Returns the column after the box that starts at `left`, and sets *next to where the next box
 * starts. A gap is bridged if writing it costs no more than a new box.
 */
static int box_end(const struct band_costs *costs, const struct bitmap *columns, int height,
		   int left, int *next)
{
	int column_cost = height * costs->cell, end;

	*next = left;
	do {
		end = bitmap_find(columns, *next, false);
		*next = bitmap_find(columns, end, true);
	} while (*next < ADDRESS_COUNT && (*next - end) * column_cost <= costs->further_box);
	return end;
}

/* The exact cost: the dirty columns, and for each gap the cheaper of a bridge and a new box. */
static int band_cost(struct search *search, const struct band *band)
{
	int column_cost = band->height * search->costs->cell;
	int new_box = search->costs->further_box, cost = band->column_count * column_cost;
	int edges[ADDRESS_COUNT], count = bitmap_edges(&band->columns, edges);

	for (int i = 2; i < count; i += 2)
		cost += min_int((edges[i] - edges[i - 1]) * column_cost, new_box);
	search->steps += (count + 1) / 2;
	return band->above + search->costs->first_box + cost;
}

static void band_grow(struct band *band, const struct dirty *dirty, int y, int cell_cost)
{
	int lines = y + 1 - band->top - band->height;

	if (bitmap_add(&band->columns, &dirty->lines[y]))
		band->column_count = bitmap_count(&band->columns);
	band->height += lines;
	band->bound += lines * band->column_count * cell_cost;
}

/* Finds the exact cost only of bands whose bound is below the best so far, lowest bound first. */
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
 * Drops the bands whose cells alone cost as much as the best cover so far. However such a band
 * might go on, starting a new band with the same boxes would do as well.
 */
static void prune(struct search *search, int best)
{
	int kept = 0;

	for (int i = 0; i < search->count; i++) {
		const struct band *band = &search->bands[i];

		if (band->above + band->column_count * band->height * search->costs->cell < best)
			search->bands[kept++] = *band;
	}
	search->count = kept;
}

/* Whether the search has taken no more time than it has saved, compared with one box of `cells`. */
static bool search_is_worthwhile(const struct search *search, int cells, int best)
{
	const struct band_costs *costs = search->costs;
	int64_t gain =
		(int64_t)cells * costs->cell + INITIAL_BUDGET_BOXES * costs->first_box - best;

	return !costs->steps_per_cell ||
	       (int64_t)search->steps * costs->cell <= gain * costs->steps_per_cell;
}

/* Sets tops[y] to the first line of the last band in the best cover that ends at y; -1 if y is
 * clean. */
static void find_tops(struct search *search, const struct dirty *dirty, int *tops)
{
	struct box box = dirty->box;
	int cost = 0;

	for (int y = box.y; y < box.y + box.height; y++) {
		struct band best;

		tops[y] = -1;
		if (bitmap_find(&dirty->lines[y], 0, true) == ADDRESS_COUNT)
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

		if (search_is_worthwhile(search, box.width * (y + 1 - box.y), cost)) {
			prune(search, cost);
		} else {
			search->bands[0] = best;
			search->count = 1;
		}
	}
}

int bands_cover(const struct dirty *dirty, const struct band_costs *costs, struct box *boxes,
		int capacity)
{
	int tops[ADDRESS_COUNT], bottoms[ADDRESS_COUNT], bands = 0, count = 0;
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
		struct bitmap columns = { 0 };

		for (int y = top; y < top + height; y++)
			bitmap_add(&columns, &dirty->lines[y]);
		for (int left = bitmap_find(&columns, 0, true), next; left < ADDRESS_COUNT;
		     left = next) {
			int end = box_end(costs, &columns, height, left, &next);

			if (count == capacity)
				return 0;
			boxes[count++] = (struct box){ left, top, end - left, height };
		}
	}
	return count;
}
