// SPDX-License-Identifier: MIT
/* The controllers' command tables. */
#include <strings.h>

#include "virtual/model.h"

/* clang-format off */
/* Of two rows for one opcode, the one in the later of a controller's tables holds. */
static const struct chip_command window_commands[] = {
	{ "column address", 0x15, .parameters = 2 },
	{ "row address", 0x75, .parameters = 2 },
	{ "sleep mode", 0xae, .operand_bits = 0x01, .reset = { 0xae } },
	{ "display mode", 0xa4, .operand_bits = 0x03, .reset = { 0xa4 } },
	{ 0 },
};

/* The controllers that need 5C before pixels. */
static const struct chip_command write_ram_commands[] = {
	{ "write RAM", .opcode = 0x5c },
	{ "read RAM", .opcode = 0x5d },
	{ "display mode", 0xa4, .operand_bits = 0x03, .reset = { 0xa6 } },
	{ "linear grey table", .opcode = 0xb9 },
	{ "master contrast", 0xc7, .parameters = 1, .reset = { 0x0f } },
	{ "command lock", 0xfd, .parameters = 1 },
	{ 0 },
};

static const struct chip_command color_commands[] = {
	{ "remap and depth", 0xa0, .parameters = 1, .reset = { 0x60 },
	  .fields = { { 0, 0xc0, 0x00, 0x80 } } },
	{ "second precharge", 0xb6, .parameters = 1, .fields = { { 0, 0x0f, 1, 15 } } },
	{ "grey table", 0xb8, .parameters = 63 },
	{ "no operation", .opcode = 0xe3 },
	{ 0 },
};

static const struct chip_command ssd1351_commands[] = {
	{ "scroll setup", 0x96, .parameters = 5,
	  .fields = { { 1, 0xff, 0, 127 }, { 3, 0xff, 0, 0 }, { 4, 0xff, 1, 3 } } },
	{ "scroll", 0x9e, .operand_bits = 0x01, .reset = { 0x9e } },
	{ "start line", 0xa1, .parameters = 1 },
	{ "display offset", 0xa2, .parameters = 1, .guarded = true, .reset = { 0x60 } },
	{ "function selection", 0xab, .parameters = 1, .reset = { 0x01 },
	  .fields = { { 0, 0xff, 0, 1 } } },
	{ "no operation", .opcode = 0xad },
	{ "no operation", .opcode = 0xb0 },
	{ "phase lengths", 0xb1, .parameters = 1, .guarded = true,
	  .fields = { { 0, 0x0f, 2, 15 }, { 0, 0xf0, 0x30, 0xf0 } } },
	{ "display enhancement", 0xb2, .parameters = 3,
	  .fields = { { 1, 0xff, 0, 0 }, { 2, 0xff, 0, 0 } } },
	{ "clock", 0xb3, .parameters = 1, .guarded = true, .fields = { { 0, 0x0f, 0, 10 } } },
	{ "segment low voltage", 0xb4, .parameters = 3,
	  .fields = { { 0, 0xff, 0xa0, 0xa0 }, { 1, 0xff, 0xb5, 0xb5 }, { 2, 0xff, 0x55, 0x55 } } },
	{ "GPIO", 0xb5, .parameters = 1 },
	{ "precharge voltage", 0xbb, .parameters = 1, .guarded = true,
	  .fields = { { 0, 0xff, 0, 0x1f } } },
	{ "VCOMH", 0xbe, .parameters = 1, .guarded = true, .fields = { { 0, 0xff, 0, 7 } } },
	{ "contrast", 0xc1, .parameters = 3, .guarded = true, .reset = { 0x8a, 0x51, 0x8a } },
	{ "MUX ratio", 0xca, .parameters = 1, .reset = { 127 },
	  .fields = { { 0, 0xff, 15, 127 } } },
	{ "no operation", .opcode = 0xd1 },
	{ 0 },
};

