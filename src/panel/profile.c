// SPDX-License-Identifier: MIT
/* docs/controllers.md says what each opcode does. */
#include "panel/profile.h"

#include <string.h>
#include <strings.h>

#include "base/util.h"
#include "bus/bus.h"

#define COMMANDS(...)                                                                      \
	{                                                                                  \
		(const uint8_t[]){ __VA_ARGS__ }, sizeof((const uint8_t[]){ __VA_ARGS__ }) \
	}

#define OPCODES(first_, last_, parameters_) \
	.first = (first_), .last = (last_), .parameters = (parameters_)
#define OPCODE(opcode, parameters) OPCODES(opcode, opcode, parameters)

/* clang-format off */
static const struct opcode color_opcodes[] = {
	{ OPCODE(0x15, 2), OPCODE_DRIVER_ONLY },
	{ OPCODES(0x5c, 0x5d, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0x75, 2), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xa0, 1) }, { OPCODE(0xa1, 1) }, { OPCODE(0xa2, 1) },
	{ OPCODES(0xa4, 0xa5, 0), OPCODE_DRIVER_ONLY },
	{ OPCODES(0xa6, 0xa7, 0) },
	{ OPCODES(0xae, 0xaf, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xb1, 1) }, { OPCODE(0xb3, 1) }, { OPCODE(0xb6, 1) }, { OPCODE(0xb8, 63) },
	{ OPCODE(0xb9, 0), .same_register_as = 0xb8 },
	{ OPCODE(0xbb, 1) }, { OPCODE(0xbe, 1) }, { OPCODE(0xc1, 3) }, { OPCODE(0xc7, 1) },
	{ OPCODE(0xca, 1) }, { OPCODE(0xe3, 0) },
	{ OPCODE(0xfd, 1), OPCODE_DRIVER_ONLY },
	{ 0 },
};

static const struct opcode ssd1351_opcodes[] = {
	{ OPCODE(0x96, 5) },
	{ OPCODES(0x9e, 0x9f, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xab, 1) }, { OPCODE(0xad, 0) }, { OPCODE(0xb0, 0) }, { OPCODE(0xb2, 3) },
	{ OPCODE(0xb4, 3) }, { OPCODE(0xb5, 1) }, { OPCODE(0xd1, 0) },
	{ 0 },
};

static const struct opcode ssd1333_opcodes[] = {
	{ OPCODE(0xad, 1) }, { OPCODE(0xbc, 31) }, { OPCODE(0xbd, 31) },
	{ 0 },
};

static const struct opcode mono_opcodes[] = {
	{ OPCODES(0x00, 0x1f, 0), OPCODE_DRIVER_ONLY },
	{ OPCODES(0x40, 0x7f, 0) }, { OPCODE(0x81, 1) }, { OPCODES(0xa0, 0xa1, 0) },
	{ OPCODES(0xa4, 0xa5, 0) }, { OPCODES(0xa6, 0xa7, 0) }, { OPCODE(0xa8, 1) },
	{ OPCODES(0xae, 0xaf, 0), OPCODE_DRIVER_ONLY },
	{ OPCODES(0xb0, 0xb7, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xc0, 0) },
	{ OPCODE(0xc8, 0), .same_register_as = 0xc0 },
	{ OPCODE(0xd3, 1) }, { OPCODE(0xd5, 1) }, { OPCODE(0xd9, 1) }, { OPCODE(0xda, 1) },
	{ OPCODE(0xdb, 1) }, { OPCODE(0xe3, 0) },
	{ 0 },
};

static const struct opcode ssd130x_opcodes[] = {
	{ OPCODE(0x20, 1), OPCODE_DRIVER_ONLY },
	{ OPCODES(0x21, 0x22, 2), OPCODE_DRIVER_ONLY },
	{ OPCODES(0x2e, 0x2f, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xa3, 2) },
	{ 0 },
};

