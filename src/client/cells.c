// SPDX-License-Identifier: MIT
#include "client/cells.h"

#include <stdlib.h>
#include <string.h>

#include "base/escapes.h"

struct reader {
	const char *name;   /* of the input */
	struct buffer text; /* the lines, each ended by a NUL */
	struct buffer line; /* the one being read */
	bool has_tabs;
	int rows;
};

static bool is_blank(const char *line)
{
	return !line[strspn(line, " \t")];
}

static int keep_line(void *context, const char *line, size_t length, struct error *error)
{
	struct reader *reader = context;
	size_t start = reader->text.length;

	if (memchr(line, '\0', length))
		return fail(error, -EINVAL, "%s: it holds a NUL byte; give a row a line of text",
			    reader->name);
	buffer_truncate(&reader->line, 0);
	buffer_add(&reader->line, line, length);
	escapes_strip(reader->line.failed || !length ? "" : reader->line.data, &reader->text);
	buffer_add(&reader->text, "", 1);
	if (reader->line.failed || reader->text.failed)
		return fail_no_memory(error);
	if (length > LIMIT_LINE_BYTES)
		return fail(error, FAULT_LIMIT,
			    "%s: a line is limited to 64 KiB; give a row a line", reader->name);
	if (is_blank(reader->text.data + start))
		return 0;
	reader->has_tabs |= memchr(line, '\t', length) != NULL;
	if (++reader->rows > LIMIT_ROWS)
		return fail(error, FAULT_LIMIT, "%s: " TOO_MANY_ROWS, reader->name);
	return 0;
}

/* Splits the line in place. Returns the number of cells, which is at most one over the limit. */
static int split_cells(char *line, bool at_tabs, char *cells[LIMIT_ROW_CELLS + 1])
{
	int count = 0;

	while (line && count <= LIMIT_ROW_CELLS) {
		char *cell = strsep(&line, at_tabs ? "\t" : " ");
		size_t length;

		cell += strspn(cell, " ");
		for (length = strlen(cell); length && cell[length - 1] == ' '; length--)
			cell[length - 1] = '\0';
		if (length || at_tabs)
			cells[count++] = cell;
	}
	return count;
}

static int split_lines(struct cells *cells, const struct reader *reader, struct error *error)
{
	int number = 0;

	cells->rows = calloc((size_t)reader->rows, sizeof(*cells->rows));
	if (!cells->rows)
		return fail_no_memory(error);
	for (size_t at = 0; at < cells->text.length;) {
		char *line = cells->text.data + at;
		struct cell_row *row;

		at += strlen(line) + 1;
		number++;
		if (is_blank(line))
			continue;
		row = &cells->rows[cells->row_count++];
		row->count = split_cells(line, reader->has_tabs, row->cells);
		if (row->count > LIMIT_ROW_CELLS)
			return fail(
				error, FAULT_LIMIT,
				"%s:%d: a row is limited to %d cells; put tabs between the cells, so that spaces do not split them",
				reader->name, number, LIMIT_ROW_CELLS);
	}
	return 0;
}

int cells_read(struct cells *cells, struct lines *input, struct error *error)
{
	struct reader reader = { .name = input->name };
	int err = lines_read_list(input, "table", keep_line, &reader, error);

	buffer_finish(&reader.line);
	*cells = (struct cells){ .text = reader.text };
	return err || !reader.rows ? err : split_lines(cells, &reader, error);
}

void cells_finish(struct cells *cells)
{
	free(cells->rows);
	buffer_finish(&cells->text);
}