static const struct chip_command ssd1333_commands[] = {
	{ "start line", 0xa1, .parameters = 1, .fields = { { 0, 0xff, 0, 175 } } },
	{ "display offset", 0xa2, .parameters = 1, .fields = { { 0, 0xff, 0, 175 } } },
	{ "phase lengths", 0xb1, .parameters = 1,
	  .fields = { { 0, 0x0f, 1, 15 }, { 0, 0xf0, 0x10, 0xf0 } } },
	{ "clock", 0xb3, .parameters = 1, .fields = { { 0, 0x0f, 0, 8 } } },
	{ "precharge voltage", 0xbb, .parameters = 1, .fields = { { 0, 0xff, 0, 0x1f } } },
	{ "grey table of colour A", 0xbc, .parameters = 31 },
	{ "grey table of colour C", 0xbd, .parameters = 31 },
	{ "VCOMH", 0xbe, .parameters = 1, .fields = { { 0, 0xff, 0, 7 } } },
	{ "contrast", 0xc1, .parameters = 3, .reset = { 0x7f, 0x7f, 0x7f } },
	{ "MUX ratio", 0xca, .parameters = 1, .reset = { 175 },
	  .fields = { { 0, 0xff, 3, 175 } } },
	{ 0 },
};

static const struct chip_command ssd1331_commands[] = {
	{ "draw line", 0x21, .parameters = 7 },
	{ "draw rectangle", 0x22, .parameters = 10 },
	{ "copy", 0x23, .parameters = 6 },
	{ "dim window", 0x24, .parameters = 4 },
	{ "clear window", 0x25, .parameters = 4 },
	{ "fill mode", 0x26, .parameters = 1 },
	{ "scroll setup", 0x27, .parameters = 5 },
	{ "scroll", 0x2e, .operand_bits = 0x01, .reset = { 0x2e } },
	{ "contrast of colour A", 0x81, .parameters = 1, .reset = { 0x80 } },
	{ "contrast of colour B", 0x82, .parameters = 1, .reset = { 0x80 } },
	{ "contrast of colour C", 0x83, .parameters = 1, .reset = { 0x80 } },
	{ "master contrast", 0x87, .parameters = 1, .reset = { 0x0f },
	  .fields = { { 0, 0xff, 0, 15 } } },
	{ "second precharge of colour A", 0x8a, .parameters = 1,
	  .has_successor = true, .successor = 0x8b },
	{ "second precharge of colour B", 0x8b, .parameters = 1, .only_as_successor = true,
	  .has_successor = true, .successor = 0x8c },
	{ "second precharge of colour C", 0x8c, .parameters = 1, .only_as_successor = true },
	{ "remap and depth", 0xa0, .parameters = 1, .reset = { 0x40 },
	  .fields = { { 0, 0xc0, 0x00, 0x80 } } },
	{ "start line", 0xa1, .parameters = 1, .fields = { { 0, 0xff, 0, 63 } } },
	{ "display offset", 0xa2, .parameters = 1, .fields = { { 0, 0xff, 0, 63 } } },
	{ "MUX ratio", 0xa8, .parameters = 1, .reset = { 63 }, .fields = { { 0, 0xff, 15, 63 } } },
	{ "dim mode setting", 0xab, .parameters = 5,
	  .fields = { { 0, 0xff, 0, 0 }, { 4, 0xff, 0, 31 } } },
	{ "display on, dimmed", .opcode = 0xac },
	{ "master configuration", 0xad, .parameters = 1, .needed_before_on = true,
	  .fields = { { 0, 0xff, 0x8e, 0x8e } } },
	{ "power save", 0xb0, .parameters = 1, .fields = { { 0, 0xee, 0x0a, 0x0a } } },
	{ "phase lengths", 0xb1, .parameters = 1,
	  .fields = { { 0, 0x0f, 1, 15 }, { 0, 0xf0, 0x10, 0xf0 } } },
	{ "clock", 0xb3, .parameters = 1 },
	{ "grey table", 0xb8, .parameters = 32 },
	{ "linear grey table", .opcode = 0xb9 },
	{ "precharge voltage", 0xbb, .parameters = 1, .fields = { { 0, 0xff, 0, 0x3f } } },
	{ "no operation", 0xbc, .operand_bits = 0x01 },
	{ "VCOMH", 0xbe, .parameters = 1, .fields = { { 0, 0xff, 0, 0x3f } } },
	{ "no operation", .opcode = 0xe3 },
	{ "command lock", 0xfd, .parameters = 1 },
	{ 0 },
};

