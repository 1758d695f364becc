// SPDX-License-Identifier: MIT
#include "panel/profile.h"

#include <strings.h>

#define SPI (1 << BUS_SPI | 1 << BUS_VIRTUAL)
#define SPI3 (1 << BUS_SPI3)
#define I2C (1 << BUS_I2C)
#define PARALLEL (1 << BUS_8080 | 1 << BUS_6800)

#define SSD1351_FEATURES (FEATURE_GAMMA | FEATURE_SCROLL | FEATURE_SPARE_PINS)

/* docs/controllers.md says what each opcode does. */
/* clang-format off */
#define SSD1351_INIT(start_line) \
	0xca, 0x7f, 0xa1, start_line, 0xa0, 0x74, 0xb3, 0xf1, 0xb4, 0xa0, 0xb5, 0x55, 0xb1, 0x32, \
	0xb6, 0x01, 0xb9
#define SSD1351_MODULE_DRIVE 0xc1, 0xc8, 0x80, 0xc8, 0xbe, 0x05
#define ASC3_DRIVE 0xc1, 0x8a, 0x51, 0x8a, 0xbb, 0x07, 0xb2, 0xa4, 0x00, 0x00, 0xbe, 0x07
#define MONO_INIT(rows, com_pins) 0xa8, (rows) - 1, 0xda, com_pins, 0xa1, 0xc8, 0xa4

const struct profile profiles[] = {
	{ "NHD-1.5-128128G", .controller = &controller_ssd1351, 128, 128, { 0, +1, 127 },
	  .buses = SPI | SPI3 | PARALLEL, .features = SSD1351_FEATURES,
	  .reset_ms = 300, .settle_ms = 10, .rated_hours = 10000,
	  .init = COMMANDS(SSD1351_INIT(0x00), SSD1351_MODULE_DRIVE, 0xbb, 0x17,
			   0xb2, 0xa4, 0x00, 0x00) },
	{ "NHD-1.5-128128ASC3", .controller = &controller_ssd1351, 128, 128, { 0, +1, 127 },
	  .buses = SPI | SPI3, .features = SSD1351_FEATURES | FEATURE_CARD_SLOT,
	  .reset_ms = 500, .settle_ms = 500, .rated_hours = 10000,
	  .init = COMMANDS(SSD1351_INIT(0x00), ASC3_DRIVE) },
	{ "NHD-1.27-12896ASC3", .controller = &controller_ssd1351, 128, 96, { 0, +1, 95 },
	  .buses = SPI | SPI3, .features = SSD1351_FEATURES | FEATURE_CARD_SLOT,
	  .reset_ms = 500, .settle_ms = 500, .rated_hours = 10000,
	  .init = COMMANDS(SSD1351_INIT(0x60), ASC3_DRIVE) },
	/* Newhaven gives no bonding or drive for this one. These suit other 160x128 SSD1333 glass. */
	{ "NHD-1.69-160128B", .controller = &controller_ssd1333, 160, 128, { 8, +1, 175 },
	  .column_offset = 8, .buses = SPI | I2C | PARALLEL,
	  .features = FEATURE_GAMMA | FEATURE_GAMMA_PER_COLOR | FEATURE_FRAME_SYNC,
	  .reset_ms = 10, .settle_ms = 100, .rated_hours = 21000,
	  .init = COMMANDS(0xca, 0x7f, 0xa2, 0x30, 0xa0, 0x74, 0xc1, 0x45, 0x43, 0x90, 0xb3, 0xd1,
			   0xb1, 0x22, 0xbb, 0x17, 0xb6, 0x08, 0xbe, 0x05, 0xb9) },
	{ "NHD-2.23-12832UC", { "B3", "W3", "Y3" }, &controller_ssd1305, 128, 32, { 127, -1, 31 },
	  .column_offset = 4, .buses = SPI | I2C | PARALLEL,
	  .features = FEATURE_SCROLL | FEATURE_AREA_COLOR,
	  .reset_ms = 150, .settle_ms = 150, .rated_hours = 40000,
	  .init = COMMANDS(MONO_INIT(32, 0x12), 0x81, 0xbf, 0x82, 0xbf, 0xd5, 0x10, 0xad, 0x8e,
			   0xd9, 0xd2, 0xdb, 0x08) },

	{ "ssd1351-128x128", .controller = &controller_ssd1351, 128, 128, { 0, +1, 127 },
	  .buses = SPI | SPI3 | PARALLEL, .features = SSD1351_FEATURES,
	  .reset_ms = 10, .settle_ms = 300,
	  .init = COMMANDS(SSD1351_INIT(0x00), SSD1351_MODULE_DRIVE) },
	{ "ssd1351-128x96", .controller = &controller_ssd1351, 128, 96, { 0, +1, 95 },
	  .buses = SPI | SPI3 | PARALLEL, .features = SSD1351_FEATURES,
	  .reset_ms = 10, .settle_ms = 300,
	  .init = COMMANDS(SSD1351_INIT(0x60), SSD1351_MODULE_DRIVE) },
	{ "ssd1306-128x64", .controller = &controller_ssd1306, 128, 64, { 127, -1, 63 },
	  .buses = SPI | SPI3 | I2C | PARALLEL, .reset_ms = 10, .settle_ms = 10,
	  .init = COMMANDS(MONO_INIT(64, 0x12), 0x81, 0xcf, 0xd5, 0x80, 0xd9, 0xf1, 0xdb, 0x40) },
	{ "ssd1306-128x32", .controller = &controller_ssd1306, 128, 32, { 127, -1, 31 },
	  .buses = SPI | SPI3 | I2C | PARALLEL, .reset_ms = 10, .settle_ms = 10,
	  .init = COMMANDS(MONO_INIT(32, 0x02), 0x81, 0x8f, 0xd5, 0x80, 0xd9, 0xf1, 0xdb, 0x40) },
	{ "ssd1309-128x64", .controller = &controller_ssd1309, 128, 64, { 127, -1, 63 },
	  .buses = SPI | SPI3 | I2C | PARALLEL, .reset_ms = 10, .settle_ms = 10,
	  .init = COMMANDS(MONO_INIT(64, 0x12), 0x81, 0x6f, 0xd5, 0xa0, 0xd9, 0xd3, 0xdb, 0x20) },
	{ "sh1106-128x64", .controller = &controller_sh1106, 128, 64, { 129, -1, 63 },
	  .column_offset = 2, .buses = SPI | SPI3 | I2C | PARALLEL, .reset_ms = 10, .settle_ms = 10,
	  .init = COMMANDS(MONO_INIT(64, 0x12), 0x81, 0xff, 0xad, 0x8b, 0xd5, 0x50, 0xd9, 0x22,
			   0xdb, 0x35, 0x32) },
};
/* clang-format on */

const size_t profile_count = ARRAY_SIZE(profiles);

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
