// SPDX-License-Identifier: MIT
/* The SSD1305 and its relatives. A byte of RAM is eight rows of one segment, with bit 0 first. */
#include "base/color.h"
#include "virtual/model.h"

enum {
	LOWER_COLUMN = 0x00,
	HIGHER_COLUMN = 0x10,
	ADDRESSING = 0x20,
	COLUMN_ADDRESS = 0x21,
	PAGE_ADDRESS = 0x22,
	SCROLL_RIGHT = 0x26,
	SCROLL_LEFT = 0x27,
	SCROLL_UP_RIGHT = 0x29,
	SCROLL_UP_LEFT = 0x2a,
	SCROLL_STOP = 0x2e,
	SCROLL_START = 0x2f,
	START_LINE = 0x40,
	CONTRAST = 0x81,
	AREA_BRIGHTNESS = 0x82,
	CHARGE_PUMP = 0x8d,
	PULSE_WIDTHS = 0x91,
	BANK_COLORS = 0x92,
	SEGMENT_REMAP = 0xa0,
	SCROLL_AREA = 0xa3,
	ENTIRE_ON = 0xa4,
	INVERSE = 0xa6,
	MUX_RATIO = 0xa8,
	DIM_SETTING = 0xab,
	DISPLAY_DIM = 0xac,
	DISPLAY_OFF = 0xae,
	PAGE = 0xb0,
	SCAN_DIRECTION = 0xc0,
	DISPLAY_OFFSET = 0xd3,
	AREA_COLOR = 0xd8,
	COM_PINS = 0xda,
};

enum { HORIZONTAL, VERTICAL, PAGED };

/* The parameters of every scroll setup. */
enum { SCROLL_COLUMNS, SCROLL_FIRST_PAGE, SCROLL_INTERVAL, SCROLL_LAST_PAGE, SCROLL_ROWS };

enum { AREA_COLOR_ON = 0x30, LOW_POWER_ON = 0x05, PUMP_ON = 0x04 };

#define FULL_PULSE 64
#define BANKS_PER_PAGE 16

static int addressing(const struct virtual_panel *panel)
{
	return chip_knows(panel, ADDRESSING) ? chip_register(panel, ADDRESSING)[0] & 3 : PAGED;
}

static int mux_ratio(const struct virtual_panel *panel)
{
	return (chip_register(panel, MUX_RATIO)[0] & 0x3f) + 1;
}

static bool is_scrolling(const struct virtual_panel *panel)
{
	return chip_register(panel, SCROLL_START)[0] == SCROLL_START;
}

static bool is_remapped(const struct virtual_panel *panel)
{
	return chip_register(panel, SEGMENT_REMAP)[0] & 1;
}

static bool scrolls_up(uint8_t opcode)
{
	return opcode == SCROLL_UP_RIGHT || opcode == SCROLL_UP_LEFT;
}

static bool is_scroll_setup(uint8_t opcode)
{
	return opcode == SCROLL_RIGHT || opcode == SCROLL_LEFT || scrolls_up(opcode);
}

static const char *refuse_scroll(const struct virtual_panel *panel, uint8_t opcode,
				 const uint8_t *setup)
{
	int rows = chip_register(panel, SCROLL_AREA)[1];

	if (is_scrolling(panel))
		return "a scroll is running";
	if ((setup[SCROLL_FIRST_PAGE] & 7) > (setup[SCROLL_LAST_PAGE] & 7))
		return "the start is past the end";
	if (!panel->chip->scroll_frames[setup[SCROLL_INTERVAL] & 7])
		return "an invalid interval";
	if (scrolls_up(opcode) && setup[SCROLL_ROWS] >= rows)
		return "the step is larger than the scroll area";
	return NULL;
}

static const char *refuse_window(const struct virtual_panel *panel, int start, int end)
{
	if (addressing(panel) == PAGED)
		return "it is not for page addressing";
	if (start > end)
		return "the start is past the end";
	return end >= panel->chip->columns ? "the end is outside RAM" : NULL;
}

static bool all_or_none(uint8_t value, uint8_t bits)
{
	return !(value & bits) || (value & bits) == bits;
}

