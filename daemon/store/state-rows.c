// SPDX-License-Identifier: MIT
/*
 * A row is stored as a "row" line of the protocol that has only its options, then the history of
 * its graph, and then its cells. The cells are apart because they can exceed a line's limit.
 */
#include "store/state-rows.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "protocol/words.h"
#include "update/row.h"
#include "widget/icon.h"

static void put_number(struct record *record, double number)
{
	int64_t bits;

	memcpy(&bits, &number, sizeof(bits));
	record_put(record, bits);
}

static double get_number(struct record *record)
{
	int64_t bits = record_get(record, INT64_MIN, INT64_MAX);
	double number;

	memcpy(&number, &bits, sizeof(bits));
	record->failed |= isinf(number) != 0;
	return number;
}

void state_put_values(struct record *record, const double *values, size_t count)
{
	record_put(record, (int64_t)count);
	for (size_t i = 0; i < count; i++)
		put_number(record, values[i]);
}

size_t state_get_values(struct record *record, double values[GRAPH_MAX_HISTORY])
{
	size_t count = (size_t)record_get(record, 0, GRAPH_MAX_HISTORY);

	for (size_t i = 0; i < count; i++)
		values[i] = get_number(record);
	return count;
}

/* Appends the option so that param_parse() gives exactly its value back. */
static void write_option(struct buffer *line, enum param_id id, struct value value)
{
	buffer_printf(line, " --%s", params[id].name);
	switch (params[id].type) {
	case TYPE_FLAG:
		break;
	case TYPE_INT:
		buffer_printf(line, " %d", value.integer);
		break;
	case TYPE_PERCENT:
		buffer_printf(line, " %g", value.integer / 100.0);
		break;
	case TYPE_CHOICE:
		words_add_quoted(line, params[id].choices[value.integer]);
		break;
	case TYPE_NUMBER:
	case TYPE_QUANTITY:
	case TYPE_READING:
		if (isnan(value.number))
			words_add_quoted(line, "N/A");
		else
			buffer_printf(line, " %.17g", value.number);
		break;
	case TYPE_DURATION:
		buffer_printf(line, " %" PRId64 "ms", value.ms);
		break;
	case TYPE_COLOR:
		buffer_printf(line, " %06" PRIx32 "%02" PRIx32, value.color & 0xffffff,
			      value.color >> 24);
		break;
	case TYPE_POINT:
		buffer_printf(line, " %d,%d", value.pair[0], value.pair[1]);
		break;
	case TYPE_SIZE:
		buffer_printf(line, " %dx%d", value.pair[0], value.pair[1]);
		break;
	case TYPE_AREA:
		buffer_printf(line, " %d,%d,%dx%d", value.area.x, value.area.y, value.area.width,
			      value.area.height);
		break;
	case TYPE_NAME:
	case TYPE_KEY:
	case TYPE_WORD:
	case TYPE_WORDS:
		words_add_quoted(line, value.text);
		break;
	}
}

static void put_row(struct record *record, const struct row *row)
{
	int cells = row->cell_count - row_has(row, OPT_CLOCK);
	struct buffer line = { 0 };

	buffer_add_text(&line, commands[CMD_ROW].name);
	for (enum param_id id = FIRST_OPTION; id < FIRST_ARGUMENT; id++)
		if (row_has(row, id))
			write_option(&line, id, row_value(row, id));
	record->failed |= line.failed;
	record_put_text(record, line.failed ? "" : line.data);
	buffer_finish(&line);

	state_put_values(record, row->meter.values,
			 row_meter_shape(row) == METER_GRAPH ? row->meter.count : 0);
	record_put(record, cells);
	for (int i = 0; i < cells; i++)
		record_put_text(record, row->cells[i]);
}

struct stored_row {
	char line[LIMIT_LINE_BYTES + 1];
	double history[GRAPH_MAX_HISTORY];
	size_t history_count;
	char cells[ROW_MAX_CELLS][WIDGET_MAX_TEXT + 1];
	int cell_count;
};

static void get_version_2_meter(struct record *record, struct stored_row *stored,
				struct buffer *line)
{
	static const enum param_id meters[] = { NO_PARAM, OPT_BAR, OPT_GAUGE, OPT_GRAPH };
	static const enum param_id range[] = { OPT_MIN, OPT_MAX };
	enum param_id meter = meters[record_get(record, 0, ARRAY_SIZE(meters) - 1)];

