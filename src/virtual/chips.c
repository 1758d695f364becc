// SPDX-License-Identifier: MIT
/* The controllers' command tables. */
#include <strings.h>

#include "virtual/model.h"

/* clang-format off */
static const struct chip_command color_commands[] = {
	{ "write RAM", .opcode = 0x5c },
	{ "read RAM", .opcode = 0x5d },
	{ "display mode", 0xa4, .operand_bits = 0x03, .reset = { 0xa6 } },
	{ "sleep mode", 0xae, .operand_bits = 0x01, .reset = { 0xae } },
	{ "column address", 0x15, .parameters = 2 },
	{ "row address", 0x75, .parameters = 2 },
	{ "remap and depth", 0xa0, .parameters = 1, .reset = { 0x60 },
	  .fields = { { 0, 0xc0, 0x00, 0x80 } } },
	{ "second precharge", 0xb6, .parameters = 1, .fields = { { 0, 0x0f, 1, 15 } } },
	{ "grey table", 0xb8, .parameters = 63 },
	{ "linear grey table", .opcode = 0xb9 },
	{ "master contrast", 0xc7, .parameters = 1, .reset = { 0x0f } },
	{ "no operation", .opcode = 0xe3 },
	{ "command lock", 0xfd, .parameters = 1 },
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

static const struct chip_command mono_commands[] = {
	{ "lower column", 0x00, .operand_bits = 0x0f },
	{ "higher column", 0x10, .operand_bits = 0x0f },
	{ "start line", 0x40, .operand_bits = 0x3f },
	{ "contrast", 0x81, .parameters = 1, .reset = { 0x80 } },
	{ "segment remap", 0xa0, .operand_bits = 0x01 },
	{ "entire display on", 0xa4, .operand_bits = 0x01 },
	{ "inverse", 0xa6, .operand_bits = 0x01 },
	{ "display on or off", 0xae, .operand_bits = 0x01, .reset = { 0xae } },
	{ "page", 0xb0, .operand_bits = 0x07 },
	{ "scan direction", 0xc0, .operand_bits = 0x08 },
	{ "display offset", 0xd3, .parameters = 1 },
	{ "clock", 0xd5, .parameters = 1 },
	{ "precharge period", 0xd9, .parameters = 1,
	  .fields = { { 0, 0x0f, 1, 15 }, { 0, 0xf0, 0x10, 0xf0 } } },
	{ "COM pins", 0xda, .parameters = 1, .reset = { 0x12 }, .fields = { { 0, 0xcf, 2, 2 } } },
	{ "VCOMH", 0xdb, .parameters = 1 },
	{ "no operation", .opcode = 0xe3 },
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
	{ "horizontal scroll", 0x26, 0x01, 4, .fields = { { 0, 0xff, 0, 4 } } },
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

static const struct chip_command sh1106_commands[] = {
	{ "pump voltage", 0x30, .operand_bits = 0x03 },
	{ "MUX ratio", 0xa8, .parameters = 1, .reset = { 63 } },
	{ "DC-DC converter", 0xad, .parameters = 1, .needs_display_off = true,
	  .fields = { { 0, 0xff, 0x8a, 0x8b } } },
	{ "read-modify-write", .opcode = 0xe0 },
	{ "end of read-modify-write", .opcode = 0xee },
	{ 0 },
};

static const struct chip chips[] = {
	/* No source gives the pace of this scroll; only its order is right. */
	{ "SSD1351", &chip_color_family, 128, 128, { color_commands, ssd1351_commands },
	  .scroll_frames = { 1, 6, 32, 64 } },
	{ "SSD1333", &chip_color_family, 176, 176, { color_commands, ssd1333_commands },
	  .has_256_colors = true, .dark_below = 4 },
	{ "SSD1305", &chip_mono_family, 132, 64,
	  { mono_commands, ssd130x_commands, ssd1305_commands },
	  .has_scroll_step = true, .scroll_frames = { 6, 32, 64, 128, 3, 4, 2, 0 } },
	{ "SSD1306", &chip_mono_family, 128, 64,
	  { mono_commands, ssd130x_commands, ssd1306_commands },
	  .sequential_rows = 32, .scroll_frames = { 5, 64, 128, 256, 3, 4, 25, 2 } },
	{ "SSD1309", &chip_mono_family, 128, 64,
	  { mono_commands, ssd130x_commands, ssd1309_commands },
	  .scroll_frames = { 5, 64, 128, 256, 2, 3, 4, 1 } },
	{ "SH1106", &chip_mono_family, 132, 64, .tables = { mono_commands, sh1106_commands } },
};
/* clang-format on */

const struct chip *chip_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcasecmp(chips[i].name, name))
			return &chips[i];
	return NULL;
}