static const char *refuse(const struct virtual_panel *panel, uint8_t opcode,
			  const uint8_t *parameters)
{
	if (opcode < ADDRESSING || (opcode & 0xf8) == PAGE)
		return addressing(panel) == PAGED ? NULL : "it is only for page addressing";
	if (is_scroll_setup(opcode))
		return refuse_scroll(panel, opcode, parameters);

	switch (opcode) {
	case COLUMN_ADDRESS:
		return refuse_window(panel, parameters[0], parameters[1]);
	case PAGE_ADDRESS:
		return refuse_window(panel, parameters[0] & 7, parameters[1] & 7);
	case SCROLL_START:
		return panel->state.scroll_opcode ? NULL : "no scroll is set up";
	case SCROLL_AREA:
		return parameters[0] + parameters[1] > mux_ratio(panel) ? "too many rows" : NULL;
	case DISPLAY_DIM:
		return panel->state.seen[DIM_SETTING] ? NULL : "AB must come first";
	case AREA_COLOR:
		if (all_or_none(parameters[0], AREA_COLOR_ON) &&
		    all_or_none(parameters[0], LOW_POWER_ON))
			return NULL;
		return "an invalid parameter";
	default:
		return NULL;
	}
}

static bool tolerate(const struct virtual_panel *panel, uint8_t opcode, uint8_t *parameters)
{
	if (opcode == COLUMN_ADDRESS) {
		parameters[0] = (uint8_t)min_int(parameters[0], panel->chip->columns - 1);
		parameters[1] =
			(uint8_t)clamp_int(parameters[1], parameters[0], panel->chip->columns - 1);
		return true;
	}
	if (opcode == PAGE_ADDRESS) {
		parameters[1] = (uint8_t)max_int(parameters[0] & 7, parameters[1] & 7);
		return true;
	}
	if (is_scroll_setup(opcode))
		return panel->chip->scroll_frames[parameters[SCROLL_INTERVAL] & 7];
	if (opcode == ADDRESSING)
		return (parameters[0] & 3) <= PAGED;
	if (opcode == MUX_RATIO)
		return (parameters[0] & 0x3f) >= 15 || !chip_knows(panel, ADDRESSING);
	if (opcode == SCROLL_START || opcode == DISPLAY_DIM)
		return !refuse(panel, opcode, parameters);
	return true;
}

/* How many segments a page moves up at each step. "Right" is towards higher column addresses. */
static int scroll_step(const struct virtual_panel *panel, int page)
{
	uint8_t opcode = panel->state.scroll_opcode;
	const uint8_t *setup = chip_register(panel, opcode);
	int columns = panel->chip->has_scroll_step ? setup[SCROLL_COLUMNS] : 1;
	bool right = opcode == SCROLL_RIGHT || opcode == SCROLL_UP_RIGHT;

	if (!is_scrolling(panel) || page < (setup[SCROLL_FIRST_PAGE] & 7) ||
	    page > (setup[SCROLL_LAST_PAGE] & 7))
		return 0;
	return right != is_remapped(panel) ? columns : -columns;
}

static void stop_scroll(struct virtual_panel *panel)
{
	int columns = panel->chip->columns;

	for (int page = 0; page < panel->chip->rows / 8; page++)
		chip_rotate(panel->ram + page * columns, columns,
			    STEPS_AT_STOP * scroll_step(panel, page));
}

static void execute(struct virtual_panel *panel, uint8_t opcode, const uint8_t *parameters)
{
	struct chip_state *state = &panel->state;

	if ((opcode & 0xf0) == LOWER_COLUMN)
		state->column.at = (state->column.at & 0xf0) | opcode;
	else if ((opcode & 0xf0) == HIGHER_COLUMN)
		state->column.at = (opcode & 0x0f) << 4 | (state->column.at & 0x0f);
	else if ((opcode & 0xf8) == PAGE)
		state->row.at = opcode & 7;
	else if (opcode == COLUMN_ADDRESS)
		state->column = axis_between(parameters[0], parameters[1]);
	else if (opcode == PAGE_ADDRESS)
		state->row = axis_between(parameters[0] & 7, parameters[1] & 7);
	else if (is_scroll_setup(opcode))
		state->scroll_opcode = opcode;
	else if (opcode == SCROLL_STOP && !panel->lenient)
		stop_scroll(panel);

	if (opcode == COLUMN_ADDRESS || opcode == PAGE_ADDRESS)
		state->addressed = true;
}

