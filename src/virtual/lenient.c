// SPDX-License-Identifier: MIT
#include "virtual/lenient.h"

#include "virtual/model.h"

void virtual_make_lenient(struct virtual_panel *panel, struct virtual_observer observer)
{
	panel->lenient = true;
	panel->observer = observer;
	memset(panel->ram, 0, chip_ram_size(panel->chip));
	if (panel->chip->family == &chip_mono_family)
		glass_set_height(panel, panel->chip->rows);
}

void chip_announce_store(const struct virtual_panel *panel, bool in_window)
{
	const struct axis *column = &panel->state.column, *row = &panel->state.row;
	struct virtual_cell cell = { .column = column->at, .row = row->at };

	if (!panel->observer.before_store)
		return;
	if (in_window)
		cell.window =
			(struct box){ column->start, row->start, column->end - column->start + 1,
				      row->end - row->start + 1 };
	panel->observer.before_store(panel->observer.context, &cell);
}

void virtual_get_size(const struct virtual_panel *panel, int *width, int *height)
{
	*width = panel->glass.width;
	*height = panel->glass.height;
}

struct box virtual_visible_cells(const struct virtual_panel *panel)
{
	return panel->chip->family->visible_cells(panel);
}

bool virtual_is_on(const struct virtual_panel *panel)
{
	return chip_is_on(panel);
}

bool virtual_is_scrolling(const struct virtual_panel *panel)
{
	const struct chip_family *family = panel->chip->family;

	return chip_is_on(panel) && family->is_scrolling && family->is_scrolling(panel);
}
