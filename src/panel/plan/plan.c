// SPDX-License-Identifier: MIT
#include "panel/plan/plan.h"

#include <string.h>

#include "panel/plan/bands.h"

/* The band search counts in sixteenths of a cell, which keeps its sums within an int on any bus. */
#define CELL_COST 16
#define MAX_BOX_COST (CELL_COST * ADDRESS_COUNT * ADDRESS_COUNT)

/*
 * The band search is skipped or cut short where it would take more CPU time than it can save on the
 * bus. These are its least time for a line, and its time for each step. They are estimates for a
 * Pi Zero: 25 times what an x86 server takes.
 */
#define SEARCH_LINE_NS 2000
#define SEARCH_STEP_NS 400

static void begin(struct plan *plan, enum address_mode mode)
{
	plan->mode = mode;
	plan->cost = 0;
	plan->count = 0;
}

static void add(struct plan *plan, const struct cost_model *model, struct address_state *address,
		struct box box)
{
	plan->windows[plan->count++] = box;
	plan->cost += cost_of_write(model, address, plan->mode, box);
}

void plan_box(const struct cost_model *model, struct address_state address, struct box box,
	      struct plan *plan)
{
	if (address.controller->has_window_mode) {
		begin(plan, ADDRESS_MODE_WINDOW);
		add(plan, model, &address, box);
		return;
	}
	begin(plan, ADDRESS_MODE_PAGE);
	for (int y = box.y; y < box.y + box.height; y++)
		add(plan, model, &address, (struct box){ box.x, y, box.width, 1 });
}

static void keep_cheaper(struct plan *best, const struct plan *candidate)
{
	if (candidate->cost < best->cost)
		memcpy(best, candidate,
		       offsetof(struct plan, windows) +
			       (size_t)candidate->count * sizeof(candidate->windows[0]));
}

/* Whether writing on to column `next` costs no more than ending `span` and moving the pointer. */
static bool cheaper_to_bridge(const struct cost_model *model, struct address_state address,
			      struct box span, int next)
{
	struct box after = { next, span.y, 1, 1 };
	int64_t through = (int64_t)(next + 1 - span.x - span.width) * model->bus.byte_ns;

	address_write(&address, ADDRESS_MODE_PAGE, span);
	return through <= cost_of_write(model, &address, ADDRESS_MODE_PAGE, after);
}

/* Page mode: a write for each run of dirty cells, with short gaps between runs written too. */
static void try_pages(struct planner *planner, struct address_state address,
		      const struct dirty *dirty, struct plan *best)
{
	begin(&planner->candidate, ADDRESS_MODE_PAGE);
	for (int y = dirty->box.y; y < dirty->box.y + dirty->box.height; y++) {
		const struct bitmap *line = &dirty->lines[y];
		int next = bitmap_find(line, 0, true);

		while (next < ADDRESS_COUNT) {
			struct box span = { next, y, 0, 1 };

			do {
				span.width = bitmap_find(line, next, false) - span.x;
				next = bitmap_find(line, span.x + span.width, true);
			} while (next < ADDRESS_COUNT &&
				 cheaper_to_bridge(&planner->model, address, span, next));
			add(&planner->candidate, &planner->model, &address, span);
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
	return (int)min_int64((model->steps_ns[steps] + model->bus.run_ns) * CELL_COST /
				      cell_ns(model),
			      MAX_BOX_COST);
}

/*
 * Window mode: horizontal or vertical bands of boxes. The boxes of a band share one address range,
 * so each but the first needs only the other range set.
 */
static void try_bands(struct planner *planner, struct address_state address,
		      const struct dirty *dirty, bool vertical, struct plan *best)
{
	const struct cost_model *model = &planner->model;
	struct band_costs costs = {
		.cell = CELL_COST,
		.first_box = box_cost(model, STEP_COLUMNS | STEP_LINES),
		.further_box = box_cost(model, vertical ? STEP_LINES : STEP_COLUMNS),
		.steps_per_cell = (int)(cell_ns(model) / SEARCH_STEP_NS) + 1,
	};
	int64_t search_ns =
		(int64_t)(vertical ? dirty->box.width : dirty->box.height) * SEARCH_LINE_NS;
	int count;

	if (best->cost - cost_floor(model, dirty) < search_ns)
		return;
	if (vertical)
		dirty_transpose(dirty, &planner->transposed);
	count = bands_cover(vertical ? &planner->transposed : dirty, &costs, planner->boxes,
			    PLAN_MAX_WINDOWS);
	if (!count)
		return;
	begin(&planner->candidate, ADDRESS_MODE_WINDOW);
	for (int i = 0; i < count; i++)
		add(&planner->candidate, model, &address,
		    vertical ? box_transpose(planner->boxes[i]) : planner->boxes[i]);
	keep_cheaper(best, &planner->candidate);
}

void plan_dirty(struct planner *planner, struct address_state address, const struct dirty *dirty,
		struct plan *plan)
{
	const struct cost_model *model = &planner->model;

	if (!dirty->cells) {
		begin(plan, address.mode);
		return;
	}
	plan_box(model, address, dirty->box, plan);
	if (address.controller->has_page_mode)
		try_pages(planner, address, dirty, plan);
	if (!address.controller->has_window_mode)
		return;

	try_bands(planner, address, dirty, false, plan);
	try_bands(planner, address, dirty, true, plan);
}
