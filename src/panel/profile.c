// SPDX-License-Identifier: MIT
#include "panel/profile.h"

#include <ctype.h>
#include <strings.h>

#define SPI (1 << BUS_SPI | 1 << BUS_VIRTUAL)
#define SPI3 (1 << BUS_SPI3)
#define I2C (1 << BUS_I2C)
#define PARALLEL (1 << BUS_8080 | 1 << BUS_6800)
#define EVERY_BUS (SPI | SPI3 | I2C | PARALLEL)

#define SSD1351_FEATURES (FEATURE_GAMMA | FEATURE_SCROLL | FEATURE_SPARE_PINS)

/* docs/controllers.md says what each opcode does. */
/* clang-format off */
#define SSD1351_INIT(start_line) \
	0xca, 0x7f, 0xa1, start_line, 0xa0, 0x74, 0xb3, 0xf1, 0xb4, 0xa0, 0xb5, 0x55, 0xb1, 0x32, \
	0xb6, 0x01, 0xb9
#define SSD1351_MODULE_DRIVE 0xc1, 0xc8, 0x80, 0xc8, 0xbe, 0x05
#define ASC3_DRIVE 0xc1, 0x8a, 0x51, 0x8a, 0xbb, 0x07, 0xb2, 0xa4, 0x00, 0x00, 0xbe, 0x07
#define MONO_INIT(rows, com_pins) 0xa8, (rows) - 1, 0xda, com_pins, 0xa1, 0xc8, 0xa4
#define SSD1306_INIT(rows, com_pins, contrast, precharge, vcomh) \
	MONO_INIT(rows, com_pins), 0x81, contrast, 0xd5, 0x80, 0xd9, precharge, 0xdb, vcomh
#define SH1107_INIT(offset) \
	0xd5, 0x51, 0x81, 0x4f, 0xa0, 0xc0, 0xd3, offset, 0xd9, 0x22, 0xdb, 0x35, 0xa8, 0x7f, 0xa4
#define SSD1322_INIT(remap) \
	0xca, 0x3f, 0xa0, remap, 0x11, 0xb5, 0x00, 0xc1, 0x9f, 0xb9, 0xd1, 0xa2, 0x20, 0xb6, 0x08, 0xa9
#define SSD1327_INIT(rows, offset) \
	0xa8, (rows) - 1, 0xa2, offset, 0xa0, 0x51, 0x81, 0x53, 0xb1, 0x51, 0xb3, 0x01, 0xb9, \
	0xbc, 0x08, 0xbe, 0x07, 0xb6, 0x01, 0xd5, 0x62

