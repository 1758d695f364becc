// SPDX-License-Identifier: MIT
/* The panel that oled-run gives a program: what it tolerates, and when it has a frame. */
#include <stdlib.h>

#include "base/color.h"
#include "base/timestamp.h"
#include "run/i2c.h"
#include "run/screen.h"
#include "support/suite.h"

#define INIT "A1 C8 AF"
#define HORIZONTAL "20 00 "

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

static void command(const char *hex)
{
	uint8_t bytes[32];
	size_t length = 0;

	for (char *end; *hex; hex = end)
		bytes[length++] = (uint8_t)strtol(hex, &end, 16);
	send_message(BUS_COMMAND, bytes, length);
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

static void begin(const char *panel, const char *commands)
{
	screen_free(screen);
	ck_assert_int_eq(screen_new(&screen, profile_find(panel)), 0);
	frame = screen_frame(screen);
	command(commands);
	pause_for(SHORT_PAUSE_US);
}

static int lit(void)
{
	int count = 0;

	for (int i = 0; i < frame->width * frame->height; i++)
		count += frame->colors[i] != COLOR_BLACK;
	return count;
}

static bool is_lit(int x, int y)
{
	return frame->colors[y * frame->width + x] != COLOR_BLACK;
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
	tcase_add_loop_test(tests, any_bytes_leave_a_frame_that_fits, 0, (int)profile_count);
}
