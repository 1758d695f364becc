/* SPDX-License-Identifier: MIT */
/* Rows as a client gives them: cells of text, with an icon and a meter, and no coordinates. */
#ifndef OLEDD_WIDGET_ROWS_ROW_H
#define OLEDD_WIDGET_ROWS_ROW_H

#include "widget/widget.h"

#define ROW_MAX_CELLS 16
#define ROWS_MAX_GRAPHS 16
#define ROWS_MAX_BYTES (256 << 10) /* of the text in one list */

struct row {
	struct box area; /* empty for the whole canvas */
	bool heading, big, scroll;
	uint32_t color;	   /* COLOR_CLEAR for the default */
	const char *icon;  /* or NULL */
	const char *clock; /* a format for strftime(), or NULL */
	/* In a list, a row with a clock has the time as one more cell. */
	const char *cells[ROW_MAX_CELLS];
	int cell_count;
	/* Of a bar, a gauge or a graph, only the type, values and range. The type may be NULL. */
	struct widget_spec meter;

	/* These are set in a list. */
	struct widget *meter_widget; /* holds meter.values, which are a graph's whole history */
	char *time;		     /* the last cell, if the row has a clock */
};

/* A list of all zeros is empty. */
struct row_list {
	struct row **rows;
	int count, graphs;
	size_t bytes;
};

/*
 * Checks the row and appends a copy. In the copy, each cell is one line of at most WIDGET_MAX_TEXT
 * bytes. A graph continues the history of the same graph in `previous`, which may be NULL.
 */
int row_list_add(struct row_list *list, const struct row *row, const struct row_list *previous,
		 const struct widget_context *context, struct error *error);

/* Frees the rows, and leaves an empty list. */
void row_list_finish(struct row_list *list);

/* Returns the number of digits with which a cell begins, after any sign. */
int cell_leading_digits(const char *cell);

/* Returns the number of cells before the value, which is the last of several cells. */
static inline int row_label_count(const struct row *row)
{
	return row->cell_count - (row->cell_count > 1);
}

static inline const char *row_first_cell(const struct row *row)
{
	return row->cell_count ? row->cells[0] : "";
}

#endif