static const struct chip_command ssd1322_commands[] = {
	{ "enable grey table", .opcode = 0x00 },
	{ "remap and dual COM", 0xa0, .parameters = 2, .reset = { 0x00, 0x01 },
	  .fields = { { 0, 0xc8, 0, 0 }, { 1, 0x2f, 1, 1 } } },
	{ "start line", 0xa1, .parameters = 1, .fields = { { 0, 0xff, 0, 127 } } },
	{ "display offset", 0xa2, .parameters = 1, .fields = { { 0, 0xff, 0, 127 } } },
	{ "MUX ratio", 0xca, .parameters = 1, .reset = { 127 },
	  .fields = { { 0, 0xff, 15, 127 } } },
	{ "partial display", 0xa8, .parameters = 2 },
	{ "end of partial display", .opcode = 0xa9 },
	{ "function selection", 0xab, .parameters = 1, .reset = { 0x01 },
	  .fields = { { 0, 0xff, 0, 1 } } },
	{ "phase lengths", 0xb1, .parameters = 1,
	  .fields = { { 0, 0x0f, 2, 15 }, { 0, 0xf0, 0x30, 0xf0 } } },
	{ "clock", 0xb3, .parameters = 1, .fields = { { 0, 0x0f, 0, 10 } } },
	{ "display enhancement A", 0xb4, .parameters = 2,
	  .fields = { { 0, 0xfd, 0xa0, 0xa0 }, { 1, 0xb7, 0xb5, 0xb5 } } },
	{ "GPIO", 0xb5, .parameters = 1 },
	{ "second precharge", 0xb6, .parameters = 1, .fields = { { 0, 0xff, 0, 15 } } },
	{ "grey table", 0xb8, .parameters = 15, .has_successor = true, .successor = 0x00 },
	{ "precharge voltage", 0xbb, .parameters = 1, .fields = { { 0, 0xff, 0, 0x1f } } },
	{ "VCOMH", 0xbe, .parameters = 1, .fields = { { 0, 0xff, 0, 7 } } },
	{ "contrast", 0xc1, .parameters = 1, .reset = { 0x7f } },
	{ "display enhancement B", 0xd1, .parameters = 2,
	  .fields = { { 0, 0xff, 0xa2, 0xa2 }, { 1, 0xff, 0x20, 0x20 } } },
	{ 0 },
};

static const struct chip_command ssd1325_commands[] = {
	{ "drawing options", 0x23, .parameters = 1 },
	{ "draw rectangle", 0x24, .parameters = 5 },
	{ "copy", 0x25, .parameters = 6 },
	{ "scroll setup", 0x26, .parameters = 3 },
	{ "scroll", 0x2e, .operand_bits = 0x01, .reset = { 0x2e } },
	{ "contrast", 0x81, .parameters = 1, .reset = { 0x40 },
	  .fields = { { 0, 0xff, 0, 0x7f } } },
	{ "current range", 0x84, .further_opcodes = 2, .reset = { 0x84 } },
	{ "remap", 0xa0, .parameters = 1, .fields = { { 0, 0xa8, 0, 0 } } },
	{ "start line", 0xa1, .parameters = 1, .fields = { { 0, 0xff, 0, 79 } } },
	{ "display offset", 0xa2, .parameters = 1, .fields = { { 0, 0xff, 0, 79 } } },
	{ "MUX ratio", 0xa8, .parameters = 1, .reset = { 79 }, .fields = { { 0, 0xff, 15, 79 } } },
	{ "master configuration", 0xad, .parameters = 1, .needed_before_on = true,
	  .fields = { { 0, 0xff, 2, 2 } } },
	{ "precharge compensation", 0xb0, .parameters = 1, .fields = { { 0, 0xdf, 8, 8 } } },
	{ "phase lengths", 0xb1, .parameters = 1,
	  .fields = { { 0, 0x0f, 1, 15 }, { 0, 0xf0, 0x10, 0xf0 } } },
	{ "row period", 0xb2, .parameters = 1, .fields = { { 0, 0xff, 2, 158 } } },
	{ "clock", 0xb3, .parameters = 1 },
	{ "compensation level", 0xb4, .parameters = 1, .fields = { { 0, 0xff, 0, 7 } } },
	{ "grey table", 0xb8, .parameters = 8 },
	{ "precharge voltage", 0xbc, .parameters = 1 },
	{ "VCOMH", 0xbe, .parameters = 1, .fields = { { 0, 0xff, 0, 0x1f } } },
	{ "segment low voltage", 0xbf, .parameters = 1, .fields = { { 0, 0xff, 0, 15 } } },
	{ "no operation", .opcode = 0xe3 },
	{ 0 },
};

