// SPDX-License-Identifier: MIT
/* The SSD1322, SSD1325, SSD1327 and SSD1362. RAM has a byte for each segment's level, 0 to 15. */
#include "base/color.h"
#include "virtual/model.h"

enum {
	ENABLE_GREY_TABLE = 0x00,
	REMAP = 0xa0,
	PHASE_LENGTHS = 0xb1,
	GREY_TABLE = 0xb8,
	LINEAR_GREY = 0xb9,
	MUX_RATIO = 0xca,
};

/* The remap bits of the SSD1322. The other three have the first two one place lower. */
enum { REMAP_COLUMNS = 0x02, REMAP_NIBBLES = 0x04, REMAP_SPLIT = 0x20, DUAL_COM = 0x10 };

#define TOP_LEVEL 15

static bool is_ssd1322(const struct virtual_panel *panel)
{
	return panel->chip->address_shift == 2;
}

/* The SSD1325's table holds the steps between pulse widths, which any values make valid. */
static bool table_has_steps(const struct virtual_panel *panel)
{
	return panel->commands[panel->slots[GREY_TABLE]]->parameters < TOP_LEVEL;
}

static const char *refuse_dual_com(const uint8_t *remap, uint8_t mux)
{
	if (remap[1] & DUAL_COM && (remap[0] & REMAP_SPLIT || mux > 63))
		return "dual COM mode needs the COM split off and at most 64 rows";
	return NULL;
}

static const char *refuse(const struct virtual_panel *panel, uint8_t opcode,
			  const uint8_t *parameters)
{
	uint8_t phases = chip_register(panel, PHASE_LENGTHS)[0];

	if (opcode == REMAP && is_ssd1322(panel))
		return refuse_dual_com(parameters, chip_register(panel, MUX_RATIO)[0]);
	if (opcode == MUX_RATIO)
		return refuse_dual_com(chip_register(panel, REMAP), parameters[0]);
	if (opcode != GREY_TABLE || table_has_steps(panel))
		return window_refuse(panel, opcode, parameters);
	if (!is_ssd1322(panel) && parameters[TOP_LEVEL - 1] <= (phases & 0x0f) + (phases >> 4))
		return "the last pulse is not longer than phases 1 and 2";
	return window_refuse_pulses(panel, parameters, TOP_LEVEL);
}

static void execute(struct virtual_panel *panel, uint8_t opcode, const uint8_t *parameters)
{
	if (opcode == GREY_TABLE)
		panel->state.custom_grey = !chip_knows(panel, ENABLE_GREY_TABLE);
	else if (opcode == ENABLE_GREY_TABLE)
		panel->state.custom_grey = panel->state.seen[GREY_TABLE];
	else if (opcode == LINEAR_GREY)
		panel->state.custom_grey = false;
	else
		window_execute(panel, opcode, parameters);
}

static size_t cell_size(const struct virtual_panel *panel)
{
	return (size_t)panel->chip->address_shift;
}

/*
 * Where a nibble of the cell under the pointer is, counting nibbles as they are sent. The SSD1322's
 * column remap mirrors the whole row. That of the others leaves the order within a byte alone.
 */
static uint8_t *nibble_in_ram(struct virtual_panel *panel, int nibble)
{
	int columns = panel->chip->columns, count = 1 << panel->chip->address_shift;
	int remap = chip_register(panel, REMAP)[0] << !is_ssd1322(panel);
	int segment = panel->state.column.at * count +
		      (remap & REMAP_NIBBLES ? nibble : count - 1 - nibble);

	if (remap & REMAP_COLUMNS)
		segment = (columns - 1 - segment) ^ !is_ssd1322(panel);
	return panel->ram + panel->state.row.at * columns + segment;
}

static void store_cell(struct virtual_panel *panel)
{
	for (int i = 0; i < (int)cell_size(panel); i++) {
		*nibble_in_ram(panel, 2 * i) = panel->state.cell[i] >> 4;
		*nibble_in_ram(panel, 2 * i + 1) = panel->state.cell[i] & 0x0f;
	}
}

static void load_cell(struct virtual_panel *panel)
{
	for (int i = 0; i < (int)cell_size(panel); i++)
		panel->state.cell[i] = (uint8_t)(*nibble_in_ram(panel, 2 * i) << 4 |
						 (*nibble_in_ram(panel, 2 * i + 1) & 0x0f));
}

/* The pulse width of a level from 1 to 15, in the table that B8 set. */
static int pulse_width(const struct virtual_panel *panel, int level)
{
	const uint8_t *table = chip_register(panel, GREY_TABLE);
	int width = table[0] & 7;

	if (!table_has_steps(panel))
		return table[level - 1];
	for (int step = 2; step <= level; step++)
		width += 1 + (table[step / 2] >> (4 * (step % 2)) & 7);
	return width;
}

static bool table_is_linear(const struct virtual_panel *panel)
{
	for (int level = 3; panel->state.custom_grey && level <= TOP_LEVEL; level++)
		if (pulse_width(panel, level) - pulse_width(panel, level - 1) !=
		    pulse_width(panel, 2) - pulse_width(panel, 1))
			return false;
	return true;
}

/* The pulse of level 15 sets the time of a row, so the other levels are fractions of it. */
static int through_grey_table(const struct virtual_panel *panel, int level)
{
	if (!level || panel->lenient || table_is_linear(panel))
		return level * 17;
	return pulse_width(panel, level) * 255 / pulse_width(panel, TOP_LEVEL);
}

static int driven_segment(const struct virtual_panel *panel, int segment)
{
	const struct chip *chip = panel->chip;
	uint8_t remap = chip_register(panel, REMAP)[0];

	if (!chip->splits_segments)
		return segment;
	return glass_driven_line(segment, chip->columns, true, remap & chip->split_bit,
				 remap & chip->swap_bit);
}

static void render(const struct virtual_panel *panel, int64_t scrolled_ms UNUSED, uint32_t *colors)
{
	uint32_t gain = window_gain(panel, 0);
	uint8_t shades[TOP_LEVEL + 1];

	for (int stored = 0; stored <= TOP_LEVEL; stored++) {
		int level = window_shown_level(panel, stored, TOP_LEVEL);

		shades[stored] = glass_shade(through_grey_table(panel, level), gain);
	}
	for (int y = 0; y < panel->glass.height; y++, colors += panel->glass.width) {
		int row = window_row(panel, y);

		for (int x = 0; row >= 0 && x < panel->glass.width; x++) {
			const uint8_t *levels = panel->ram + row * panel->chip->columns;
			/* The two are the same, unless a pixel has two segments. */
			int outer = glass_segment(panel, x);
			int inner = outer + panel->glass.segment_step / 2;
			int sum = shades[levels[driven_segment(panel, outer)] & 0x0f] +
				  shades[levels[driven_segment(panel, inner)] & 0x0f];
			uint8_t grey = (uint8_t)(sum / 2);

			colors[x] = color_make(grey, grey, grey, 0xff);
		}
	}
}

const struct chip_family chip_grey_family = {
	.bits_per_pixel = 8,
	.rows_per_address = 1,
	.max_segment_step = 2,
	.refuse = refuse,
	.tolerate = window_tolerate,
	.execute = execute,
	.write = window_write,
	.read = window_read,
	.render = render,
	.drive = window_drive,
	.visible_cells = window_visible_cells,
	.cell_size = cell_size,
	.store_cell = store_cell,
	.load_cell = load_cell,
};
