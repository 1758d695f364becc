// SPDX-License-Identifier: MIT
/* The panel that oled-run gives a program: what it tolerates, and when it has a frame. */
#include <errno.h>
#include <stdlib.h>

#include "base/color.h"
#include "base/timestamp.h"
#include "panel/emulate.h"
#include "run/i2c.h"
#include "run/screen.h"
#include "support/suite.h"
#include "virtual/lenient.h"

#define INIT "A1 C8 AF"
#define HORIZONTAL "20 00 "
#define SSD1331_INIT "A0 72 AF"

#define RED 0xffff0000
#define BLUE 0xff0000ff

static struct screen *screen;
static const struct frame *frame;
static int64_t now_us;

static void pause_for(int64_t us)
{
	now_us += us;
	screen_tick(screen, now_us);
}

static void send_message(enum bus_payload payload, const uint8_t *bytes, size_t length)
{
	screen_write(screen, payload, bytes, length, now_us);
	screen_end_message(screen, now_us);
}

static void send_hex(enum bus_payload payload, const char *hex)
{
	uint8_t bytes[32];
	size_t length = 0;

	for (char *end; *hex; hex = end)
		bytes[length++] = (uint8_t)strtol(hex, &end, 16);
	send_message(payload, bytes, length);
}

static void command(const char *hex)
{
	send_hex(BUS_COMMAND, hex);
}

/* For the controllers whose parameters are data. */
static void command_with(const char *opcode, const char *parameters)
{
	command(opcode);
	send_hex(BUS_DATA, parameters);
}

static void data(uint8_t byte, size_t count)
{
	uint8_t bytes[8192];

	memset(bytes, byte, count);
	now_us += 23 * (int64_t)count;
	send_message(BUS_DATA, bytes, count);
}

static void go_to(int page, int column)
{
	uint8_t bytes[] = { (uint8_t)(0xb0 | page), (uint8_t)(column & 15),
			    (uint8_t)(0x10 | column >> 4) };

	send_message(BUS_COMMAND, bytes, sizeof(bytes));
}

static void begin(const char *panel, const char *opcodes)
{
	screen_free(screen);
	ck_assert_int_eq(screen_new(&screen, profile_find(panel)), 0);
	frame = screen_frame(screen);
	command(opcodes);
	pause_for(SHORT_PAUSE_US);
}

static int lit(void)
{
	int count = 0;

	for (int i = 0; i < frame->width * frame->height; i++)
		count += frame->colors[i] != COLOR_BLACK;
	return count;
}

static uint32_t color_at(int x, int y)
{
	return frame->colors[y * frame->width + x];
}

static bool is_lit(int x, int y)
{
	return color_at(x, y) != COLOR_BLACK;
}

enum row_start { RUNS_ON, PAGE_COMMANDS, PAGES_UPWARDS, WINDOW_EACH };

static const struct {
	const char *panel, *init;
	enum row_start row_start;
	int first_column, columns, pages, bytes_shown;
} senders[] = {
	{ "ssd1306-128x64", HORIZONTAL INIT, RUNS_ON, 0, 128, 8, 1024 },
	{ "ssd1306-128x64", "20 01 " INIT, RUNS_ON, 0, 128, 8, 1024 },
	{ "ssd1306-128x64", HORIZONTAL "21 00 80 22 00 FF " INIT, RUNS_ON, 0, 128, 8, 1024 },
	{ "ssd1306-128x64", HORIZONTAL INIT, PAGE_COMMANDS, 0, 128, 8, 1024 },
	{ "ssd1306-128x64", INIT, PAGES_UPWARDS, 0, 128, 8, 1024 },
	{ "ssd1306-128x64", HORIZONTAL INIT, WINDOW_EACH, 0, 128, 8, 1024 },
	{ "ssd1306-128x64", "A8 1F DA 02 " INIT, PAGE_COMMANDS, 0, 128, 4, 512 },
	{ "ssd1306-72x40", "A8 27 " INIT, PAGE_COMMANDS, 28, 72, 5, 360 },
	{ "sh1106-128x64", INIT, PAGE_COMMANDS, 2, 128, 8, 1024 },
	{ "sh1107-128x128", "AF", PAGE_COMMANDS, 0, 128, 16, 2048 },
};

