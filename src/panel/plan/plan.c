// SPDX-License-Identifier: MIT
#include "panel/plan/plan.h"

#include <string.h>

#include "panel/plan/bands.h"

/* Bands are priced in sixteenths of a cell, which keeps their sums small on any bus. */
#define CELL_COST 16
#define MAX_BOX_COST (CELL_COST * RAM_MAX_SIDE * RAM_MAX_SIDE)

/*
 * Estimates for a Pi Zero, from 25 times what an x86 server takes: the least for cutting a line
 * into bands, and one step of that search made both ways. A smaller gain is not looked for.
 */
#define CUT_LINE_NS 2000
#define CUT_STEP_NS 400

static void begin(struct plan *plan, enum addressing addressing)
{
	plan->addressing = addressing;
	plan->cost = 0;
	plan->count = 0;
}

static void add(struct plan *plan, const struct cost_model *model, struct cursor *cursor,
		struct box box)
{
	plan->windows[plan->count++] = box;
	plan->cost += cost_of_write(model, cursor, plan->addressing, box);
}

void plan_box(const struct cost_model *model, struct cursor cursor, struct box box,
	      struct plan *plan)
{
	if (model->only != ADDRESSING_PAGE) {
		begin(plan, ADDRESSING_WINDOW);
		add(plan, model, &cursor, box);
		return;
	}
	begin(plan, ADDRESSING_PAGE);
	for (int y = box.y; y < box.y + box.height; y++)
		add(plan, model, &cursor, (struct box){ box.x, y, box.width, 1 });
}

static void keep_cheaper(struct plan *best, const struct plan *candidate)
{
	if (candidate->cost < best->cost)
		memcpy(best, candidate,
		       offsetof(struct plan, windows) +
			       (size_t)candidate->count * sizeof(candidate->windows[0]));
}

/* Whether writing through to `next` is no dearer than ending `span` and moving the pointer. */
static bool bridges(const struct cost_model *model, struct cursor cursor, struct box span, int next)
{
	struct box after = { next, span.y, 1, 1 };
	int64_t through = (int64_t)(next + 1 - span.x - span.width) * model->bus.byte_ns;

	cursor_write(&cursor, ADDRESSING_PAGE, span);
	return through <= cost_of_write(model, &cursor, ADDRESSING_PAGE, after);
}

static void try_pages(struct planner *planner, struct cursor cursor, const struct dirty *dirty,
		      struct plan *best)
{
	begin(&planner->candidate, ADDRESSING_PAGE);
	for (int y = dirty->box.y; y < dirty->box.y + dirty->box.height; y++) {
		const struct bits *line = &dirty->lines[y];
		int next = bits_find(line, 0, true);

		while (next < RAM_MAX_SIDE) {
			struct box span = { next, y, 0, 1 };

			do {
				span.width = bits_find(line, next, false) - span.x;
				next = bits_find(line, span.x + span.width, true);
			} while (next < RAM_MAX_SIDE &&
				 bridges(&planner->model, cursor, span, next));
			add(&planner->candidate, &planner->model, &cursor, span);
		}
	}
	keep_cheaper(best, &planner->candidate);
}

static int64_t cell_ns(const struct cost_model *model)
{
	return max_int64((int64_t)model->cell_bytes * model->bus.byte_ns, 1);
}

static int box_cost(const struct cost_model *model, unsigned int steps)
{
	return (int)min_int64((model->steps[steps] + model->bus.run_ns) * CELL_COST /
				      cell_ns(model),
			      MAX_BOX_COST);
}

/* The boxes of a band share one range, so all but the first need only the other range set. */
static void try_bands(struct planner *planner, struct cursor cursor, const struct dirty *dirty,
		      bool upright, struct plan *best)
{
	const struct cost_model *model = &planner->model;
	struct band_costs costs = {
		.cell = CELL_COST,
		.first_box = box_cost(model, STEP_COLUMNS | STEP_LINES),
		.further_box = box_cost(model, upright ? STEP_LINES : STEP_COLUMNS),
		.steps_per_cell = (int)(cell_ns(model) / CUT_STEP_NS) + 1,
	};
	int64_t effort = (int64_t)(upright ? dirty->box.width : dirty->box.height) * CUT_LINE_NS;
	int count;

	if (best->cost - cost_floor(model, dirty) < effort)
		return;
	if (upright)
		dirty_transpose(dirty, &planner->transposed);
	count = bands_cut(upright ? &planner->transposed : dirty, &costs, planner->boxes,
			  PLAN_MAX_WINDOWS);
	if (!count)
		return;
	begin(&planner->candidate, ADDRESSING_WINDOW);
	for (int i = 0; i < count; i++)
		add(&planner->candidate, model, &cursor,
		    upright ? box_transpose(planner->boxes[i]) : planner->boxes[i]);
	keep_cheaper(best, &planner->candidate);
}

void plan_dirty(struct planner *planner, struct cursor cursor, const struct dirty *dirty,
		struct plan *plan)
{
	const struct cost_model *model = &planner->model;

	if (!dirty->cells) {
		begin(plan, cursor.addressing);
		return;
	}
	plan_box(model, cursor, dirty->box, plan);
	if (model->only != ADDRESSING_WINDOW)
		try_pages(planner, cursor, dirty, plan);
	if (model->only == ADDRESSING_PAGE)
		return;

	try_bands(planner, cursor, dirty, false, plan);
	try_bands(planner, cursor, dirty, true, plan);
}
