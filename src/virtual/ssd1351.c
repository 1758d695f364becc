// SPDX-License-Identifier: MIT
/*
 * The SSD1351, SSD1333 and SSD1331. RAM holds the colours A, B and C, widened to a byte each. They
 * are red, green and blue on glass whose segments rise going right.
 */
#include "base/color.h"
#include "pixel/format.h"
#include "virtual/model.h"

enum {
	SCROLL_SETUP = 0x96,
	SCROLL_STOP = 0x9e,
	REMAP = 0xa0,
	GREY_TABLE = 0xb8,
	LINEAR_GREY = 0xb9,
	GREY_TABLE_A = 0xbc,
	GREY_TABLE_C = 0xbd,
};

enum {
	REMAP_COLUMNS = 0x02,
	REMAP_RED_FIRST = 0x04,
};

enum { RED, GREEN, BLUE };

/* The SSD1331's table has only the odd levels. */
#define ODD_LEVELS 32

static int grey_table_length(const struct virtual_panel *panel, uint8_t opcode)
{
	return panel->commands[panel->slots[opcode]]->parameters;
}

static const char *refuse(const struct virtual_panel *panel, uint8_t opcode,
			  const uint8_t *parameters)
{
	switch (opcode) {
	case SCROLL_SETUP:
		return parameters[1] + parameters[2] > panel->chip->rows ? "too many rows" : NULL;
	case GREY_TABLE:
	case GREY_TABLE_A:
	case GREY_TABLE_C:
		/* On the SSD1331, BC and BD are no-ops. */
		if (!grey_table_length(panel, opcode))
			return NULL;
		if (opcode != GREY_TABLE && !panel->state.custom_grey)
			return "B8 must come first";
		return window_refuse_pulses(panel, parameters, grey_table_length(panel, opcode));
	default:
		return window_refuse(panel, opcode, parameters);
	}
}

/* How many segments a row moves up at each step of the scroll. */
static int scroll_step(const struct virtual_panel *panel, int row)
{
	const uint8_t *setup = chip_register(panel, SCROLL_SETUP);

	if (!window_is_scrolling(panel) || !setup[0] || row < setup[1] ||
	    row >= setup[1] + setup[2])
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

	switch (opcode) {
	case SCROLL_STOP:
		if (!panel->lenient)
			stop_scroll(panel);
		break;
	case GREY_TABLE:
	case LINEAR_GREY:
		state->custom_grey = opcode == GREY_TABLE;
		state->own_grey[RED] = state->own_grey[BLUE] = false;
		break;
	case GREY_TABLE_A:
	case GREY_TABLE_C:
		state->own_grey[opcode == GREY_TABLE_A ? RED : BLUE] =
			grey_table_length(panel, opcode) > 0;
		break;
	default:
		window_execute(panel, opcode, parameters);
	}
}

static size_t cell_size(const struct virtual_panel *panel)
{
	int depth = chip_register(panel, REMAP)[0] >> 6;

	return depth >= 2 ? 3 : depth == 0 && panel->chip->has_256_colors ? 1 : 2;
}

static uint8_t *current_cell(struct virtual_panel *panel)
{
	int columns = panel->chip->columns, column = panel->state.column.at;
	int segment =
		chip_register(panel, REMAP)[0] & REMAP_COLUMNS ? columns - 1 - column : column;

	return panel->ram + 3 * (panel->state.row.at * columns + segment);
}

static int first_channel(const struct virtual_panel *panel)
{
	return chip_register(panel, REMAP)[0] & REMAP_RED_FIRST ? RED : BLUE;
}

static void store_cell(struct virtual_panel *panel)
{
	const uint8_t *in = panel->state.cell;
	uint8_t *cell = current_cell(panel);
	int first = first_channel(panel), last = BLUE - first;
	size_t size = cell_size(panel);

	if (size == 2) {
		cell[first] = pixel_widen(in[0] >> 3, 5);
		cell[GREEN] = pixel_widen((unsigned int)(in[0] << 3 | in[1] >> 5), 6);
		cell[last] = pixel_widen(in[1], 5);
	} else if (size == 3) {
		unsigned int unused = panel->chip->lacks_262k_colors;

		cell[first] = pixel_widen(in[0] >> unused, 6 - unused);
		cell[GREEN] = pixel_widen(in[1], 6);
		cell[last] = pixel_widen(in[2] >> unused, 6 - unused);
	} else {
		cell[first] = pixel_widen(in[0] >> 5, 3);
		cell[GREEN] = pixel_widen(in[0] >> 2, 3);
		cell[last] = pixel_widen(in[0], 2);
	}
}

