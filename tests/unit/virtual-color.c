// SPDX-License-Identifier: MIT
/* The virtual SSD1351 and SSD1333, against their datasheets. */
#include <errno.h>

#include "support/opcodes.h"

#define RED UINT32_C(0xffff0000)
#define BLUE UINT32_C(0xff0000ff)

static const struct virtual_glass square = GLASS("SSD1351", 128, 128, 0, 1, 127, 0x8a, 0x51, 0x8a);
static const struct virtual_glass short_glass =
	GLASS("SSD1351", 128, 96, 0, 1, 95, 0x8a, 0x51, 0x8a);
static const struct virtual_glass wide = GLASS("SSD1333", 160, 128, 8, 1, 175, 0x7f, 0x7f, 0x7f);

static struct sample sample;

/* On, black and upright at 65k colours, with the pointer at the top left of the square glass. */
static void start(const struct virtual_glass *glass)
{
	size_t side = glass == &wide ? 176 : 128;

	sample_open(&sample, glass);
	sample_send(&sample,
		    glass == &wide ? "CA(7F) A2(30) A0(74) 5C" : "FD(B1) A2(00) A0(74) 5C");
	sample_send_zeros(&sample, side * side * 2);
	sample_send(&sample, glass == &wide ? "15(08 A7) 75(00 7F) AF" : "AF");
}

/* A table whose step i, from 1, has a pulse of `first + (i - 1) * rise`. */
static void send_table(const char *opcode, int steps, int first, int rise)
{
	sample_send(&sample, opcode);
	for (int i = 0; i < steps; i++)
		virtual_write(sample.panel, BUS_DATA, &(uint8_t){ (uint8_t)(first + i * rise) }, 1);
}

START_TEST(refuses_unknown_controllers_and_impossible_glass)
{
	struct virtual_glass glass = square;
	struct virtual_panel *panel;

	glass.left_segment = 1;
	ck_assert_int_eq(virtual_new(&panel, &glass), -EINVAL);
	glass.controller = "SSD1363";
	ck_assert_int_eq(virtual_new(&panel, &glass), -ENODEV);
}

START_TEST(starts_dark_with_noise_in_ram)
{
	sample_open(&sample, &square);
	ck_assert_int_eq(sample_look(&sample, 0), 0);
	sample_send(&sample, "AF");
	ck_assert_int_gt(sample_look(&sample, 0), 16000);
}

static const struct {
	const struct virtual_glass *glass;
	const char *script;
	int x, y;
	uint32_t color;
} pixels[] = {
	{ &square, "5C(F8 00)", 0, 0, RED },
	{ &square, "5C(84 10)", 0, 0, 0xff848284 },
	{ &square, "A0(34) 5C(07 E0)", 0, 0, 0xff00ff00 },
	{ &square, "A0(B4) 5C(FF 21 01)", 0, 0, 0xffff8604 },
	{ &square, "A0(70) 5C(F8 00)", 0, 0, BLUE },
	/* Newhaven's own remap takes a BMP as it is: bottom up, and blue first. */
	{ &square, "A0(A0) 5C(3F 00 00)", 0, 127, BLUE },
	{ &square, "A0(66) 5C(F8 00)", 127, 127, RED },
	{ &square, "15(05 06) 75(09 0A) 5C(00 00 00 00 F8 00)", 5, 10, RED },
	{ &square, "A0(75) 15(05 06) 75(09 0A) 5C(00 00 00 00 F8 00)", 6, 9, RED },
	{ &square, "15(05 05) 75(09 0A) 5C(FF FF 00 00 F8 00)", 5, 9, RED },
	{ &square, "15(01 01) 75(00 00) 5C(00 00) E3 5C(F8 00)", 1, 0, RED },
	{ &square, "75(03 7F) 5C(00 00) 15(07 7F) 5C(F8 00)", 7, 3, RED },
	{ &square, "5C(F8 00) A1(01)", 0, 127, RED },
	{ &square, "5C(F8 00) A1(80)", 0, 0, RED },
	{ &square, "5C(F8 00) A2(60)", 0, 32, RED },
	{ &square, "5C(F8 00) CA(3F)", 0, 64, RED },
	{ &square, "75(01 7F) 5C(F8 00) A0(54)", 0, 2, RED },
	{ &short_glass, "A1(60) 5C(F8 00)", 0, 0, RED },
	{ &short_glass, "A2(60) 5C(F8 00)", 0, 0, RED },
	{ &short_glass, "CA(5F) 5C(F8 00)", 0, 0, RED },
	{ &short_glass, "75(20 7F) 5C(F8 00)", 0, 0, RED },
	{ &short_glass, "A0(A0) 5C(00 00 3F)", 0, 95, RED },
	{ &wide, "5C(F8 00)", 0, 0, RED },
	{ &wide, "15(A7 A7) 75(7F 7F) 5C(F8 00)", 159, 127, RED },
	{ &wide, "CA(AF) A2(00) 5C(F8 00)", 0, 0, RED },
	{ &wide, "A0(66) A2(80) 5C(F8 00)", 159, 127, RED },
	{ &wide, "A0(34) 5C(A9)", 0, 0, 0xffb64955 },
	{ &wide, "A0(B4) 5C(01 02 3F)", 0, 0, 0xff0408ff },
};

