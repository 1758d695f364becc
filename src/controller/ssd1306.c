// SPDX-License-Identifier: MIT
/* The SSD1305, SSD1306, SSD1309 and SH1106. */
#include "controller/controller.h"

enum {
	OP_LOW_NIBBLE = 0x00,
	OP_HIGH_NIBBLE = 0x10,
	OP_ADDRESSING = 0x20,
	OP_COLUMNS = 0x21,
	OP_PAGES = 0x22,
	OP_SCROLL_RIGHT = 0x26,
	OP_SCROLL_LEFT = 0x27,
	OP_SCROLL_STOP = 0x2e,
	OP_SCROLL_START = 0x2f,
	OP_START_LINE = 0x40,
	OP_CONTRAST = 0x81,
	OP_BANK_CONTRAST = 0x82,
	OP_PULSE_WIDTHS = 0x91,
	OP_BANK_COLORS = 0x92, /* and the next */
	OP_FORWARD_COLUMNS = 0xa0,
	OP_REVERSE_COLUMNS = 0xa1,
	OP_SHOW_RAM = 0xa4,
	OP_MUX_RATIO = 0xa8,
	OP_DIM_SETTING = 0xab,
	OP_DISPLAY_DIM = 0xac,
	OP_PAGE = 0xb0,

	OP_REVERSE_SCAN = 0xc8,
	OP_DISPLAY_OFFSET = 0xd3,
	OP_AREA_COLOR = 0xd8,
};

enum { MODE_HORIZONTAL = 0x00, MODE_PAGE = 0x02 };
enum { AREA_COLOR_ON = 0x30, LOW_POWER_ON = 0x05 };
enum { SCROLL_ONE_COLUMN = 1, SCROLL_EVERY_6_FRAMES = 0 };

#define LAST_PAGE 7
#define LAST_ROW 63

static void describe_area_color(struct registers *registers, const struct ssd1305_setup *setup)
{
	uint8_t banks[8] = { 0 };

	for (size_t i = 0; i < ARRAY_SIZE(setup->banks); i++)
		banks[i / 4] |= (uint8_t)(setup->banks[i] << i % 4 * 2);

	REGISTERS_PUT(registers, OP_AREA_COLOR,
		      (uint8_t)((setup->area_color ? AREA_COLOR_ON : 0) |
				(setup->low_power ? LOW_POWER_ON : 0)));
	registers_put(registers, OP_PULSE_WIDTHS, setup->pulse_widths);
	if (setup->area_color) {
		registers_put(registers, OP_BANK_COLORS, banks);
		registers_put(registers, OP_BANK_COLORS + 1, banks + 4);
	}
	/* The banks are rows of RAM, so the start line would move them on the glass. */
	registers->start_line_is_fixed = setup->area_color;
	registers->dim[0] = setup->dim_contrast;
	registers->dim[1] = setup->dim_brightness;
	if (setup->dim)
		registers->display_on = OP_DISPLAY_DIM;
}

static void describe(struct registers *registers, const struct panel_setup *setup)
{
	const struct profile *profile = setup->profile;

	REGISTERS_PUT(registers, OP_MUX_RATIO, (uint8_t)(profile->scanned_rows - 1));
	REGISTERS_PUT(registers, OP_DISPLAY_OFFSET, (uint8_t)setup->com_offset);
	registers_put(registers,
		      profile->bonding.segment_step < 0 ? OP_REVERSE_COLUMNS : OP_FORWARD_COLUMNS,
		      NULL);
	registers_put(registers, OP_REVERSE_SCAN, NULL);
	registers_put(registers, OP_SHOW_RAM, NULL);

	registers->contrast[0] = registers->contrast[1] = profile->contrast[0];
	registers->has_area_color = profile->features & FEATURE_AREA_COLOR;
	if (registers->has_area_color)
		describe_area_color(registers, &setup->ssd1305);
}