/* The cell under the pointer, or NULL after a violation. */
static uint8_t *current_cell(struct virtual_panel *panel)
{
	int columns = panel->chip->columns, column = panel->state.column.at;

	if (is_scrolling(panel) && !panel->lenient) {
		chip_violation(panel, "RAM was accessed during a scroll");
		return NULL;
	}
	/* Where page addressing wraps to is not documented. */
	if (column >= columns) {
		chip_violation(panel, "RAM was accessed past the end of a page");
		return NULL;
	}
	if (!panel->lenient &&
	    (column < panel->state.column.start || column > panel->state.column.end)) {
		chip_violation(panel,
			       "RAM was accessed outside the column range, where the pointer "
			       "may wrap");
		return NULL;
	}
	return panel->ram + panel->state.row.at * columns +
	       (is_remapped(panel) ? columns - 1 - column : column);
}

static void advance(struct virtual_panel *panel)
{
	struct chip_state *state = &panel->state;

	if (addressing(panel) == HORIZONTAL)
		axis_advance(&state->column, &state->row);
	else if (addressing(panel) == VERTICAL)
		axis_advance(&state->row, &state->column);
	else if (panel->lenient && chip_knows(panel, ADDRESSING) &&
		 state->column.at == panel->chip->columns - 1)
		state->column.at = 0; /* the SH1106 stops at the end of a page instead */
	else
		state->column.at++;
}

static void write_ram(struct virtual_panel *panel, const uint8_t *bytes, size_t length)
{
	if (addressing(panel) != PAGED)
		chip_check_pointer(panel);
	for (size_t i = 0; i < length; i++) {
		uint8_t *cell = current_cell(panel);

		if (!cell)
			return;
		chip_announce_store(panel, addressing(panel) != PAGED);
		*cell = bytes[i];
		advance(panel);
	}
}

static void read_ram(struct virtual_panel *panel, uint8_t *bytes, size_t length)
{
	for (size_t i = 0; i < length; i++) {
		const uint8_t *cell = current_cell(panel);

		if (!cell)
			return;
		bytes[i] = *cell;
		if (!panel->state.modifying)
			advance(panel);
	}
}

/* Most modules still glow at contrast 0, and programs use it to dim them. */
static int lenient_drive(const struct virtual_panel *panel)
{
	bool is_dim = chip_register(panel, DISPLAY_OFF)[0] == DISPLAY_DIM;
	int contrast =
		is_dim ? chip_register(panel, DIM_SETTING)[1] : chip_register(panel, CONTRAST)[0];

	return max_int(contrast, 1) * FULL_MASTER;
}

/* Bank 0 is the picture at large. In area colour mode, banks 1 to 32 are pages 0 and 1. */
static uint32_t bank_color(const struct virtual_panel *panel, int bank)
{
	const uint8_t *widths = chip_register(panel, PULSE_WIDTHS);
	int drive = chip_register(panel, bank ? AREA_BRIGHTNESS : CONTRAST)[0];
	int pulse = chip_knows(panel, PULSE_WIDTHS) ? (widths[0] & 0x3f) + 1 : FULL_PULSE;
	uint32_t gain;
	uint8_t grey;

	if (chip_register(panel, DISPLAY_OFF)[0] == DISPLAY_DIM)
		drive = chip_register(panel, DIM_SETTING)[bank ? 2 : 1];
	if (bank) {
		int page = (bank - 1) / BANKS_PER_PAGE, place = (bank - 1) % BANKS_PER_PAGE;
		const uint8_t *colors = chip_register(panel, (uint8_t)(BANK_COLORS + page));
		int color = colors[place / 4] >> (2 * (place % 4)) & 3;

		pulse = color == 3 ? FULL_PULSE : (widths[1 + color] & 0x3f) + 1;
	}
	gain = glass_gain(drive * pulse, panel->glass.full_contrast[0] * FULL_PULSE);
	if (panel->lenient)
		gain = bank ? (uint32_t)max_int((int)gain, 1) : lenient_gain(panel);
	grey = glass_shade(255, gain);
	return color_make(grey, grey, grey, 0xff);
}

