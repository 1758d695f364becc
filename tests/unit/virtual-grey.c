// SPDX-License-Identifier: MIT
/* The virtual greyscale controllers, against their datasheets. */
#include "support/opcodes.h"

struct module {
	struct virtual_glass glass;
	size_t ram_bytes;
	const char *before_clearing, *after_clearing;
};

static const struct module ssd1322 = { GLASS("SSD1322", 256, 64, 112, 1, 63, 0x7f), 30720,
				       "CA(3F) A0(14 11) 5C", "15(1C 5B) AF" };
static const struct module paired = { GLASS("SSD1322", 128, 64, 367, -2, 63, 0x7f), 30720,
				      "CA(3F) A0(16 11) 5C", "15(1C 5B) AF" };
static const struct module ssd1325 = { GLASS("SSD1325", 128, 64, 0, 1, 75, 0x40), 5120,
				       "A8 3F A2 4C A0 52 86", "AD 02 AF" };
static const struct module ssd1327 = { GLASS("SSD1327", 128, 128, 127, -1, 127, 0x7f), 8192,
				       "A0 51", "AF" };
static const struct module ssd1362 = {
	{ "SSD1362", 256, 64, 255, -1, 0, { 0x7f }, .coms_rise = true }, 8192, "A0 41", "AF"
};

#define CURVE "01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E"

static struct sample sample;

/* On, black and upright, with the pointer at the top left. */
static void start(const struct module *module)
{
	sample_open(&sample, &module->glass);
	sample_send(&sample, module->before_clearing);
	sample_send_zeros(&sample, module->ram_bytes);
	sample_send(&sample, module->after_clearing);
}

static uint32_t grey(uint8_t level)
{
	return color_make(level, level, level, 0xff);
}

static const struct {
	const struct module *module;
	const char *script;
	int x, y;
	uint8_t level;
} pixels[] = {
	{ &ssd1322, "5C(00 10)", 2, 0, 17 },
	{ &ssd1322, "A0(10 11) 5C(F0 00)", 3, 0, 255 },
	{ &ssd1322, "A0(15 11) 5C(00 00 F0 00)", 0, 1, 255 },
	{ &ssd1322, "75(7F 7F) 5C(F0 00) A1(7E)", 0, 1, 255 },
	{ &ssd1322, "5C(70 00) B8(" CURVE " 1E) 00", 0, 0, 59 },
	{ &ssd1322, "5C(70 00) B8(" CURVE " 1E)", 0, 0, 119 },
	{ &ssd1322, "5C(70 00) B8(" CURVE " 0F) 00", 0, 0, 119 },
	{ &ssd1322, "5C(F0 00) C7(03)", 0, 0, 143 },
	{ &paired, "5C(00 88)", 1, 0, 136 },
	{ &paired, "5C(80 00)", 0, 0, 68 },
	{ &ssd1325, "A0 50 (F0)", 1, 0, 255 },
	{ &ssd1325, "75 4F 4F (F0) A1 4E", 0, 1, 255 },
	{ &ssd1325, "(F0) 84", 0, 0, 143 },
	{ &ssd1325, "(70) B8 01 11 11 11 11 11 11 11", 0, 0, 119 },
	{ &ssd1325, "(20) B8 01 03 00 00 00 00 00 00", 0, 0, 70 },
	{ &ssd1325, "23 01 24 00 00 01 01 00 25 00 00 01 01 02 02 (F0)", 0, 0, 255 },
	{ &ssd1327, "A0 53 (F0)", 1, 0, 255 },
	{ &ssd1327, "A0 55 (00 F0)", 0, 1, 255 },
	{ &ssd1327, "15 02 03 75 04 05 (00 00 0E)", 5, 5, 238 },
	{ &ssd1327, "(F0) A2 7F", 0, 1, 255 },
	{ &ssd1327, "(70) B8 " CURVE " 1E", 0, 0, 59 },
	{ &ssd1327, "(70) B8 " CURVE " 1E B9", 0, 0, 119 },
	{ &ssd1362, "A0 C1 (F0)", 1, 0, 255 },
	{ &ssd1362, "A0 01 (0F)", 2, 0, 255 },
	{ &ssd1362, "(F0) A1 01", 0, 63, 255 },
};

