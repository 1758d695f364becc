// SPDX-License-Identifier: MIT
#include "client/csv.h"

#include <string.h>

struct parser {
	const char *at;
	const char *name;
	int line;
	char separator;
	struct buffer field;
};

/* Counts the records that have `separator` outside quotes, among the first `limit`. */
static int count_records_with(const char *text, char separator, int limit)
{
	bool is_quoted = false, is_blank = true, found = false;
	int count = 0;

	for (; *text && limit; text++) {
		is_quoted ^= *text == '"';
		is_blank &= *text == ' ' || *text == '\n';
		found |= !is_quoted && *text == separator;
		if (*text == '\n' && !is_quoted && !is_blank) {
			count += found;
			limit--;
			is_blank = true;
			found = false;
		}
	}
	return count;
}

/*
 * The separator is in the first record. If several candidates are, it is the one that most records
 * have. The comma loses a tie, because files with another separator often have decimal commas.
 */
static char find_separator(const char *text)
{
	char best = ',';
	int most = 0;

	for (const char *candidate = "\t;,"; *candidate; candidate++) {
		int count = count_records_with(text, *candidate, LIMIT_ROWS);

		if (count > most && count_records_with(text, *candidate, 1)) {
			best = *candidate;
			most = count;
		}
	}
	return best;
}

static bool is_at_end_of_field(const struct parser *parser)
{
	return *parser->at == parser->separator || *parser->at == '\n';
}

static int read_quoted_field(struct parser *parser, struct error *error)
{
	int first_line = parser->line;

	for (parser->at++; parser->at[0] != '"' || parser->at[1] == '"'; parser->at++) {
		if (!*parser->at)
			return fail(error, -EINVAL,
				    "%s:%d: a quoted field never ends; add the closing quote",
				    parser->name, first_line);
		parser->at += *parser->at == '"';
		parser->line += *parser->at == '\n';
		buffer_add(&parser->field, *parser->at == '\n' ? " " : parser->at, 1);
	}
	parser->at += 1 + strspn(parser->at + 1, " ");
	if (!is_at_end_of_field(parser))
		return fail(
			error, -EINVAL,
			"%s:%d: a quoted field has text after its closing quote; close each field, and write a quote within one as \"\"",
			parser->name, first_line);
	return 0;
}

/* Leaves the parser at the separator or the newline that ends the field. */
static int read_field(struct parser *parser, struct error *error)
{
	buffer_truncate(&parser->field, 0);
	parser->at += strspn(parser->at, " ");
	if (*parser->at == '"')
		return read_quoted_field(parser, error);
	while (!is_at_end_of_field(parser))
		buffer_add(&parser->field, parser->at++, 1);
	return 0;
}

static int read_record(struct parser *parser, struct cells *cells, struct error *error)
{
	int line = parser->line;

	do {
		int err = read_field(parser, error);

		if (err)
			return err;
		if (parser->field.failed)
			return fail_no_memory(error);
		cells_add(cells, parser->field.length ? parser->field.data : "",
			  parser->field.length);
	} while (*parser->at++ != '\n');
	parser->line++;

	if (cells->row_count && cells->open_filled > cells->rows[0].count)
		return fail(
			error, -EINVAL,
			"%s:%d: this line has %d fields, but line %d has %d; quote a field that holds the separator, and remove any title above the table",
			parser->name, line, cells->open_filled, cells->rows[0].line,
			cells->rows[0].count);
	return cells_end_row(cells, parser->name, line, error);
}

int csv_split(struct cells *cells, const char *text, const char *name, struct error *error)
{
	struct parser parser = { .at = text, .name = name, .line = 1 };
	int err = 0;

	/* Excel takes the separator from such a first line, so some programs write one. */
	if (!strncmp(text, "sep=", 4) && text[4] != '\n' && text[5] == '\n') {
		parser.separator = text[4];
		parser.at += 6;
		parser.line++;
	} else {
		parser.separator = find_separator(text);
	}
	while (!err && *parser.at)
		err = read_record(&parser, cells, error);
	buffer_finish(&parser.field);
	return err;
}
