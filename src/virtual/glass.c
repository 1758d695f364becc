// SPDX-License-Identifier: MIT
/* The glass: which line of the scan reaches each of its rows, and how bright a current looks. */
#include <math.h>

#include "virtual/model.h"

#define FULL_GAIN 65536

/* An OLED at its lowest current is still plainly lit, which a screenshot should show. */
#define FAINTEST 32

/*
 * Half of the pins leave the chip on each side. Glass takes its lines from the two sides in turn
 * (split) or from one after the other, and the controller has to be told which.
 */
int glass_driven_line(int line, int count, bool bonded_split, bool split, bool swapped)
{
	int half = count / 2;
	int side = (bonded_split ? line % 2 : line / half) ^ swapped;
	int place = bonded_split ? line / 2 : line % half;

	return split ? 2 * place + side : side * half + place;
}

void glass_set_height(struct virtual_panel *panel, int height)
{
	panel->glass.height = height;
	panel->glass.top_com = height - 1;
	panel->glass.coms_rise = false;
}

/* A strip is at least four times as wide as it is tall: 128x32 and 96x16, but not 64x32. */
bool glass_is_bonded_split(const struct virtual_panel *panel)
{
	if (panel->chip->bonding == BONDED_SEQUENTIAL_IF_STRIP)
		return panel->glass.width < 4 * panel->glass.height;
	return panel->chip->bonding == BONDED_SPLIT;
}

int glass_scan_line(const struct virtual_panel *panel, const struct scan *scan, int position)
{
	int rows = panel->chip->rows;
	int bonded = panel->glass.top_com + (panel->glass.coms_rise ? position : -position);
	int com = glass_driven_line(bonded, rows, glass_is_bonded_split(panel), scan->split,
				    scan->halves_swapped);
	int last = (panel->chip->reverses_all_rows ? rows : scan->mux) - 1;
	int line = wrap_around(scan->offset + (scan->reversed ? last - com : com), rows);

	return line < scan->mux ? line : -1;
}

/* The square root models the eye, which sees half the light as more than half as bright. */
uint32_t glass_gain(int drive, int full)
{
	if (drive <= 0)
		return 0;
	return drive >= full ? FULL_GAIN : (uint32_t)(FULL_GAIN * sqrt((double)drive / full));
}

uint8_t glass_shade(int level, uint32_t gain)
{
	uint32_t base = (uint32_t)min_int(level, FAINTEST);

	return gain ? (uint8_t)(base + ((uint32_t)level - base) * gain / FULL_GAIN) : 0;
}
