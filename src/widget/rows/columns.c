// SPDX-License-Identifier: MIT
#include "widget/rows/columns.h"

int columns_width(const struct columns *columns)
{
	int width = columns->value ? columns->value + columns->gap : 0;

	width += columns->meter ? columns->meter + columns->gap : 0;
	for (int i = 0; i < columns->count; i++)
		width += columns->labels[i] ? columns->labels[i] + columns->gap : 0;
	return max_int(width - columns->gap, 0);
}

/* Room for a letter and an ellipsis in the smallest font. */
#define SHORTEST_WORD 12

static void narrow_labels(struct columns *columns, int room, int least, bool cuts_numbers)
{
	for (int most = room; most >= least && columns_width(columns) > room; most--)
		for (int i = 0; i < columns->count; i++)
			if (cuts_numbers || !columns->is_numeric[i])
				columns->labels[i] = min_int(columns->labels[i], most);
}

/* Returns whether the columns can fit with every number whole, and a letter of every word. */
static bool can_be_read(struct columns columns, int room)
{
	narrow_labels(&columns, room, SHORTEST_WORD, false);
	return columns_width(&columns) <= room;
}

bool columns_fit(struct columns *columns, int room)
{
	bool fits = columns_width(columns) <= room;

	/* A value that must be cut anyway leaves a third of the room to the others. */
	if (columns->value > room)
		columns->value = room - room / 3;
	for (int i = columns->count - 1; i > 0 && !can_be_read(*columns, room); i--)
		columns->labels[i] = 0;
	narrow_labels(columns, room, SHORTEST_WORD, false);
	narrow_labels(columns, room, 0, true);
	if (columns->meter)
		columns->meter = max_int(columns->meter + room - columns_width(columns), 0);
	return fits;
}
