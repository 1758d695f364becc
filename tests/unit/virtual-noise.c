// SPDX-License-Identifier: MIT
/* `oledctl raw` lets anything reach the virtual panel, which lives inside the daemon. */
#include "support/opcodes.h"

static const struct virtual_glass glasses[] = {
	GLASS("SSD1351", 128, 96, 0, 1, 95, 0x8a, 0x51, 0x8a),
	GLASS("SSD1333", 160, 128, 8, 1, 175, 0x7f, 0x7f, 0x7f),
	GLASS("SSD1305", 128, 32, 127, -1, 31, 0xbf),
	GLASS("SSD1306", 128, 32, 127, -1, 31, 0x8f),
	GLASS("SSD1309", 128, 64, 127, -1, 63, 0x6f),
	GLASS("SH1106", 128, 64, 129, -1, 63, 0xff),
	GLASS("SSD1315", 128, 64, 127, -1, 63, 0x7f),
	GLASS("SH1107", 128, 128, 0, 1, 127, 0x4f),
	GLASS("SSD1322", 128, 64, 367, -2, 63, 0x9f),
	GLASS("SSD1325", 128, 64, 0, 1, 75, 0x70),
	GLASS("SSD1327", 96, 96, 111, -1, 127, 0x53),
	GLASS("SSD1362", 256, 64, 255, -1, 63, 0x7f),
	GLASS("SSD1331", 96, 64, 95, -1, 63, 0x91, 0x50, 0x7d),
};

static struct sample sample;

/* Small values half of the time, because most parameters must be small to be accepted. */
static void send_noise(enum bus_payload kind)
{
	size_t length = (size_t)random_between(0, 8);
	uint8_t bytes[8];

	for (size_t i = 0; i < length; i++)
		bytes[i] = (uint8_t)random_between(0, random_between(0, 1) ? 3 : 255);
	virtual_write(sample.panel, kind, bytes, length);
}

START_TEST(a_reset_recovers_from_any_bytes)
{
	bool parameters_are_data = strstr("SSD1351 SSD1333 SSD1322", glasses[_i].controller);
	bool has_pump = strstr("SSD1306 SSD1315", glasses[_i].controller);
	uint8_t bytes[5];

	random_seed((uint32_t)_i);
	sample_open(&sample, &glasses[_i]);
	for (int round = 1; round <= 100000; round++) {
		virtual_write(sample.panel, BUS_COMMAND, &(uint8_t){ (uint8_t)random_next() }, 1);
		send_noise(parameters_are_data ? BUS_DATA : BUS_COMMAND);
		send_noise(BUS_DATA);
		if (round % 7 == 0)
			virtual_read(sample.panel, bytes, sizeof(bytes));
		if (round % 1000 == 0)
			sample_look(&sample, random_next());
	}
	ck_assert_ptr_nonnull(virtual_violation(sample.panel));

	virtual_set_reset(sample.panel, true);
	virtual_set_reset(sample.panel, false);
	ck_assert_int_eq(sample_look(&sample, 0), 0);
	sample_send(&sample, has_pump ? "8D 14 A5 AF" : "A5 AF");
	ck_assert_int_eq(sample_look(&sample, 0), glasses[_i].width * glasses[_i].height);
}

void add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, a_reset_recovers_from_any_bytes, 0, ARRAY_SIZE(glasses));
}
