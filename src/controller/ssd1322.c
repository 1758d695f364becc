// SPDX-License-Identifier: MIT
/* The SSD1322: a controller with 16 grey levels, whose cell is four segments in two bytes. */
#include "controller/address.h"
#include "controller/registers.h"

enum {
	OP_ENABLE_GREY_TABLE = 0x00,
	OP_REMAP = 0xa0,
	OP_GREY_TABLE = 0xb8,
	OP_LINEAR_GREY = 0xb9,
};

enum { REMAP_VERTICAL_INCREMENT = 0x01 };

/* A table takes effect only with the opcode that enables it, which must come next. */
static void put_grey_table(struct registers *registers, const uint8_t *table)
{
	registers_remove(registers, OP_GREY_TABLE);
	registers_remove(registers, OP_ENABLE_GREY_TABLE);
	registers_put(registers, OP_GREY_TABLE, table);
	registers_put(registers, OP_ENABLE_GREY_TABLE, NULL);
}

static void configure(struct registers *registers, const struct controller_config *config)
{
	if (config->gamma->kind != GAMMA_LINEAR)
		put_grey_table(registers, config->gamma->shared);
}

static bool intercept(struct registers *registers, const struct controller_config *config UNUSED,
		      const uint8_t *command)
{
	switch (command[0]) {
	case OP_REMAP:
		REGISTERS_PUT(registers, OP_REMAP,
			      (uint8_t)(command[1] & ~REMAP_VERTICAL_INCREMENT), command[2]);
		return true;
	case OP_GREY_TABLE:
		put_grey_table(registers, command + 1);
		return true;
	case OP_LINEAR_GREY:
		registers_remove(registers, OP_ENABLE_GREY_TABLE);
		return false;
	default:
		return false;
	}
}

/* Both segments of a pixel get its level. */
static void pack_paired(const uint32_t *restrict codes, int stride UNUSED, int width,
			uint8_t *restrict out)
{
	for (int x = 0; x < width; x++)
		out[x] = (uint8_t)(codes[x] << 4 | codes[x]);
}

static const struct controller_ops ops = {
	.configure = configure,
	.intercept = intercept,
	.address = address_send_ranges,
};

static const struct controller_ops paired_ops = {
	.configure = configure,
	.intercept = intercept,
	.address = address_send_ranges,
	.pack = pack_paired,
};

/* clang-format off */
static const struct opcode opcodes[] = {
	{ OPCODE(0x00, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0x15, 2), OPCODE_DRIVER_ONLY },
	{ OPCODES(0x5c, 0x5d, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0x75, 2), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xa1, 1), OPCODE_START_LINE },
	{ OPCODE(0xa2, 1), OPCODE_DISPLAY_OFFSET },
	{ OPCODES(0xa4, 0xa5, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xa6, 0), OPCODE_NORMAL },
	{ OPCODE(0xa7, 0), OPCODE_INVERSE },
	{ OPCODE(0xa8, 2), OPCODE_DRIVER_ONLY },
	{ OPCODES(0xae, 0xaf, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xb9, 0), .same_register_as = 0xb8 },
	{ OPCODE(0xc1, 1), OPCODE_CONTRAST },
	{ OPCODE(0xc7, 1), OPCODE_MASTER_CONTRAST },
	{ OPCODE(0xfd, 1), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xa0, 2) }, { OPCODE(0xa9, 0) }, { OPCODE(0xab, 1) }, { OPCODE(0xb1, 1) },
	{ OPCODE(0xb3, 1) }, { OPCODE(0xb4, 2) }, { OPCODE(0xb5, 1) }, { OPCODE(0xb6, 1) },
	{ OPCODE(0xb8, 15) }, { OPCODE(0xbb, 1) }, { OPCODE(0xbe, 1) }, { OPCODE(0xca, 1) },
	{ OPCODE(0xd1, 2) },
};
/* clang-format on */

/* It has no no-op. A9 serves as one: it ends the partial display, which is never begun. */
#define SSD1322                                                                       \
	.name = "SSD1322", .opcodes = { OPCODE_TABLE(opcodes) }, .ram_rows = 128,     \
	.cell_height = 1, .cell_bytes = 2, .depths = 1 << DEPTH_GRAY4,                \
	.default_depth = DEPTH_GRAY4, .has_window_mode = true,                        \
	.grey_table = { 15, 0, 112, .max_last = 180 }, .max_spi_hz = 10000000,        \
	.parameter_kind = BUS_DATA, .nop = 0xa9, .write_ram = 0x5c, .read_ram = 0x5d, \
	.unlock = COMMANDS(0xfd, 0x12), .wake = COMMANDS(0xab, 0x01),                 \
	.sleep = COMMANDS(0xab, 0x00)

const struct controller controller_ssd1322 = {
	SSD1322,
	.ops = &ops,
	.ram_columns = 480,
	.cell_width = 4,
};

/* The same chip under glass whose pixels are two segments wide. */
const struct controller controller_ssd1322_paired = {
	SSD1322,
	.ops = &paired_ops,
	.ram_columns = 240,
	.cell_width = 2,
};