static const struct chip_command ssd1327_ssd1362_commands[] = {
	{ "contrast", 0x81, .parameters = 1, .reset = { 0x7f } },
	{ "function selection", 0xab, .parameters = 1, .reset = { 0x01 },
	  .fields = { { 0, 0xff, 0, 1 } } },
	{ "GPIO", 0xb5, .parameters = 1 },
	{ "second precharge", 0xb6, .parameters = 1, .fields = { { 0, 0xff, 1, 15 } } },
	{ "linear grey table", .opcode = 0xb9 },
	{ "VCOMH", 0xbe, .parameters = 1, .fields = { { 0, 0xff, 0, 7 } } },
	{ "command lock", 0xfd, .parameters = 1 },
	{ 0 },
};

static const struct chip_command ssd1327_commands[] = {
	{ "scroll setup", 0x26, .operand_bits = 0x01, .parameters = 7 },
	{ "scroll", 0x2e, .operand_bits = 0x01, .reset = { 0x2e } },
	{ "no operation", 0x84, .further_opcodes = 2 },
	{ "remap", 0xa0, .parameters = 1, .fields = { { 0, 0xa8, 0, 0 } } },
	{ "start line", 0xa1, .parameters = 1, .fields = { { 0, 0xff, 0, 127 } } },
	{ "display offset", 0xa2, .parameters = 1, .fields = { { 0, 0xff, 0, 127 } } },
	{ "MUX ratio", 0xa8, .parameters = 1, .reset = { 127 },
	  .fields = { { 0, 0xff, 15, 127 } } },
	{ "phase lengths", 0xb1, .parameters = 1, .reset = { 0x74 },
	  .fields = { { 0, 0x0f, 1, 15 }, { 0, 0xf0, 0x10, 0xf0 } } },
	{ "no operation", .opcode = 0xb2 },
	{ "clock", 0xb3, .parameters = 1 },
	{ "grey table", 0xb8, .parameters = 15, .fields = { { 0, 0xff, 1, 255 } } },
	{ "no operation", .opcode = 0xbb },
	{ "precharge voltage", 0xbc, .parameters = 1, .fields = { { 0, 0xff, 0, 15 } } },
	{ "function selection B", 0xd5, .parameters = 1, .fields = { { 0, 0xf8, 0x60, 0x60 } } },
	{ 0 },
};