static const struct opcode ssd1305_opcodes[] = {
	{ OPCODES(0x26, 0x27, 4) },
	{ OPCODES(0x29, 0x2a, 5), .same_register_as = 0x26 },
	{ OPCODE(0x82, 1) }, { OPCODE(0x91, 4) }, { OPCODE(0x92, 4) }, { OPCODE(0x93, 4) },
	{ OPCODE(0xab, 3) }, { OPCODE(0xac, 0) }, { OPCODE(0xad, 1) }, { OPCODE(0xd8, 1) },
	{ OPCODE(0xe0, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xee, 0), OPCODE_DRIVER_ONLY },
	{ 0 },
};

static const struct opcode ssd1306_opcodes[] = {
	{ OPCODES(0x26, 0x27, 6) },
	{ OPCODES(0x29, 0x2a, 5), .same_register_as = 0x26 },
	{ OPCODE(0x8d, 1) }, { OPCODE(0xad, 1) },
	{ 0 },
};

static const struct opcode ssd1309_opcodes[] = {
	{ OPCODES(0x26, 0x27, 7) },
	{ OPCODES(0x29, 0x2a, 7), .same_register_as = 0x26 },
	{ OPCODES(0x2c, 0x2d, 7), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xdc, 1) },
	{ OPCODE(0xfd, 1), OPCODE_DRIVER_ONLY },
	{ 0 },
};

static const struct opcode sh1106_opcodes[] = {
	{ OPCODES(0x30, 0x33, 0) },
	{ OPCODE(0xad, 1), OPCODE_NEEDS_DISPLAY_OFF },
	{ OPCODE(0xe0, 0), OPCODE_DRIVER_ONLY },
	{ OPCODE(0xee, 0), OPCODE_DRIVER_ONLY },
	{ 0 },
};
/* clang-format on */

static const struct controller ssd1351 = {
	.name = "SSD1351",
	.family = FAMILY_COLOR,
	.ram_columns = 128,
	.ram_rows = 128,
	.max_spi_hz = 4545454,
	.depths = 1 << DEPTH_RGB565 | 1 << DEPTH_RGB666,
	.default_depth = DEPTH_RGB565,
	.opcodes = { color_opcodes, ssd1351_opcodes },
	.wake = COMMANDS(0xfd, 0x12, 0xfd, 0xb1, 0xab, 0x01), /* both locks, the regulator */
	.sleep = COMMANDS(0xab, 0x00),
};

/* Its 256 and 262k formats are unconfirmed: they are taken from the SSD1331 and the SSD1351. */
static const struct controller ssd1333 = {
	.name = "SSD1333",
	.family = FAMILY_COLOR,
	.ram_columns = 176,
	.ram_rows = 176,
	.max_spi_hz = 10000000,
	.depths = 1 << DEPTH_RGB332 | 1 << DEPTH_RGB565 | 1 << DEPTH_RGB666,
	.default_depth = DEPTH_RGB565,
	.opcodes = { color_opcodes, ssd1333_opcodes },
	.wake = COMMANDS(0xfd, 0x12),
};

#define MONO_CONTROLLER(columns)                                         \
	.family = FAMILY_MONO, .ram_columns = (columns), .ram_rows = 64, \
	.depths = 1 << DEPTH_MONO, .default_depth = DEPTH_MONO

static const struct controller ssd1305 = {
	.name = "SSD1305",
	MONO_CONTROLLER(132),
	.max_spi_hz = 4000000,
	.opcodes = { mono_opcodes, ssd130x_opcodes, ssd1305_opcodes },
};

static const struct controller ssd1306 = {
	.name = "SSD1306",
	MONO_CONTROLLER(128),
	.max_spi_hz = 10000000,
	.opcodes = { mono_opcodes, ssd130x_opcodes, ssd1306_opcodes },
	.wake = COMMANDS(0x8d, 0x14), /* the charge pump */
	.sleep = COMMANDS(0x8d, 0x10),
};

static const struct controller ssd1309 = {
	.name = "SSD1309",
	MONO_CONTROLLER(128),
	.max_spi_hz = 10000000,
	.opcodes = { mono_opcodes, ssd130x_opcodes, ssd1309_opcodes },
	.wake = COMMANDS(0xfd, 0x12),
};

