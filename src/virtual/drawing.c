// SPDX-License-Identifier: MIT
/*
 * The drawing commands of the SSD1331 and the SSD1325, which only a lenient panel carries out.
 * Their coordinates are addresses of RAM, and both corners are included. A cell's value is an
 * RGB565 pixel on the SSD1331, and a byte of two pixels on the SSD1325.
 */
#include <stdlib.h>

#include "virtual/model.h"

enum { LINE = 0x21, RECTANGLE, COPY, DIM, CLEAR, OPTIONS };
enum { GREY_OPTIONS = 0x23, GREY_RECTANGLE, GREY_COPY };
enum { OPTION_FILL = 0x01, OPTION_INVERT_COPY = 0x10 };
enum { REMAP = 0xa0, DEPTH_BITS = 0xc0, DEPTH_65K = 0x40 };

/* The SSD1331 has the most: 96 by 64, against 64 by 80. */
#define MAX_CELLS (96 * 64)

static bool has_color(const struct virtual_panel *panel)
{
	return panel->chip->family == &chip_color_family;
}

static struct box all_cells(const struct virtual_panel *panel)
{
	return (struct box){ 0, 0, panel->chip->columns >> panel->chip->address_shift,
			     panel->chip->rows };
}

/* The part of RAM between the corners that the first four parameters give. */
static struct box corners(const struct virtual_panel *panel, const uint8_t *at)
{
	struct box box = { min_int(at[0], at[2]), min_int(at[1], at[3]), abs(at[2] - at[0]) + 1,
			   abs(at[3] - at[1]) + 1 };

	return box_intersect(box, all_cells(panel));
}

static unsigned int get_cell(struct virtual_panel *panel, int x, int y)
{
	const uint8_t *cell = panel->state.cell;

	panel->state.column.at = x;
	panel->state.row.at = y;
	panel->chip->family->load_cell(panel);
	return has_color(panel) ? (unsigned int)(cell[0] << 8 | cell[1]) : cell[0];
}

static void set_cell(struct virtual_panel *panel, int x, int y, unsigned int value)
{
	if (x >= all_cells(panel).width || y >= all_cells(panel).height)
		return;
	panel->state.column.at = x;
	panel->state.row.at = y;
	/* u8g2 sends the dark tiles of an SSD1325's frame as rectangles, among those of pixels. */
	if (!has_color(panel))
		chip_announce_store(panel, false);
	panel->state.cell[0] = (uint8_t)(has_color(panel) ? value >> 8 : value);
	panel->state.cell[1] = (uint8_t)value;
	panel->chip->family->store_cell(panel);
}

/* Three levels of six bits, in the order of a pixel's fields. */
static unsigned int color_value(const uint8_t *levels)
{
	return (levels[0] & 0x3eU) << 10 | (levels[1] & 0x3fU) << 5 | (levels[2] & 0x3eU) >> 1;
}

/* Returns `distance` * `step` / `steps`, rounded to the nearest. */
static int part_of(int distance, int step, int steps)
{
	return (2 * distance * step + (distance < 0 ? -steps : steps)) / (2 * steps);
}

/* The datasheet does not say which pixels a slanted line takes. These are the nearest ones. */
static void draw_line(struct virtual_panel *panel, const uint8_t *ends, unsigned int value)
{
	int across = ends[2] - ends[0], down = ends[3] - ends[1];
	int steps = max_int(max_int(abs(across), abs(down)), 1);

	for (int step = 0; step <= steps; step++)
		set_cell(panel, ends[0] + part_of(across, step, steps),
			 ends[1] + part_of(down, step, steps), value);
}

static void draw_rectangle(struct virtual_panel *panel, struct box box, unsigned int outline,
			   unsigned int inside, bool fills)
{
	for (int y = 0; y < box.height; y++) {
		for (int x = 0; x < box.width; x++) {
			bool on_edge = !x || !y || x == box.width - 1 || y == box.height - 1;

			if (on_edge || fills)
				set_cell(panel, box.x + x, box.y + y, on_edge ? outline : inside);
		}
	}
}