START_TEST(a_pixel_lands_where_the_datasheet_says)
{
	start(pixels[_i].glass);
	sample_send(&sample, pixels[_i].script);
	assert_only_lit(&sample, 0, pixels[_i].x, pixels[_i].y, pixels[_i].color);
}

START_TEST(display_modes_leave_ram_alone)
{
	start(&square);
	sample_send(&sample, "5C(84 10) A7");
	ck_assert_uint_eq(sample_pixel(&sample, 0, 0), 0xff7b7d7b);
	ck_assert_uint_eq(sample_pixel(&sample, 1, 0), COLOR_WHITE);
	sample_send(&sample, "A5");
	ck_assert_uint_eq(sample_pixel(&sample, 0, 0), COLOR_WHITE);
	sample_send(&sample, "A4");
	ck_assert_int_eq(sample_look(&sample, 0), 0);
	sample_send(&sample, "A6 AE AB(00)");
	ck_assert_int_eq(sample_look(&sample, 0), 0);
	sample_send(&sample, "AB(01) AF");
	assert_only_lit(&sample, 0, 0, 0, 0xff848284);
}

START_TEST(less_drive_is_dimmer_and_still_lit)
{
	int before = 255;

	start(&square);
	sample_send(&sample, "5C(FF FF 08 21) C7(00)");
	for (int contrast = 255; contrast > 0; contrast--) {
		uint8_t values[] = { (uint8_t)contrast, 0x51, 0x8a };
		int red;

		sample_send(&sample, "C1");
		virtual_write(sample.panel, BUS_DATA, values, sizeof(values));
		red = color_red(sample_pixel(&sample, 0, 0));
		ck_assert(red >= 32 && red <= before && red < 128);
		ck_assert_uint_eq(sample.colors[1], 0xff080408);
		before = red;
	}
	ck_assert_int_lt(before, 40);
	sample_send(&sample, "C7(0F) C1(FF 00 00)");
	ck_assert_uint_eq(sample_pixel(&sample, 0, 0), RED);
}

START_TEST(the_ssd1333_is_dark_at_its_lowest_currents)
{
	start(&wide);
	sample_send(&sample, "5C(FF FF) C7(00) C1(03 03 03)");
	ck_assert_int_eq(sample_look(&sample, 0), 0);
	sample_send(&sample, "C1(04 04 04)");
	ck_assert_int_eq(sample_look(&sample, 0), 1);
}