	for (size_t i = 0; i < ARRAY_SIZE(range); i++) {
		double end = get_number(record); /* NaN if it was not given */

		if (!isnan(end))
			write_option(line, range[i], (struct value){ .number = end });
	}
	stored->history_count = state_get_values(record, stored->history);
	if (meter && stored->history_count)
		write_option(
			line, meter,
			(struct value){ .number = stored->history[stored->history_count - 1] });
}

/* Version 2 has a field for each option that rows had then. This turns those into a line. */
static void get_version_2_options(struct record *record, struct stored_row *stored)
{
	static const enum param_id flags[] = { OPT_HEADING, OPT_BIG, OPT_SCROLL };
	static const enum param_id texts[] = { OPT_ICON, OPT_CLOCK };
	char text[WIDGET_MAX_TEXT + 1];
	struct buffer line = { 0 };
	struct box area;
	uint32_t color;

	buffer_add_text(&line, commands[CMD_ROW].name);
	area.x = record_get_int(record, -LIMIT_COORDINATE, LIMIT_COORDINATE);
	area.y = record_get_int(record, -LIMIT_COORDINATE, LIMIT_COORDINATE);
	area.width = record_get_int(record, 0, LIMIT_COORDINATE);
	area.height = record_get_int(record, 0, LIMIT_COORDINATE);
	if (!box_is_empty(area))
		write_option(&line, OPT_AREA, (struct value){ .area = area });
	for (size_t i = 0; i < ARRAY_SIZE(flags); i++)
		if (record_get(record, false, true))
			write_option(&line, flags[i], (struct value){ 0 });
	color = (uint32_t)record_get(record, 0, UINT32_MAX);
	if (color != COLOR_CLEAR)
		write_option(&line, OPT_COLOR, (struct value){ .color = color });
	get_version_2_meter(record, stored, &line);
	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		record_get_text(record, text, sizeof(text));
		if (*text)
			write_option(&line, texts[i], (struct value){ .text = text });
		/* An icon did not follow the row's meter then. */
		if (texts[i] == OPT_ICON && icon_has_levels(text))
			write_option(&line, OPT_LEVEL,
				     (struct value){ .number = icon_usual_level(text) });
	}
	record->failed |= line.failed;
	snprintf(stored->line, sizeof(stored->line), "%s", line.failed ? "" : line.data);
	buffer_finish(&line);
}

static void get_row(struct record *record, struct stored_row *stored)
{
	if (record->version < 3) {
		get_version_2_options(record, stored);
	} else {
		record_get_text(record, stored->line, sizeof(stored->line));
		stored->history_count = state_get_values(record, stored->history);
	}
	stored->cell_count = record_get_int(record, 0, ROW_MAX_CELLS);
	for (int i = 0; i < stored->cell_count; i++)
		record_get_text(record, stored->cells[i], sizeof(stored->cells[i]));
}

static void restore_row(const struct stored_row *stored, struct request *request,
			struct row_list *list, const struct widget_context *context)
{
	struct row_option options[ROW_MAX_OPTIONS];
	struct error ignored;
	struct row row;

	if (request_parse_line(request, stored->line, strlen(stored->line), SCOPE_SOCKET,
			       &ignored) ||
	    request->command != &commands[CMD_ROW] ||
	    row_read_options(&row, options, request, &ignored))
		return;
	if (row_meter_shape(&row) == METER_GRAPH) {
		row.meter.values = stored->history;
		row.meter.count = stored->history_count;
	}
	row.cell_count = stored->cell_count;
	for (int i = 0; i < row.cell_count; i++)
		row.cells[i] = stored->cells[i];
	row_list_add(list, &row, NULL, context, &ignored);
}

void state_put_rows(struct record *record, const struct row_list *list)
{
	record_put(record, list->count);
	for (int i = 0; i < list->count; i++)
		put_row(record, list->rows[i]);
}

void state_get_rows(struct record *record, struct row_list *list,
		    const struct widget_context *context)
{
	struct stored_row *stored = malloc(sizeof(*stored));
	struct request request = { 0 };

	if (!stored) {
		record->failed = true;
		return;
	}
	for (int count = record_get_int(record, 1, LIMIT_ROWS); count && !record->failed; count--) {
		get_row(record, stored);
		if (!record->failed)
			restore_row(stored, &request, list, context);
	}
	request_finish(&request);
	free(stored);
}