static const struct controller sh1106 = {
	.name = "SH1106",
	MONO_CONTROLLER(132),
	.max_spi_hz = 4000000,
	.page_mode_only = true,
	.opcodes = { mono_opcodes, sh1106_opcodes },
	.sleep = COMMANDS(0xad, 0x8a), /* the DC-DC converter */
};

#define SPI (1 << BUS_SPI | 1 << BUS_VIRTUAL)
#define SPI3 (1 << BUS_SPI3)
#define I2C (1 << BUS_I2C)
#define PARALLEL (1 << BUS_8080 | 1 << BUS_6800)

#define SSD1351_GLASS(rows)                                                                     \
	.controller = &ssd1351, .width = 128, .height = (rows), .bonding = { 0, +1, (rows)-1 }, \
	.scanned_rows = 128
#define MONO_GLASS(rows, left_segment)                                             \
	.width = 128, .height = (rows), .bonding = { left_segment, -1, (rows)-1 }, \
	.scanned_rows = (rows)

#define SSD1351_DRIVE(precharge, vcomh)                                                       \
	COMMANDS(0xb3, 0xf1, 0xb4, 0xa0, 0xb5, 0x55, 0xb1, 0x32, 0xbb, precharge, 0xb2, 0xa4, \
		 0x00, 0x00, 0xb6, 0x01, 0xbe, vcomh)
#define SSD1351_MODULE_DRIVE \
	COMMANDS(0xb3, 0xf1, 0xb4, 0xa0, 0xb5, 0x55, 0xb1, 0x32, 0xb6, 0x01, 0xbe, 0x05)
#define SSD1306_DRIVE(com_pins) COMMANDS(0xd5, 0x80, 0xda, com_pins, 0xd9, 0xf1, 0xdb, 0x40)

