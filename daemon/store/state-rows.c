// SPDX-License-Identifier: MIT
#include "store/state-rows.h"

#include <math.h>

#include "protocol/protocol.h"

/* The file stores a row's meter as an index into this table. */
static const struct widget_type *const meter_types[] = { NULL, &bar_widget, &gauge_widget,
							 &graph_widget };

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

/* An end of the range that was not given is stored as NaN. */
static void put_meter(struct record *record, const struct widget_spec *meter)
{
	for (size_t i = 0; i < ARRAY_SIZE(meter_types); i++)
		if (meter_types[i] == meter->type)
			record_put(record, (int64_t)i);
	put_number(record, meter->has_min ? meter->min : NAN);
	put_number(record, meter->has_max ? meter->max : NAN);
	state_put_values(record, meter->values, meter->count);
}

static void get_meter(struct record *record, struct widget_spec *meter,
		      double values[GRAPH_MAX_HISTORY])
{
	meter->type = meter_types[record_get(record, 0, ARRAY_SIZE(meter_types) - 1)];
	meter->min = get_number(record);
	meter->max = get_number(record);
	meter->has_min = !isnan(meter->min);
	meter->has_max = !isnan(meter->max);
	meter->values = values;
	meter->count = state_get_values(record, values);
	record->failed |= meter->type != &graph_widget && meter->count != !!meter->type;
}

static void put_row(struct record *record, const struct row *row)
{
	int cells = row->cell_count - !!row->clock;

	record_put(record, row->area.x);
	record_put(record, row->area.y);
	record_put(record, row->area.width);
	record_put(record, row->area.height);
	record_put(record, row->heading);
	record_put(record, row->big);
	record_put(record, row->scroll);
	record_put(record, row->color);
	put_meter(record, &row->meter);
	record_put_text(record, row->icon ? row->icon : "");
	record_put_text(record, row->clock ? row->clock : "");
	record_put(record, cells);
	for (int i = 0; i < cells; i++)
		record_put_text(record, row->cells[i]);
}

static void get_row(struct record *record, struct row_list *list,
		    const struct widget_context *context)
{
	char icon[WIDGET_MAX_TEXT + 1], clock[WIDGET_MAX_TEXT + 1];
	char cells[ROW_MAX_CELLS][WIDGET_MAX_TEXT + 1];
	double values[GRAPH_MAX_HISTORY];
	struct row row = { 0 };
	struct error ignored;

	row.area.x = record_get_int(record, -LIMIT_COORDINATE, LIMIT_COORDINATE);
	row.area.y = record_get_int(record, -LIMIT_COORDINATE, LIMIT_COORDINATE);
	row.area.width = record_get_int(record, 0, LIMIT_COORDINATE);
	row.area.height = record_get_int(record, 0, LIMIT_COORDINATE);
	row.heading = record_get(record, false, true);
	row.big = record_get(record, false, true);
	row.scroll = record_get(record, false, true);
	row.color = (uint32_t)record_get(record, 0, UINT32_MAX);
	get_meter(record, &row.meter, values);
	record_get_text(record, icon, sizeof(icon));
	record_get_text(record, clock, sizeof(clock));
	row.icon = *icon ? icon : NULL;
	row.clock = *clock ? clock : NULL;
	row.cell_count = record_get_int(record, 0, ROW_MAX_CELLS);
	for (int i = 0; i < row.cell_count; i++) {
		record_get_text(record, cells[i], sizeof(cells[i]));
		row.cells[i] = cells[i];
	}
	if (!record->failed)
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
	for (int count = record_get_int(record, 1, LIMIT_ROWS); count && !record->failed; count--)
		get_row(record, list, context);
}
