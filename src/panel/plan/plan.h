/* SPDX-License-Identifier: MIT */
/* Chooses the windows that cover the dirty cells in the least bus time. Costs are nanoseconds. */
#ifndef OLEDD_PANEL_PLAN_PLAN_H
#define OLEDD_PANEL_PLAN_PLAN_H

#include "controller/address.h"
#include "panel/plan/dirty.h"

/* Page mode needs at most 16 pages of 64 runs. A band search that needs more is given up. */
#define PLAN_MAX_WINDOWS 2048

/* What writing costs on one controller and one bus. */
struct cost_model {
	struct bus_cost bus;
	int64_t steps_ns[STEP_COMBINATIONS]; /* the commands before a window's data, by their steps
					      */
	int cell_bytes;
};

struct plan {
	int64_t cost;
	enum address_mode mode;
	int count;
	struct box windows[PLAN_MAX_WINDOWS];
};

/* The cost model, and working space that is too large for the stack. */
struct planner {
	struct cost_model model;
	struct dirty transposed;
	struct box boxes[PLAN_MAX_WINDOWS];
	struct plan candidate;
};

/* Returns the cost of writing the window, and updates the address state to after it. */
static inline int64_t cost_of_write(const struct cost_model *model, struct address_state *address,
				    enum address_mode mode, struct box window)
{
	size_t length = (size_t)window.width * (size_t)window.height * (size_t)model->cell_bytes;

	return model->steps_ns[address_write(address, mode, window)] +
	       (int64_t)bus_run_ns(&model->bus, BUS_DATA, length);
}

/* No plan for these cells can cost less. */
static inline int64_t cost_floor(const struct cost_model *model, const struct dirty *dirty)
{
	return (int64_t)dirty->cells * model->cell_bytes * model->bus.byte_ns;
}

/* Plans to write every cell of the box. */
void plan_box(const struct cost_model *model, struct address_state address, struct box box,
	      struct plan *plan);

/* Plans to write the dirty cells. The plan never costs more than the one for the box around them.
 */
void plan_dirty(struct planner *planner, struct address_state address, const struct dirty *dirty,
		struct plan *plan);

#endif