static const struct chip_command ssd1362_commands[] = {
	{ "fade", 0x23, .parameters = 1 },
	{ "remap", 0xa0, .parameters = 1, .reset = { 0x40 }, .fields = { { 0, 0x28, 0, 0 } } },
	{ "start line", 0xa1, .parameters = 1, .fields = { { 0, 0xff, 0, 63 } } },
	{ "display offset", 0xa2, .parameters = 1, .fields = { { 0, 0xff, 0, 63 } } },
	{ "MUX ratio", 0xa8, .parameters = 1, .reset = { 63 }, .fields = { { 0, 0xff, 3, 63 } } },
	{ "vertical scroll area", 0xa3, .parameters = 2 },
	{ "IREF selection", 0xad, .parameters = 1, .fields = { { 0, 0xef, 0x8e, 0x8e } } },
	{ "phase lengths", 0xb1, .parameters = 1, .reset = { 0x82 },
	  .fields = { { 0, 0x0f, 1, 15 }, { 0, 0xf0, 0x10, 0xf0 } } },
	{ "clock", 0xb3, .parameters = 1, .fields = { { 0, 0x0f, 0, 8 } } },
	{ "grey table", 0xb8, .parameters = 15,
	  .fields = { { 0, 0xff, 1, 255 }, { 14, 0xff, 141, 255 } } },
	{ "precharge voltage", 0xbc, .parameters = 1, .fields = { { 0, 0xff, 0, 0x1f } } },
	{ "precharge capacitor", 0xbd, .parameters = 1, .fields = { { 0, 0xff, 0, 1 } } },
	{ 0 },
};

static const struct chip_command mono_commands[] = {
	{ "lower column", 0x00, .operand_bits = 0x0f },
	{ "higher column", 0x10, .operand_bits = 0x0f },
	{ "contrast", 0x81, .parameters = 1, .reset = { 0x80 } },
	{ "segment remap", 0xa0, .operand_bits = 0x01 },
	{ "entire display on", 0xa4, .operand_bits = 0x01 },
	{ "inverse", 0xa6, .operand_bits = 0x01 },
	{ "display on or off", 0xae, .operand_bits = 0x01, .reset = { 0xae } },
	{ "scan direction", 0xc0, .operand_bits = 0x08 },
	{ "display offset", 0xd3, .parameters = 1 },
	{ "clock", 0xd5, .parameters = 1 },
	{ "precharge period", 0xd9, .parameters = 1,
	  .fields = { { 0, 0x0f, 1, 15 }, { 0, 0xf0, 0x10, 0xf0 } } },
	{ "VCOMH", 0xdb, .parameters = 1 },
	{ "no operation", .opcode = 0xe3 },
	{ 0 },
};

/* The mono controllers that have 64 COM lines. */
static const struct chip_command mono64_commands[] = {
	{ "start line", 0x40, .operand_bits = 0x3f },
	{ "page", 0xb0, .operand_bits = 0x07 },
	{ "COM pins", 0xda, .parameters = 1, .reset = { 0x12 }, .fields = { { 0, 0xcf, 2, 2 } } },
	{ 0 },
};

static const struct chip_command ssd130x_commands[] = {
	{ "addressing mode", 0x20, .parameters = 1, .reset = { 2 },
	  .fields = { { 0, 0x03, 0, 2 } } },
	{ "column address", 0x21, .parameters = 2 },
	{ "page address", 0x22, .parameters = 2 },
	{ "scroll", 0x2e, .operand_bits = 0x01, .reset = { 0x2e } },
	{ "vertical scroll area", 0xa3, .parameters = 2, .reset = { 0, 64 } },
	{ "MUX ratio", 0xa8, .parameters = 1, .reset = { 63 }, .fields = { { 0, 0x3f, 15, 63 } } },
	{ 0 },
};

static const struct chip_command ssd1305_commands[] = {
	{ "horizontal scroll", 0x26, .operand_bits = 0x01, .parameters = 4,
	  .fields = { { 0, 0xff, 0, 4 } } },
	{ "scroll up and right", 0x29, .parameters = 5, .fields = { { 0, 0xff, 0, 4 } } },
	{ "scroll up and left", 0x2a, .parameters = 5, .fields = { { 0, 0xff, 0, 4 } } },
	{ "area brightness", 0x82, .parameters = 1, .reset = { 0x80 } },
	{ "pulse widths", 0x91, .parameters = 4, .reset = { 0x31, 0x3f, 0x3f, 0x3f },
	  .fields = { { 0, 0x3f, 31, 63 }, { 1, 0x3f, 31, 63 }, { 2, 0x3f, 31, 63 },
		      { 3, 0x3f, 31, 63 } } },
	{ "colours of banks 1 to 16", 0x92, .parameters = 4 },
	{ "colours of banks 17 to 32", 0x93, .parameters = 4 },
	{ "dim mode setting", 0xab, .parameters = 3, .fields = { { 0, 0x0f, 0, 0 } } },
	{ "display on, dimmed", .opcode = 0xac },
	{ "master configuration", 0xad, .parameters = 1, .fields = { { 0, 0xff, 0x8e, 0x8e } } },
	{ "area colour and low power", 0xd8, .parameters = 1, .fields = { { 0, 0xca, 0, 0 } } },
	{ "read-modify-write", .opcode = 0xe0 },
	{ "end of read-modify-write", .opcode = 0xee },
	{ 0 },
};

