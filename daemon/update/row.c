// SPDX-License-Identifier: MIT
#include "update/row.h"

#include "base/escapes.h"

_Static_assert(LIMIT_ROW_CELLS == ROW_MAX_CELLS,
	       "a row must hold the cells that a request can have");

static int read_meter(struct widget_spec *meter, const struct request *request, struct error *error)
{
	static const struct {
		enum param_id option;
		const struct widget_type *type;
	} meters[] = {
		{ OPT_BAR, &bar_widget },
		{ OPT_GAUGE, &gauge_widget },
		{ OPT_GRAPH, &graph_widget },
	};

	for (size_t i = 0; i < ARRAY_SIZE(meters); i++) {
		if (!request_has(request, meters[i].option))
			continue;
		if (meter->type)
			return fail(
				error, FAULT_USAGE,
				"a row takes only one of --bar, --gauge and --graph; use two rows");
		meter->type = meters[i].type;
		meter->values = &request->values[meters[i].option].number;
		meter->count = 1;
	}
	meter->has_min = request_has(request, OPT_MIN);
	meter->has_max = request_has(request, OPT_MAX);
	meter->min = request->values[OPT_MIN].number;
	meter->max = request->values[OPT_MAX].number;
	return 0;
}

int row_collect(struct layer *layer, const struct layer *shown, const struct request *request,
		const struct widget_context *context, struct error *error)
{
	const struct widget *old = shown ? layer_find_rows(shown) : NULL;
	struct row_list *list = &layer->new_rows;
	struct buffer cells[ROW_MAX_CELLS] = { 0 };
	struct row row = {
		.heading = request_has(request, OPT_HEADING),
		.big = request_has(request, OPT_BIG),
		.scroll = request_has(request, OPT_SCROLL),
		.color = request_color(request, OPT_COLOR, COLOR_CLEAR),
		.icon = request_text(request, OPT_ICON),
		.clock = request_text(request, OPT_CLOCK),
		.cell_count = (int)request_list_count(request),
	};
	int err = read_meter(&row.meter, request, error);

	if (err)
		return err;
	if (list->count == LIMIT_ROWS)
		return fail(error, FAULT_LIMIT, TOO_MANY_ROWS);
	if (request_has(request, OPT_AREA))
		row.area = request->values[OPT_AREA].area;
	else if (list->count)
		row.area = list->rows[list->count - 1]->area;
	for (int i = 0; !err && i < row.cell_count; i++) {
		escapes_strip(request_list(request)[i].text, &cells[i]);
		row.cells[i] = cells[i].data;
		err = cells[i].failed ? fail_no_memory(error) : 0;
	}
	if (!err)
		err = row_list_add(list, &row, old ? old->spec.rows : NULL, context, error);
	for (int i = 0; i < row.cell_count; i++)
		buffer_finish(&cells[i]);
	return err;
}