static bool adopt(struct registers *registers, const struct panel_setup *setup UNUSED,
		  const uint8_t *command)
{
	uint8_t opcode = command[0];

	if ((opcode & ~LAST_ROW) == OP_START_LINE) {
		registers->start_line = opcode & LAST_ROW;
		return true;
	}
	switch (opcode) {
	case OP_CONTRAST:
	case OP_BANK_CONTRAST:
		registers->contrast[opcode - OP_CONTRAST] = command[1];
		return true;
	case OP_DIM_SETTING:
		registers->dim[0] = command[2];
		registers->dim[1] = command[3];
		return true;
	case OP_DISPLAY_DIM:
		registers->display_on = opcode;
		return true;
	case OP_AREA_COLOR:
		registers->start_line_is_fixed = command[1] & AREA_COLOR_ON;
		return false;
	default:
		return false;
	}
}

/* These pixels cannot be dimmed. */
static int dimmest(const struct registers *registers UNUSED)
{
	return 1;
}

/* Some modules are dark at a contrast of 0. */
static uint8_t scaled(uint8_t contrast, int brightness)
{
	int level = (contrast * brightness + PANEL_FULL_BRIGHTNESS / 2) / PANEL_FULL_BRIGHTNESS;

	return (uint8_t)max_int(level, contrast > 0);
}

static void set_brightness(struct stream *stream, const struct registers *registers, int brightness)
{
	STREAM_COMMAND(stream, OP_CONTRAST, scaled(registers->contrast[0], brightness));
	if (registers->has_area_color)
		STREAM_COMMAND(stream, OP_BANK_CONTRAST,
			       scaled(registers->contrast[1], brightness));
	if (registers->display_on == OP_DISPLAY_DIM)
		STREAM_COMMAND(stream, OP_DIM_SETTING, 0, scaled(registers->dim[0], brightness),
			       scaled(registers->dim[1], brightness));
}

static void address(struct stream *stream, const struct controller *controller, unsigned int steps,
		    struct box window, bool reading UNUSED)
{
	if (steps & STEP_WINDOW_MODE)
		STREAM_COMMAND(stream, OP_ADDRESSING, MODE_HORIZONTAL);
	if (steps & STEP_COLUMNS)
		stream_range(stream, OP_COLUMNS, window.x, window.width);
	if (steps & STEP_LINES)
		stream_range(stream, OP_PAGES, window.y, window.height);

	if (steps & STEP_ALL_COLUMNS)
		stream_range(stream, OP_COLUMNS, 0, controller->ram_columns);
	if (steps & STEP_PAGE_MODE)
		STREAM_COMMAND(stream, OP_ADDRESSING, MODE_PAGE);
	if (steps & STEP_PAGE)
		STREAM_COMMAND(stream, (uint8_t)(OP_PAGE | window.y));
	if (steps & STEP_LOW_NIBBLE)
		STREAM_COMMAND(stream, (uint8_t)(OP_LOW_NIBBLE | (window.x & 0x0f)));
	if (steps & STEP_HIGH_NIBBLE)
		STREAM_COMMAND(stream, (uint8_t)(OP_HIGH_NIBBLE | window.x >> 4));
}

static void set_start_line(struct stream *stream, int line)
{
	STREAM_COMMAND(stream, (uint8_t)(OP_START_LINE | line));
}

/* The parameters are the SSD1305's; its relatives take others. */
static void set_scroll(struct stream *stream, const struct profile *profile UNUSED,
		       enum scroll scroll)
{
	if (scroll == SCROLL_STOP) {
		STREAM_COMMAND(stream, OP_SCROLL_STOP);
		return;
	}
	STREAM_COMMAND(stream, scroll == SCROLL_RIGHT ? OP_SCROLL_RIGHT : OP_SCROLL_LEFT,
		       SCROLL_ONE_COLUMN, 0, SCROLL_EVERY_6_FRAMES, LAST_PAGE);
	STREAM_COMMAND(stream, OP_SCROLL_START);
}

const struct family mono_family = {
	.parameter_kind = BUS_COMMAND,
	.has_pages = true,
	.stop_scroll = OP_SCROLL_STOP,
	.describe = describe,
	.adopt = adopt,
	.dimmest = dimmest,
	.brightness = set_brightness,
	.address = address,
	.start_line = set_start_line,
	.scroll = set_scroll,
};
