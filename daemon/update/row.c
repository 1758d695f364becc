// SPDX-License-Identifier: MIT
#include "update/row.h"

#include "base/escapes.h"

_Static_assert(LIMIT_ROW_CELLS == ROW_MAX_CELLS,
	       "a row must hold the cells that a request can have");

struct widget_spec row_read_meter(const struct request *request, const struct widget_type *type,
				  enum param_id value)
{
	return (struct widget_spec){
		.type = type,
		.values = &request->values[value].number,
		.count = 1,
		.has_min = request_has(request, OPT_MIN),
		.has_max = request_has(request, OPT_MAX),
		.min = request->values[OPT_MIN].number,
		.max = request->values[OPT_MAX].number,
	};
}

static int choose_meter(struct widget_spec *meter, const struct request *request,
			struct error *error)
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
		*meter = row_read_meter(request, meters[i].type, meters[i].option);
	}
	return 0;
}

int row_read_options(struct row *row, struct row_option options[ROW_MAX_OPTIONS],
		     const struct request *request, struct error *error)
{
	*row = (struct row){ .options.given = options };
	for (enum param_id id = FIRST_OPTION; option_group(id) == GROUP_COMMAND; id++)
		if (request_has(request, id))
			options[row->options.count++] =
				(struct row_option){ id, request->values[id] };
	return choose_meter(&row->meter, request, error);
}

int row_collect(struct layer *layer, const struct layer *shown, const struct request *request,
		const struct widget_context *context, struct error *error)
{
	const struct widget *old = shown ? layer_find_rows(shown) : NULL;
	struct row_list *list = &layer->new_rows;
	struct buffer cells[ROW_MAX_CELLS] = { 0 };
	const struct row *last = list->count ? list->rows[list->count - 1] : NULL;
	struct row_option options[ROW_MAX_OPTIONS];
	struct row row;
	int err = row_read_options(&row, options, request, error);

	if (err)
		return err;
	if (list->count == LIMIT_ROWS)
		return fail(error, FAULT_LIMIT, TOO_MANY_ROWS);
	/* An area holds for the rows that follow, until another is given. */
	if (!row_has(&row, OPT_AREA) && last && row_has(last, OPT_AREA))
		options[row.options.count++] =
			(struct row_option){ OPT_AREA, row_value(last, OPT_AREA) };
	row.cell_count = (int)request_list_count(request);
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
