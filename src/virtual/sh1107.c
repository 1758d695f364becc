// SPDX-License-Identifier: MIT
/* The SH1107. A column address is a COM line, and a byte is eight segments, with bit 0 first. */
#include "base/color.h"
#include "virtual/model.h"

enum {
	LOWER_COLUMN = 0x00,
	HIGHER_COLUMN = 0x10,
	ADDRESSING = 0x20,
	CONTRAST = 0x81,
	SEGMENT_REMAP = 0xa0,
	ENTIRE_ON = 0xa4,
	INVERSE = 0xa6,
	MUX_RATIO = 0xa8,
	PAGE = 0xb0,
	SCAN_DIRECTION = 0xc0,
	DISPLAY_OFFSET = 0xd3,
	START_LINE = 0xdc,
};

enum { SCAN_REVERSED = 0x08 };

#define LINES 128
#define PAGES 16

static const char *refuse(const struct virtual_panel *panel, uint8_t opcode,
			  const uint8_t *parameters)
{
	int mux = opcode == MUX_RATIO ? parameters[0] : chip_register(panel, MUX_RATIO)[0];
	int scan = (opcode & 0xf0) == SCAN_DIRECTION ? opcode :
						       chip_register(panel, SCAN_DIRECTION)[0];

	if (scan & SCAN_REVERSED && mux < LINES - 1)
		return "where a reversed scan of fewer than 128 lines starts is not documented";
	return (opcode & 0xf8) == (HIGHER_COLUMN | 0x08) ? "the column is outside RAM" : NULL;
}

static bool tolerate(const struct virtual_panel *panel UNUSED, uint8_t opcode, uint8_t *parameters)
{
	if (opcode == MUX_RATIO)
		parameters[0] &= LINES - 1;
	return true;
}

static void execute(struct virtual_panel *panel, uint8_t opcode, const uint8_t *parameters UNUSED)
{
	struct chip_state *state = &panel->state;

	if ((opcode & 0xf0) == LOWER_COLUMN)
		state->column.at = (state->column.at & 0x70) | opcode;
	else if ((opcode & 0xf0) == HIGHER_COLUMN)
		state->column.at = (opcode & 0x07) << 4 | (state->column.at & 0x0f);
	else if ((opcode & 0xf0) == PAGE)
		state->row.at = opcode & 0x0f;
}

/* Where a bit of the byte under the pointer is. RAM has a byte for each pixel. */
static uint8_t *bit_in_ram(struct virtual_panel *panel, int bit)
{
	int segment = 8 * panel->state.row.at + bit;

	if (chip_register(panel, SEGMENT_REMAP)[0] & 1)
		segment = LINES - 1 - segment;
	return panel->ram + segment * LINES + panel->state.column.at;
}

/* One coordinate wraps, and the other never moves. */
static void advance(struct virtual_panel *panel)
{
	struct chip_state *state = &panel->state;

	if (chip_register(panel, ADDRESSING)[0] & 1)
		state->row.at = (state->row.at + 1) % PAGES;
	else
		state->column.at = (state->column.at + 1) % LINES;
}

static void write_ram(struct virtual_panel *panel, const uint8_t *bytes, size_t length)
{
	for (size_t i = 0; i < length; i++) {
		chip_announce_store(panel, false);
		for (int bit = 0; bit < 8; bit++)
			*bit_in_ram(panel, bit) = bytes[i] >> bit & 1;
		advance(panel);
	}
}

static void read_ram(struct virtual_panel *panel, uint8_t *bytes, size_t length)
{
	for (size_t i = 0; i < length; i++) {
		bytes[i] = 0;
		for (int bit = 0; bit < 8; bit++)
			bytes[i] |= (uint8_t)((*bit_in_ram(panel, bit) & 1) << bit);
		if (!panel->state.modifying)
			advance(panel);
	}
}

/* The glass still glows at contrast 0. */
static int lenient_drive(const struct virtual_panel *panel)
{
	return max_int(chip_register(panel, CONTRAST)[0], 1) * FULL_MASTER;
}

static void render(const struct virtual_panel *panel, int64_t scrolled_ms UNUSED, uint32_t *colors)
{
	struct scan scan = {
		.mux = chip_register(panel, MUX_RATIO)[0] + 1,
		.offset = chip_register(panel, DISPLAY_OFFSET)[0],
		.reversed = chip_register(panel, SCAN_DIRECTION)[0] & SCAN_REVERSED,
	};
	uint32_t gain = panel->lenient ? lenient_gain(panel) :
					 glass_gain(chip_register(panel, CONTRAST)[0],
						    panel->glass.full_contrast[0]);
	uint8_t grey = glass_shade(255, gain);
	bool entire = chip_register(panel, ENTIRE_ON)[0] & 1;
	int inverse = chip_register(panel, INVERSE)[0] & 1;

	for (int x = 0; x < panel->glass.width; x++) {
		int line = glass_scan_line(panel, &scan, x);
		int column = (line + chip_register(panel, START_LINE)[0]) % LINES;

		for (int y = 0; line >= 0 && y < panel->glass.height; y++)
			if (entire ||
			    (panel->ram[glass_segment(panel, y) * LINES + column] & 1) != inverse)
				colors[y * panel->glass.width + x] =
					color_make(grey, grey, grey, 0xff);
	}
}

static struct box visible_cells(const struct virtual_panel *panel)
{
	return (struct box){ 0, 0, panel->glass.width, panel->glass.height / 8 };
}

const struct chip_family chip_sh1107_family = {
	.bits_per_pixel = 8,
	.rows_per_address = 8,
	.max_segment_step = 1,
	.sideways = true,
	.refuse = refuse,
	.tolerate = tolerate,
	.execute = execute,
	.write = write_ram,
	.read = read_ram,
	.render = render,
	.drive = lenient_drive,
	.visible_cells = visible_cells,
};
