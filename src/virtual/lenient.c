// SPDX-License-Identifier: MIT
#include "virtual/lenient.h"

#include "virtual/model.h"

enum { MONO_ADDRESSING = 0x20, MONO_MUX_RATIO = 0xa8, MONO_OFFSET = 0xd3 };
enum { MODIFY = 0xe0, END_MODIFY = 0xee };
enum { STATUS_OFF = 0x40 };

/* The datasheets call most of these bits reserved, but programs tell the chips apart by them. */
static uint8_t status_id(const struct virtual_panel *panel)
{
	if (panel->chip->family == &chip_sh1107_family)
		return 0x07;
	if (panel->chip->family != &chip_mono_family)
		return 0x00;
	if (!chip_knows(panel, MONO_ADDRESSING))
		return 0x08;
	return panel->real_height == panel->chip->rows ? 0x06 : 0x03;
}

uint8_t virtual_read_status(const struct virtual_panel *panel)
{
	return status_id(panel) | (chip_is_on(panel) ? 0 : STATUS_OFF);
}

/* A program for short glass may scan every line, and move its picture there with the offset. */
void lenient_fit_glass(struct virtual_panel *panel)
{
	int mux = (chip_register(panel, MONO_MUX_RATIO)[0] & 0x3f) + 1;
	int offset = chip_register(panel, MONO_OFFSET)[0] & 0x3f;

	if (panel->chip->family == &chip_mono_family)
		glass_set_height(panel,
				 mux - offset == panel->real_height ? panel->real_height : mux);
}

static void note_drive(struct virtual_panel *panel)
{
	struct chip_state *state = &panel->state;

	if (state->has_pixels && chip_is_on(panel))
		state->peak_drive = max_int(state->peak_drive, panel->chip->family->drive(panel));
}

void lenient_note_pixels(struct virtual_panel *panel)
{
	if (panel->state.has_pixels)
		return;
	panel->state.has_pixels = true;
	note_drive(panel);
}

uint32_t lenient_gain(const struct virtual_panel *panel)
{
	const struct virtual_glass *glass = &panel->glass;
	int usual =
		glass->full_contrast[0] * (glass->full_master ? glass->full_master : FULL_MASTER);
	int peak = panel->state.peak_drive;

	return glass_gain(panel->chip->family->drive(panel), peak < usual / 4 ? usual : peak);
}

void lenient_execute(struct virtual_panel *panel, uint8_t opcode)
{
	struct chip_state *state = &panel->state;

	note_drive(panel);
	drawing_execute(panel, opcode);
	if (opcode == MONO_MUX_RATIO || opcode == MONO_OFFSET) {
		lenient_fit_glass(panel);
	} else if (opcode == MODIFY) {
		state->modifying = true;
		state->modify_column = state->column.at;
	} else if (opcode == END_MODIFY && state->modifying) {
		state->modifying = false;
		state->column.at = state->modify_column;
	}
}

void virtual_make_lenient(struct virtual_panel *panel, struct virtual_observer observer)
{
	panel->lenient = true;
	panel->observer = observer;
	memset(panel->ram, 0, chip_ram_size(panel->chip));
	if (panel->chip->lenient_table)
		chip_learn_commands(panel, panel->chip->lenient_table);
	panel->real_height = panel->glass.height;
	lenient_fit_glass(panel);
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