START_TEST(a_slow_program_never_shows_half_a_frame)
{
	int columns = senders[_i].columns, pages = senders[_i].pages;

	begin(senders[_i].panel, senders[_i].init);
	for (int bits = 1; bits <= 3; bits++) {
		for (int page = 0; page < pages; page++) {
			uint8_t window[] = { 0x21, 0, 127, 0x22, (uint8_t)page, (uint8_t)page };

			if (senders[_i].row_start == WINDOW_EACH)
				send_message(BUS_COMMAND, window, sizeof(window));
			else if (senders[_i].row_start == PAGES_UPWARDS)
				go_to(pages - 1 - page, 0);
			else if (senders[_i].row_start == PAGE_COMMANDS)
				go_to(page, senders[_i].first_column);
			for (int column = 0; column < columns; column += 8) {
				pause_for(LONG_PAUSE_US - 1);
				ck_assert_int_eq(lit(), (bits - 1) * senders[_i].bytes_shown);
				data((uint8_t)((1 << bits) - 1), 8);
			}
		}
		ck_assert_int_eq(lit(), bits * senders[_i].bytes_shown);
	}
}

START_TEST(a_frame_ends_within_a_message)
{
	begin("ssd1306-128x64", HORIZONTAL INIT);
	data(0x01, 1000);
	data(0x03, 500);
	ck_assert_int_eq(lit(), 1000 + 2 * 24);
}

START_TEST(a_piece_before_a_frame_does_not_end_it_early)
{
	begin("ssd1306-128x64", INIT);
	go_to(7, 0);
	data(0x00, 128);
	for (int page = 0; page < 8; page++) {
		ck_assert_int_eq(lit(), 0);
		go_to(page, 0);
		data(0x01, 128);
	}
	ck_assert_int_eq(lit(), 1024);
}

START_TEST(a_smaller_window_is_shown_whole)
{
	begin("ssd1306-128x64", HORIZONTAL "21 20 5F 22 00 05 " INIT);
	data(0x01, 200);
	pause_for(LONG_PAUSE_US - 1);
	ck_assert_int_eq(lit(), 0);
	data(0x01, 184);
	data(0x03, 200);
	pause_for(LONG_PAUSE_US - 1);
	ck_assert_int_eq(lit(), 384);
	data(0x03, 184);
	pause_for(SHORT_PAUSE_US);
	ck_assert_int_eq(lit(), 2 * 384);
}

START_TEST(a_piece_is_shown_after_a_short_pause)
{
	begin("ssd1306-128x64", INIT);
	go_to(3, 10);
	data(0x01, 5);
	pause_for(SHORT_PAUSE_US - 1);
	ck_assert_int_eq(lit(), 0);
	pause_for(1);
	ck_assert_int_eq(lit(), 5);
	ck_assert_int_eq(screen_deadline(screen), NEVER);
}

START_TEST(text_at_the_top_left_waits_only_once)
{
	begin("ssd1306-128x64", HORIZONTAL INIT);
	for (int round = 1; round <= 3; round++) {
		go_to(0, 0);
		data(0x00, 1024);
		data(0x01, (size_t)round);
		pause_for(round == 1 ? LONG_PAUSE_US : SHORT_PAUSE_US);
		ck_assert_int_eq(lit(), round);
	}
}

START_TEST(pieces_without_a_pause_are_still_shown)
{
	begin("ssd1306-128x64", INIT);
	go_to(3, 0);
	for (int i = 0; i < 20; i++) {
		data(0x01, 1);
		pause_for(SHORT_PAUSE_US / 2);
	}
	ck_assert_int_ge(lit(), 10);
}

START_TEST(a_program_that_is_killed_leaves_its_last_whole_frame)
{
	begin("ssd1306-128x64", HORIZONTAL INIT);
	data(0x01, 1024);
	data(0x03, 100);
	screen_flush(screen, true, now_us);
	ck_assert_int_eq(lit(), 1024);
	screen_flush(screen, false, now_us);
	ck_assert_int_eq(lit(), 1124);
}

START_TEST(orientation_is_that_of_the_usual_module)
{
	static const char *const inits[] = { "A1 C8 AF", "A0 C8 AF", "A1 C0 AF", "AF" };

	begin("ssd1306-128x64", inits[_i % 4]);
	command(_i < 4 ? "DA 02" : "A8 1F");
	data(0x01, 1);
	screen_flush(screen, false, now_us);
	ck_assert_int_eq(frame->height, _i < 4 ? 64 : 32);
	ck_assert_int_eq(lit(), 1);
	ck_assert(is_lit(_i & 1 ? 127 : 0, _i & 2 ? frame->height - 1 : 0));
}

