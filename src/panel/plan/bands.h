/* SPDX-License-Identifier: MIT */
/*
 * Covers the dirty cells with bands of lines, each cut into boxes that are as tall as the band:
 *
 *     . # # . . . . . # .      +---+     +-+
 *     . # . . . . . . # .      +---+     +-+    a band of two boxes
 *     . . . . . . . . . .
 *     . . . # # . # . . .          +-------+    a band of one: the gap is cheaper than a box
 */
#ifndef OLEDD_PANEL_PLAN_BANDS_H
#define OLEDD_PANEL_PLAN_BANDS_H

#include "panel/plan/dirty.h"

/* All in the same unit. `first_box` must be at least `further_box`, and sums must fit in an int. */
struct band_costs {
	int cell;		    /* writing one cell */
	int first_box, further_box; /* addressing the first box of a band, and each other */
	int steps_per_cell; /* the search steps that saving one cell is worth; 0 for no limit */
};

/*
 * Finds the cheapest such cover, or a good one where the search would cost more than it saves, as
 * in evenly spread noise. Stores it from top to bottom and left to right. Returns the number of
 * boxes, or 0 if there would be more than `capacity`.
 */
int bands_cover(const struct dirty *dirty, const struct band_costs *costs, struct box *boxes,
		int capacity);

#endif
