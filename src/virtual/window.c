// SPDX-License-Identifier: MIT
/* What the greyscale and colour controllers share: the RAM window, the scan and the current. */
#include <stdlib.h>

#include "virtual/model.h"

enum {
	COLUMN_ADDRESS = 0x15,
	WRITE_RAM = 0x5c,
	READ_RAM = 0x5d,
	ROW_ADDRESS = 0x75,
	CURRENT_RANGE = 0x84,
	REMAP = 0xa0,
	START_LINE = 0xa1,
	DISPLAY_OFFSET = 0xa2,
	DISPLAY_MODE = 0xa4,
	ALL_ON = 0xa5,
	INVERSE = 0xa7,
	FUNCTION = 0xab,
	DIM_SETTING = 0xab,
	DISPLAY_DIM = 0xac,
	DISPLAY_ON = 0xaf,
};

/* The controllers that need 5C before pixels have the high opcodes, and the others the low. */
enum { CONTRAST_LOW = 0x81, CONTRAST_HIGH = 0xc1, MASTER_LOW = 0x87, MASTER_HIGH = 0xc7 };
enum { MUX_LOW = 0xa8, MUX_HIGH = 0xca, SCROLL_LOW = 0x2f, SCROLL_HIGH = 0x9f };

enum { REMAP_SCAN = 0x10 };

static uint8_t opcode_of(const struct virtual_panel *panel, uint8_t low, uint8_t high)
{
	return chip_knows(panel, WRITE_RAM) ? high : low;
}

bool window_is_scrolling(const struct virtual_panel *panel)
{
	uint8_t start = opcode_of(panel, SCROLL_LOW, SCROLL_HIGH);

	return chip_register(panel, start)[0] == start;
}

/* A controller that has a dim mode uses AB for that. */
static bool has_regulator(const struct virtual_panel *panel)
{
	return chip_knows(panel, FUNCTION) && !chip_knows(panel, DISPLAY_DIM);
}

static bool regulator_is_off(const struct virtual_panel *panel)
{
	return !panel->lenient && has_regulator(panel) && !chip_register(panel, FUNCTION)[0];
}

static const char *refuse_range(const uint8_t *range, int count)
{
	if (range[0] > range[1])
		return "the start is past the end";
	return range[1] >= count ? "the end is outside RAM" : NULL;
}

const char *window_refuse(const struct virtual_panel *panel, uint8_t opcode,
			  const uint8_t *parameters)
{
	switch (opcode) {
	case COLUMN_ADDRESS:
		return refuse_range(parameters, panel->chip->columns >> panel->chip->address_shift);
	case ROW_ADDRESS:
		return refuse_range(parameters, panel->chip->rows);
	case FUNCTION:
		if (has_regulator(panel) && !parameters[0] && chip_is_on(panel))
			return "the display is still on";
		return NULL;
	case DISPLAY_ON:
		return regulator_is_off(panel) ? "the VDD regulator is off" : NULL;
	case DISPLAY_DIM:
		return panel->state.seen[DIM_SETTING] ? NULL : "AB must come first";
	default:
		return NULL;
	}
}

const char *window_refuse_pulses(const struct virtual_panel *panel, const uint8_t *table, int count)
{
	for (int i = 1; i < count; i++)
		if (table[i] <= table[i - 1])
			return "the table does not rise at every step";
	return table[count - 1] > panel->chip->max_pulse ? "a pulse is too long" : NULL;
}

bool window_tolerate(const struct virtual_panel *panel, uint8_t opcode, uint8_t *parameters)
{
	const struct chip *chip = panel->chip;

	if (opcode == COLUMN_ADDRESS || opcode == ROW_ADDRESS) {
		int count =
			opcode == ROW_ADDRESS ? chip->rows : chip->columns >> chip->address_shift;

		parameters[0] = (uint8_t)min_int(parameters[0], count - 1);
		parameters[1] = (uint8_t)clamp_int(parameters[1], parameters[0], count - 1);
		return true;
	}
	if (opcode == opcode_of(panel, MUX_LOW, MUX_HIGH)) {
		uint8_t used_bits = chip->rows > 128 ? 0xff : chip->rows > 64 ? 0x7f : 0x3f;

		parameters[0] = (uint8_t)min_int(parameters[0] & used_bits, chip->rows - 1);
	}
	if (opcode == CONTRAST_LOW && chip->has_current_range)
		parameters[0] &= 0x7f;
	return opcode != DISPLAY_DIM || panel->state.seen[DIM_SETTING];
}

/* Such glass is bonded to the middle of the segments, so a remap does not move these columns. */
struct box window_visible_cells(const struct virtual_panel *panel)
{
	int shift = panel->chip->address_shift;
	int segments = panel->glass.width * abs(panel->glass.segment_step);

	return (struct box){ (panel->chip->columns - segments) / 2 >> shift, 0, segments >> shift,
			     panel->glass.height };
}

void window_execute(struct virtual_panel *panel, uint8_t opcode, const uint8_t *parameters)
{
	struct chip_state *state = &panel->state;

	if (opcode == COLUMN_ADDRESS)
		state->column = axis_between(parameters[0], parameters[1]);
	else if (opcode == ROW_ADDRESS)
		state->row = axis_between(parameters[0], parameters[1]);
	else if (opcode == WRITE_RAM || opcode == READ_RAM)
		state->access = opcode == WRITE_RAM ? RAM_WRITING : RAM_READING;

	if (opcode == COLUMN_ADDRESS || opcode == ROW_ADDRESS || opcode == WRITE_RAM)
		state->addressed = true;
}

