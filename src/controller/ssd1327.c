// SPDX-License-Identifier: MIT
/* The SSD1325, SSD1327 and SSD1362: controllers with 16 grey levels, whose cell is two pixels. */
#include "controller/address.h"
#include "controller/registers.h"

enum { OP_REMAP = 0xa0, OP_GREY_TABLE = 0xb8 };
enum { REMAP_VERTICAL_INCREMENT = 0x04 };

static void configure(struct registers *registers, const struct controller_config *config)
{
	if (config->gamma->kind != GAMMA_LINEAR)
		registers_put(registers, OP_GREY_TABLE, config->gamma->shared);
}

/* The SSD1325 takes the first width, and then a nibble for each rise: the clocks, less one. */
static void ssd1325_configure(struct registers *registers, const struct controller_config *config)
{
	const uint8_t *widths = config->gamma->shared;
	uint8_t table[8] = { widths[0] };

	if (config->gamma->kind == GAMMA_LINEAR)
		return;
	for (size_t i = 1; i < registers->controller->grey_table.steps; i++)
		table[(i + 1) / 2] |= (uint8_t)((widths[i] - widths[i - 1] - 1) << (i % 2 ? 0 : 4));
	registers_put(registers, OP_GREY_TABLE, table);
}

static bool intercept(struct registers *registers, const struct controller_config *config UNUSED,
		      const uint8_t *command)
{
	if (command[0] == OP_REMAP)
		REGISTERS_PUT(registers, OP_REMAP,
			      (uint8_t)(command[1] & ~REMAP_VERTICAL_INCREMENT));
	return command[0] == OP_REMAP;
}

static const struct controller_ops ops = {
	.configure = configure,
	.intercept = intercept,
	.address = address_send_ranges,
};

static const struct controller_ops ssd1325_ops = {
	.configure = ssd1325_configure,
	.intercept = intercept,
	.address = address_send_ranges,
};

/* clang-format off */
static const struct opcode family_opcodes[] = {
	{ OPCODE(0x15, 2), OPCODE_DRIVER_ONLY },
	{ OPCODE(0x75, 2), OPCODE_DRIVER_ONLY },
	{ OPCODE(0x81, 1), OPCODE_CONTRAST },
	{ OPCODE(0xa1, 1), OPCODE_START_LINE },
	{ OPCODE(0xa2, 1), OPCODE_DISPLAY_OFFSET },
	{ OPCODE(0xa4, 0), OPCODE_NORMAL },
	{ OPCODES(0xa5, 0xa6, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xa7, 0), OPCODE_INVERSE },
	{ OPCODES(0xae, 0xaf, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xa0, 1) }, { OPCODE(0xa8, 1) }, { OPCODE(0xb1, 1) }, { OPCODE(0xb3, 1) },
	{ OPCODE(0xbc, 1) }, { OPCODE(0xbe, 1) },
};

static const struct opcode ssd1325_opcodes[] = {
	{ OPCODE(0x24, 5), OPCODE_DRIVER_ONLY },
	{ OPCODE(0x25, 6), OPCODE_DRIVER_ONLY },
	{ OPCODES(0x2e, 0x2f, 0), OPCODE_SCROLL },
	{ OPCODE(0x23, 1) }, { OPCODE(0x26, 3) }, { OPCODES(0x84, 0x86, 0) }, { OPCODE(0xad, 1) },
	{ OPCODE(0xb0, 1) }, { OPCODE(0xb2, 1) }, { OPCODE(0xb4, 1) }, { OPCODE(0xb8, 8) },
	{ OPCODE(0xbf, 1) }, { OPCODE(0xe3, 0) },
};

static const struct opcode ssd1327_and_ssd1362_opcodes[] = {
	{ OPCODE(0xb9, 0), .same_register_as = 0xb8 },
	{ OPCODE(0xfd, 1), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xab, 1) }, { OPCODE(0xb5, 1) }, { OPCODE(0xb6, 1) }, { OPCODE(0xb8, 15) },
};

static const struct opcode ssd1327_opcodes[] = {
	{ OPCODES(0x2e, 0x2f, 0), OPCODE_SCROLL },
	{ OPCODES(0x26, 0x27, 7) }, { OPCODES(0x84, 0x86, 0) }, { OPCODE(0xb2, 0) },
	{ OPCODE(0xbb, 0) }, { OPCODE(0xd5, 1) },
};

static const struct opcode ssd1362_opcodes[] = {
	{ OPCODE(0x23, 1) }, { OPCODE(0xa3, 2) }, { OPCODE(0xad, 1) }, { OPCODE(0xbd, 1) },
};
/* clang-format on */

#define FAMILY                                                         \
	.cell_width = 2, .cell_height = 1, .depths = 1 << DEPTH_GRAY4, \
	.default_depth = DEPTH_GRAY4, .has_window_mode = true, .parameter_kind = BUS_COMMAND

#define WITH_REGULATOR(own_opcodes)                                           \
	FAMILY, .ops = &ops,                                                  \
		.opcodes = { OPCODE_TABLE(family_opcodes),                    \
			     OPCODE_TABLE(ssd1327_and_ssd1362_opcodes),       \
			     OPCODE_TABLE(own_opcodes) },                     \
		.unlock = COMMANDS(0xfd, 0x12), .wake = COMMANDS(0xab, 0x01), \
		.sleep = COMMANDS(0xab, 0x00)

const struct controller controller_ssd1325 = {
	.name = "SSD1325",
	FAMILY,
	.ops = &ssd1325_ops,
	.opcodes = { OPCODE_TABLE(family_opcodes), OPCODE_TABLE(ssd1325_opcodes) },
	.ram_columns = 128,
	.ram_rows = 80,
	/* The row time that the profile sets has room for 71 clocks. */
	.grey_table = { 15, 4, 60, .max_last = 71, .max_rise = 8 },
	.max_spi_hz = 4000000,
	.nop = 0xe3,
};

const struct controller controller_ssd1327 = {
	.name = "SSD1327",
	WITH_REGULATOR(ssd1327_opcodes),
	.ram_columns = 128,
	.ram_rows = 128,
	.grey_table = { 15, 2, 30, .max_last = 63 },
	.max_spi_hz = 6250000,
	.nop = 0xb2,
};

/* It has no no-op. B9 serves, because the no-op is sent only before all registers are set. */
const struct controller controller_ssd1362 = {
	.name = "SSD1362",
	WITH_REGULATOR(ssd1362_opcodes),
	.ram_columns = 256,
	.ram_rows = 64,
	.grey_table = { 15, 12, 180, .min_last = 141, .max_last = 255 },
	.max_spi_hz = 10000000,
	.nop = 0xb9,
};