const struct profile profiles[] = {
	{ "NHD-1.5-128128G", &controller_ssd1351, 128, 128, { 0, +1, .top_com = 127 },
	  .buses = SPI | SPI3 | PARALLEL, .features = SSD1351_FEATURES,
	  .reset_ms = 300, .settle_ms = 10, .rated_hours = 10000,
	  .init = COMMANDS(SSD1351_INIT(0x00), SSD1351_MODULE_DRIVE, 0xbb, 0x17,
			   0xb2, 0xa4, 0x00, 0x00) },
	{ "NHD-1.5-128128ASC3", &controller_ssd1351, 128, 128, { 0, +1, .top_com = 127 },
	  .buses = SPI | SPI3, .features = SSD1351_FEATURES | FEATURE_CARD_SLOT,
	  .reset_ms = 500, .settle_ms = 500, .rated_hours = 10000,
	  .init = COMMANDS(SSD1351_INIT(0x00), ASC3_DRIVE) },
	{ "NHD-1.27-12896ASC3", &controller_ssd1351, 128, 96, { 0, +1, .top_com = 95 },
	  .buses = SPI | SPI3, .features = SSD1351_FEATURES | FEATURE_CARD_SLOT,
	  .reset_ms = 500, .settle_ms = 500, .rated_hours = 10000,
	  .init = COMMANDS(SSD1351_INIT(0x60), ASC3_DRIVE) },
	/* Newhaven gives no bonding or drive for this one. These suit other 160x128 SSD1333 glass. */
	{ "NHD-1.69-160128B", &controller_ssd1333, 160, 128, { 8, +1, .top_com = 175 },
	  .column_offset = 8, .buses = SPI | I2C | PARALLEL,
	  .features = FEATURE_GAMMA | FEATURE_GAMMA_PER_COLOR | FEATURE_FRAME_SYNC,
	  .reset_ms = 10, .settle_ms = 100, .rated_hours = 21000,
	  .init = COMMANDS(0xca, 0x7f, 0xa2, 0x30, 0xa0, 0x74, 0xc1, 0x45, 0x43, 0x90, 0xb3, 0xd1,
			   0xb1, 0x22, 0xbb, 0x17, 0xb6, 0x08, 0xbe, 0x05, 0xb9) },
	{ "NHD-2.23-12832UC", &controller_ssd1305, 128, 32, { 127, -1, .top_com = 31 },
	  .column_offset = 4, .buses = SPI | I2C | PARALLEL,
	  .features = FEATURE_SCROLL | FEATURE_AREA_COLOR,
	  .reset_ms = 150, .settle_ms = 150, .rated_hours = 40000, .has_color_suffix = true,
	  .init = COMMANDS(MONO_INIT(32, 0x12), 0x81, 0xbf, 0x82, 0xbf, 0xd5, 0x10, 0xad, 0x8e,
			   0xd9, 0xd2, 0xdb, 0x08) },
	{ "NHD-2.7-12864WD", &controller_ssd1322_paired, 128, 64, { 367, -2, .top_com = 63 },
	  .column_offset = 56, .buses = SPI | SPI3 | PARALLEL, .features = FEATURE_GAMMA,
	  .reset_ms = 10, .settle_ms = 300, .has_color_suffix = true,
	  .init = COMMANDS(SSD1322_INIT(0x16), 0xb3, 0x91, 0xb1, 0x72, 0xbb, 0x1f, 0xb4, 0xa0, 0xfd,
			   0xbe, 0x04) },
	{ "NHD-3.12-25664UC", &controller_ssd1322, 256, 64, { 112, +1, .top_com = 63 },
	  .column_offset = 112, .buses = SPI | SPI3 | PARALLEL, .features = FEATURE_GAMMA,
	  .reset_ms = 10, .settle_ms = 300, .has_color_suffix = true,
	  .aliases = { "NHD-2.8-25664UC", "NHD-5.5-25664UC" },
	  .init = COMMANDS(SSD1322_INIT(0x14), 0xb3, 0xd1, 0xb1, 0x74, 0xbb, 0x17, 0xb4, 0xa0, 0xb5,
			   0xbe, 0x07) },

	{ "ssd1351-128x128", &controller_ssd1351, 128, 128, { 0, +1, .top_com = 127 },
	  .buses = SPI | SPI3 | PARALLEL, .features = SSD1351_FEATURES,
	  .reset_ms = 10, .settle_ms = 300,
	  .init = COMMANDS(SSD1351_INIT(0x00), SSD1351_MODULE_DRIVE) },
	{ "ssd1351-128x96", &controller_ssd1351, 128, 96, { 0, +1, .top_com = 95 },
	  .buses = SPI | SPI3 | PARALLEL, .features = SSD1351_FEATURES,
	  .reset_ms = 10, .settle_ms = 300,
	  .init = COMMANDS(SSD1351_INIT(0x60), SSD1351_MODULE_DRIVE) },
	{ "ssd1351-96x96", &controller_ssd1351, 96, 96, { 111, -1, .top_com = 127 },
	  .column_offset = 16, .buses = SPI | SPI3 | PARALLEL, .features = SSD1351_FEATURES,
	  .reset_ms = 10, .settle_ms = 300,
	  .init = COMMANDS(0xa0, 0x72, 0xca, 0x5f, 0xa2, 0x20, 0xbe, 0x05, 0xb3, 0xf1, 0xb1, 0x32,
			   0xb6, 0x01, 0xc1, 0x8a, 0x51, 0x8a, 0xb4, 0xa0, 0xb5, 0x55, 0xb9) },
	{ "ssd1331-96x64", &controller_ssd1331, 96, 64, { 95, -1, .top_com = 63 },
	  .buses = SPI | PARALLEL, .features = FEATURE_GAMMA, .reset_ms = 10, .settle_ms = 10,
	  .init = COMMANDS(0xa0, 0x72, 0xa8, 0x3f, 0xad, 0x8e, 0xb0, 0x0b, 0xb1, 0x31, 0xb3, 0xf0,
			   0x8a, 0x64, 0x8b, 0x78, 0x8c, 0x64, 0xbb, 0x3a, 0xbe, 0x3e, 0x87, 0x06,
			   0x81, 0x91, 0x82, 0x50, 0x83, 0x7d, 0xb9) },

	{ "ssd1322-256x64", &controller_ssd1322, 256, 64, { 112, +1, .top_com = 63 },
	  .column_offset = 112, .buses = SPI | SPI3 | PARALLEL, .features = FEATURE_GAMMA,
	  .reset_ms = 10, .settle_ms = 300,
	  .init = COMMANDS(SSD1322_INIT(0x14), 0xb3, 0x91, 0xb1, 0xe2, 0xbb, 0x1f, 0xb4, 0xa0, 0xfd,
			   0xbe, 0x07) },
	{ "ssd1325-128x64", &controller_ssd1325, 128, 64, { 0, +1, .top_com = 75 },
	  .buses = SPI | PARALLEL, .features = FEATURE_GAMMA, .reset_ms = 10, .settle_ms = 10,
	  .init = COMMANDS(0xb3, 0x91, 0xa8, 0x3f, 0xa2, 0x4c, 0xad, 0x02, 0xa0, 0x52, 0x86,
			   0xb8, 0x04, 0x33, 0x33, 0x33, 0x33, 0x33, 0x33, 0x33, 0x81, 0x70,
			   0xb2, 0x51, 0xb1, 0x55, 0xbc, 0x10, 0xb4, 0x02, 0xb0, 0x28, 0xbe, 0x1c,
			   0xbf, 0x0f) },
	{ "ssd1327-128x128", &controller_ssd1327, 128, 128, { 127, -1, .top_com = 127 },
	  .buses = EVERY_BUS, .features = FEATURE_GAMMA, .reset_ms = 10, .settle_ms = 300,
	  .init = COMMANDS(SSD1327_INIT(128, 0x00)) },
	{ "ssd1327-96x96", &controller_ssd1327, 96, 96, { 111, -1, .top_com = 127 },
	  .column_offset = 16, .buses = EVERY_BUS, .features = FEATURE_GAMMA,
	  .reset_ms = 10, .settle_ms = 300, .init = COMMANDS(SSD1327_INIT(96, 0x20)) },
	{ "ssd1362-256x64", &controller_ssd1362, 256, 64, { 255, -1, .top_com = 0, true },
	  .buses = SPI | I2C | PARALLEL, .features = FEATURE_GAMMA, .reset_ms = 10, .settle_ms = 10,
	  .init = COMMANDS(0xa0, 0x41, 0xa8, 0x3f, 0xad, 0x9e, 0x81, 0x7f, 0xb1, 0x11, 0xb3, 0xf0,
			   0xb9, 0xbc, 0x04, 0xbe, 0x05) },

	{ "ssd1305-128x64", &controller_ssd1305, 128, 64, { 131, -1, .top_com = 63 },
	  .buses = SPI | I2C | PARALLEL, .features = FEATURE_SCROLL | FEATURE_AREA_COLOR,
	  .reset_ms = 10, .settle_ms = 10,
	  .init = COMMANDS(MONO_INIT(64, 0x12), 0x81, 0x32, 0x82, 0x80, 0xd5, 0xf0, 0xad, 0x8e,
			   0xd9, 0xf1) },
	{ "ssd1306-128x64", &controller_ssd1306, 128, 64, { 127, -1, .top_com = 63 },
	  .buses = EVERY_BUS, .reset_ms = 10, .settle_ms = 10,
	  .init = COMMANDS(SSD1306_INIT(64, 0x12, 0xcf, 0xf1, 0x40)) },
	{ "ssd1306-128x32", &controller_ssd1306, 128, 32, { 127, -1, .top_com = 31 },
	  .buses = EVERY_BUS, .reset_ms = 10, .settle_ms = 10,
	  .init = COMMANDS(SSD1306_INIT(32, 0x02, 0x8f, 0xf1, 0x40)) },
	{ "ssd1306-96x16", &controller_ssd1306, 96, 16, { 127, -1, .top_com = 15 },
	  .buses = EVERY_BUS, .reset_ms = 10, .settle_ms = 10,
	  .init = COMMANDS(SSD1306_INIT(16, 0x02, 0xaf, 0xf1, 0x20)) },
	{ "ssd1306-72x40", &controller_ssd1306, 72, 40, { 99, -1, .top_com = 39 },
	  .column_offset = 28, .buses = EVERY_BUS, .reset_ms = 10, .settle_ms = 10,
	  .init = COMMANDS(SSD1306_INIT(40, 0x12, 0xaf, 0x22, 0x20), 0xad, 0x30) },
	{ "ssd1306-64x48", &controller_ssd1306, 64, 48, { 95, -1, .top_com = 47 },
	  .column_offset = 32, .buses = EVERY_BUS, .reset_ms = 10, .settle_ms = 10,
	  .init = COMMANDS(SSD1306_INIT(48, 0x12, 0xcf, 0x22, 0x00)) },
	{ "ssd1306-64x32", &controller_ssd1306, 64, 32, { 95, -1, .top_com = 31 },
	  .column_offset = 32, .buses = EVERY_BUS, .reset_ms = 10, .settle_ms = 10,
	  .init = COMMANDS(SSD1306_INIT(32, 0x12, 0xcf, 0x22, 0x00)) },
	{ "ssd1309-128x64", &controller_ssd1309, 128, 64, { 127, -1, .top_com = 63 },
	  .buses = EVERY_BUS, .reset_ms = 10, .settle_ms = 10,
	  .init = COMMANDS(MONO_INIT(64, 0x12), 0x81, 0x6f, 0xd5, 0xa0, 0xd9, 0xd3, 0xdb, 0x20) },
	{ "ssd1315-128x64", &controller_ssd1315, 128, 64, { 127, -1, .top_com = 63 },
	  .buses = EVERY_BUS, .reset_ms = 10, .settle_ms = 20,
	  .init = COMMANDS(MONO_INIT(64, 0x12), 0x81, 0x7f, 0xd5, 0x90, 0xd9, 0x22, 0xdb, 0x30,
			   0xad, 0x10) },
	{ "sh1106-128x64", &controller_sh1106, 128, 64, { 129, -1, .top_com = 63 },
	  .column_offset = 2, .buses = EVERY_BUS, .reset_ms = 10, .settle_ms = 10,
	  .init = COMMANDS(MONO_INIT(64, 0x12), 0x81, 0xff, 0xad, 0x8b, 0xd5, 0x50, 0xd9, 0x22,
			   0xdb, 0x35, 0x32) },
	{ "sh1107-128x128", &controller_sh1107, 128, 128, { 0, +1, .top_com = 0, true },
	  .buses = EVERY_BUS, .reset_ms = 10, .settle_ms = 10, .init = COMMANDS(SH1107_INIT(0x00)) },
	{ "sh1107-64x128", &controller_sh1107, 64, 128, { 0, +1, .top_com = 32, true },
	  .buses = EVERY_BUS, .reset_ms = 10, .settle_ms = 10, .init = COMMANDS(SH1107_INIT(0x60)) },

	/* This module switches its boost converter with the controller's GPIO pin. */
	{ "ZJY-M150", &controller_ssd1327, 128, 128, { 127, -1, .top_com = 127 },
	  .buses = EVERY_BUS, .features = FEATURE_GAMMA, .reset_ms = 10, .settle_ms = 300,
	  .init = COMMANDS(SSD1327_INIT(128, 0x00), 0xb5, 0x03) },
};
/* clang-format on */