START_TEST(grey_tables_set_the_levels)
{
	start(&wide);
	sample_send(&sample, "5C(FF FF)");
	send_table("B8", 63, 0, 2);
	assert_only_lit(&sample, 0, 0, 0, COLOR_WHITE);
	send_table("B8", 63, 0, 1);
	assert_only_lit(&sample, 0, 0, 0, 0xff818181);
	send_table("BC", 31, 0, 4);
	assert_only_lit(&sample, 0, 0, 0, 0xffff8181);
	send_table("BD", 31, 0, 1);
	assert_only_lit(&sample, 0, 0, 0, 0xffff8145);
	send_table("B8", 63, 0, 1);
	assert_only_lit(&sample, 0, 0, 0, 0xff818181);
	sample_send(&sample, "B9");
	assert_only_lit(&sample, 0, 0, 0, COLOR_WHITE);
}

static const struct {
	const char *opcode;
	int steps, first, rise;
	const char *violation;
} bad_tables[] = {
	{ "B8", 63, 5, 0, "does not rise" },
	{ "B8", 63, 57, 2, "too long" },
	{ "BC", 31, 0, 4, "B8 must come first" },
};

START_TEST(a_bad_grey_table_is_a_violation)
{
	start(&wide);
	send_table(bad_tables[_i].opcode, bad_tables[_i].steps, bad_tables[_i].first,
		   bad_tables[_i].rise);
	assert_violation(&sample, bad_tables[_i].violation);
}

START_TEST(a_scroll_turns_its_rows_and_spoils_ram)
{
	start(&square);
	sample_send(&sample, "5C(F8 00) 96(01 00 80 00 01) 9F");
	assert_only_lit(&sample, 0, 0, 0, RED);
	assert_only_lit(&sample, 180, 3, 0, RED);
	ck_assert_int_eq(sample_look(&sample, INT64_MAX), 1);
	sample_send(&sample, "96(FF 00 80 00 01)");
	assert_only_lit(&sample, 180, 125, 0, RED);
	sample_send(&sample, "96(FF 01 7F 00 01)");
	assert_only_lit(&sample, 180, 0, 0, RED);
	sample_send(&sample, "96(01 00 80 00 01) 9E");
	ck_assert_uint_eq(sample_pixel(&sample, 0, 0), COLOR_BLACK);
}

static const struct {
	const char *script;
	uint8_t bytes[3];
	size_t length;
} reads[] = {
	{ "A0(74) 5C(12 34)", { 0x12, 0x34 }, 2 },
	{ "A0(62) 5C(ED CB)", { 0xed, 0xcb }, 2 },
	{ "A0(B4) 5C(C1 22 33)", { 0x01, 0x22, 0x33 }, 3 },
	{ "A0(34) 5C(A9)", { 0xa9 }, 1 },
};

START_TEST(ram_reads_back_after_one_dummy_cycle)
{
	uint8_t bytes[4];

	start(&wide);
	sample_send(&sample, reads[_i].script);
	sample_send(&sample, "15(08 A7) 5D");
	virtual_read(sample.panel, bytes, 2);
	virtual_read(sample.panel, bytes + 2, reads[_i].length - 1);
	ck_assert_mem_eq(bytes + 1, reads[_i].bytes, reads[_i].length);
	assert_no_violation(&sample);

	sample_send(&sample, "5C");
	virtual_read(sample.panel, bytes, 2);
	assert_violation(&sample, "read without command 5D");
}

