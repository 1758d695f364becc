// SPDX-License-Identifier: MIT
/* The virtual SSD1305 and its relatives, against their datasheets. */
#include "support/opcodes.h"

static const struct virtual_glass ssd1305 = GLASS("SSD1305", 128, 32, 127, -1, 31, 0xbf);
static const struct virtual_glass ssd1306 = GLASS("SSD1306", 128, 64, 127, -1, 63, 0xbf);
static const struct virtual_glass ssd1306_32 = GLASS("SSD1306", 128, 32, 127, -1, 31, 0xbf);
static const struct virtual_glass ssd1309 = GLASS("SSD1309", 128, 64, 127, -1, 63, 0xbf);
static const struct virtual_glass sh1106 = GLASS("SH1106", 128, 64, 129, -1, 63, 0xbf);

static struct sample sample;

/* On, black and upright, in page addressing, with the pointer at column 0 of page 0. */
static void start(const struct virtual_glass *glass)
{
	sample_open(&sample, glass);
	for (uint8_t page = 0xb7; page >= 0xb0; page--) {
		virtual_write(sample.panel, BUS_COMMAND, &page, 1);
		sample_send_zeros(&sample, glass == &ssd1305 || glass == &sh1106 ? 132 : 128);
		sample_send(&sample, "00 10");
	}
	if (glass == &ssd1305)
		sample_send(&sample,
			    "D5 10 A8 1F D3 00 40 AD 8E D8 05 20 02 DA 12 91 3F 3F 3F 3F 82 BF "
			    "D9 D2 DB 08 A4 A6");
	if (glass == &ssd1306 || glass == &ssd1306_32)
		sample_send(&sample, glass == &ssd1306 ? "8D 14" : "8D 14 A8 1F DA 02");
	sample_send(&sample, "A1 C8 81 BF AF");
}

static const struct {
	const struct virtual_glass *glass;
	const char *script;
	int x, y;
} pixels[] = {
	{ &ssd1305, "04 (01)", 0, 0 },
	{ &ssd1305, "B3 03 18 (80)", 127, 31 },
	{ &ssd1305, "(FF FF FF FF 00 02)", 1, 1 },
	{ &ssd1305, "A0 C0 (01)", 127, 31 },
	/* The segment remap acts on later writes, and the scan direction at once. */
	{ &ssd1305, "04 (01) A0 C0", 0, 31 },
	{ &ssd1305, "20 00 21 04 05 22 01 02 (00 00 01)", 0, 16 },
	{ &ssd1305, "20 01 21 04 05 22 01 02 (00 00 01)", 1, 8 },
	{ &ssd1305, "20 00 21 04 04 22 01 02 (FF 00 01)", 0, 8 },
	{ &ssd1305, "B1 04 (01) 43", 0, 5 },
	{ &ssd1305, "04 (01) A8 3F D3 20", 0, 0 },
	{ &ssd1305, "B4 04 (01) A8 3F", 0, 0 },
	{ &ssd1305, "04 (01) A8 0F", 0, 16 },
	{ &ssd1306, "(01)", 0, 0 },
	{ &ssd1306, "(02) DA 02", 0, 2 },
	{ &ssd1306, "(01) DA 32", 0, 1 },
	{ &ssd1306_32, "B3 0F 17 (80)", 127, 31 },
	{ &ssd1309, "FD 12 B7 (80)", 0, 63 },
	{ &sh1106, "AE AD 8B AF 32 02 (01)", 0, 0 },
	{ &sh1106, "B7 01 18 (80)", 127, 63 },
};

START_TEST(a_pixel_lands_where_the_datasheet_says)
{
	start(pixels[_i].glass);
	sample_send(&sample, pixels[_i].script);
	assert_only_lit(&sample, 0, pixels[_i].x, pixels[_i].y, COLOR_WHITE);
}

