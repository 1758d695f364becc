// SPDX-License-Identifier: MIT
/* The SSD1351 and SSD1333. RAM holds red, green and blue (A, B and C), widened to a byte each. */
#include "base/color.h"
#include "pixel/format.h"
#include "virtual/model.h"

enum {
	COLUMN_ADDRESS = 0x15,
	WRITE_RAM = 0x5c,
	READ_RAM = 0x5d,
	ROW_ADDRESS = 0x75,
	SCROLL_SETUP = 0x96,
	SCROLL_STOP = 0x9e,
	SCROLL_START = 0x9f,
	REMAP = 0xa0,
	START_LINE = 0xa1,
	DISPLAY_OFFSET = 0xa2,
	ALL_OFF = 0xa4,
	ALL_ON = 0xa5,
	INVERSE = 0xa7,
	FUNCTION = 0xab,
	DISPLAY_ON = 0xaf,
	GREY_TABLE = 0xb8,
	LINEAR_GREY = 0xb9,
	GREY_TABLE_A = 0xbc,
	GREY_TABLE_C = 0xbd,
	CONTRAST = 0xc1,
	MASTER_CONTRAST = 0xc7,
	MUX_RATIO = 0xca,
};

enum {
	REMAP_VERTICAL = 0x01,
	REMAP_COLUMNS = 0x02,
	REMAP_RED_FIRST = 0x04,
	REMAP_SCAN = 0x10,
	REMAP_SPLIT = 0x20,
};

enum { RED, GREEN, BLUE };

#define MAX_PULSE 180

static bool is_scrolling(const struct virtual_panel *panel)
{
	return chip_register(panel, SCROLL_START)[0] == SCROLL_START;
}

static bool regulator_is_off(const struct virtual_panel *panel)
{
	return chip_knows(panel, FUNCTION) && !chip_register(panel, FUNCTION)[0];
}

static const char *refuse_grey(const uint8_t *table, int steps)
{
	for (int i = 1; i < steps; i++)
		if (table[i] <= table[i - 1])
			return "the table does not rise at every step";
	return table[steps - 1] > MAX_PULSE ? "a pulse is longer than 180 clocks" : NULL;
}

static const char *refuse(const struct virtual_panel *panel, uint8_t opcode,
			  const uint8_t *parameters)
{
	switch (opcode) {
	case COLUMN_ADDRESS:
	case ROW_ADDRESS:
		if (parameters[0] > parameters[1])
			return "the start is past the end";
		return parameters[1] >= panel->chip->columns ? "the end is outside RAM" : NULL;
	case SCROLL_SETUP:
		return parameters[1] + parameters[2] > panel->chip->rows ? "too many rows" : NULL;
	case FUNCTION:
		return !parameters[0] && chip_is_on(panel) ? "the display is still on" : NULL;
	case DISPLAY_ON:
		return regulator_is_off(panel) ? "the VDD regulator is off" : NULL;
	case GREY_TABLE:
		return refuse_grey(parameters, 63);
	case GREY_TABLE_A:
	case GREY_TABLE_C:
		return panel->state.custom_grey ? refuse_grey(parameters, 31) :
						  "B8 must come first";
	default:
		return NULL;
	}
}

/* How many segments a row moves up at each step of the scroll. */
static int scroll_step(const struct virtual_panel *panel, int row)
{
	const uint8_t *setup = chip_register(panel, SCROLL_SETUP);

	if (!is_scrolling(panel) || !setup[0] || row < setup[1] || row >= setup[1] + setup[2])
		return 0;
	return setup[0] < 0x40 ? 1 : -1;
}

static void stop_scroll(struct virtual_panel *panel)
{
	int row_bytes = 3 * panel->chip->columns;

	for (int row = 0; row < panel->chip->rows; row++)
		if (scroll_step(panel, row))
			chip_rotate(panel->ram + row * row_bytes, row_bytes,
				    3 * STEPS_AT_STOP * scroll_step(panel, row));
}