static const struct {
	const struct virtual_glass *glass;
	const char *script, *violation;
} violations[] = {
	{ &square, "00", "the SSD1351 has no command 00" },
	{ &square, "15(00) 5C", "only 1 of its 2" },
	{ &square, "A0 74", "only 0 of its 1" },
	{ &square, "C7(0F 0F)", "written without command 5C" },
	{ &square, "5C(00 00) E3(00 00)", "written without command 5C" },
	{ &square, "5C(00) E3", "middle of a RAM cell" },
	{ &square, "5C(00 00) 5C(00 00)", "middle of its window" },
	{ &square, "5C(00 00) 75(03 04) 5C(00 00)", "middle of its window" },
	{ &square, "15(00 00) 5C(00 00) 15(01 01) 5C(00 00)", "middle of its window" },
	{ &square, "15(09 08)", "start is past the end" },
	{ &square, "75(00 80)", "outside RAM" },
	{ &square, "A0(F4)", "invalid parameter" },
	{ &square, "B1(22)", "invalid parameter" },
	{ &square, "B3(FB)", "invalid parameter" },
	{ &square, "B6(00)", "invalid parameter" },
	{ &square, "CA(0E)", "invalid parameter" },
	{ &square, "FD(13)", "invalid parameter" },
	{ &square, "FD(B0) C1(01 01 01)", "locked until FD B1" },
	{ &square, "FD(16) AE", "commands are locked" },
	{ &square, "FD(16) (00)", "while commands were locked" },
	{ &square, "AB(00)", "display is still on" },
	{ &square, "AE AB(00) AF", "regulator is off" },
	{ &square, "AE AB(00) 5C(00 00)", "regulator was off" },
	{ &square, "96(01 01 80 00 01)", "too many rows" },
	{ &square, "96(01 00 80 00 00)", "invalid parameter" },
	{ &square, "96(01 00 80 00 01) 9F 5C(00 00)", "during a scroll" },
	{ &wide, "FD(B1)", "invalid parameter" },
	{ &wide, "AB(01)", "has no command AB" },
	{ &wide, "9F", "has no command 9F" },
	{ &wide, "A2(B0)", "invalid parameter" },
	{ &wide, "15(00 B0) 00", "outside RAM" },
};

START_TEST(the_first_violation_is_named)
{
	start(violations[_i].glass);
	assert_no_violation(&sample);
	sample_send(&sample, violations[_i].script);
	assert_violation(&sample, violations[_i].violation);
}

START_TEST(newhavens_own_sequence_is_no_violation)
{
	sample_open(&sample, &square);
	sample_send(&sample,
		    "FD(12) FD(B1) AE B3(F1) CA(7F) A2(00) A1(00) A0(B4) B5(00) AB(01) "
		    "B4(A0 B5 55) C1(C8 80 C8) C7(0F) B9 B1(32) BB(17) B2(A4 00 00) B6(01) "
		    "BE(05) A6 AF");
	assert_no_violation(&sample);
	ck_assert_mem_eq(virtual_register(sample.panel, 0xc1), "\xc8\x80\xc8", 3);
	ck_assert_ptr_nonnull(virtual_register(sample.panel, 0xa6));
	ck_assert_ptr_null(virtual_register(sample.panel, 0xa7));
}

START_TEST(reset_keeps_ram_and_a_brownout_does_not)
{
	start(&square);
	sample_send(&sample, "5C(F8 00)");
	virtual_set_reset(sample.panel, true);
	virtual_set_reset(sample.panel, false);
	ck_assert_int_eq(sample_look(&sample, 0), 0);
	ck_assert_ptr_null(virtual_register(sample.panel, 0xa0));

	/* The offset is back at 60, and locked. */
	sample_send(&sample, "A0(74) AF");
	assert_only_lit(&sample, 0, 0, 32, RED);
	sample_send(&sample, "A2(00)");
	ck_assert_uint_eq(sample_pixel(&sample, 0, 32), RED);

	virtual_brownout(sample.panel);
	ck_assert_int_eq(sample_look(&sample, 0), 0);
	sample_send(&sample, "AF");
	ck_assert_int_gt(sample_look(&sample, 0), 16000);
}