static bool ram_is_open(struct virtual_panel *panel, bool writing)
{
	const char *reason = NULL;

	if (chip_knows(panel, WRITE_RAM) &&
	    panel->state.access != (writing ? RAM_WRITING : RAM_READING))
		reason = writing ? "without command 5C" : "without command 5D";
	else if (regulator_is_off(panel))
		reason = "while the VDD regulator was off";
	else if (window_is_scrolling(panel) && !panel->lenient)
		reason = "during a scroll";
	if (reason)
		chip_violation(panel, "RAM was %s %s", writing ? "written" : "read", reason);
	return !reason;
}

static void finish_cell(struct virtual_panel *panel)
{
	struct chip_state *state = &panel->state;

	state->cell_bytes = 0;
	if (chip_register(panel, REMAP)[0] & panel->chip->vertical_bit)
		axis_advance(&state->row, &state->column);
	else
		axis_advance(&state->column, &state->row);
}

void window_write(struct virtual_panel *panel, const uint8_t *bytes, size_t length)
{
	const struct chip_family *family = panel->chip->family;
	struct chip_state *state = &panel->state;
	size_t size = family->cell_size(panel);

	if (!ram_is_open(panel, true))
		return;
	chip_check_pointer(panel);
	for (size_t i = 0; i < length; i++) {
		state->cell[state->cell_bytes++] = bytes[i];
		if (state->cell_bytes >= size) {
			chip_announce_store(panel, true);
			family->store_cell(panel);
			finish_cell(panel);
		}
	}
}

void window_read(struct virtual_panel *panel, uint8_t *bytes, size_t length)
{
	const struct chip_family *family = panel->chip->family;
	struct chip_state *state = &panel->state;
	size_t size = family->cell_size(panel);

	if (!ram_is_open(panel, false))
		return;
	for (size_t i = 0; i < length; i++) {
		if (!state->cell_bytes)
			family->load_cell(panel);
		bytes[i] = state->cell[state->cell_bytes++];
		if (state->cell_bytes >= size)
			finish_cell(panel);
	}
}

int window_row(const struct virtual_panel *panel, int y)
{
	const struct chip *chip = panel->chip;
	uint8_t remap = chip_register(panel, REMAP)[0];
	struct scan scan = {
		.mux = chip_register(panel, opcode_of(panel, MUX_LOW, MUX_HIGH))[0] + 1,
		.offset = chip_register(panel, DISPLAY_OFFSET)[0],
		.reversed = remap & REMAP_SCAN,
		.split = chip->splits_segments || remap & chip->split_bit,
		.halves_swapped = !chip->splits_segments && remap & chip->swap_bit,
	};
	int line = glass_scan_line(panel, &scan, y);

	return line < 0 ? -1 : (line + chip_register(panel, START_LINE)[0]) % chip->rows;
}

/* Of A4 and A6, the one that a reset selects is the normal mode, and the other is all off. */
int window_shown_level(const struct virtual_panel *panel, int stored, int top)
{
	uint8_t mode = chip_register(panel, DISPLAY_MODE)[0];

	if (mode == panel->commands[panel->slots[DISPLAY_MODE]]->reset[0])
		return stored;
	if (mode == INVERSE)
		return top - stored;
	return mode == ALL_ON ? top : 0;
}

/* In sixteenths. The SSD1325 has a quarter, a half and the full range instead. */
static int master_contrast(const struct virtual_panel *panel)
{
	uint8_t master = opcode_of(panel, MASTER_LOW, MASTER_HIGH);

	if (chip_knows(panel, master))
		return (chip_register(panel, master)[0] & 0x0f) + 1;
	if (panel->chip->has_current_range)
		return min_int(4 << (chip_register(panel, CURRENT_RANGE)[0] & 3), FULL_MASTER);
	return FULL_MASTER;
}

static int contrast(const struct virtual_panel *panel, int channel)
{
	if (chip_register(panel, DISPLAY_ON)[0] == DISPLAY_DIM)
		return chip_register(panel, DIM_SETTING)[1 + channel];
	if (chip_knows(panel, CONTRAST_HIGH))
		return chip_register(panel, CONTRAST_HIGH)[channel];
	return chip_register(panel, (uint8_t)(CONTRAST_LOW + channel))[0];
}

int window_drive(const struct virtual_panel *panel)
{
	int channels = panel->chip->family == &chip_color_family ? 3 : 1, sum = 0;

	for (int channel = 0; channel < channels; channel++)
		sum += contrast(panel, channel);
	return sum * master_contrast(panel) / channels;
}

uint32_t window_gain(const struct virtual_panel *panel, int channel)
{
	int drive = contrast(panel, channel) * master_contrast(panel);
	int full_master = panel->glass.full_master ? panel->glass.full_master : FULL_MASTER;

	if (panel->lenient)
		return drive ? lenient_gain(panel) : 0;
	return glass_gain(drive < panel->chip->dark_below ? 0 : drive,
			  panel->glass.full_contrast[channel] * full_master);
}