static void execute(struct virtual_panel *panel, uint8_t opcode, const uint8_t *parameters)
{
	struct chip_state *state = &panel->state;

	if (opcode == COLUMN_ADDRESS || opcode == ROW_ADDRESS || opcode == WRITE_RAM)
		state->addressed = true;
	switch (opcode) {
	case COLUMN_ADDRESS:
		state->column = axis_between(parameters[0], parameters[1]);
		break;
	case ROW_ADDRESS:
		state->row = axis_between(parameters[0], parameters[1]);
		break;
	case WRITE_RAM:
	case READ_RAM:
		state->access = opcode == WRITE_RAM ? RAM_WRITING : RAM_READING;
		break;
	case SCROLL_STOP:
		stop_scroll(panel);
		break;
	case GREY_TABLE:
	case LINEAR_GREY:
		state->custom_grey = opcode == GREY_TABLE;
		state->own_grey[RED] = state->own_grey[BLUE] = false;
		break;
	case GREY_TABLE_A:
	case GREY_TABLE_C:
		state->own_grey[opcode == GREY_TABLE_A ? RED : BLUE] = true;
		break;
	default:
		break;
	}
}

static size_t pixel_size(const struct virtual_panel *panel)
{
	int depth = chip_register(panel, REMAP)[0] >> 6;

	return depth == 2 ? 3 : depth == 0 && panel->chip->has_256_colors ? 1 : 2;
}

/* The cell under the pointer, which then moves on. */
static uint8_t *next_cell(struct virtual_panel *panel, uint8_t remap)
{
	struct axis *column = &panel->state.column, *row = &panel->state.row;
	int columns = panel->chip->columns;
	int segment = remap & REMAP_COLUMNS ? columns - 1 - column->at : column->at;
	uint8_t *cell = panel->ram + 3 * (row->at * columns + segment);

	if (remap & REMAP_VERTICAL)
		axis_advance(row, column);
	else
		axis_advance(column, row);
	return cell;
}

static void store_pixel(uint8_t *cell, const uint8_t *in, size_t size, uint8_t remap)
{
	int first = remap & REMAP_RED_FIRST ? RED : BLUE, last = BLUE - first;

	if (size == 2) {
		cell[first] = pixel_widen(in[0] >> 3, 5);
		cell[GREEN] = pixel_widen((unsigned int)(in[0] << 3 | in[1] >> 5), 6);
		cell[last] = pixel_widen(in[1], 5);
	} else if (size == 3) {
		cell[first] = pixel_widen(in[0], 6);
		cell[GREEN] = pixel_widen(in[1], 6);
		cell[last] = pixel_widen(in[2], 6);
	} else {
		cell[first] = pixel_widen(in[0] >> 5, 3);
		cell[GREEN] = pixel_widen(in[0] >> 2, 3);
		cell[last] = pixel_widen(in[0], 2);
	}
}

static void load_pixel(uint8_t *out, const uint8_t *cell, size_t size, uint8_t remap)
{
	int first = remap & REMAP_RED_FIRST ? RED : BLUE, last = BLUE - first;

	if (size == 2) {
		out[0] = (uint8_t)((cell[first] & 0xf8) | cell[GREEN] >> 5);
		out[1] = (uint8_t)((cell[GREEN] & 0x1c) << 3 | cell[last] >> 3);
	} else if (size == 3) {
		out[0] = cell[first] >> 2;
		out[1] = cell[GREEN] >> 2;
		out[2] = cell[last] >> 2;
	} else {
		out[0] = (uint8_t)((cell[first] & 0xe0) | (cell[GREEN] & 0xe0) >> 3 |
				   cell[last] >> 6);
	}
}

static bool ram_is_open(struct virtual_panel *panel, bool writing)
{
	const char *reason = NULL;

	if (panel->state.access != (writing ? RAM_WRITING : RAM_READING))
		reason = writing ? "without command 5C" : "without command 5D";
	else if (regulator_is_off(panel))
		reason = "while the VDD regulator was off";
	else if (is_scrolling(panel))
		reason = "during a scroll";
	if (reason)
		chip_violation(panel, "RAM was %s %s", writing ? "written" : "read", reason);
	return !reason;
}

static void write_ram(struct virtual_panel *panel, const uint8_t *bytes, size_t length)
{
	struct chip_state *state = &panel->state;
	uint8_t remap = chip_register(panel, REMAP)[0];
	size_t size = pixel_size(panel), held = state->pixel_bytes;

	if (!ram_is_open(panel, true))
		return;
	chip_check_pointer(panel);
	for (size_t i = 0; i < length; i++) {
		state->pixel[held++] = bytes[i];
		if (held == size) {
			store_pixel(next_cell(panel, remap), state->pixel, size, remap);
			held = 0;
		}
	}
	state->pixel_bytes = held;
}