/* The scrolls of the next two are unconfirmed, and the driver does not use them. */
static const struct chip_command ssd1306_commands[] = {
	{ "horizontal scroll", 0x26, .operand_bits = 0x01, .parameters = 6 },
	{ "scroll up and right", 0x29, .parameters = 5 },
	{ "scroll up and left", 0x2a, .parameters = 5 },
	{ "charge pump", 0x8d, .parameters = 1, .reset = { 0x10 } },
	/* Only later revisions of the chip have this. Glass of 72x40 pixels needs it. */
	{ "IREF selection", 0xad, .parameters = 1, .fields = { { 0, 0xcf, 0, 0 } } },
	{ 0 },
};

static const struct chip_command later_ssd1306_commands[] = {
	{ "fade", 0x23, .parameters = 1 },
	{ "zoom", 0xd6, .parameters = 1 },
	{ 0 },
};

static const struct chip_command ssd1309_commands[] = {
	{ "horizontal scroll", 0x26, .operand_bits = 0x01, .parameters = 7 },
	{ "scroll up and right", 0x29, .parameters = 7 },
	{ "scroll up and left", 0x2a, .parameters = 7 },
	{ "scroll by one column", 0x2c, .operand_bits = 0x01, .parameters = 7 },
	{ "GPIO", 0xdc, .parameters = 1 },
	{ "command lock", 0xfd, .parameters = 1 },
	{ 0 },
};

static const struct chip_command ssd1315_commands[] = {
	{ "fade", 0x23, .parameters = 1 },
	{ "scroll up and right", 0x29, .parameters = 7 },
	{ "scroll up and left", 0x2a, .parameters = 7 },
	{ "scroll by one column", 0x2c, .operand_bits = 0x01, .parameters = 6 },
	{ "contrast", 0x81, .parameters = 1, .reset = { 0x7f }, .fields = { { 0, 0xff, 1, 255 } } },
	{ "charge pump", 0x8d, .parameters = 1, .reset = { 0x10 },
	  .fields = { { 0, 0x7a, 0x10, 0x10 } } },
	{ "zoom", 0xd6, .parameters = 1 },
	{ "VCOMH", 0xdb, .parameters = 1, .fields = { { 0, 0xcf, 0, 0 } } },
	{ 0 },
};

static const struct chip_command sh1106_commands[] = {
	{ "pump voltage", 0x30, .operand_bits = 0x03 },
	{ "MUX ratio", 0xa8, .parameters = 1, .reset = { 63 } },
	{ "DC-DC converter", 0xad, .parameters = 1, .needs_display_off = true,
	  .fields = { { 0, 0xff, 0x8a, 0x8b } } },
	{ "read-modify-write", .opcode = 0xe0 },
	{ "end of read-modify-write", .opcode = 0xee },
	{ 0 },
};

static const struct chip_command sh1107_commands[] = {
	{ "addressing mode", 0x20, .operand_bits = 0x01 },
	{ "MUX ratio", 0xa8, .parameters = 1, .reset = { 127 }, .fields = { { 0, 0xff, 0, 127 } } },
	{ "DC-DC converter", 0xad, .parameters = 1, .needs_display_off = true,
	  .fields = { { 0, 0xff, 0x80, 0x8f } } },
	{ "page", 0xb0, .operand_bits = 0x0f },
	{ "scan direction", 0xc0, .operand_bits = 0x0f },
	{ "start line", 0xdc, .parameters = 1, .fields = { { 0, 0xff, 0, 127 } } },
	{ "read-modify-write", .opcode = 0xe0 },
	{ "end of read-modify-write", .opcode = 0xee },
	{ 0 },
};

