// SPDX-License-Identifier: MIT
#include "widget/rows/row.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>

#include "protocol/value.h"
#include "widget/clock.h"
#include "widget/icon.h"
#include "widget/meter.h"

int row_leading_digits(const char *cell)
{
	return (int)strspn(cell + strspn(cell, " +-"), "0123456789");
}

int row_count_digits(const char *cell)
{
	int count = 0;

	for (; *cell; cell++)
		count += *cell >= '0' && *cell <= '9';
	return count;
}

static bool is_graph_of(const struct row *row, const char *name)
{
	const char *own = row_first_cell(row);

	return row_meter_shape(row) == METER_GRAPH && !strcmp(own, name);
}

/* If a graph's only cell is a number, that cell is its changing value rather than its name. */
static bool is_unnamed_graph(const struct row *row)
{
	return row_meter_shape(row) == METER_GRAPH && row->cell_count == 1 &&
	       row_leading_digits(row->cells[0]);
}

/*
 * Returns the graph in `previous` that the row continues, or NULL. An unnamed graph is matched by
 * its position in the list, and any other by its first cell. If several graphs have the same first
 * cell, they are matched in their order.
 */
static const struct widget *find_history(const struct row_list *list, const struct row *row,
					 const struct row_list *previous)
{
	int earlier = 0;

	if (!previous || row_meter_shape(row) != METER_GRAPH)
		return NULL;
	if (list->count < previous->count && is_unnamed_graph(row) &&
	    is_unnamed_graph(previous->rows[list->count]))
		return previous->rows[list->count]->meter_widget;
	for (int i = 0; i < list->count; i++)
		earlier += is_graph_of(list->rows[i], row_first_cell(row));
	for (int i = 0; i < previous->count; i++)
		if (is_graph_of(previous->rows[i], row_first_cell(row)) && !earlier--)
			return previous->rows[i]->meter_widget;
	return NULL;
}

/* Copies the text to *space as one line, and advances *space. */
static const char *copy_line(char **space, const char *text)
{
	char *copy = *space;

	*space += widget_copy_line(copy, text) + 1;
	return copy;
}

static size_t text_bytes(const struct row *row)
{
	size_t bytes = row_has(row, OPT_CLOCK) ? CLOCK_TEXT_SIZE : 0;

	for (int i = 0; i < row->options.count; i++)
		if (row_option_is_text(&row->options.given[i]))
			bytes += widget_line_length(row->options.given[i].value.text) + 1;
	for (int i = 0; i < row->cell_count; i++)
		bytes += widget_line_length(row->cells[i]) + 1;
	return bytes;
}

/* One allocation holds the row, then its options, and then all its text. */
static struct row *copy_row(const struct row *row)
{
	size_t count = (size_t)row->options.count;
	struct {
		struct row row;
		struct row_option options[];
	} *block = malloc(sizeof(*block) + count * sizeof(struct row_option) + text_bytes(row));
	struct row *copy;
	char *space;

	if (!block)
		return NULL;
	copy = &block->row;
	*copy = *row;
	copy->options.given = block->options;
	space = (char *)(block->options + count);
	for (size_t i = 0; i < count; i++) {
		struct row_option *option = &block->options[i];

		*option = row->options.given[i];
		option->value.text =
			row_option_is_text(option) ? copy_line(&space, option->value.text) : NULL;
	}
	for (int i = 0; i < row->cell_count; i++)
		copy->cells[i] = copy_line(&space, row->cells[i]);
	if (row_has(row, OPT_CLOCK))
		copy->cells[copy->cell_count++] = copy->time = space;
	return copy;
}

static void free_row(struct row *row)
{
	if (row->meter_widget)
		widget_unref(row->meter_widget);
	free(row);
}