START_TEST(a_page_wraps_on_the_ssd1306_and_ends_on_the_sh1106)
{
	begin(_i ? "sh1106-128x64" : "ssd1306-128x64", "FF D9 00 A8 3F " INIT);
	go_to(1, 126);
	data(0x01, 10);
	pause_for(SHORT_PAUSE_US);
	ck_assert_int_eq(lit(), _i ? 4 : 10);
	ck_assert(is_lit(0, 8) == !_i);
}

START_TEST(a_scroll_moves_without_messages)
{
	begin("ssd1306-128x64", INIT " 26 00 00 07 07 00 FF 2F");
	go_to(1, 0);
	data(0x01, 1);
	pause_for(200000 - SHORT_PAUSE_US);
	ck_assert(is_lit(10, 8));
	pause_for(200000);
	ck_assert(is_lit(20, 8));
	command("2E");
	pause_for(SHORT_PAUSE_US);
	ck_assert(is_lit(0, 8));
	ck_assert_int_eq(screen_deadline(screen), NEVER);
}

START_TEST(a_grey_frame_is_shown_at_its_last_byte)
{
	begin("ssd1327-128x128", "A0 53 15 00 7F 75 00 FF AF");
	data(0x0f, 8191);
	pause_for(LONG_PAUSE_US - 1);
	ck_assert_int_eq(lit(), 0);
	data(0x0f, 1);
	ck_assert_int_eq(lit(), 8192);
}

/* One command, one byte of data, another command, and then data up to the end. */
START_TEST(i2c_control_bytes_separate_commands_from_data)
{
	static const uint8_t bytes[] = { 0x80, 0xb1, 0xc0, 0x01, 0x80, 0xb2, 0x40, 0x80, 0x01 };

	begin("ssd1306-128x64", INIT);
	i2c_write_screen(screen, bytes, sizeof(bytes), now_us);
	screen_flush(screen, false, now_us);
	ck_assert_int_eq(lit(), 3);
	ck_assert(is_lit(0, 8) && is_lit(1, 23) && is_lit(2, 16));
}

static void begin_ssd1351(void)
{
	begin("ssd1351-128x128", "AF");
	command_with("FD", "B1");
	command_with("A2", "00");
	command_with("A0", "74");
}

static void show(void)
{
	pause_for(SHORT_PAUSE_US);
}

START_TEST(a_color_frame_may_come_a_byte_at_a_time)
{
	begin_ssd1351();
	command("5C");
	for (int i = 0; i < 2 * 128 * 128; i++) {
		if (i % 4096 == 1) {
			pause_for(LONG_PAUSE_US / 16);
			ck_assert_int_eq(lit(), 0);
		}
		send_hex(BUS_DATA, i % 2 ? "00" : "F8");
	}
	ck_assert_int_eq(lit(), 128 * 128);
	ck_assert_uint_eq(color_at(127, 127), RED);
}

static void fill_square(int x, int y)
{
	uint8_t window[] = {
		0x15, (uint8_t)x, (uint8_t)(x + 3), 0x75, (uint8_t)y, (uint8_t)(y + 3)
	};

	send_message(BUS_COMMAND, window, sizeof(window));
	data(0xff, 32);
}

START_TEST(the_windows_of_a_frame_are_shown_together)
{
	begin("ssd1331-96x64", SSD1331_INIT);
	pause_for(SHORT_PAUSE_US);
	fill_square(10, 10);
	fill_square(60, 5);
	fill_square(10, 40);
	ck_assert_int_eq(lit(), 0);
	fill_square(10, 20);
	ck_assert_int_eq(lit(), 3 * 16);
}

START_TEST(a_band_at_the_top_of_a_color_panel_does_not_wait)
{
	begin("ssd1331-96x64", SSD1331_INIT " 15 00 5F 75 00 07");
	data(0xff, 2 * 96 * 8);
	show();
	ck_assert_int_eq(lit(), 96 * 8);
}

START_TEST(the_ssd1351_takes_commands_as_the_chip_does)
{
	begin_ssd1351();
	command("AB 01"); /* a parameter that is sent as a command is a command */
	command_with("15", "02 03");
	command_with("15", "01");
	command_with("FD", "16");
	command("A7");
	command_with("FD", "12");
	command_with("FD", "B0");
	command_with("A2", "10");
	command_with("A0", "F4 55");
	command_with("5C", "3F 00 00 3F 00 00 3F 00 00 00 00 3F");
	pause_for(LONG_PAUSE_US);
	ck_assert_int_eq(lit(), 4);
	ck_assert_uint_eq(color_at(3, 0), RED);
	ck_assert_uint_eq(color_at(1, 1), BLUE);
}

