// SPDX-License-Identifier: MIT
/* "oledctl table": turns the lines of a text into rows. */
#include "base/escapes.h"
#include "cmd/commands.h"
#include "lines.h"
#include "protocol/protocol.h"
#include "protocol/value.h"
#include "protocol/words.h"

struct table {
	const struct request *request;
	const char *name;   /* of the file */
	struct buffer text; /* the lines, each ended by a NUL */
	struct buffer line; /* the one being read */
	bool has_tabs;
	int rows;
};

static bool is_blank(const char *line)
{
	return !line[strspn(line, " \t")];
}

static int keep_line(struct table *table, const char *line, size_t length, struct error *error)
{
	size_t start = table->text.length;

	if (memchr(line, '\0', length))
		return fail(error, -EINVAL, "%s: it holds a NUL byte; give a row a line of text",
			    table->name);
	buffer_truncate(&table->line, 0);
	buffer_add(&table->line, line, length);
	escapes_strip(table->line.failed || !length ? "" : table->line.data, &table->text);
	buffer_add(&table->text, "", 1);
	if (table->line.failed || table->text.failed)
		return fail_no_memory(error);
	if (length > LIMIT_LINE_BYTES)
		return fail(error, FAULT_LIMIT,
			    "%s: a line is limited to 64 KiB; give a row a line", table->name);
	if (is_blank(table->text.data + start))
		return 0;
	table->has_tabs |= memchr(line, '\t', length) != NULL;
	if (++table->rows > LIMIT_ROWS)
		return fail(error, FAULT_LIMIT, "%s: " TOO_MANY_ROWS, table->name);
	return 0;
}

static int read_table(struct table *table, const char *path, struct error *error)
{
	struct lines lines;
	int err = lines_open(&lines, path, error);

	table->name = lines.name;
	lines.decoder.is_free_text = true;
	while (!err && !lines.ended) {
		const char *line;
		size_t length;

		err = lines_read_list(&lines, "table", error);
		while (!err && lines_next(&lines, &line, &length))
			err = keep_line(table, line, length, error);
	}
	lines_close(&lines);
	return err;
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

/* Returns the last cell that is a percentage, or NULL. */
static const char *find_percentage(char *const *cells, int count)
{
	while (count--) {
		const char *percent = strchr(cells[count], '%');
		struct error ignored;
		double value;

		if (percent && !percent[1] && !value_parse_quantity(cells[count], &value, &ignored))
			return cells[count];
	}
	return NULL;
}

static void write_row(const struct table *table, char *const *cells, int count, bool is_first,
		      struct buffer *out)
{
	const struct request *request = table->request;
	bool is_heading = is_first && request_has(request, OPT_HEADING);
	const char *bar = request_has(request, OPT_BARS) ? find_percentage(cells, count) : NULL;

	buffer_add_text(out, is_heading ? "row --heading" : "row");
	if (request_has(request, OPT_SCROLL))
		buffer_add_text(out, " --scroll");
	if (request_has(request, OPT_LAYER)) {
		buffer_add_text(out, " --layer");
		words_add_quoted(out, request_text(request, OPT_LAYER));
	}
	if (bar && !is_heading) {
		buffer_add_text(out, " --bar");
		words_add_quoted(out, bar);
	}
	/* Quoted, this ends the options without joining the cells. */
	words_add_quoted(out, "--");
	for (int i = 0; i < count; i++)
		words_add_quoted(out, cells[i]);
}

static int add_rows(struct update_builder *builder, struct table *table, struct error *error)
{
	struct buffer row = { 0 };
	int err, number = 0, rows = 0;

	buffer_add_text(&row, "clear");
	request_write_layer_options(table->request, &row);
	err = row.failed ? fail_no_memory(error) :
			   builder_add_line(builder, row.data, row.length, error);
	for (size_t at = 0; !err && at < table->text.length;) {
		char *line = table->text.data + at, *cells[LIMIT_ROW_CELLS + 1];
		int count;

		at += strlen(line) + 1;
		number++;
		if (is_blank(line))
			continue;
		count = split_cells(line, table->has_tabs, cells);
		buffer_truncate(&row, 0);
		write_row(table, cells, count, !rows++, &row);
		if (count > LIMIT_ROW_CELLS)
			err = fail(
				error, FAULT_LIMIT,
				"%s:%d: a row is limited to %d cells; put tabs between the cells, so that spaces do not split them",
				table->name, number, LIMIT_ROW_CELLS);
		else if (row.failed)
			err = fail_no_memory(error);
		else
			err = builder_add_line(builder, row.data, row.length, error);
	}
	buffer_finish(&row);
	return err;
}

int table_add(struct update_builder *builder, const struct request *request, struct error *error)
{
	const char *path = request_text(request, ARG_FILE);
	struct table table = { .request = request };
	int err = read_table(&table, path ? path : "-", error);

	if (!err)
		err = add_rows(builder, &table, error);
	buffer_finish(&table.text);
	buffer_finish(&table.line);
	return err;
}

int run_table(struct update_builder *builder, const struct request *request, struct error *error)
{
	int err;

	builder_begin(builder, NULL);
	err = table_add(builder, request, error);
	return err ? err : builder_send(builder, !request_has(request, OPT_NO_WAIT), error);
}
