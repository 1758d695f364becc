// SPDX-License-Identifier: MIT
#include "client/table.h"

#include <ctype.h>
#include <math.h>

#include "client/characters.h"
#include "client/columns.h"
#include "client/comma-list.h"
#include "client/table-input.h"
#include "protocol/severity.h"
#include "protocol/value.h"
#include "protocol/words.h"

/* What --warn or --alarm gave: a value, or else words. */
struct threshold {
	double value;	   /* or NaN */
	const char *words; /* or "" */
};

struct table {
	const struct request *request;
	struct threshold warn, alarm;
	struct cells cells;
	struct columns columns;
};

static int parse_threshold(struct threshold *threshold, const struct request *request,
			   enum param_id id, struct error *error)
{
	const char *text = request_text(request, id);
	struct list_item first = { .rest = text };

	*threshold = (struct threshold){ NAN, "" };
	if (!text || !value_parse_quantity(text, &threshold->value, error))
		return 0;
	/* As a word, a mistyped number would never match, and nobody would notice. */
	if (!comma_list_next(&first) || isdigit((unsigned char)*first.text))
		return fail(error, -EINVAL, "--%s: %s", params[id].name, error->text);
	*threshold = (struct threshold){ NAN, text };
	return 0;
}

static const char *shown_cell(const struct table *table, int row, int column)
{
	return cells_get(&table->cells, row, table->columns.indexes[column]);
}

/* Returns the last shown cell that is a percentage, or NULL. */
static const char *find_percentage(const struct table *table, int row)
{
	for (int column = table->columns.count; column--;) {
		const char *cell = shown_cell(table, row, column), *percent = strchr(cell, '%');
		struct error ignored;
		double value;

		if (percent && !percent[1] && !value_parse_quantity(cell, &value, &ignored))
			return cell;
	}
	return NULL;
}

/* Returns the row's percentage, or else the value of its last cell, or NaN. */
static double value_of(const struct table *table, int row)
{
	const char *cell = find_percentage(table, row);
	int count = table->columns.count;
	struct error ignored;
	double value;

	/* The cells that only pad a short line do not count. */
	if (!request_has(table->request, OPT_COLUMNS))
		count = min_int(count, table->cells.rows[row].count);
	if (!cell)
		cell = shown_cell(table, row, count - 1);
	return value_parse_quantity(cell, &value, &ignored) ? NAN : value;
}

/* Whether any cell of the row, shown or not, begins with one of the words. */
static bool has_word(const struct cells *cells, int row, const char *words)
{
	const char *cell = cells_get(cells, row, 0);

	for (int i = 0; i < cells->rows[row].count; i++, cell = cells_next(cell))
		for (struct list_item word = { .rest = words }; comma_list_next(&word);)
			if (characters_skip_prefix(cell, word.text, word.length))
				return true;
	return false;
}

static void write_state(const struct table *table, int row, struct buffer *out)
{
	enum severity severity =
		severity_of(value_of(table, row), table->warn.value, table->alarm.value);

	if (severity == SEVERITY_ALARM || has_word(&table->cells, row, table->alarm.words))
		buffer_add_text(out, " --state alarm");
	else if (severity == SEVERITY_WARN || has_word(&table->cells, row, table->warn.words))
		buffer_add_text(out, " --state warn");
}

static void write_option(enum param_id id, const char *value, struct buffer *out)
{
	if (!value)
		return;
	buffer_printf(out, " --%s", params[id].name);
	words_add_quoted(out, value);
}

/* Returns the number of shown cells up to the last that is not empty. */
static int filled_length(const struct table *table, int row)
{
	int length = table->columns.count;

	while (length && !*shown_cell(table, row, length - 1))
		length--;
	return length;
}

/* Appends what follows the command's name and its layer options. */
static void write_row(const struct table *table, int row, struct buffer *out)
{
	const struct request *request = table->request;
	/* A line such as a legend or a total must not widen the first column. */
	bool is_text = table->columns.count > 2 && filled_length(table, row) == 1;

	if (!is_text)
		buffer_add_text(out, " --in-table");
	if (request_has(request, OPT_SCROLL))
		buffer_add_text(out, " --scroll");
	if (row == 0 && request_has(request, OPT_HEADING)) {
		buffer_add_text(out, " --heading");
	} else {
		if (request_has(request, OPT_TABLE_BARS))
			write_option(OPT_BAR, find_percentage(table, row), out);
		write_state(table, row, out);
	}
	/* Quoted, this ends the options without joining the cells. */
	words_add_quoted(out, "--");
	for (int column = 0; column < (is_text ? 1 : table->columns.count); column++)
		words_add_quoted(out, shown_cell(table, row, column));
}

/* Adds the line to the update, and empties it. */
static int add_line(struct builder *builder, struct buffer *line, struct error *error)
{
	int err = line->failed ? fail_no_memory(error) :
				 builder_add_line(builder, line->data, line->length, error);

	buffer_truncate(line, 0);
	return err;
}

static int add_rows(struct builder *builder, const struct table *table, struct error *error)
{
	const struct request *request = table->request;
	const char *area = request_text(request, OPT_AREA);
	int row = table->columns.has_names && !request_has(request, OPT_HEADING);
	struct buffer line = { 0 };
	int err;

	/*
	 * The first command has the layer options. With an area, it is the first row and not a
	 * "clear". An empty row then stands for an empty table, to replace the earlier rows.
	 */
	buffer_add_text(&line, area ? "row" : "clear");
	request_write_layer_options(request, &line);
	write_option(OPT_AREA, area, &line);
	if (area && row < table->cells.row_count)
		write_row(table, row++, &line);
	err = add_line(builder, &line, error);

	for (; !err && row < table->cells.row_count; row++) {
		if (request_has(request, OPT_COLUMNS) && !filled_length(table, row))
			continue;
		buffer_add_text(&line, "row");
		write_option(OPT_LAYER, request_text(request, OPT_LAYER), &line);
		write_row(table, row, &line);
		err = add_line(builder, &line, error);
	}
	buffer_finish(&line);
	return err;
}

int table_add(struct builder *builder, const struct request *request, struct lines *input,
	      struct error *warning, struct error *error)
{
	struct table table = { .request = request };
	int err = parse_threshold(&table.warn, request, OPT_TABLE_WARN, error);

	warning->text[0] = '\0';
	if (!err)
		err = parse_threshold(&table.alarm, request, OPT_TABLE_ALARM, error);
	if (!err)
		err = table_input_read(&table.cells, input, request_has(request, OPT_CSV), warning,
				       error);
	if (!err && table.cells.row_count)
		err = columns_choose(&table.columns, &table.cells,
				     request_text(request, OPT_COLUMNS), input->name, error);
	if (!err)
		err = add_rows(builder, &table, error);
	cells_finish(&table.cells);
	return err;
}