START_TEST(other_currents_are_full_brightness_until_the_program_dims)
{
	uint32_t dimmed;

	begin_ssd1351();
	command_with("C1", "40 FF 60");
	command_with("C7", "07");
	command_with("5C", "FF FF");
	screen_flush(screen, false, now_us);
	ck_assert_uint_eq(color_at(0, 0), COLOR_WHITE);
	command_with("C1", "30 30 30");
	show();
	dimmed = color_at(0, 0) & 0xffffff;
	ck_assert_uint_eq(dimmed, (dimmed & 0xff) * 0x010101);
	ck_assert(dimmed > 0x800000 && dimmed < 0xc00000);
}

START_TEST(a_very_low_contrast_is_dim_from_the_start)
{
	begin("ssd1306-128x64", _i ? "81 08 " INIT : "81 4F " INIT);
	data(0x01, 1024);
	ck_assert(is_lit(0, 0));
	ck_assert((color_at(0, 0) == COLOR_WHITE) == !_i);
}

static const struct {
	const char *commands;
	int count, x, y;
	uint32_t color;
} drawings[] = {
	{ "21 0A 05 00 00 3E 00 00", 11, 4, 2, RED },
	{ "21 5E 00 FF 00 3E 00 00", 2, 95, 0, RED },
	{ "22 01 01 04 04 3E 00 00 00 00 3E", 12, 4, 4, RED },
	{ "26 01 22 01 01 04 04 3E 00 00 00 00 3E", 16, 2, 2, BLUE },
	{ "A0 32 21 00 00 00 00 20 00 00", 1, 0, 0, 0xff840000 },
	{ "21 00 00 03 00 3E 00 00 23 00 00 04 00 02 00", 6, 5, 0, RED },
	{ "21 00 00 00 00 3E 3F 00 26 10 23 00 00 00 00 09 09", 2, 9, 9, BLUE },
	{ "21 00 00 09 00 3E 00 00 25 00 00 06 3F", 3, 7, 0, RED },
	{ "21 00 00 01 00 3E 00 00 24 00 00 00 00", 2, 0, 0, 0xff390000 },
};

START_TEST(the_ssd1331_draws)
{
	begin("ssd1331-96x64", SSD1331_INIT);
	command(drawings[_i].commands);
	show();
	ck_assert_int_eq(lit(), drawings[_i].count);
	ck_assert_uint_eq(color_at(drawings[_i].x, drawings[_i].y), drawings[_i].color);
}

START_TEST(a_drawn_frame_is_shown_before_the_next_clear)
{
	begin("ssd1331-96x64", SSD1331_INIT);
	for (int round = 0; round < 3; round++) {
		command("25 00 00 5F 3F");
		ck_assert_int_eq(lit(), round ? 10 : 0);
		command("21 00 00 09 00 3E 00 00");
		pause_for(SHORT_PAUSE_US - 1);
	}
}

START_TEST(the_ssd1325_fills_and_copies)
{
	begin("ssd1325-128x64", "A8 3F A2 4C A0 52 AF 24 01 01 03 03 F0 25 01 01 03 03 10 10");
	show();
	ck_assert_int_eq(lit(), 18);
	ck_assert(is_lit(2, 1) && is_lit(36, 18));
}

START_TEST(an_offset_may_move_the_picture_to_short_glass)
{
	begin("NHD-2.23-12832UC", "A8 3F D3 20 " INIT);
	go_to(0, 4);
	data(0x01, 1);
	pause_for(LONG_PAUSE_US);
	ck_assert_int_eq(frame->height, 32);
	ck_assert(is_lit(0, 0));
}

START_TEST(a_drawing_at_the_top_left_outlasts_an_error)
{
	begin("ssd1306-128x64", HORIZONTAL INIT);
	data(0x00, 1024);
	data(0x01, 30);
	screen_flush(screen, true, now_us);
	ck_assert_int_eq(lit(), 30);
}

START_TEST(a_reset_leaves_the_frame_until_the_display_is_on)
{
	begin("ssd1306-128x64", "A8 1F " INIT);
	data(0x01, 5);
	screen_reset(screen, now_us);
	command("AE");
	screen_flush(screen, false, now_us);
	ck_assert(frame->is_on && is_lit(0, 0));
	command("AF");
	show();
	ck_assert_int_eq(frame->height, 64);
	ck_assert(is_lit(0, 63));
}

