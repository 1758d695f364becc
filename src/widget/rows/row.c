// SPDX-License-Identifier: MIT
#include "widget/rows/row.h"

#include <errno.h>
#include <stdlib.h>

#include "widget/clock.h"

int cell_leading_digits(const char *cell)
{
	return (int)strspn(cell + strspn(cell, " +-"), "0123456789");
}

static bool is_graph_of(const struct row *row, const char *name)
{
	const char *own = row_first_cell(row);

	return row->meter.type == &graph_widget && !strcmp(own, name);
}

/* A row that is only a figure over its graph has no name, so it is known by its place. */
static bool is_graph_of_figure(const struct row *row)
{
	return row->meter.type == &graph_widget && row->cell_count == 1 &&
	       cell_leading_digits(row->cells[0]);
}

/* If several graphs have the same first cell, they are matched in their order. */
static const struct widget *find_history(const struct row_list *list, const struct row *row,
					 const struct row_list *previous)
{
	int earlier = 0;

	if (!previous || row->meter.type != &graph_widget)
		return NULL;
	if (list->count < previous->count && is_graph_of_figure(row) &&
	    is_graph_of_figure(previous->rows[list->count]))
		return previous->rows[list->count]->meter_widget;
	for (int i = 0; i < list->count; i++)
		earlier += is_graph_of(list->rows[i], row_first_cell(row));
	for (int i = 0; i < previous->count; i++)
		if (is_graph_of(previous->rows[i], row_first_cell(row)) && !earlier--)
			return previous->rows[i]->meter_widget;
	return NULL;
}

static size_t kept_length(const char *text)
{
	return text ? widget_line_length(text) : 0;
}

/* Copies the text to *space as one line, and advances *space. */
static const char *copy_line(char **space, const char *text)
{
	char *copy = *space;

	if (!text)
		return NULL;
	*space += widget_copy_line(copy, text) + 1;
	return copy;
}

static size_t text_bytes(const struct row *row)
{
	size_t bytes = kept_length(row->icon) + 1 + kept_length(row->clock) + 1;

	for (int i = 0; i < row->cell_count; i++)
		bytes += kept_length(row->cells[i]) + 1;
	return bytes + (row->clock ? CLOCK_TEXT_SIZE : 0);
}

static struct row *copy_row(const struct row *row)
{
	struct row *copy = malloc(sizeof(*copy) + text_bytes(row));
	char *space;

	if (!copy)
		return NULL;
	*copy = *row;
	space = (char *)(copy + 1);
	copy->icon = copy_line(&space, row->icon);
	copy->clock = copy_line(&space, row->clock);
	for (int i = 0; i < row->cell_count; i++)
		copy->cells[i] = copy_line(&space, row->cells[i]);
	if (row->clock)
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
	if (row->cell_count + !!row->clock > ROW_MAX_CELLS)
		return fail(error, -E2BIG,
			    "a row is limited to %d cells, with its clock; join some of them",
			    ROW_MAX_CELLS);
	if (row->meter.type == &graph_widget && list->graphs == ROWS_MAX_GRAPHS)
		return fail(error, -E2BIG,
			    "a layer's rows are limited to %d graphs; use another layer",
			    ROWS_MAX_GRAPHS);
	if (list->bytes + text_bytes(row) > ROWS_MAX_BYTES)
		return fail(error, -E2BIG,
			    "a layer's rows are limited to %d KiB of text; shorten their cells",
			    ROWS_MAX_BYTES >> 10);
	return 0;
}

static int check_icon(const char *name, const struct widget_context *context, struct error *error)
{
	struct widget_spec spec = { &icon_widget, .style.size = TEXT_BUILTIN_SIZE, .text = name };
	struct widget *icon;
	int err = widget_new(&icon, &spec, NULL, context, error);

	if (!err)
		widget_unref(icon);
	return err;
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

	if (copy->clock)
		err = clock_format(copy->time, copy->clock, context->now.wall_ms, error);
	if (!err && copy->icon)
		err = check_icon(copy->icon, context, error);
	if (!err && copy->meter.type)
		err = widget_new(&copy->meter_widget, &row->meter,
				 find_history(list, copy, previous), context, error);
	if (err) {
		free_row(copy);
		return err;
	}
	if (copy->meter_widget)
		copy->meter = copy->meter_widget->spec;
	list->rows[list->count++] = copy;
	list->graphs += row->meter.type == &graph_widget;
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