static void load_cell(struct virtual_panel *panel)
{
	const uint8_t *cell = current_cell(panel);
	uint8_t *out = panel->state.cell;
	int first = first_channel(panel), last = BLUE - first;
	size_t size = cell_size(panel);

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

/* The level that has the same pulse in the linear table, where level 1 has a pulse of 0 or 1. */
static int through_grey_table(const struct virtual_panel *panel, int channel, int level)
{
	bool own = panel->state.own_grey[channel];
	uint8_t opcode = !own ? GREY_TABLE : channel == RED ? GREY_TABLE_A : GREY_TABLE_C;
	int step = own ? level >> 3 : level >> 2;
	int clocks_per_step = own ? 4 : 2, steps = own ? 31 : 63;
	const uint8_t *pulses = chip_register(panel, opcode);

	if (!panel->state.custom_grey || panel->lenient)
		return level;
	if (!step)
		return 0;
	if (grey_table_length(panel, opcode) == ODD_LEVELS)
		return ((pulses[(step - 1) / 2] + pulses[step / 2]) / 2 + 1) * 255 / 126;
	return min_int((pulses[step - 1] + clocks_per_step) * 255 / (steps * clocks_per_step), 255);
}

static void fill_shades(const struct virtual_panel *panel, int channel, uint8_t shades[256])
{
	uint32_t gain = window_gain(panel, channel);

	for (int stored = 0; stored < 256; stored++) {
		int level = window_shown_level(panel, stored, 255);

		shades[stored] = glass_shade(through_grey_table(panel, channel, level), gain);
	}
}

static void render(const struct virtual_panel *panel, int64_t scrolled_ms, uint32_t *colors)
{
	const struct chip *chip = panel->chip;
	int frames = chip->scroll_frames[chip_register(panel, SCROLL_SETUP)[4] & 3];
	int64_t steps = frames ? scrolled_ms / FRAME_MS / frames : 0;
	int width = panel->glass.width, step = panel->glass.segment_step, columns = chip->columns;
	int red = step > 0 ? RED : BLUE, blue = BLUE - red;
	uint8_t shades[3][256];

	for (int channel = RED; channel <= BLUE; channel++)
		fill_shades(panel, channel, shades[channel]);

	for (int y = 0; y < panel->glass.height; y++, colors += width) {
		int row = window_row(panel, y), segment;

		if (row < 0)
			continue;
		segment = wrap_around(glass_segment(panel, 0) - steps * scroll_step(panel, row),
				      columns);
		for (int x = 0; x < width; x++) {
			const uint8_t *cell = panel->ram + 3 * (row * columns + segment);

			colors[x] = color_make(shades[red][cell[red]], shades[GREEN][cell[GREEN]],
					       shades[blue][cell[blue]], 0xff);
			segment += step;
			if (segment < 0 || segment == columns)
				segment -= step * columns;
		}
	}
}

/* The SSD1331's scroll is not shown. */
static bool is_scrolling(const struct virtual_panel *panel)
{
	return chip_knows(panel, SCROLL_SETUP) && window_is_scrolling(panel);
}

const struct chip_family chip_color_family = {
	.bits_per_pixel = 24,
	.rows_per_address = 1,
	.max_segment_step = 1,
	.refuse = refuse,
	.tolerate = window_tolerate,
	.execute = execute,
	.write = window_write,
	.read = window_read,
	.render = render,
	.drive = window_drive,
	.is_scrolling = is_scrolling,
	.visible_cells = window_visible_cells,
	.cell_size = cell_size,
	.store_cell = store_cell,
	.load_cell = load_cell,
};
