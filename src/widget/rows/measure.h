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

/* measure_row() leaves the cells of a table to this, as most may never be shown. Returns the room.
 */
int measure_table_cell(const struct area_layout *layout, struct row_layout *at, int cell);

/* Returns the font size of a cell of a table. It is above the area's only if its script needs it.
 */
int measure_cell_size(const struct area_layout *layout, const struct row_layout *at, int cell);

/* Returns the width of the first `length` bytes of a cell, followed by an ellipsis. */
int measure_cut_width(const struct area_layout *layout, const char *text, size_t length, int size);

/* Returns whether a cell of the row is far shorter than the longest that `old` has had there. */
bool measure_has_shrunk(const struct row_layout *old, const struct row *row);

#endif
