// SPDX-License-Identifier: MIT
/* The SSD1331, SSD1333 and SSD1351: colour controllers whose cell is one pixel. */
#include "controller/address.h"
#include "controller/registers.h"

enum {
	OP_SCROLL_SETUP = 0x96,
	OP_SCROLL_START = 0x9f,
	OP_REMAP = 0xa0,
	OP_GREY_TABLE = 0xb8,
	OP_LINEAR_GREY = 0xb9,
	OP_GREY_TABLE_A = 0xbc,
	OP_GREY_TABLE_C = 0xbd,
};

enum {
	REMAP_REVERSE_COLUMNS = 0x02,
	REMAP_A_FIRST = 0x04,
	REMAP_REVERSE_SCAN = 0x10,
	REMAP_SPLIT_COM = 0x20,
	/* The bits that describe the glass. The driver sets the others. */
	REMAP_BONDING =
		REMAP_REVERSE_COLUMNS | REMAP_A_FIRST | REMAP_REVERSE_SCAN | REMAP_SPLIT_COM,
};

/* The values that every revision of the datasheet agrees on. */
enum {
	SCROLL_TO_HIGHER_SEGMENTS = 0x01,
	SCROLL_TO_LOWER_SEGMENTS = 0xff,
	SCROLL_NORMAL_SPEED = 0x01
};

static void configure(struct registers *registers, const struct controller_config *config)
{
	const struct gamma *gamma = config->gamma;

	if (gamma->kind != GAMMA_LINEAR)
		registers_put(registers, OP_GREY_TABLE, gamma->shared);
	if (gamma->kind == GAMMA_PER_COLOR) {
		registers_put(registers, OP_GREY_TABLE_A, config->bgr ? gamma->blue : gamma->red);
		registers_put(registers, OP_GREY_TABLE_C, config->bgr ? gamma->red : gamma->blue);
	}
}

static bool intercept(struct registers *registers, const struct controller_config *config,
		      const uint8_t *command)
{
	static const uint8_t depth_bits[DEPTH_COUNT] = {
		[DEPTH_RGB565] = 0x40, [DEPTH_RGB666] = 0x80
	};

	if (command[0] == OP_REMAP) {
		int bonding = (command[1] & REMAP_BONDING) ^ (config->bgr ? REMAP_A_FIRST : 0);

		REGISTERS_PUT(registers, OP_REMAP, (uint8_t)(depth_bits[config->depth] | bonding));
		return true;
	}
	/* The linear table replaces those of all three colours. */
	if (command[0] == OP_LINEAR_GREY) {
		registers_remove(registers, OP_GREY_TABLE_A);
		registers_remove(registers, OP_GREY_TABLE_C);
	}
	return false;
}

static void start_scroll(struct stream *stream, const struct registers *registers, bool higher)
{
	bool reversed = *registers_get(registers, OP_REMAP) & REMAP_REVERSE_COLUMNS;

	STREAM_COMMAND(stream, OP_SCROLL_SETUP,
		       higher != reversed ? SCROLL_TO_HIGHER_SEGMENTS : SCROLL_TO_LOWER_SEGMENTS, 0,
		       (uint8_t)registers->controller->ram_rows, 0, SCROLL_NORMAL_SPEED);
	STREAM_COMMAND(stream, OP_SCROLL_START);
}

static const struct controller_ops ops = {
	.configure = configure,
	.intercept = intercept,
	.address = address_send_ranges,
	.start_scroll = start_scroll,
};

/* docs/controllers.md says what each opcode does. */
/* clang-format off */
static const struct opcode ssd1333_and_ssd1351_opcodes[] = {
	{ OPCODE(0x15, 2), OPCODE_DRIVER_ONLY },
	{ OPCODES(0x5c, 0x5d, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0x75, 2), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xa1, 1), OPCODE_START_LINE },
	{ OPCODE(0xa2, 1), OPCODE_DISPLAY_OFFSET },
	{ OPCODES(0xa4, 0xa5, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xa6, 0), OPCODE_NORMAL },
	{ OPCODE(0xa7, 0), OPCODE_INVERSE },
	{ OPCODES(0xae, 0xaf, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xb9, 0), .same_register_as = 0xb8 },
	{ OPCODE(0xc1, 3), OPCODE_CONTRAST },
	{ OPCODE(0xc7, 1), OPCODE_MASTER_CONTRAST },
	{ OPCODE(0xfd, 1), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xa0, 1) }, { OPCODE(0xb1, 1) }, { OPCODE(0xb3, 1) }, { OPCODE(0xb6, 1) },
	{ OPCODE(0xb8, 63) }, { OPCODE(0xbb, 1) }, { OPCODE(0xbe, 1) }, { OPCODE(0xca, 1) },
	{ OPCODE(0xe3, 0) },
};

static const struct opcode ssd1351_opcodes[] = {
	{ OPCODES(0x9e, 0x9f, 0), OPCODE_SCROLL },
	{ OPCODE(0xb5, 1), OPCODE_SPARE_PINS },
	{ OPCODE(0x96, 5) }, { OPCODE(0xab, 1) }, { OPCODE(0xad, 0) }, { OPCODE(0xb0, 0) },
	{ OPCODE(0xb2, 3) }, { OPCODE(0xb4, 3) }, { OPCODE(0xd1, 0) },
};

