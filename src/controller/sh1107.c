// SPDX-License-Identifier: MIT
/*
 * The SH1107: a mono controller that lies on its side. It is addressed as an SH1106 is, but a
 * column address is a COM line and a page is eight segments. Its start line therefore scrolls
 * sideways.
 */
#include "controller/address.h"
#include "controller/registers.h"

enum { OP_PAGE_MODE = 0x20 };

static void configure(struct registers *registers, const struct controller_config *config UNUSED)
{
	registers_put(registers, OP_PAGE_MODE, NULL);
}

/* The first segment of each eight is in bit 0. */
static void pack(const uint32_t *restrict codes, int stride UNUSED, int width,
		 uint8_t *restrict out)
{
	memset(out, 0, (size_t)width / 8);
	for (int x = 0; x < width; x++)
		out[x / 8] |= (uint8_t)(codes[x] << x % 8);
}

static const struct controller_ops ops = {
	.configure = configure,
	.address = address_send_page,
	.pack = pack,
};

/* clang-format off */
static const struct opcode opcodes[] = {
	{ OPCODES(0x00, 0x17, 0), OPCODE_DRIVER_ONLY },
	{ OPCODES(0x20, 0x21, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0x81, 1), OPCODE_CONTRAST },
	{ OPCODE(0xa6, 0), OPCODE_NORMAL },
	{ OPCODE(0xa7, 0), OPCODE_INVERSE },
	{ OPCODE(0xad, 1), OPCODE_NEEDS_DISPLAY_OFF },
	{ OPCODES(0xae, 0xaf, 0), OPCODE_DRIVER_ONLY },
	{ OPCODES(0xb0, 0xbf, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xd3, 1), OPCODE_DISPLAY_OFFSET },
	{ OPCODE(0xdc, 1), OPCODE_START_LINE },
	{ OPCODE(0xe0, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xee, 0), OPCODE_DRIVER_ONLY },
	{ OPCODES(0xa0, 0xa1, 0) }, { OPCODES(0xa4, 0xa5, 0) }, { OPCODE(0xa8, 1) },
	{ OPCODES(0xc0, 0xcf, 0) }, { OPCODE(0xd5, 1) }, { OPCODE(0xd9, 1) }, { OPCODE(0xdb, 1) },
	{ OPCODE(0xe3, 0) },
};
/* clang-format on */

const struct controller controller_sh1107 = {
	.name = "SH1107",
	.ops = &ops,
	.opcodes = { OPCODE_TABLE(opcodes) },
	.ram_columns = 128,
	.ram_rows = 128,
	.cell_width = 8,
	.cell_height = 1,
	.is_sideways = true,
	.depths = 1 << DEPTH_MONO,
	.default_depth = DEPTH_MONO,
	.has_page_mode = true,
	.max_spi_hz = 4000000,
	.parameter_kind = BUS_COMMAND,
	.nop = 0xe3,
};
