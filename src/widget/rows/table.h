/* SPDX-License-Identifier: MIT */
/* Chooses the columns that all the rows of an area's table show, and where each stands. */
#ifndef OLEDD_WIDGET_ROWS_TABLE_H
#define OLEDD_WIDGET_ROWS_TABLE_H

#include "widget/rows/row.h"

struct area_layout;

/* In pixels. `x` counts from the end of the area's indent. */
struct table_column {
	int x;
	int width;	 /* 0 if the column is left out */
	bool is_numeric; /* it has only numbers and blank cells */
};

struct table {
	struct table_column columns[ROW_MAX_CELLS], meter;
	int count;	/* of columns, with those that are left out */
	int percentage; /* the last column of percentages, or -1 */
};

/* Examines the rows with --in-table, and sets `in_table` in those that will use the columns. */
void table_find(struct area_layout *layout);

/*
 * Shares the area's width. Room goes to the first column, the percentage, the meters, the last
 * column that says something if no row leaves it blank, and then the others from the left. Text may
 * be cut, but a column whose numbers do not fit is left out. Returns whether everything is whole.
 */
bool table_fit(struct area_layout *layout, int least_meter);

#endif
