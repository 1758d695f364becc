// SPDX-License-Identifier: MIT
/*
 * The SSD1305, SSD1306, SSD1309, SSD1315 and SH1106: mono controllers whose cell is a column of
 * eight pixels, with the top one in bit 0. The datasheets call a line of these cells a page.
 */
#include "controller/address.h"
#include "controller/registers.h"

enum {
	OP_ADDRESS_MODE = 0x20,
	OP_COLUMNS = 0x21,
	OP_PAGES = 0x22,
	OP_SCROLL_RIGHT = 0x26,
	OP_SCROLL_LEFT = 0x27,
	OP_SCROLL_START = 0x2f,
	OP_PULSE_WIDTHS = 0x91,
	OP_BANK_COLORS = 0x92, /* banks 1 to 16; the next opcode has the rest */
	OP_DIM_CONTRAST = 0xab,
	OP_DISPLAY_DIM = 0xac,
	OP_AREA_COLOR = 0xd8,
};

enum { MODE_HORIZONTAL = 0x00, MODE_PAGE = 0x02 };
enum { AREA_COLOR_ON = 0x30, LOW_POWER_ON = 0x05 };
enum { SCROLL_ONE_COLUMN = 1, SCROLL_EVERY_6_FRAMES = 0 };

#define PAGE_ROWS 8
#define LAST_PAGE 7

static void address(struct stream *stream, unsigned int steps, struct box window)
{
	if (steps & STEP_WINDOW_MODE)
		STREAM_COMMAND(stream, OP_ADDRESS_MODE, MODE_HORIZONTAL);
	if (steps & STEP_COLUMNS)
		stream_range(stream, OP_COLUMNS, window.x, window.width);
	if (steps & STEP_LINES)
		stream_range(stream, OP_PAGES, window.y, window.height);

	if (steps & STEP_ALL_COLUMNS)
		stream_range(stream, OP_COLUMNS, 0, stream->controller->ram_columns);
	if (steps & STEP_PAGE_MODE)
		STREAM_COMMAND(stream, OP_ADDRESS_MODE, MODE_PAGE);
	address_send_page(stream, steps, window);
}

static void pack(const uint32_t *restrict codes, int stride, int width, uint8_t *restrict out)
{
	memset(out, 0, (size_t)width);
	for (int row = 0; row < PAGE_ROWS; row++, codes += stride) {
		for (int x = 0; x < width; x++)
			out[x] |= (uint8_t)(codes[x] << row);
	}
}

static void use_dim_mode(struct registers *registers, const struct ssd1305_setup *setup)
{
	if (!registers_get(registers, OP_DIM_CONTRAST))
		REGISTERS_PUT(registers, OP_DIM_CONTRAST, 0, setup->dim_contrast,
			      setup->dim_brightness);
	registers->display_on = OP_DISPLAY_DIM;
}

static bool ssd1305_intercept(struct registers *registers, const struct controller_config *config,
			      const uint8_t *command)
{
	/* The colour banks are rows of RAM, so the start line would move them on the glass. */
	if (command[0] == OP_AREA_COLOR)
		registers->start_line_is_fixed = command[1] & AREA_COLOR_ON;
	if (command[0] == OP_DISPLAY_DIM)
		use_dim_mode(registers, config->ssd1305);
	return command[0] == OP_DISPLAY_DIM;
}

static void ssd1305_configure(struct registers *registers, const struct controller_config *config)
{
	const struct ssd1305_setup *setup = config->ssd1305;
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
		registers->start_line_is_fixed = true;
	}
	if (setup->dim)
		use_dim_mode(registers, setup);
}

static void ssd1305_start_scroll(struct stream *stream, const struct registers *registers UNUSED,
				 bool higher)
{
	STREAM_COMMAND(stream, higher ? OP_SCROLL_RIGHT : OP_SCROLL_LEFT, SCROLL_ONE_COLUMN, 0,
		       SCROLL_EVERY_6_FRAMES, LAST_PAGE);
	STREAM_COMMAND(stream, OP_SCROLL_START);
}

static const struct controller_ops ops = { .address = address, .pack = pack };

static const struct controller_ops ssd1305_ops = {
	.configure = ssd1305_configure,
	.intercept = ssd1305_intercept,
	.address = address,
	.start_scroll = ssd1305_start_scroll,
	.pack = pack,
};

/* docs/controllers.md says what each opcode does. */
/* clang-format off */
static const struct opcode family_opcodes[] = {
	{ OPCODES(0x00, 0x1f, 0), OPCODE_DRIVER_ONLY },
	{ OPCODES(0x40, 0x7f, 0), OPCODE_START_LINE },
	{ OPCODE(0x81, 1), OPCODE_CONTRAST },
	{ OPCODE(0xa6, 0), OPCODE_NORMAL },
	{ OPCODE(0xa7, 0), OPCODE_INVERSE },
	{ OPCODES(0xae, 0xaf, 0), OPCODE_DRIVER_ONLY },
	{ OPCODES(0xb0, 0xb7, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xc8, 0), .same_register_as = 0xc0 },
	{ OPCODE(0xd3, 1), OPCODE_DISPLAY_OFFSET },
	{ OPCODES(0xa0, 0xa1, 0) }, { OPCODES(0xa4, 0xa5, 0) }, { OPCODE(0xa8, 1) },
	{ OPCODE(0xc0, 0) }, { OPCODE(0xd5, 1) }, { OPCODE(0xd9, 1) }, { OPCODE(0xda, 1) },
	{ OPCODE(0xdb, 1) }, { OPCODE(0xe3, 0) },
};