static void read_ram(struct virtual_panel *panel, uint8_t *bytes, size_t length)
{
	struct chip_state *state = &panel->state;
	uint8_t remap = chip_register(panel, REMAP)[0];
	size_t size = pixel_size(panel);

	if (!ram_is_open(panel, false))
		return;
	for (size_t i = 0; i < length; i++) {
		if (!state->pixel_bytes)
			load_pixel(state->pixel, next_cell(panel, remap), size, remap);
		bytes[i] = state->pixel[state->pixel_bytes++];
		if (state->pixel_bytes == size)
			state->pixel_bytes = 0;
	}
}

/* The level that has the same pulse in the linear table, where level 1 has a pulse of 0. */
static int through_grey_table(const struct virtual_panel *panel, int channel, int level)
{
	bool own = panel->state.own_grey[channel];
	uint8_t opcode = !own ? GREY_TABLE : channel == RED ? GREY_TABLE_A : GREY_TABLE_C;
	int step = own ? level >> 3 : level >> 2;
	int clocks_per_step = own ? 4 : 2, steps = own ? 31 : 63;
	int pulse;

	if (!panel->state.custom_grey)
		return level;
	if (!step)
		return 0;
	pulse = chip_register(panel, opcode)[step - 1];
	return min_int((pulse + clocks_per_step) * 255 / (steps * clocks_per_step), 255);
}

static void fill_shades(const struct virtual_panel *panel, int channel, uint8_t shades[256])
{
	int master = (chip_register(panel, MASTER_CONTRAST)[0] & 0x0f) + 1;
	int drive = chip_register(panel, CONTRAST)[channel] * master;
	uint32_t gain = glass_gain(drive < panel->chip->dark_below ? 0 : drive,
				   panel->glass.full_contrast[channel] * 16);
	uint8_t mode = chip_register(panel, ALL_OFF)[0];

	for (int stored = 0; stored < 256; stored++) {
		int level = mode == INVERSE ? 255 - stored : stored;

		if (mode == ALL_OFF || mode == ALL_ON)
			level = mode == ALL_ON ? 255 : 0;
		shades[stored] = glass_shade(through_grey_table(panel, channel, level), gain);
	}
}

static void render(const struct virtual_panel *panel, int64_t scrolled_ms, uint32_t *colors)
{
	const struct chip *chip = panel->chip;
	uint8_t remap = chip_register(panel, REMAP)[0], shades[3][256];
	struct scan scan = {
		.mux = chip_register(panel, MUX_RATIO)[0] + 1,
		.offset = chip_register(panel, DISPLAY_OFFSET)[0],
		.reversed = remap & REMAP_SCAN,
		.split = remap & REMAP_SPLIT,
	};
	int frames = chip->scroll_frames[chip_register(panel, SCROLL_SETUP)[4]];
	int64_t steps = frames ? scrolled_ms / FRAME_MS / frames : 0;
	int width = panel->glass.width, step = panel->glass.segment_step, columns = chip->columns;

	for (int channel = RED; channel <= BLUE; channel++)
		fill_shades(panel, channel, shades[channel]);

	for (int y = 0; y < panel->glass.height; y++, colors += width) {
		int line = glass_scan_line(panel, &scan, y), row, segment;

		if (line < 0)
			continue;
		row = (line + chip_register(panel, START_LINE)[0]) % chip->rows;
		segment = wrap_around(glass_segment(panel, 0) - steps * scroll_step(panel, row),
				      columns);
		for (int x = 0; x < width; x++) {
			const uint8_t *cell = panel->ram + 3 * (row * columns + segment);

			colors[x] = color_make(shades[RED][cell[RED]], shades[GREEN][cell[GREEN]],
					       shades[BLUE][cell[BLUE]], 0xff);
			segment += step;
			if (segment < 0 || segment == columns)
				segment -= step * columns;
		}
	}
}

const struct chip_family chip_color_family = {
	.parameter_kind = BUS_DATA,
	.bits_per_pixel = 24,
	.rows_per_address = 1,
	.refuse = refuse,
	.execute = execute,
	.write = write_ram,
	.read = read_ram,
	.render = render,
};