START_TEST(the_picture_can_be_turned)
{
	begin("ssd1306-128x64", INIT);
	screen_set_upside_down(screen, true);
	data(0x02, 1);
	screen_flush(screen, false, now_us);
	ck_assert(lit() == 1 && is_lit(127, 62));
}

START_TEST(the_status_names_the_chip)
{
	static const char *const panels[] = { "ssd1306-128x64", "ssd1306-128x32", "sh1106-128x64",
					      "sh1107-64x128" };
	static const uint8_t ids[] = { 6, 3, 8, 7 };

	begin(panels[_i], "AE");
	ck_assert_uint_eq(screen_read_status(screen), 0x40 | ids[_i]);
	command("AF");
	ck_assert_uint_eq(screen_read_status(screen), ids[_i]);
}

START_TEST(read_modify_write_moves_only_on_writes)
{
	uint8_t bytes[3];

	begin("sh1106-128x64", INIT);
	send_hex(BUS_DATA, "11 22");
	command("00 10 E0");
	screen_read_data(screen, bytes, 2);
	ck_assert_uint_eq(bytes[1], 0x11);
	send_hex(BUS_DATA, "33");
	command("EE");
	screen_read_data(screen, bytes, 3);
	ck_assert_mem_eq(bytes + 1, "\x33\x22", 2);
}

START_TEST(an_sh1106_program_is_recognised)
{
	static const struct {
		const char *panel, *commands;
		bool suggests;
	} cases[] = {
		{ "ssd1306-128x64", "AD 8B", true },
		{ "ssd1306-128x64", "B0 02 10", true },
		{ "ssd1306-128x64", "B0 00 10", false },
		{ "ssd1306-128x64", HORIZONTAL "21 02 11", false },
		{ "sh1106-128x64", "AD 8B B0 02 10", false },
	};

	begin(cases[_i].panel, cases[_i].commands);
	data(0x01, 128);
	command("B1");
	ck_assert_ptr_eq(screen_suggest_panel(screen),
			 cases[_i].suggests ? profile_find("sh1106-128x64") : NULL);
}

START_TEST(a_saved_chip_goes_on_in_the_middle_of_a_command)
{
	struct buffer saved = { 0 };

	begin("ssd1306-128x64", "A8 1F " INIT);
	data(0x01, 5);
	command("81");
	screen_save(screen, &saved);
	begin("ssd1306-128x32", "AE");
	ck_assert_int_eq(screen_load(screen, saved.data, saved.length), -EBADMSG);
	begin("ssd1306-128x64", "AE");
	for (size_t i = 0; i < saved.length; i += 7) {
		ck_assert_int_eq(screen_load(screen, saved.data, i), -EBADMSG);
		saved.data[i] ^= 1;
		ck_assert_int_eq(screen_load(screen, saved.data, saved.length), -EBADMSG);
		saved.data[i] ^= 1;
	}
	ck_assert_uint_eq(screen_read_status(screen), 0x46);
	ck_assert_int_eq(screen_load(screen, saved.data, saved.length), 0);
	command("AE");
	data(0x01, 1);
	show();
	ck_assert(frame->height == 32 && lit() == 6 && is_lit(5, 0));
	buffer_finish(&saved);
}

static void check_cell(void *context UNUSED, const struct virtual_cell *cell)
{
	ck_assert(cell->column < VIRTUAL_MAX_CELLS_ACROSS && cell->row < VIRTUAL_MAX_CELLS_ACROSS);
}

static void ignore_drawing(void *context UNUSED, struct box filled UNUSED)
{
}

/* This goes beneath the checksum. The sanitisers check the accesses. */
START_TEST(any_saved_state_is_refused_or_safe)
{
	static uint32_t colors[256 * 128];
	struct buffer saved = { 0 };
	struct virtual_panel *panel;
	int accepted = 0;

	random_seed((uint32_t)_i);
	ck_assert_int_eq(emulate_profile(&panel, &profiles[_i]), 0);
	virtual_make_lenient(panel, (struct virtual_observer){ check_cell, ignore_drawing, NULL });
	virtual_save(panel, &saved);
	/* The state comes before RAM, and is shorter than this. */
	for (size_t i = 0; i < 3000; i++) {
		char old = saved.data[i];

		saved.data[i] = (char)random_next();
		if (virtual_load(panel, (uint8_t *)saved.data, saved.length)) {
			saved.data[i] = old;
			continue;
		}
		virtual_write(panel, BUS_DATA, (uint8_t *)saved.data, 4);
		if (accepted++ % 256 == 0)
			virtual_render(panel, 1000, colors);
	}
	ck_assert(accepted > 0 && accepted < 3000);
	virtual_free(panel);
	buffer_finish(&saved);
}