/* The whole source is read first, so that it may overlap the destination in any direction. */
static void copy(struct virtual_panel *panel, struct box from, const uint8_t *to, uint8_t options)
{
	unsigned int inversion = options & OPTION_INVERT_COPY ? 0xffff : 0;
	uint16_t values[MAX_CELLS];
	int count = from.width * from.height;

	for (int i = 0; i < count; i++)
		values[i] =
			(uint16_t)get_cell(panel, from.x + i % from.width, from.y + i / from.width);
	for (int i = 0; i < count; i++)
		set_cell(panel, to[0] + i % from.width, to[1] + i / from.width,
			 values[i] ^ inversion);
}

/* The lowest quarter of the levels stays, and the others are divided by four. */
static uint8_t dimmed(unsigned int level)
{
	return (uint8_t)(level < 16 ? level : level / 4);
}

static void dim(struct virtual_panel *panel, struct box box)
{
	for (int y = box.y; y < box.y + box.height; y++) {
		for (int x = box.x; x < box.x + box.width; x++) {
			unsigned int value = get_cell(panel, x, y);
			uint8_t levels[] = { dimmed(value >> 10 & 0x3e), dimmed(value >> 5 & 0x3f),
					     dimmed(value << 1 & 0x3e) };

			set_cell(panel, x, y, color_value(levels));
		}
	}
}

static void draw_in_color(struct virtual_panel *panel, uint8_t opcode, const uint8_t *parameters)
{
	uint8_t *remap = panel->state.registers[panel->slots[REMAP]], saved_remap = *remap;
	uint8_t options = chip_register(panel, OPTIONS)[0];
	struct box box = corners(panel, parameters);
	bool fills = options & OPTION_FILL;
	bool covers = opcode == CLEAR || (opcode == RECTANGLE && fills);

	panel->observer.before_drawing(panel->observer.context, covers ? box : (struct box){ 0 });
	/* The commands have 65k colours, whatever the depth of the pixels that are sent. */
	*remap = (uint8_t)((saved_remap & ~DEPTH_BITS) | DEPTH_65K);
	if (opcode == LINE)
		draw_line(panel, parameters, color_value(parameters + 4));
	else if (opcode == RECTANGLE)
		draw_rectangle(panel, box, color_value(parameters + 4), color_value(parameters + 7),
			       fills);
	else if (opcode == COPY)
		copy(panel, box, parameters + 4, options);
	else if (opcode == DIM)
		dim(panel, box);
	else
		draw_rectangle(panel, box, 0, 0, true);
	*remap = saved_remap;
}

static void draw_in_grey(struct virtual_panel *panel, uint8_t opcode, const uint8_t *parameters)
{
	uint8_t options = panel->state.seen[GREY_OPTIONS] ? chip_register(panel, GREY_OPTIONS)[0] :
							    OPTION_FILL;
	struct box box = corners(panel, parameters);

	if (opcode == GREY_RECTANGLE)
		draw_rectangle(panel, box, parameters[4], parameters[4], options & OPTION_FILL);
	else
		copy(panel, box, parameters + 4, options);
}

void drawing_execute(struct virtual_panel *panel, uint8_t opcode)
{
	struct chip_state *state = &panel->state;
	struct axis column = state->column, row = state->row;

	if (has_color(panel) && opcode >= LINE && opcode <= CLEAR)
		draw_in_color(panel, opcode, state->parameters);
	else if (panel->chip->family == &chip_grey_family &&
		 (opcode == GREY_RECTANGLE || opcode == GREY_COPY))
		draw_in_grey(panel, opcode, state->parameters);
	else
		return;
	lenient_note_pixels(panel);
	state->column = column;
	state->row = row;
}