static const struct opcode ssd1333_opcodes[] = {
	{ OPCODE(0xad, 1) }, { OPCODE(0xbc, 31) }, { OPCODE(0xbd, 31) },
};

/* The drawing commands 21 to 25 have no stated duration, so the driver does not use them. */
static const struct opcode ssd1331_opcodes[] = {
	{ OPCODE(0x15, 2), OPCODE_DRIVER_ONLY },
	{ OPCODE(0x21, 7), OPCODE_DRIVER_ONLY },
	{ OPCODE(0x22, 10), OPCODE_DRIVER_ONLY },
	{ OPCODE(0x23, 6), OPCODE_DRIVER_ONLY },
	{ OPCODES(0x24, 0x25, 4), OPCODE_DRIVER_ONLY },
	{ OPCODES(0x2e, 0x2f, 0), OPCODE_SCROLL },
	{ OPCODE(0x75, 2), OPCODE_DRIVER_ONLY },
	{ OPCODE(0x81, 1), OPCODE_CONTRAST },
	{ OPCODE(0x82, 1), OPCODE_CONTRAST },
	{ OPCODE(0x83, 1), OPCODE_CONTRAST },
	{ OPCODE(0x87, 1), OPCODE_MASTER_CONTRAST },
	{ OPCODE(0xa1, 1), OPCODE_START_LINE },
	{ OPCODE(0xa2, 1), OPCODE_DISPLAY_OFFSET },
	{ OPCODE(0xa4, 0), OPCODE_NORMAL },
	{ OPCODES(0xa5, 0xa6, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xa7, 0), OPCODE_INVERSE },
	{ OPCODE(0xac, 0), OPCODE_DRIVER_ONLY },
	{ OPCODES(0xae, 0xaf, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xb9, 0), .same_register_as = 0xb8 },
	{ OPCODE(0xfd, 1), OPCODE_DRIVER_ONLY },
	{ OPCODE(0x26, 1) }, { OPCODE(0x27, 5) }, { OPCODE(0x8a, 1) }, { OPCODE(0x8b, 1) },
	{ OPCODE(0x8c, 1) }, { OPCODE(0xa0, 1) }, { OPCODE(0xa8, 1) }, { OPCODE(0xab, 5) },
	{ OPCODE(0xad, 1) }, { OPCODE(0xb0, 1) }, { OPCODE(0xb1, 1) }, { OPCODE(0xb3, 1) },
	{ OPCODE(0xb8, 32) }, { OPCODE(0xbb, 1) }, { OPCODES(0xbc, 0xbd, 0) }, { OPCODE(0xbe, 1) },
	{ OPCODE(0xe3, 0) },
};
/* clang-format on */

/* The least drive is a published measurement of an SSD1333. */
#define FAMILY                                                                         \
	.ops = &ops, .cell_width = 1, .cell_height = 1, .default_depth = DEPTH_RGB565, \
	.has_window_mode = true, .nop = 0xe3, .least_drive = 4

#define SSD1333_AND_SSD1351                                                                \
	FAMILY, .grey_table = { 63, 0, 124, .max_last = 180 }, .parameter_kind = BUS_DATA, \
		.write_ram = 0x5c, .read_ram = 0x5d

const struct controller controller_ssd1331 = {
	.name = "SSD1331",
	FAMILY,
	.opcodes = { OPCODE_TABLE(ssd1331_opcodes) },
	.ram_columns = 96,
	.ram_rows = 64,
	.depths = 1 << DEPTH_RGB565,
	.grey_table = { 32, 1, 125, .max_last = 125 }, /* the odd levels */
	.max_spi_hz = 6666666,
	.parameter_kind = BUS_COMMAND,
	.unlock = COMMANDS(0xfd, 0x12),
};

const struct controller controller_ssd1351 = {
	.name = "SSD1351",
	SSD1333_AND_SSD1351,
	.opcodes = { OPCODE_TABLE(ssd1333_and_ssd1351_opcodes), OPCODE_TABLE(ssd1351_opcodes) },
	.ram_columns = 128,
	.ram_rows = 128,
	.depths = 1 << DEPTH_RGB565 | 1 << DEPTH_RGB666,
	.max_spi_hz = 4545454,
	.scroll_stop_ms = 9, /* the datasheet asks for 500 ns a pixel */
	.unlock = COMMANDS(0xfd, 0x12, 0xfd, 0xb1),
	.wake = COMMANDS(0xab, 0x01),
	.sleep = COMMANDS(0xab, 0x00),
};

/* Its 256 and 262k formats are unconfirmed: they are taken from the SSD1331 and the SSD1351. */
const struct controller controller_ssd1333 = {
	.name = "SSD1333",
	SSD1333_AND_SSD1351,
	.opcodes = { OPCODE_TABLE(ssd1333_and_ssd1351_opcodes), OPCODE_TABLE(ssd1333_opcodes) },
	.ram_columns = 176,
	.ram_rows = 176,
	.depths = 1 << DEPTH_RGB332 | 1 << DEPTH_RGB565 | 1 << DEPTH_RGB666,
	.short_grey_table = { 31, 0, 120, .max_last = 180 },
	.max_spi_hz = 10000000,
	.unlock = COMMANDS(0xfd, 0x12),
};
