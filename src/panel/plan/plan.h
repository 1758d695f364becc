/* SPDX-License-Identifier: MIT */
/* Chooses the writes that cover the dirty cells in the least bus time. */
#ifndef OLEDD_PANEL_PLAN_PLAN_H
#define OLEDD_PANEL_PLAN_PLAN_H

#include "bus/bus.h"
#include "controller/address.h"
#include "panel/plan/dirty.h"

#define PLAN_MAX_WINDOWS 2048

/* What writing costs, in nanoseconds, on one controller and one bus. */
struct cost_model {
	struct bus_cost bus;
	int64_t steps[STEP_COMBINATIONS]; /* all that comes before a window's data */
	int cell_bytes;
	enum addressing only; /* unknown if the controller has both kinds */
};

struct plan {
	int64_t cost;
	enum addressing addressing;
	int count;
	struct box windows[PLAN_MAX_WINDOWS];
};

/* Working space, which is too large for a stack. */
struct planner {
	struct cost_model model;
	struct dirty transposed;
	struct box boxes[PLAN_MAX_WINDOWS];
	struct plan candidate;
};

/* Moves the cursor past the window, and returns what that costs. */
static inline int64_t cost_of_write(const struct cost_model *model, struct cursor *cursor,
				    enum addressing addressing, struct box window)
{
	size_t length = (size_t)(window.width * window.height * model->cell_bytes);

	return model->steps[cursor_write(cursor, addressing, window)] +
	       (int64_t)bus_run_ns(&model->bus, BUS_DATA, length);
}

/* No plan for these cells can cost less. */
static inline int64_t cost_floor(const struct cost_model *model, const struct dirty *dirty)
{
	return (int64_t)dirty->cells * model->cell_bytes * model->bus.byte_ns;
}

/* The whole of a box of cells. */
void plan_box(const struct cost_model *model, struct cursor cursor, struct box box,
	      struct plan *plan);

/* Never dearer than the box around them, and empty if there are none. */
void plan_dirty(struct planner *planner, struct cursor cursor, const struct dirty *dirty,
		struct plan *plan);

#endif