static int check_limits(const struct row_list *list, const struct row *row, struct error *error)
{
	if (row->cell_count + row_has(row, OPT_CLOCK) > ROW_MAX_CELLS)
		return fail(error, -E2BIG,
			    "a row is limited to %d cells, with its clock; join some of them",
			    ROW_MAX_CELLS);
	if (row_meter_shape(row) == METER_GRAPH && list->graphs == ROWS_MAX_GRAPHS)
		return fail(error, -E2BIG,
			    "a layer's rows are limited to %d graphs; use another layer",
			    ROWS_MAX_GRAPHS);
	if (list->bytes + text_bytes(row) > ROWS_MAX_BYTES)
		return fail(error, -E2BIG,
			    "a layer's rows are limited to %d KiB of text; shorten their cells",
			    ROWS_MAX_BYTES >> 10);
	return 0;
}

static int check_icon(const struct row *row, const struct widget_context *context,
		      struct error *error)
{
	double level = row_value(row, OPT_LEVEL).number;
	struct widget_spec spec = { &icon_widget, .style.size = TEXT_BUILTIN_SIZE,
				    .text = row_text(row, OPT_ICON), .values = &level,
				    .count = row_has(row, OPT_LEVEL) };
	struct widget *icon;
	int err;

	if (!spec.text)
		return spec.count ?
			       fail(error, -EINVAL,
				    "--level needs an icon; add --icon battery, volume or wifi") :
			       0;
	err = widget_new(&icon, &spec, NULL, context, error);
	if (!err)
		widget_unref(icon);
	return err;
}

/* Returns the number to which the limits apply, or NaN if the row has none. */
static double find_reading(const struct row *row)
{
	struct error ignored;
	double reading;

	if (row->meter.type)
		return row->meter.count ? row->meter.values[row->meter.count - 1] : NAN;
	if (!row->cell_count || row->time ||
	    value_parse_reading(row->cells[row->cell_count - 1], &reading, &ignored))
		return NAN;
	return reading;
}

static double find_limit(const struct row *row, enum param_id id)
{
	return row_has(row, id) ? row_value(row, id).number : NAN;
}

static enum severity find_severity(const struct row *row)
{
	if (row_has(row, OPT_STATE))
		return (enum severity)row_value(row, OPT_STATE).integer;
	return severity_of(find_reading(row), find_limit(row, OPT_WARN),
			   find_limit(row, OPT_ALARM));
}

static void set_level(struct row *row)
{
	bool follows_meter = row->meter.type && row_has(row, OPT_ICON) &&
			     icon_has_levels(row_text(row, OPT_ICON));

	row->has_level = row_has(row, OPT_LEVEL) || follows_meter;
	if (row_has(row, OPT_LEVEL))
		row->level = row_value(row, OPT_LEVEL).number;
	else if (follows_meter)
		row->level = 100 * meter_fraction(&row->meter);
}

int row_list_add(struct row_list *list, const struct row *row, const struct row_list *previous,
		 const struct widget_context *context, struct error *error)
{
	struct row **rows, *copy;
	int err = check_limits(list, row, error);

	if (err)
		return err;
	rows = reallocarray(list->rows, (size_t)list->count + 1, sizeof(struct row *));
	if (!rows)
		return fail_no_memory(error);
	list->rows = rows;
	copy = copy_row(row);
	if (!copy)
		return fail_no_memory(error);

	if (copy->time)
		err = clock_format(copy->time, row_text(copy, OPT_CLOCK), context->now.wall_ms,
				   error);
	if (!err)
		err = check_icon(copy, context, error);
	if (!err && copy->meter.type)
		err = widget_new(&copy->meter_widget, &row->meter,
				 find_history(list, copy, previous), context, error);
	if (err) {
		free_row(copy);
		return err;
	}
	if (copy->meter_widget)
		copy->meter = copy->meter_widget->spec;
	copy->severity = find_severity(copy);
	set_level(copy);
	list->rows[list->count++] = copy;
	list->graphs += row_meter_shape(row) == METER_GRAPH;
	list->bytes += text_bytes(row);
	return 0;
}

void row_list_finish(struct row_list *list)
{
	for (int i = 0; i < list->count; i++)
		free_row(list->rows[i]);
	free(list->rows);
	*list = (struct row_list){ 0 };
}
