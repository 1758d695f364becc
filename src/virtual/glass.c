// SPDX-License-Identifier: MIT
/* The glass: which line of the scan reaches each of its rows, and how bright a current looks. */
#include <math.h>

#include "virtual/model.h"

#define FULL_GAIN 65536

/* An OLED at its lowest current is still plainly lit, which a screenshot should show. */
#define FAINTEST 32

/*
 * Half of the COM pins leave the chip on each side. Glass takes its rows from the two sides in
 * turn (split) or from one after the other, and the controller has to be told which.
 */
static int driven_com(const struct virtual_panel *panel, const struct scan *scan, int com)
{
	int half = panel->chip->rows / 2;
	bool bonded_split = panel->glass.height > panel->chip->sequential_rows;
	int side = bonded_split ? com % 2 : com / half;
	int place = bonded_split ? com / 2 : com % half;

	side ^= scan->halves_swapped;
	return scan->split ? 2 * place + side : side * half + place;
}

int glass_scan_line(const struct virtual_panel *panel, const struct scan *scan, int y)
{
	int com = driven_com(panel, scan, panel->glass.top_com - y);
	int line = wrap_around(scan->offset + (scan->reversed ? scan->mux - 1 - com : com),
			       panel->chip->rows);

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
