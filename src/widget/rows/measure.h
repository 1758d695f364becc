/* SPDX-License-Identifier: MIT */
/* Measures the cells of rows, in pixels. */
#ifndef OLEDD_WIDGET_ROWS_MEASURE_H
#define OLEDD_WIDGET_ROWS_MEASURE_H

#include "widget/rows/area.h"

/* Returns the width of a cell, with room for the further digits that a value is likely to get. */
int measure_reserved_width(const struct area_layout *layout, const struct row *row, int cell,
			   int size);

/* Finds each row's legible size and its moving cells. Call it whenever the text has changed. */
void measure_examine_rows(const struct area_layout *layout);

/* Sets the row's sizes from the area's, and widens the room for any cell that needs more. */
void measure_row(const struct area_layout *layout, struct row_layout *at);

#endif