const size_t profile_count = ARRAY_SIZE(profiles);

/* Newhaven's suffix is a letter for blue, green, white or yellow, and a digit. */
static bool is_color_suffix(const char *text)
{
	return strspn(text, "BGWYbgwy") == 1 && isdigit((unsigned char)text[1]) && !text[2];
}

static bool matches(const struct profile *profile, const char *known, const char *name)
{
	size_t length = known ? strlen(known) : 0;

	if (!known || strncasecmp(name, known, length) != 0)
		return false;
	return !name[length] || (profile->has_color_suffix && is_color_suffix(name + length));
}

const struct profile *profile_find(const char *name)
{
	for (const struct profile *profile = profiles; profile < profiles + profile_count;
	     profile++) {
		if (matches(profile, profile->name, name) ||
		    matches(profile, profile->aliases[0], name) ||
		    matches(profile, profile->aliases[1], name))
			return profile;
	}
	return NULL;
}

void profile_parameters(const struct profile *profile, enum opcode_role role, uint8_t *values,
			size_t size)
{
	const uint8_t *command = profile->init.bytes, *end = command + profile->init.length;
	size_t count = 0;

	while (command < end) {
		const struct opcode *row = controller_opcode(profile->controller, *command++);

		for (size_t i = 0; row->role == role && i < row->parameters && count < size; i++)
			values[count++] = command[i];
		command += row->parameters;
	}
}