const struct profile profiles[] = {
	{
		.name = "NHD-1.5-128128G",
		SSD1351_GLASS(128),
		.buses = SPI | SPI3 | PARALLEL,
		.features = FEATURE_GAMMA | FEATURE_SCROLL | FEATURE_SPARE_PINS,
		.contrast = { 0xc8, 0x80, 0xc8 },
		.drive = SSD1351_DRIVE(0x17, 0x05),
		.reset_ms = 300,
		.settle_ms = 10,
		.rated_hours = 10000,
	},
	{
		.name = "NHD-1.5-128128ASC3",
		SSD1351_GLASS(128),
		.buses = SPI | SPI3,
		.features = FEATURE_GAMMA | FEATURE_SCROLL | FEATURE_SPARE_PINS | FEATURE_CARD_SLOT,
		.contrast = { 0x8a, 0x51, 0x8a },
		.drive = SSD1351_DRIVE(0x07, 0x07),
		.reset_ms = 500,
		.settle_ms = 500,
		.rated_hours = 10000,
	},
	{
		.name = "NHD-1.27-12896ASC3",
		SSD1351_GLASS(96),
		.buses = SPI | SPI3,
		.features = FEATURE_GAMMA | FEATURE_SCROLL | FEATURE_SPARE_PINS | FEATURE_CARD_SLOT,
		.contrast = { 0x8a, 0x51, 0x8a },
		.drive = SSD1351_DRIVE(0x07, 0x07),
		.reset_ms = 500,
		.settle_ms = 500,
		.rated_hours = 10000,
	},
	{
		/* Newhaven gives no bonding or drive: these suit other 160x128 SSD1333 glass. */
		.name = "NHD-1.69-160128B",
		.controller = &ssd1333,
		.width = 160,
		.height = 128,
		.bonding = { 8, +1, 175 },
		.scanned_rows = 128,
		.column_offset = 8,
		.buses = SPI | I2C | PARALLEL,
		.features = FEATURE_GAMMA | FEATURE_GAMMA_PER_COLOR | FEATURE_FRAME_SYNC,
		.contrast = { 0x45, 0x43, 0x90 },
		.drive = COMMANDS(0xb3, 0xd1, 0xb1, 0x22, 0xbb, 0x17, 0xb6, 0x08, 0xbe, 0x05),
		.reset_ms = 10,
		.settle_ms = 100,
		.rated_hours = 21000,
	},
	{
		.name = "NHD-2.23-12832UC",
		.suffixes = { "B3", "W3", "Y3" },
		.controller = &ssd1305,
		MONO_GLASS(32, 127),
		.column_offset = 4,
		.buses = SPI | I2C | PARALLEL,
		.features = FEATURE_SCROLL | FEATURE_AREA_COLOR,
		.contrast = { 0xbf },
		.drive = COMMANDS(0xd5, 0x10, 0xad, 0x8e, 0xda, 0x12, 0xd9, 0xd2, 0xdb, 0x08),
		.reset_ms = 150,
		.settle_ms = 150,
		.rated_hours = 40000,
	},
	{
		.name = "ssd1351-128x128",
		SSD1351_GLASS(128),
		.buses = SPI | SPI3 | PARALLEL,
		.features = FEATURE_GAMMA | FEATURE_SCROLL | FEATURE_SPARE_PINS,
		.contrast = { 0xc8, 0x80, 0xc8 },
		.drive = SSD1351_MODULE_DRIVE,
		.reset_ms = 10,
		.settle_ms = 300,
	},
	{
		.name = "ssd1351-128x96",
		SSD1351_GLASS(96),
		.buses = SPI | SPI3 | PARALLEL,
		.features = FEATURE_GAMMA | FEATURE_SCROLL | FEATURE_SPARE_PINS,
		.contrast = { 0xc8, 0x80, 0xc8 },
		.drive = SSD1351_MODULE_DRIVE,
		.reset_ms = 10,
		.settle_ms = 300,
	},
	{
		.name = "ssd1306-128x64",
		.controller = &ssd1306,
		MONO_GLASS(64, 127),
		.buses = SPI | SPI3 | I2C | PARALLEL,
		.contrast = { 0xcf },
		.drive = SSD1306_DRIVE(0x12),
		.reset_ms = 10,
		.settle_ms = 10,
	},
	{
		.name = "ssd1306-128x32",
		.controller = &ssd1306,
		MONO_GLASS(32, 127),
		.buses = SPI | SPI3 | I2C | PARALLEL,
		.contrast = { 0x8f },
		.drive = SSD1306_DRIVE(0x02),
		.reset_ms = 10,
		.settle_ms = 10,
	},
	{
		.name = "ssd1309-128x64",
		.controller = &ssd1309,
		MONO_GLASS(64, 127),
		.buses = SPI | SPI3 | I2C | PARALLEL,
		.contrast = { 0x6f },
		.drive = COMMANDS(0xd5, 0xa0, 0xda, 0x12, 0xd9, 0xd3, 0xdb, 0x20),
		.reset_ms = 10,
		.settle_ms = 10,
	},
	{
		.name = "sh1106-128x64",
		.controller = &sh1106,
		MONO_GLASS(64, 129),
		.column_offset = 2,
		.buses = SPI | SPI3 | I2C | PARALLEL,
		.contrast = { 0xff },
		.drive = COMMANDS(0xad, 0x8b, 0xd5, 0x50, 0xda, 0x12, 0xd9, 0x22, 0xdb, 0x35, 0x32),
		.reset_ms = 10,
		.settle_ms = 10,
	},
};

const size_t profile_count = ARRAY_SIZE(profiles);

const struct opcode *controller_opcode(const struct controller *controller, uint8_t opcode)
{
	for (size_t i = 0; i < ARRAY_SIZE(controller->opcodes); i++) {
		for (const struct opcode *row = controller->opcodes[i]; row && row->last; row++) {
			if (opcode >= row->first && opcode <= row->last)
				return row;
		}
	}
	return NULL;
}

static bool is_named(const struct profile *profile, const char *name)
{
	size_t length = strlen(profile->name);

	if (strncasecmp(name, profile->name, length) != 0)
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(profile->suffixes) && profile->suffixes[i]; i++) {
		if (!strcasecmp(name + length, profile->suffixes[i]))
			return true;
	}
	return !name[length];
}

const struct profile *profile_find(const char *name)
{
	for (size_t i = 0; i < profile_count; i++) {
		if (is_named(&profiles[i], name))
			return &profiles[i];
	}
	return NULL;
}