static int ram_row(const struct virtual_panel *panel, int line, int64_t steps)
{
	const uint8_t *area = chip_register(panel, SCROLL_AREA);
	uint8_t opcode = panel->state.scroll_opcode;
	int top = area[0], rows = area[1];

	if (is_scrolling(panel) && scrolls_up(opcode) && line >= top && line < top + rows) {
		int step = chip_register(panel, opcode)[SCROLL_ROWS];

		line = top + (line - top + wrap_around(steps, rows) * step) % rows;
	}
	return (line + (chip_register(panel, START_LINE)[0] & 0x3f)) % panel->chip->rows;
}

static void render_row(const struct virtual_panel *panel, int row, int64_t steps,
		       const uint32_t *banks, uint32_t *colors)
{
	int columns = panel->chip->columns, page = row / 8;
	int shift = wrap_around(-(steps % columns) * scroll_step(panel, page), columns);
	bool in_area = page < 2 && chip_register(panel, AREA_COLOR)[0] & AREA_COLOR_ON;
	bool entire = chip_register(panel, ENTIRE_ON)[0] & 1;
	int inverse = chip_register(panel, INVERSE)[0] & 1;

	for (int x = 0; x < panel->glass.width; x++) {
		int segment = glass_segment(panel, x);
		int from = segment + shift - (segment + shift >= columns ? columns : 0);
		/* Newhaven gives no bounds for the banks; eight segments each is assumed. */
		int bank = 1 + page * BANKS_PER_PAGE + min_int(segment / 8, BANKS_PER_PAGE - 1);

		if (entire || (panel->ram[page * columns + from] >> (row % 8) & 1) != inverse)
			colors[x] = banks[in_area ? bank : 0];
	}
}

/* A module whose controller has a charge pump has no other supply for its glass. */
static bool lacks_supply(const struct virtual_panel *panel)
{
	return chip_knows(panel, CHARGE_PUMP) && !(chip_register(panel, CHARGE_PUMP)[0] & PUMP_ON);
}

static void render(const struct virtual_panel *panel, int64_t scrolled_ms, uint32_t *colors)
{
	const uint8_t *setup = chip_register(panel, panel->state.scroll_opcode);
	uint32_t banks[1 + 2 * BANKS_PER_PAGE];
	struct scan scan = {
		.mux = mux_ratio(panel),
		.offset = chip_register(panel, DISPLAY_OFFSET)[0] & 0x3f,
		.reversed = chip_register(panel, SCAN_DIRECTION)[0] & 0x08,
		.split = chip_register(panel, COM_PINS)[0] & 0x10,
		.halves_swapped = chip_register(panel, COM_PINS)[0] & 0x20,
	};
	int frames = panel->chip->scroll_frames[setup[SCROLL_INTERVAL] & 7];
	int64_t steps = 0;

	if (panel->lenient) {
		scan.split = glass_is_bonded_split(panel);
		scan.halves_swapped = false;
	} else if (lacks_supply(panel)) {
		return;
	}
	if (is_scrolling(panel) && frames)
		steps = scrolled_ms / FRAME_MS / frames;
	for (size_t bank = 0; bank < ARRAY_SIZE(banks); bank++)
		banks[bank] = bank_color(panel, (int)bank);

	for (int y = 0; y < panel->glass.height; y++, colors += panel->glass.width) {
		int line = glass_scan_line(panel, &scan, y);

		if (line >= 0)
			render_row(panel, ram_row(panel, line, steps), steps, banks, colors);
	}
}

static struct box visible_cells(const struct virtual_panel *panel)
{
	int width = panel->glass.width;
	int lowest = min_int(glass_segment(panel, 0), glass_segment(panel, width - 1));

	return (struct box){ is_remapped(panel) ? panel->chip->columns - lowest - width : lowest, 0,
			     width, (panel->glass.height + 7) / 8 };
}

const struct chip_family chip_mono_family = {
	.bits_per_pixel = 1,
	.rows_per_address = 8,
	.max_segment_step = 1,
	.refuse = refuse,
	.tolerate = tolerate,
	.execute = execute,
	.write = write_ram,
	.read = read_ram,
	.render = render,
	.drive = lenient_drive,
	.visible_cells = visible_cells,
	.is_scrolling = is_scrolling,
};
