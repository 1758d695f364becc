// SPDX-License-Identifier: MIT
#include "client/table.h"

#include <string.h>

#include "client/cells.h"
#include "protocol/value.h"
#include "protocol/words.h"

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

static void write_row(const struct request *request, char *const *cells, int count, bool is_first,
		      struct buffer *out)
{
	bool is_heading = is_first && request_has(request, OPT_HEADING);
	const char *bar =
		request_has(request, OPT_TABLE_BARS) ? find_percentage(cells, count) : NULL;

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

static int add_line(struct builder *builder, const struct buffer *line, struct error *error)
{
	return line->failed ? fail_no_memory(error) :
			      builder_add_line(builder, line->data, line->length, error);
}

static int add_rows(struct builder *builder, const struct request *request,
		    const struct cells *cells, struct error *error)
{
	struct buffer line = { 0 };
	int err;

	buffer_add_text(&line, "clear");
	request_write_layer_options(request, &line);
	err = add_line(builder, &line, error);
	for (int i = 0; !err && i < cells->row_count; i++) {
		buffer_truncate(&line, 0);
		write_row(request, cells->rows[i].cells, cells->rows[i].count, i == 0, &line);
		err = add_line(builder, &line, error);
	}
	buffer_finish(&line);
	return err;
}

int table_add(struct builder *builder, const struct request *request, struct lines *input,
	      struct error *error)
{
	struct cells cells;
	int err = cells_read(&cells, input, error);

	if (!err)
		err = add_rows(builder, request, &cells, error);
	cells_finish(&cells);
	return err;
}