static const struct chip chips[] = {
	{ "SSD1351", &chip_color_family, 128, 128,
	  { window_commands, write_ram_commands, color_commands, ssd1351_commands },
	  .parameters_are_data = true, .vertical_bit = 0x01, .split_bit = 0x20, .max_pulse = 180,
	  /* No source gives the pace of this scroll; only its order is right. */
	  .scroll_frames = { 1, 6, 32, 64 } },
	{ "SSD1333", &chip_color_family, 176, 176,
	  { window_commands, write_ram_commands, color_commands, ssd1333_commands },
	  .parameters_are_data = true, .vertical_bit = 0x01, .split_bit = 0x20, .max_pulse = 180,
	  .has_256_colors = true, .dark_below = 4 },
	{ "SSD1331", &chip_color_family, 96, 64, { window_commands, ssd1331_commands },
	  .vertical_bit = 0x01, .split_bit = 0x20, .swap_bit = 0x08, .max_pulse = 125,
	  .has_256_colors = true, .lacks_262k_colors = true },
	{ "SSD1322", &chip_grey_family, 480, 128,
	  { window_commands, write_ram_commands, ssd1322_commands },
	  .parameters_are_data = true, .bonding = BONDED_SEQUENTIAL, .address_shift = 2,
	  .vertical_bit = 0x01, .split_bit = 0x20, .max_pulse = 180 },
	{ "SSD1325", &chip_grey_family, 128, 80, { window_commands, ssd1325_commands },
	  .reverses_all_rows = true, .address_shift = 1, .vertical_bit = 0x04, .split_bit = 0x40,
	  .has_current_range = true },
	{ "SSD1327", &chip_grey_family, 128, 128,
	  { window_commands, ssd1327_ssd1362_commands, ssd1327_commands },
	  .address_shift = 1, .vertical_bit = 0x04, .split_bit = 0x40, .max_pulse = 63 },
	{ "SSD1362", &chip_grey_family, 256, 64,
	  { window_commands, ssd1327_ssd1362_commands, ssd1362_commands },
	  .address_shift = 1, .vertical_bit = 0x04, .split_bit = 0x40, .swap_bit = 0x80,
	  .splits_segments = true, .max_pulse = 255 },
	{ "SSD1305", &chip_mono_family, 132, 64,
	  { mono_commands, mono64_commands, ssd130x_commands, ssd1305_commands },
	  .has_scroll_step = true, .scroll_frames = { 6, 32, 64, 128, 3, 4, 2, 0 } },
	{ "SSD1306", &chip_mono_family, 128, 64,
	  { mono_commands, mono64_commands, ssd130x_commands, ssd1306_commands },
	  .lenient_table = later_ssd1306_commands, .bonding = BONDED_SEQUENTIAL_IF_STRIP,
	  .scroll_frames = { 5, 64, 128, 256, 3, 4, 25, 2 } },
	{ "SSD1309", &chip_mono_family, 128, 64,
	  { mono_commands, mono64_commands, ssd130x_commands, ssd1309_commands },
	  .scroll_frames = { 5, 64, 128, 256, 2, 3, 4, 1 } },
	{ "SSD1315", &chip_mono_family, 128, 64,
	  { mono_commands, mono64_commands, ssd130x_commands, ssd1306_commands, ssd1315_commands },
	  .bonding = BONDED_SEQUENTIAL_IF_STRIP, .scroll_frames = { 6, 32, 64, 128, 3, 4, 5, 2 } },
	{ "SH1106", &chip_mono_family, 132, 64,
	  .tables = { mono_commands, mono64_commands, sh1106_commands } },
	{ "SH1107", &chip_sh1107_family, 128, 128, { mono_commands, sh1107_commands },
	  .bonding = BONDED_SEQUENTIAL },
};
/* clang-format on */

const struct chip *chip_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcasecmp(chips[i].name, name))
			return &chips[i];
	return NULL;
}