START_TEST(a_pixel_lands_where_the_datasheet_says)
{
	start(pixels[_i].module);
	sample_send(&sample, pixels[_i].script);
	assert_only_lit(&sample, 0, pixels[_i].x, pixels[_i].y, grey(pixels[_i].level));
}

START_TEST(display_modes_leave_ram_alone)
{
	start(_i ? &ssd1322 : &ssd1327);
	sample_send(&sample, _i ? "5C(30 00) A7" : "(30) A7");
	ck_assert_uint_eq(sample_pixel(&sample, 0, 0), grey(204));
	sample_send(&sample, "A5");
	ck_assert_uint_eq(sample_pixel(&sample, 0, 0), COLOR_WHITE);
	sample_send(&sample, _i ? "A4" : "A6");
	ck_assert_int_eq(sample_look(&sample, 0), 0);
	sample_send(&sample, _i ? "A6" : "A4");
	assert_only_lit(&sample, 0, 0, 0, grey(51));
}

START_TEST(ram_reads_back_after_one_dummy_cycle)
{
	uint8_t bytes[5];

	start(_i ? &paired : &ssd1327);
	sample_send(&sample, _i ? "5C(12 34 56 78) 15(1C 5B) 5D" : "(12 34 56 78) 15 00 3F");
	virtual_read(sample.panel, bytes, 2);
	virtual_read(sample.panel, bytes + 2, 3);
	ck_assert_mem_eq(bytes + 1, "\x12\x34\x56\x78", 4);
	assert_no_violation(&sample);
}

static const struct {
	const struct module *module;
	const char *script, *violation;
} violations[] = {
	{ &ssd1322, "E3", "has no command E3" },
	{ &ssd1322, "(00 00)", "without command 5C" },
	{ &ssd1322, "5C(00) A9", "middle of a RAM cell" },
	{ &ssd1322, "15(00 78)", "outside RAM" },
	{ &ssd1322, "A0(34 11)", "dual COM" },
	{ &ssd1322, "CA(40)", "dual COM" },
	{ &ssd1322, "B1(F0)", "invalid parameter" },
	{ &ssd1322, "D1(82 20)", "invalid parameter" },
	{ &ssd1322, "FD(B1)", "invalid parameter" },
	{ &ssd1322, "B8(" CURVE " 1E) A6", "00 must follow" },
	{ &ssd1322, "B8(" CURVE " B5)", "too long" },
	{ &ssd1325, "81 80", "invalid parameter" },
	{ &ssd1325, "75 00 50", "outside RAM" },
	{ &ssd1325, "87", "has no command 87" },
	{ &ssd1325, "B9", "has no command B9" },
	{ &ssd1327, "E3", "has no command E3" },
	{ &ssd1327, "15 00 7F", "outside RAM" },
	{ &ssd1327, "(00) 75 01 02 (00)", "middle of its window" },
	{ &ssd1327, "FD 16 (00)", "locked" },
	{ &ssd1327, "AE AB 00 (00)", "regulator was off" },
	{ &ssd1327, "26 00 00 00 7F 00 3F 00 2F (00)", "during a scroll" },
	{ &ssd1327, "B8 " CURVE " 40", "too long" },
	{ &ssd1327, "B1 F1 B8 " CURVE " 10", "phases 1 and 2" },
	{ &ssd1362, "B8 " CURVE " 8C", "invalid parameter" },
	{ &ssd1362, "A1 40", "invalid parameter" },
};

START_TEST(the_first_violation_is_named)
{
	start(violations[_i].module);
	assert_no_violation(&sample);
	sample_send(&sample, violations[_i].script);
	assert_violation(&sample, violations[_i].violation);
}

void add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, a_pixel_lands_where_the_datasheet_says, 0, ARRAY_SIZE(pixels));
	tcase_add_loop_test(tests, display_modes_leave_ram_alone, 0, 2);
	tcase_add_loop_test(tests, ram_reads_back_after_one_dummy_cycle, 0, 2);
	tcase_add_loop_test(tests, the_first_violation_is_named, 0, ARRAY_SIZE(violations));
}
