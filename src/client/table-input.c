// SPDX-License-Identifier: MIT
#include "client/table-input.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/escapes.h"
#include "client/aligned.h"
#include "client/csv.h"

struct reader {
	const char *name; /* of the input */
	bool is_csv;
	struct buffer text; /* the lines, each ended by a newline */
	struct buffer line; /* the one being read */
	int filled_lines;
};

/* The lines that are not blank. */
struct line_list {
	const char *texts[LIMIT_ROWS];
	int numbers[LIMIT_ROWS];
	int count;
	bool has_tabs;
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
	if (length > LIMIT_LINE_BYTES)
		return fail(error, FAULT_LIMIT,
			    "%s: a line is limited to 64 KiB; give a row a line", reader->name);
	buffer_truncate(&reader->line, 0);
	buffer_add(&reader->line, line, length);
	escapes_strip(reader->line.failed || !length ? "" : reader->line.data, &reader->text);
	if (reader->line.failed || reader->text.failed)
		return fail_no_memory(error);
	/* A record of CSV may take several lines, so its rows are counted later. */
	if (!reader->is_csv && !is_blank(reader->text.data + start) &&
	    ++reader->filled_lines > LIMIT_ROWS)
		return fail(error, FAULT_LIMIT, "%s: " TOO_MANY_ROWS, reader->name);
	buffer_add_text(&reader->text, "\n");
	return reader->text.failed ? fail_no_memory(error) : 0;
}

/* Splits the text in place. */
static void list_lines(struct line_list *list, char *text)
{
	for (int number = 1; text; number++) {
		const char *line = strsep(&text, "\n");

		if (is_blank(line))
			continue;
		list->has_tabs |= strchr(line, '\t') != NULL;
		list->texts[list->count] = line;
		list->numbers[list->count++] = number;
	}
}

static bool looks_like_json(const char *text)
{
	const char *first = text + strspn(text, " \t\n");

	if (*first != '{' && *first != '[')
		return false;
	return first[1] == '\n' || strspn(first + 1 + strspn(first + 1, " "), "\"{") > 0;
}

/* A comma that is followed by a space is punctuation, and one between digits is part of a number.
 */
static bool looks_like_csv(const struct line_list *list)
{
	const char *first = list->texts[0];

	if (list->has_tabs || strstr(first, "  "))
		return false;
	for (int i = 0; i < list->count; i++)
		if (!strpbrk(list->texts[i], ",;"))
			return false;
	for (const char *at = first + 1; (at = strpbrk(at, ",;")); at++)
		if (at[1] && at[1] != ' ' &&
		    !(*at == ',' && isdigit((unsigned char)at[-1]) &&
		      isdigit((unsigned char)at[1])))
			return true;
	return false;
}

/* A legend after a blank line, as systemctl prints one, must not hide the columns above it. */
static int find_alignment(struct alignment *alignment, const struct line_list *list,
			  struct error *error)
{
	struct alignment above;
	int count = 1, err = aligned_find(alignment, list->texts, list->count, error);

	while (count < list->count && list->numbers[count] == list->numbers[0] + count)
		count++;
	if (err || count == 1 || count == list->count)
		return err;
	err = aligned_find(&above, list->texts, count, error);
	if (!err && (above.count > alignment->count || alignment->is_by_words))
		*alignment = above;
	return err;
}

static void split_at(const char *line, const char *separator, bool keeps_empty, struct cells *cells)
{
	do {
		size_t length = strcspn(line, separator);

		if (length || keeps_empty)
			cells_add(cells, line, length);
		line += length;
	} while (*line++);
}

static int split_lines(struct cells *cells, struct reader *reader, struct error *warning,
		       struct error *error)
{
	struct line_list list = { 0 };
	struct alignment alignment = { 0 };
	int err = 0;

	list_lines(&list, reader->text.data);
	if (!list.count)
		return 0;
	if (!warning->text[0] && looks_like_csv(&list))
		error_set(warning, "%s looks like CSV; give --csv to read it as that",
			  reader->name);
	if (!warning->text[0] && !list.has_tabs && aligned_is_likely(list.texts, list.count))
		err = find_alignment(&alignment, &list, error);

	for (int i = 0; !err && i < list.count; i++) {
		if (alignment.count > 1)
			aligned_split(&alignment, list.texts[i], cells);
		else
			split_at(list.texts[i], list.has_tabs ? "\t" : " ", list.has_tabs, cells);
		err = cells_end_row(cells, reader->name, list.numbers[i], error);
	}
	return err;
}

static bool is_named_csv(const char *name)
{
	const char *extension = strrchr(name, '.');

	return extension && !strcasecmp(extension, ".csv");
}

int table_input_read(struct cells *cells, struct lines *input, bool is_csv, struct error *warning,
		     struct error *error)
{
	struct reader reader = { input->name, .is_csv = is_csv || is_named_csv(input->name) };
	int err = lines_read_list(input, "table", keep_line, &reader, error);

	warning->text[0] = '\0';
	if (reader.text.length && !reader.is_csv && looks_like_json(reader.text.data))
		error_set(
			warning,
			"%s looks like JSON; make a table of it first, as with: jq -r '.[] | [.name, .value] | @tsv'",
			input->name);
	if (!err && reader.text.length)
		err = reader.is_csv ? csv_split(cells, reader.text.data, input->name, error) :
				      split_lines(cells, &reader, warning, error);
	buffer_finish(&reader.line);
	buffer_finish(&reader.text);
	return err;
}
