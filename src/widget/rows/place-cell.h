/* SPDX-License-Identifier: MIT */
/* Places a cell of a table, and chooses which part to show of one that is too long. */
#ifndef OLEDD_WIDGET_ROWS_PLACE_CELL_H
#define OLEDD_WIDGET_ROWS_PLACE_CELL_H

#include "widget/rows/placer.h"

/*
 * Text is cut before a number rather than within it. A name, which is the first cell, loses its
 * start instead of its end if it is a path, or if its start is that of another row's name.
 */
void place_table_cell(const struct placer *placer, int cell, struct text_line line, int x, int room,
		      enum align align);

#endif
