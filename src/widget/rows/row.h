/* SPDX-License-Identifier: MIT */
/* Rows as a client gives them: cells of text, with an icon and a meter, and no coordinates. */
#ifndef OLEDD_WIDGET_ROWS_ROW_H
#define OLEDD_WIDGET_ROWS_ROW_H

#include "protocol/severity.h"
#include "widget/rows/options.h"
#include "widget/widget.h"

#define ROW_MAX_CELLS 16
#define ROWS_MAX_GRAPHS 16
#define ROWS_MAX_BYTES (256 << 10) /* of the text in one list */

struct row {
	struct row_options options; /* in a list, only an option that is text keeps its `text` */
	/* In a list, a row with a clock has the time as one more cell. */
	const char *cells[ROW_MAX_CELLS];
	int cell_count;
	/* Of a bar, a gauge or a graph, only the type, values and range. The type may be NULL. */
	struct widget_spec meter;

	/* These are set in a list. */
	struct widget *meter_widget; /* holds meter.values, which are a graph's whole history */
	char *time;		     /* the last cell, if the row has a clock */
	enum severity severity;
	bool has_level;
	double level; /* of the row's own icon, from --level or from the meter */

	int64_t alarm_since; /* in monotonic ms; the widget sets it, if the row is in alarm */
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
int row_leading_digits(const char *cell);

/* Returns the number of digits anywhere in a cell. */
int row_count_digits(const char *cell);

static inline bool row_has(const struct row *row, enum param_id id)
{
	return row_options_find(&row->options, id) != NULL;
}

/* Returns the option's value, which is all zeros if it was not given. */
static inline struct value row_value(const struct row *row, enum param_id id)
{
	const struct value *value = row_options_find(&row->options, id);

	return value ? *value : (struct value){ .area = { 0 } };
}

static inline const char *row_text(const struct row *row, enum param_id id)
{
	return row_value(row, id).text;
}

/* A warning sign replaces the icon of a row that is not ok, unless only that icon names the row. */
static inline bool row_shows_warning_sign(const struct row *row)
{
	return row->severity != SEVERITY_OK && (row->cell_count > 1 || !row_has(row, OPT_ICON));
}

/* Returns the name of the icon that is shown before the first cell, or NULL. */
static inline const char *row_icon(const struct row *row)
{
	return row_shows_warning_sign(row) ? "warning" : row_text(row, OPT_ICON);
}

/* An empty area stands for the whole canvas. */
static inline struct box row_area(const struct row *row)
{
	return row_value(row, OPT_AREA).area;
}

static inline bool row_shares_area(const struct row *a, const struct row *b)
{
	struct box first = row_area(a), second = row_area(b);

	return !memcmp(&first, &second, sizeof(first));
}

static inline enum meter_shape row_meter_shape(const struct row *row)
{
	return row->meter.type ? row->meter.type->meter_shape : METER_NONE;
}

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
