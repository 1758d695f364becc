// SPDX-License-Identifier: MIT
#include "client/columns.h"

#include <stdlib.h>

#include "client/characters.h"
#include "client/comma-list.h"

/* These two return the index of the column, or -1. */

static int find_by_number(const struct cells *cells, const struct list_item *item)
{
	char *end;
	long number = strtol(item->text, &end, 10);

	if (end != item->text + item->length || number < 1 || number > cells->column_count)
		return -1;
	return (int)number - 1;
}

static int find_by_heading(const struct cells *cells, const struct list_item *item)
{
	const char *heading = cells_get(cells, 0, 0);

	for (int i = 0; i < cells->rows[0].count; i++, heading = cells_next(heading)) {
		const char *rest = characters_skip_prefix(heading, item->text, item->length);

		if (rest && !*rest)
			return i;
	}
	return -1;
}

static int refuse_unknown(const struct cells *cells, const struct list_item *item, const char *name,
			  struct error *error)
{
	struct buffer known = { 0 };

	for (int i = 0;
	     i < cells->column_count && known.length < sizeof(error->text) && !known.failed; i++)
		buffer_printf(&known, "%s%d \"%.40s\"", i ? ", " : "", i + 1,
			      cells_get(cells, 0, i));
	error_set(error, "%s: there is no column \"%.*s\"; give a number or a heading from: %s",
		  name, min_int((int)item->length, 64), item->text, known.failed ? "" : known.data);
	buffer_finish(&known);
	return -EINVAL;
}

static int choose_all(struct columns *columns, const struct cells *cells, const char *name,
		      struct error *error)
{
	int row = 0;

	if (cells->column_count > LIMIT_ROW_CELLS) {
		while (cells->rows[row].count <= LIMIT_ROW_CELLS)
			row++;
		return fail(
			error, FAULT_LIMIT,
			"%s:%d: a row is limited to %d cells; choose some with --columns, or put tabs between the cells, so that spaces do not split them",
			name, cells->rows[row].line, LIMIT_ROW_CELLS);
	}
	for (; columns->count < cells->column_count; columns->count++)
		columns->indexes[columns->count] = columns->count;
	return 0;
}

int columns_choose(struct columns *columns, const struct cells *cells, const char *list,
		   const char *name, struct error *error)
{
	*columns = (struct columns){ 0 };
	if (!list)
		return choose_all(columns, cells, name, error);

	for (struct list_item item = { .rest = list }; comma_list_next(&item);) {
		int index = find_by_number(cells, &item);

		if (index < 0) {
			index = find_by_heading(cells, &item);
			columns->has_names = true;
		}
		if (index < 0)
			return refuse_unknown(cells, &item, name, error);
		if (columns->count == LIMIT_ROW_CELLS)
			return fail(error, FAULT_LIMIT,
				    "--columns: a row is limited to %d cells; choose fewer",
				    LIMIT_ROW_CELLS);
		columns->indexes[columns->count++] = index;
	}
	if (!columns->count)
		return fail(
			error, -EINVAL,
			"--columns: the list is empty; give headings or numbers, as in 1,use%%");
	return 0;
}