START_TEST(power_has_an_order)
{
	sample_open(&sample, &square);
	virtual_set_vcc(sample.panel, false);
	virtual_set_vcc(sample.panel, true);
	assert_violation(&sample, "before the first reset");

	sample_open(&sample, &square);
	virtual_set_vcc(sample.panel, false);
	sample_send(&sample, "AF");
	assert_violation(&sample, "before VCC");
	ck_assert_int_eq(sample_look(&sample, 0), 0);

	start(&square);
	virtual_set_vcc(sample.panel, false);
	assert_violation(&sample, "while the display was on");

	start(&square);
	virtual_set_reset(sample.panel, true);
	sample_send(&sample, "AE");
	assert_violation(&sample, "RESET was held");
}

START_TEST(the_bus_reaches_every_pin)
{
	const struct bus_run runs[] = {
		{ BUS_COMMAND, (const uint8_t *)"\x5c", 1 },
		{ BUS_DATA, (const uint8_t *)"\xf8\x00", 2 },
	};
	struct error error;
	struct bus *bus;
	uint8_t bytes[3];

	start(&square);
	ck_assert_int_eq(virtual_bus_open(&bus, sample.panel, 4000000), 0);
	ck_assert_uint_eq(bus->cost.byte_ns, 2000);
	ck_assert_int_eq(bus_send(bus, runs, ARRAY_SIZE(runs), &error), 0);
	assert_only_lit(&sample, 0, 0, 0, RED);

	sample_send(&sample, "15(00 7F) 5D");
	ck_assert_int_eq(bus->ops->read(bus, bytes, sizeof(bytes), &error), 0);
	ck_assert_mem_eq(bytes + 1, runs[1].bytes, 2);

	ck_assert_int_eq(bus->ops->set_vcc(bus, false, &error), 0);
	ck_assert_int_eq(sample_look(&sample, 0), 0);
	ck_assert_int_eq(bus->ops->set_reset(bus, true, &error), 0);
	ck_assert_ptr_null(virtual_register(sample.panel, 0xa0));
	bus_close(bus);
}

START_TEST(an_i2c_message_ends_with_a_whole_pixel_and_a_stop)
{
	start(&wide);
	sample_send(&sample, "5C(00 00)");
	virtual_end_i2c_message(sample.panel, true);
	assert_no_violation(&sample);
	sample_send(&sample, _i ? "(00)" : "(00 00)");
	virtual_end_i2c_message(sample.panel, _i);
	assert_violation(&sample, _i ? "middle of a RAM cell" : "repeated start");
}

void add_tests(TCase *tests)
{
	tcase_add_test(tests, refuses_unknown_controllers_and_impossible_glass);
	tcase_add_loop_test(tests, an_i2c_message_ends_with_a_whole_pixel_and_a_stop, 0, 2);
	tcase_add_test(tests, starts_dark_with_noise_in_ram);
	tcase_add_loop_test(tests, a_pixel_lands_where_the_datasheet_says, 0, ARRAY_SIZE(pixels));
	tcase_add_test(tests, display_modes_leave_ram_alone);
	tcase_add_test(tests, less_drive_is_dimmer_and_still_lit);
	tcase_add_test(tests, the_ssd1333_is_dark_at_its_lowest_currents);
	tcase_add_test(tests, grey_tables_set_the_levels);
	tcase_add_loop_test(tests, a_bad_grey_table_is_a_violation, 0, ARRAY_SIZE(bad_tables));
	tcase_add_test(tests, a_scroll_turns_its_rows_and_spoils_ram);
	tcase_add_loop_test(tests, ram_reads_back_after_one_dummy_cycle, 0, ARRAY_SIZE(reads));
	tcase_add_loop_test(tests, the_first_violation_is_named, 0, ARRAY_SIZE(violations));
	tcase_add_test(tests, newhavens_own_sequence_is_no_violation);
	tcase_add_test(tests, reset_keeps_ram_and_a_brownout_does_not);
	tcase_add_test(tests, power_has_an_order);
	tcase_add_test(tests, the_bus_reaches_every_pin);
}