/* The sanitisers check the accesses. Small values are the ones that most commands accept. */
START_TEST(any_bytes_leave_a_frame_that_fits)
{
	const struct profile *profile = &profiles[_i];

	random_seed((uint32_t)_i);
	begin(profile->name, "AF");
	for (int round = 0; round < 20000; round++) {
		uint8_t bytes[24] = { (uint8_t)(random_next() & 0xc0), (uint8_t)random_next() };

		for (size_t i = 2; i < sizeof(bytes); i++)
			bytes[i] = (uint8_t)random_between(0, random_between(0, 1) ? 3 : 255);
		i2c_write_screen(screen, bytes, (size_t)random_between(0, sizeof(bytes)), now_us);
		if (round % 500 == 0)
			pause_for(LONG_PAUSE_US);
	}
	screen_flush(screen, false, now_us);
	ck_assert_int_eq(screen_frame(screen)->width, profile->width);
	ck_assert_int_ge(frame->height, 1);
	ck_assert_int_le(frame->height, max_int(profile->height, 64));
}

static void free_screen(void)
{
	screen_free(screen);
	screen = NULL;
}

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, NULL, free_screen);
	tcase_add_loop_test(tests, a_slow_program_never_shows_half_a_frame, 0, ARRAY_SIZE(senders));
	tcase_add_test(tests, a_frame_ends_within_a_message);
	tcase_add_test(tests, a_piece_before_a_frame_does_not_end_it_early);
	tcase_add_test(tests, a_smaller_window_is_shown_whole);
	tcase_add_test(tests, a_piece_is_shown_after_a_short_pause);
	tcase_add_test(tests, text_at_the_top_left_waits_only_once);
	tcase_add_test(tests, pieces_without_a_pause_are_still_shown);
	tcase_add_test(tests, a_program_that_is_killed_leaves_its_last_whole_frame);
	tcase_add_loop_test(tests, orientation_is_that_of_the_usual_module, 0, 8);
	tcase_add_loop_test(tests, a_page_wraps_on_the_ssd1306_and_ends_on_the_sh1106, 0, 2);
	tcase_add_test(tests, a_scroll_moves_without_messages);
	tcase_add_test(tests, a_grey_frame_is_shown_at_its_last_byte);
	tcase_add_test(tests, i2c_control_bytes_separate_commands_from_data);
	tcase_add_test(tests, a_color_frame_may_come_a_byte_at_a_time);
	tcase_add_test(tests, the_windows_of_a_frame_are_shown_together);
	tcase_add_test(tests, a_band_at_the_top_of_a_color_panel_does_not_wait);
	tcase_add_test(tests, the_ssd1351_takes_commands_as_the_chip_does);
	tcase_add_test(tests, other_currents_are_full_brightness_until_the_program_dims);
	tcase_add_loop_test(tests, a_very_low_contrast_is_dim_from_the_start, 0, 2);
	tcase_add_loop_test(tests, the_ssd1331_draws, 0, ARRAY_SIZE(drawings));
	tcase_add_test(tests, a_drawn_frame_is_shown_before_the_next_clear);
	tcase_add_test(tests, the_ssd1325_fills_and_copies);
	tcase_add_test(tests, an_offset_may_move_the_picture_to_short_glass);
	tcase_add_test(tests, a_drawing_at_the_top_left_outlasts_an_error);
	tcase_add_test(tests, a_reset_leaves_the_frame_until_the_display_is_on);
	tcase_add_test(tests, the_picture_can_be_turned);
	tcase_add_loop_test(tests, the_status_names_the_chip, 0, 4);
	tcase_add_test(tests, read_modify_write_moves_only_on_writes);
	tcase_add_loop_test(tests, an_sh1106_program_is_recognised, 0, 5);
	tcase_add_test(tests, a_saved_chip_goes_on_in_the_middle_of_a_command);
	tcase_add_loop_test(tests, any_saved_state_is_refused_or_safe, 0, (int)profile_count);
	tcase_add_loop_test(tests, any_bytes_leave_a_frame_that_fits, 0, (int)profile_count);
}
