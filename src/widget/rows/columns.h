/* SPDX-License-Identifier: MIT */
/* Shares the width of a line between its labels, a meter and a value, in that order. */
#ifndef OLEDD_WIDGET_ROWS_COLUMNS_H
#define OLEDD_WIDGET_ROWS_COLUMNS_H

#include "widget/rows/row.h"

/* Widths in pixels. A meter or a value that is absent has 0. */
struct columns {
	int labels[ROW_MAX_CELLS];
	bool is_numeric[ROW_MAX_CELLS]; /* the label is a number in every row */
	int count;			/* of labels */
	int meter, value;
	int gap; /* between any two of them */
};

/* Returns the width of all the columns and their gaps. */
int columns_width(const struct columns *columns);

/*
 * Narrows the columns until they fit. The widest labels that are not numbers are cut; if that would
 * not do, labels are left out from the right, down to the first. The value is cut only if it is
 * wider than the room by itself. Spare room goes to the meter. Returns whether everything fitted as
 * it was.
 */
bool columns_fit(struct columns *columns, int room);

#endif