static const struct opcode solomon_opcodes[] = {
	{ OPCODE(0x20, 1), OPCODE_DRIVER_ONLY },
	{ OPCODES(0x21, 0x22, 2), OPCODE_DRIVER_ONLY },
	{ OPCODES(0x2e, 0x2f, 0), OPCODE_SCROLL },
	{ OPCODE(0xa3, 2) },
};

static const struct opcode ssd1305_opcodes[] = {
	{ OPCODES(0x29, 0x2a, 5), .same_register_as = 0x26 },
	{ OPCODE(0x82, 1), OPCODE_CONTRAST },
	{ OPCODE(0xab, 3), OPCODE_CONTRAST },
	{ OPCODE(0xe0, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xee, 0), OPCODE_DRIVER_ONLY },
	{ OPCODES(0x26, 0x27, 4) }, { OPCODE(0x91, 4) }, { OPCODE(0x92, 4) }, { OPCODE(0x93, 4) },
	{ OPCODE(0xac, 0) }, { OPCODE(0xad, 1) }, { OPCODE(0xd8, 1) },
};

static const struct opcode ssd1306_opcodes[] = {
	{ OPCODES(0x29, 0x2a, 5), .same_register_as = 0x26 },
	{ OPCODES(0x26, 0x27, 6) }, { OPCODE(0x8d, 1) }, { OPCODE(0xad, 1) },
};

static const struct opcode ssd1309_opcodes[] = {
	{ OPCODES(0x29, 0x2a, 7), .same_register_as = 0x26 },
	{ OPCODES(0x2c, 0x2d, 7), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xfd, 1), OPCODE_DRIVER_ONLY },
	{ OPCODES(0x26, 0x27, 7) }, { OPCODE(0xdc, 1) },
};

static const struct opcode ssd1315_opcodes[] = {
	{ OPCODES(0x29, 0x2a, 7), .same_register_as = 0x26 },
	{ OPCODES(0x2c, 0x2d, 6), OPCODE_DRIVER_ONLY },
	{ OPCODE(0x23, 1) }, { OPCODES(0x26, 0x27, 6) }, { OPCODE(0x8d, 1) }, { OPCODE(0xad, 1) },
	{ OPCODE(0xd6, 1) },
};

static const struct opcode sh1106_opcodes[] = {
	{ OPCODE(0xad, 1), OPCODE_NEEDS_DISPLAY_OFF },
	{ OPCODE(0xe0, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xee, 0), OPCODE_DRIVER_ONLY },
	{ OPCODES(0x30, 0x33, 0) },
};
/* clang-format on */

#define FAMILY                                                                                \
	.ram_rows = 64, .cell_width = 1, .cell_height = PAGE_ROWS, .depths = 1 << DEPTH_MONO, \
	.default_depth = DEPTH_MONO, .has_page_mode = true, .parameter_kind = BUS_COMMAND,    \
	.nop = 0xe3

#define SOLOMON(own_opcodes)                                                              \
	FAMILY, .has_window_mode = true,                                                  \
		.opcodes = { OPCODE_TABLE(family_opcodes), OPCODE_TABLE(solomon_opcodes), \
			     OPCODE_TABLE(own_opcodes) }

const struct controller controller_ssd1305 = {
	.name = "SSD1305",
	SOLOMON(ssd1305_opcodes),
	.ops = &ssd1305_ops,
	.ram_columns = 132,
	.max_spi_hz = 4000000,
};

const struct controller controller_ssd1306 = {
	.name = "SSD1306",
	SOLOMON(ssd1306_opcodes),
	.ops = &ops,
	.ram_columns = 128,
	.max_spi_hz = 10000000,
	.wake = COMMANDS(0x8d, 0x14),
	.sleep = COMMANDS(0x8d, 0x10),
};

const struct controller controller_ssd1309 = {
	.name = "SSD1309",
	SOLOMON(ssd1309_opcodes),
	.ops = &ops,
	.ram_columns = 128,
	.max_spi_hz = 10000000,
	.unlock = COMMANDS(0xfd, 0x12),
};

const struct controller controller_ssd1315 = {
	.name = "SSD1315",
	SOLOMON(ssd1315_opcodes),
	.ops = &ops,
	.ram_columns = 128,
	.max_spi_hz = 10000000,
	.wake = COMMANDS(0x8d, 0x14),
	.sleep = COMMANDS(0x8d, 0x10),
};

/* Its converter is switched on by the profile's AD, which must wait until the display is off. */
const struct controller controller_sh1106 = {
	.name = "SH1106",
	FAMILY,
	.ops = &ops,
	.opcodes = { OPCODE_TABLE(family_opcodes), OPCODE_TABLE(sh1106_opcodes) },
	.ram_columns = 132,
	.max_spi_hz = 4000000,
	.sleep = COMMANDS(0xad, 0x8a),
};
