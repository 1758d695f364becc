// SPDX-License-Identifier: MIT
#include "client/cells.h"

#include <string.h>

void cells_add(struct cells *cells, const char *text, size_t length)
{
	for (; length && *text == ' '; length--)
		text++;
	while (length && text[length - 1] == ' ')
		length--;
	buffer_add(&cells->text, text, length);
	buffer_add(&cells->text, "", 1);
	cells->open.count++;
	if (length)
		cells->open_filled = cells->open.count;
}

int cells_end_row(struct cells *cells, const char *name, int line, struct error *error)
{
	if (cells->text.failed)
		return fail_no_memory(error);
	if (cells->open_filled) {
		if (cells->row_count == LIMIT_ROWS)
			return fail(error, FAULT_LIMIT, "%s: " TOO_MANY_ROWS, name);
		cells->open.line = line;
		cells->rows[cells->row_count++] = cells->open;
		cells->column_count = max_int(cells->column_count, cells->open_filled);
	}
	cells->open = (struct cell_row){ .start = cells->text.length };
	cells->open_filled = 0;
	return 0;
}

const char *cells_next(const char *cell)
{
	return cell + strlen(cell) + 1;
}

const char *cells_get(const struct cells *cells, int row, int column)
{
	const char *cell = cells->text.data + cells->rows[row].start;

	if (column >= cells->rows[row].count)
		return "";
	while (column--)
		cell = cells_next(cell);
	return cell;
}

void cells_finish(struct cells *cells)
{
	buffer_finish(&cells->text);
}