START_TEST(display_modes_leave_ram_alone)
{
	start(&ssd1306);
	sample_send(&sample, "(01) A7");
	ck_assert_int_eq(sample_look(&sample, 0), 128 * 64 - 1);
	sample_send(&sample, "A5");
	ck_assert_int_eq(sample_look(&sample, 0), 128 * 64);
	sample_send(&sample, "AE");
	ck_assert_int_eq(sample_look(&sample, 0), 0);
	sample_send(&sample, "8D 10 AF");
	ck_assert_int_eq(sample_look(&sample, 0), 0);
	sample_send(&sample, "8D 14 A4 A6");
	assert_only_lit(&sample, 0, 0, 0, COLOR_WHITE);
}

START_TEST(less_drive_is_dimmer_and_still_lit)
{
	int before = 255;

	start(&ssd1305);
	sample_send(&sample, "04 (01)");
	for (uint8_t contrast = 0xbe; contrast; contrast--) {
		int level;

		virtual_write(sample.panel, BUS_COMMAND, (uint8_t[]){ 0x81, contrast }, 2);
		level = color_green(sample_pixel(&sample, 0, 0));
		ck_assert(level >= 32 && level <= before && level < 255);
		before = level;
	}
	sample_send(&sample, "91 1F 3F 3F 3F");
	ck_assert_int_lt(color_green(sample_pixel(&sample, 0, 0)), before);
	sample_send(&sample, "81 00");
	ck_assert_int_eq(sample_look(&sample, 0), 0);
}

START_TEST(dim_mode_has_its_own_contrast)
{
	uint32_t dimmed;

	start(&ssd1305);
	sample_send(&sample, "04 (01) 81 20");
	dimmed = sample_pixel(&sample, 0, 0);
	sample_send(&sample, "81 BF AB 00 20 BF AE AC");
	assert_only_lit(&sample, 0, 0, 0, dimmed);
	sample_send(&sample, "AF");
	assert_only_lit(&sample, 0, 0, 0, COLOR_WHITE);
}

START_TEST(area_colour_drives_the_banks_of_two_pages)
{
	start(&ssd1305);
	sample_send(&sample, "A5 91 3F 1F 3F 3F 92 FC FF FF FF 93 FF FF FF 3F");
	ck_assert_uint_eq(sample_pixel(&sample, 127, 0), COLOR_WHITE);
	sample_send(&sample, "D8 35");
	ck_assert_uint_eq(sample_pixel(&sample, 127, 0), 0xffbdbdbd);
	ck_assert_uint_eq(sample_pixel(&sample, 119, 0), COLOR_WHITE);
	ck_assert_uint_eq(sample_pixel(&sample, 127, 8), COLOR_WHITE);
	ck_assert_uint_eq(sample_pixel(&sample, 0, 8), 0xffbdbdbd);
	sample_send(&sample, "82 00");
	ck_assert_int_eq(sample_look(&sample, 0), 128 * 16);
	assert_no_violation(&sample);
}

static const struct {
	const struct virtual_glass *glass;
	const char *script;
	int ms, x, y;
} scrolls[] = {
	{ &ssd1305, "04 (01) 26 01 00 00 03 2F", 180, 3, 0 },
	{ &ssd1305, "04 (01) 26 04 00 06 03 2F", 60, 12, 0 },
	/* Through the four hidden columns. */
	{ &ssd1305, "04 (01) 27 01 00 00 03 2F", 300, 127, 0 },
	{ &ssd1305, "04 (01) 26 01 01 00 03 2F", 180, 0, 0 },
	{ &ssd1305, "04 (80) 29 01 00 00 03 02 2F", 180, 3, 1 },
	{ &ssd1305, "B1 04 (01) A3 08 10 2A 00 00 00 03 01 2F", 60, 0, 23 },
	{ &ssd1306, "(01) 27 00 00 07 07 00 FF 2F", 20, 127, 0 },
};

START_TEST(a_scroll_moves_its_pages)
{
	start(scrolls[_i].glass);
	sample_send(&sample, scrolls[_i].script);
	assert_only_lit(&sample, scrolls[_i].ms, scrolls[_i].x, scrolls[_i].y, COLOR_WHITE);
	ck_assert_int_le(sample_look(&sample, INT64_MAX), 1);
}

START_TEST(a_stopped_scroll_leaves_ram_moved)
{
	start(&ssd1305);
	sample_send(&sample, "04 (01) 2E");
	assert_only_lit(&sample, 1000, 0, 0, COLOR_WHITE);
	sample_send(&sample, "26 01 00 00 03 2F 2E");
	ck_assert_uint_eq(sample_pixel(&sample, 0, 0), COLOR_BLACK);
}

