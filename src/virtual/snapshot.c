// SPDX-License-Identifier: MIT
/*
 * A lenient panel as bytes: the values of `struct saved_state`, and then RAM. Registers and RAM
 * need no check, because a lenient panel can show any values in them.
 */
#include <errno.h>

#include "virtual/model.h"

/* Every member is made of bytes, so the layout is the same on every machine. */
struct saved_axis {
	uint8_t start, end, at;
};

struct saved_state {
	uint8_t registers[MAX_COMMANDS][MAX_PARAMETERS];
	uint8_t seen[256];
	uint8_t is_pending, opcode, parameters[MAX_PARAMETERS], parameter_count;
	struct saved_axis column, row;
	uint8_t read_primed, locked, unguarded;
	uint8_t access, cell[3], cell_bytes;
	uint8_t has_pixels, peak_drive[2];
	uint8_t scroll_opcode;
	uint8_t modifying, modify_column;
};

static struct saved_axis save_axis(struct axis axis)
{
	return (struct saved_axis){ (uint8_t)axis.start, (uint8_t)axis.end, (uint8_t)axis.at };
}

static struct axis load_axis(struct saved_axis axis)
{
	return (struct axis){ axis.start, axis.end, axis.at };
}

void virtual_save(const struct virtual_panel *panel, struct buffer *out)
{
	const struct chip_state *state = &panel->state;
	struct saved_state saved = {
		.is_pending = state->pending != NULL,
		.opcode = state->opcode,
		.parameter_count = (uint8_t)state->parameter_count,
		.column = save_axis(state->column),
		.row = save_axis(state->row),
		.read_primed = state->read_primed,
		.locked = state->locked,
		.unguarded = state->unguarded,
		.access = (uint8_t)state->access,
		.cell_bytes = (uint8_t)state->cell_bytes,
		.has_pixels = state->has_pixels,
		.peak_drive = { (uint8_t)(state->peak_drive >> 8), (uint8_t)state->peak_drive },
		.scroll_opcode = state->scroll_opcode,
		.modifying = state->modifying,
		.modify_column = (uint8_t)state->modify_column,
	};

	memcpy(saved.registers, state->registers, sizeof(saved.registers));
	memcpy(saved.parameters, state->parameters, sizeof(saved.parameters));
	memcpy(saved.cell, state->cell, sizeof(saved.cell));
	for (size_t i = 0; i < ARRAY_SIZE(saved.seen); i++)
		saved.seen[i] = state->seen[i];
	buffer_add(out, &saved, sizeof(saved));
	buffer_add(out, panel->ram, chip_ram_size(panel->chip));
}

static int peak_drive(const struct saved_state *saved)
{
	return saved->peak_drive[0] << 8 | saved->peak_drive[1];
}

static bool flags_are_valid(const struct saved_state *saved)
{
	unsigned int bits = saved->is_pending | saved->read_primed | saved->locked |
			    saved->unguarded | saved->has_pixels | saved->modifying;

	for (size_t i = 0; i < ARRAY_SIZE(saved->seen); i++)
		bits |= saved->seen[i];
	return bits <= 1;
}

static bool pointer_is_valid(const struct chip *chip, const struct saved_state *saved)
{
	int columns = chip->columns >> chip->address_shift;
	int rows = chip->rows / chip->family->rows_per_address;
	/* The page commands of these controllers can name a column that is outside RAM. */
	int column_limit = chip->family == &chip_mono_family ? UINT8_MAX + 1 : columns;

	return saved->column.start <= saved->column.end && saved->column.end < columns &&
	       saved->column.at < column_limit && saved->modify_column < column_limit &&
	       saved->row.start <= saved->row.end && saved->row.end < rows && saved->row.at < rows;
}

static bool is_valid(const struct virtual_panel *panel, const struct saved_state *saved)
{
	const struct chip_command *command = panel->commands[panel->slots[saved->opcode]];

	if (saved->is_pending && (!command || saved->parameter_count >= command->parameters))
		return false;
	return flags_are_valid(saved) && pointer_is_valid(panel->chip, saved) &&
	       saved->parameter_count <= MAX_PARAMETERS && saved->access <= RAM_READING &&
	       saved->cell_bytes < sizeof(saved->cell) && peak_drive(saved) <= MAX_DRIVE;
}

static void load_state(struct virtual_panel *panel, const struct saved_state *saved)
{
	struct chip_state *state = &panel->state;

	*state = (struct chip_state){
		.pending = saved->is_pending ? panel->commands[panel->slots[saved->opcode]] : NULL,
		.opcode = saved->opcode,
		.parameter_count = saved->parameter_count,
		.column = load_axis(saved->column),
		.row = load_axis(saved->row),
		.read_primed = saved->read_primed,
		.locked = saved->locked,
		.unguarded = saved->unguarded,
		.access = saved->access,
		.cell_bytes = saved->cell_bytes,
		.has_pixels = saved->has_pixels,
		.peak_drive = peak_drive(saved),
		.scroll_opcode = saved->scroll_opcode,
		.modifying = saved->modifying,
		.modify_column = saved->modify_column,
	};
	memcpy(state->registers, saved->registers, sizeof(saved->registers));
	memcpy(state->parameters, saved->parameters, sizeof(saved->parameters));
	memcpy(state->cell, saved->cell, sizeof(saved->cell));
	for (size_t i = 0; i < ARRAY_SIZE(saved->seen); i++)
		state->seen[i] = saved->seen[i];
}

int virtual_load(struct virtual_panel *panel, const uint8_t *bytes, size_t length)
{
	struct saved_state saved;

	if (length != sizeof(saved) + chip_ram_size(panel->chip))
		return -EBADMSG;
	memcpy(&saved, bytes, sizeof(saved));
	if (!is_valid(panel, &saved))
		return -EBADMSG;
	load_state(panel, &saved);
	memcpy(panel->ram, bytes + sizeof(saved), chip_ram_size(panel->chip));
	lenient_fit_glass(panel);
	return 0;
}