START_TEST(ram_reads_back_after_one_dummy_cycle)
{
	uint8_t bytes[4];

	start(&ssd1305);
	sample_send(&sample, "20 00 21 04 05 22 00 03 (11 22 33) 21 04 05 22 00 03");
	virtual_read(sample.panel, bytes, 2);
	virtual_read(sample.panel, bytes + 2, 2);
	ck_assert_mem_eq(bytes + 1, "\x11\x22\x33", 3);
	assert_no_violation(&sample);
}

static const struct {
	const struct virtual_glass *glass;
	const char *script, *violation;
} violations[] = {
	{ &ssd1305, "8D 14", "the SSD1305 has no command 8D" },
	{ &ssd1305, "81(80)", "only 0 of its 1" },
	{ &ssd1305, "21 04 83", "not for page addressing" },
	{ &ssd1305, "20 00 B0", "only for page addressing" },
	{ &ssd1305, "20 03", "invalid parameter" },
	{ &ssd1305, "20 00 21 00 84", "outside RAM" },
	{ &ssd1305, "20 00 22 03 02", "start is past the end" },
	{ &ssd1305, "03 18 (00 00)", "past the end of a page" },
	{ &ssd1305, "20 00 (00) 22 01 02 (00)", "middle of its window" },
	{ &ssd1305, "20 00 21 04 05 20 02 04 10 (00 00 00)", "outside the column range" },
	{ &sh1106, "AD 8B", "the display is still on" },
	{ &ssd1305, "A8 0E", "invalid parameter" },
	{ &ssd1305, "AD AE", "invalid parameter" },
	{ &ssd1305, "D8 10", "invalid parameter" },
	{ &ssd1305, "D9 20", "invalid parameter" },
	{ &ssd1305, "91 3F 3F 3F 1E", "invalid parameter" },
	{ &ssd1305, "AC", "AB must come first" },
	{ &ssd1305, "2F", "no scroll is set up" },
	{ &ssd1305, "26 05 00 00 03", "invalid parameter" },
	{ &ssd1305, "26 01 00 07 03", "invalid interval" },
	{ &ssd1305, "26 01 03 00 02", "start is past the end" },
	{ &ssd1305, "26 01 00 00 03 2F 27 01 00 00 03", "a scroll is running" },
	{ &ssd1305, "26 01 00 00 03 2F (00)", "during a scroll" },
	{ &ssd1305, "A3 01 20", "too many rows" },
	{ &ssd1305, "A3 00 08 29 01 00 00 03 08", "larger than the scroll area" },
	{ &ssd1306, "20 00 21 00 80", "outside RAM" },
	{ &ssd1306, "82 80", "has no command 82" },
	{ &ssd1309, "8D 14", "has no command 8D" },
	{ &ssd1309, "FD 16 AE", "commands are locked" },
	{ &sh1106, "20 00", "has no command 20" },
	{ &sh1106, "2E", "has no command 2E" },
};

START_TEST(the_first_violation_is_named)
{
	start(violations[_i].glass);
	assert_no_violation(&sample);
	sample_send(&sample, violations[_i].script);
	assert_violation(&sample, violations[_i].violation);
}

void add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, a_pixel_lands_where_the_datasheet_says, 0, ARRAY_SIZE(pixels));
	tcase_add_test(tests, display_modes_leave_ram_alone);
	tcase_add_test(tests, less_drive_is_dimmer_and_still_lit);
	tcase_add_test(tests, dim_mode_has_its_own_contrast);
	tcase_add_test(tests, area_colour_drives_the_banks_of_two_pages);
	tcase_add_loop_test(tests, a_scroll_moves_its_pages, 0, ARRAY_SIZE(scrolls));
	tcase_add_test(tests, a_stopped_scroll_leaves_ram_moved);
	tcase_add_test(tests, ram_reads_back_after_one_dummy_cycle);
	tcase_add_loop_test(tests, the_first_violation_is_named, 0, ARRAY_SIZE(violations));
}
