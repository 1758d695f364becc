// SPDX-License-Identifier: MIT
/* From the edges on the board's lines to key events, on a fake clock. */
#include "support/board.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/buffer.h"
#include "base/timestamp.h"
#include "input/input.h"

#define START_MS 1000
#define MILLISECOND_NS INT64_C(1000000)

enum { UP = 5, OK = 6, WAKE = 7, CARD = 8, FIRST = 17, SECOND = LINE_EXP0 };

static struct conf conf;
static struct input input;
static int64_t now, next;
static bool busy; /* the daemon does not get to read its lines */
static int wakes;
static struct buffer seen;	       /* the events so far, as in "ok pressed, ok short, " */
static struct key_event last, release; /* a release is only here, and not in `seen` */

static void run_round(void)
{
	static const char *const kinds[] = { "pressed", "short", "long", "repeat" };
	struct poller poller = { 0 };
	struct key_event event;
	struct error error;

	input_watch(&input, &poller);
	if (poller_wait(&poller, 0, &error))
		ck_abort_msg("%s", error.text);
	next = NEVER;
	wakes += input_advance(&input, now, &next);
	while (input_next_event(&input, &event)) {
		if (event.kind == KEY_RELEASED) {
			release = event;
		} else {
			last = event;
			buffer_printf(&seen, "%s %s, ", last.name, kinds[last.kind]);
		}
	}
}

/* The daemon runs only at the deadlines that it asks for. */
static void pass(int64_t ms)
{
	int64_t end = now + ms;

	while (!busy && next <= end) {
		now = max_int64(now, next);
		run_round();
	}
	now = end;
}

static void set_contact(unsigned int line, bool closed)
{
	board.edge_stamp_ns = max_int64(board.edge_stamp_ns + 1, now * MILLISECOND_NS);
	board_drive(line, !closed);
	if (!busy)
		run_round();
}

static void bounce(unsigned int line, bool closed, int bounces)
{
	for (int i = 0; i <= 2 * bounces; i++)
		set_contact(line, closed ^ (i & 1));
}

static void press(unsigned int line, int64_t ms)
{
	bounce(line, true, 2);
	pass(ms);
	bounce(line, false, 2);
	pass(50);
}

static void turn(bool clockwise, int bounces)
{
	for (int step = 0; step < 4; step++) {
		bounce(step % 2 == clockwise ? SECOND : FIRST, step < 2, bounces);
		pass(2);
	}
}

static void catch_up(void)
{
	busy = false;
	run_round();
}

static void forget_events(void)
{
	buffer_finish(&seen);
	buffer_add_text(&seen, "");
}

#define assert_events(expected)                          \
	do {                                             \
		ck_assert_str_eq(seen.data, (expected)); \
		forget_events();                         \
	} while (0)

static void add_button(const char *name, unsigned int line)
{
	struct button_conf *button = &conf.keys.buttons[conf.keys.button_count++];

	snprintf(button->name, sizeof(button->name), "%s", name);
	snprintf(button->role, sizeof(button->role), "keys.%s", name);
	button->line = board_line_name(line);
}

static void wire_up(void)
{
	board_start(BUS_SPI);
	for (unsigned int line = 0; line < LINE_COUNT; line++)
		board_drive(line, true);
	conf = (struct conf){ .wake_button = board_line_name(WAKE),
			      .card_detect = board_line_name(CARD),
			      .keys.encoder = { board_line_name(FIRST), board_line_name(SECOND) } };
	add_button("ok", OK);
	add_button("up", UP);
	now = START_MS;
	busy = false;
	wakes = 0;
	forget_events();
}

static void start(void)
{
	input_init(&input, &conf);
	run_round();
}

static void finish(void)
{
	input_finish(&input);
	buffer_finish(&seen);
	ck_assert_uint_eq(board.open_files, 0);
}

static size_t held_lines(void)
{
	struct conf_line lines[INPUT_MAX_LINES];

	return input_list_lines(&input, lines);
}

static FILE *log_file;
static int saved_stderr;

static void capture_log(void)
{
	log_file = tmpfile();
	saved_stderr = dup(STDERR_FILENO);
	dup2(fileno(log_file), STDERR_FILENO);
}

/* Ends the capture. */
static int count_in_log(const char *part)
{
	char line[512];
	int count = 0;

	dup2(saved_stderr, STDERR_FILENO);
	close(saved_stderr);
	for (rewind(log_file); fgets(line, sizeof(line), log_file);)
		count += strstr(line, part) != NULL;
	fclose(log_file);
	return count;
}

START_TEST(a_bouncing_press_is_one_press_and_then_nothing_is_due)
{
	start();
	for (int i = 0; i < 100; i++) {
		int64_t began = now;

		for (int half = 0; half < 2; half++) {
			for (int edge = 2 * random_between(0, 4); edge >= 0; edge--) {
				set_contact(OK, edge % 2 == half);
				pass(edge ? random_between(0, 3) : random_between(40, 300));
			}
		}
		assert_events("ok pressed, ok short, ");
		ck_assert_int_eq(last.pressed_at, began);
		ck_assert_int_eq(next, NEVER);
	}
	ck_assert_int_eq(wakes, 0);
}

START_TEST(an_edge_counts_after_8_ms_and_a_shorter_pulse_does_not)
{
	start();
	press(OK, 7);
	set_contact(OK, true);
	pass(7);
	assert_events("");
	pass(1);
	assert_events("ok pressed, ");
	pass(100);
	set_contact(OK, false);
	pass(8);
	assert_events("ok short, ");
}

START_TEST(a_slow_bounce_is_no_second_press)
{
	start();
	for (int edge = 0; edge < 6; edge++) {
		set_contact(OK, edge % 2 == 0);
		pass(edge % 3 == 2 ? 100 : 12);
	}
	assert_events("ok pressed, ok short, ");
}

START_TEST(a_press_is_long_from_600_ms_and_repeats_while_it_is_held)
{
	start();
	press(OK, KEY_LONG_MS - 1);
	assert_events("ok pressed, ok repeat, ok repeat, ok short, ");
	ck_assert_int_eq(release.held_ms, KEY_LONG_MS - 1);
	press(UP, KEY_LONG_MS + 100);
	assert_events("up pressed, up repeat, up repeat, up long, up repeat, ");
	ck_assert_int_eq(release.held_ms, KEY_LONG_MS + 100);
	ck_assert_int_eq(release.held_before_ms, last.held_ms);
}
END_TEST

START_TEST(a_switch_that_stays_closed_stops_waking_the_daemon)
{
	start();
	set_contact(OK, true);
	pass(KEY_LONGEST_HOLD_MS + SECOND_MS);
	ck_assert_int_ge(last.held_ms, KEY_LONGEST_HOLD_MS);
	ck_assert(next == NEVER);
}
END_TEST

static int count_events(const char *text)
{
	int count = 0;

	for (const char *at = seen.data; (at = strstr(at, text)); at++)
		count++;
	return count;
}

START_TEST(a_hundred_clicks_give_a_hundred_events_on_each_kind_of_encoder)
{
	int clicks = conf.keys.encoder_clicks = 1 << _i % 3, step_ms = _i < 3 ? 3 : 50;

	start();
	for (int clockwise = 0; clockwise <= 1; clockwise++) {
		for (int step = 0; step < 100 * 4 / clicks; step++) {
			bounce(step % 2 == clockwise ? SECOND : FIRST, step % 4 < 2, 1);
			pass(step_ms);
		}
		pass(50);
		ck_assert_int_eq(count_events("pressed"), 100);
		ck_assert_int_eq(count_events(clockwise ? "down pressed" : "up pressed"), 100);
		ck_assert(last.is_turn && next == NEVER);
		forget_events();
	}
}
END_TEST

START_TEST(a_key_that_is_down_at_the_start_waits_for_its_next_press)
{
	board_drive(UP, false);
	start();
	pass(2000);
	bounce(UP, false, 3);
	pass(100);
	assert_events("");
	press(UP, 100);
	assert_events("up pressed, up short, ");
}

START_TEST(edges_that_are_read_late_keep_their_times_and_their_order)
{
	start();
	busy = true;
	turn(true, 1);
	press(UP, 100);
	press(OK, 100);
	turn(false, 1);
	pass(5000);
	catch_up();
	assert_events("down pressed, down short, up pressed, up short, ok pressed, ok short, "
		      "up pressed, up short, ");
}

/* The bounces overflow the queue of either version of the kernel's interface. */
START_TEST(lost_edges_leave_no_key_down_and_no_encoder_astray)
{
	start();
	pass(950); /* so that the two bounces fall into different seconds, and are not chatter */
	busy = true;
	bounce(OK, true, 150);
	bounce(FIRST, true, 150);
	catch_up();
	pass(100);
	assert_events("ok pressed, ");
	busy = true;
	bounce(OK, false, 150);
	catch_up();
	pass(1000);
	assert_events("ok short, ");

	set_contact(SECOND, true);
	set_contact(FIRST, false);
	set_contact(SECOND, false);
	assert_events("down pressed, down short, ");
}

START_TEST(each_detent_of_a_fast_spin_is_a_press)
{
	start();
	for (int i = 0; i < 300; i++) {
		bool clockwise = random_between(0, 3);

		busy = random_between(0, 1);
		turn(clockwise, random_between(0, 3));
		catch_up();
		assert_events(clockwise ? "down pressed, down short, " : "up pressed, up short, ");
		ck_assert_int_eq(next, NEVER);
	}
}

START_TEST(a_turn_that_goes_back_counts_nothing)
{
	start();
	for (int steps = 1; steps < 4; steps++) {
		for (int step = 0; step < steps; step++)
			bounce(step % 2 ? SECOND : FIRST, step < 2, 1);
		for (int step = steps - 1; step >= 0; step--)
			bounce(step % 2 ? SECOND : FIRST, step >= 2, 1);
	}
	assert_events("");
}

START_TEST(a_detent_that_began_before_the_start_counts_nothing)
{
	board_drive(FIRST, false);
	start();
	turn(true, 0);
	assert_events("");
	turn(true, 0);
	assert_events("down pressed, down short, ");
}

static const unsigned int chattering[] = { OK, WAKE, SECOND };

START_TEST(a_line_that_chatters_is_released_for_a_while_and_logged_once)
{
	unsigned int line = chattering[_i];
	int ms_held = 0;

	start();
	capture_log();
	for (int ms = 0; ms < 12000; ms++) {
		ms_held += board.lines[line].used;
		for (int edge = 0; edge < 10 && board.lines[line].used; edge++)
			set_contact(line, edge % 2 == 0);
		board_drive(line, true);
		pass(1);
	}
	ck_assert_int_eq(count_in_log("chatters"), 1);
	ck_assert_int_lt(ms_held, 12000 / 15);
	ck_assert_ptr_nonnull(strstr(input.error.text, board.lines[line].name));
	press(UP, 100);
	assert_events("up pressed, up short, ");

	pass(5000);
	ck_assert_str_eq(input.error.text, "");
	press(OK, 100);
	press(WAKE, 100);
	turn(true, 0);
	assert_events("ok pressed, ok short, down pressed, down short, ");
	ck_assert_int_eq(wakes, 1);
}

START_TEST(the_wake_button_is_no_key_and_ignores_a_pulse_under_20_ms)
{
	start();
	press(WAKE, 19);
	ck_assert_int_eq(wakes, 0);
	press(WAKE, 2000);
	ck_assert_int_eq(wakes, 1);
	assert_events("");
}

START_TEST(lines_that_are_taken_are_logged_once_and_tried_again)
{
	board_hold(CARD, "fan");
	board_hold(SECOND, "fan");
	capture_log();
	start();
	pass(12000);
	ck_assert_int_eq(count_in_log("\"fan\""), 2);
	ck_assert(strstr(input.error.text, "fan") && input_card_present(&input) < 0);
	ck_assert(held_lines() == 3 && !board.lines[FIRST].used);

	board.lines[CARD].used = board.lines[SECOND].used = false;
	pass(5000);
	ck_assert(held_lines() == 6 && !input.error.text[0] && next == NEVER);
	ck_assert_int_eq(input_card_present(&input), 0);
	board_drive(CARD, false);
	ck_assert_int_eq(input_card_present(&input), 1);
}

START_TEST(inputs_work_without_pull_ups_and_warn_once)
{
	board.refuses_pull_ups = true;
	capture_log();
	start();
	ck_assert_int_eq(count_in_log("pull-up"), 1);
	ck_assert_uint_eq(held_lines(), 6);
	press(OK, 100);
	assert_events("ok pressed, ok short, ");
}

START_TEST(ok_is_the_only_key_without_other_buttons_and_without_an_encoder)
{
	conf.keys.button_count = (size_t)_i / 2;
	if (_i % 2)
		memset(conf.keys.encoder, 0, sizeof(conf.keys.encoder));
	start();
	ck_assert_int_eq(input_has_only_ok(&input), _i == 3);
}

START_TEST(a_full_queue_loses_its_oldest_events)
{
	static struct key_queue queue;
	int64_t expected = 3;

	start();
	for (int64_t at = 0; at < KEY_QUEUE_EVENTS + 3; at++)
		key_queue_add(&queue, (struct key_event){ "ok", KEY_SHORT, .pressed_at = at }, at);
	while (key_queue_take(&queue, &last))
		ck_assert_int_eq(last.pressed_at, expected++);
	ck_assert_int_eq(expected, KEY_QUEUE_EVENTS + 3);
}

void add_tests(TCase *tests)
{
	board_add_fixture(tests);
	tcase_add_checked_fixture(tests, wire_up, finish);
	tcase_add_test(tests, a_bouncing_press_is_one_press_and_then_nothing_is_due);
	tcase_add_test(tests, an_edge_counts_after_8_ms_and_a_shorter_pulse_does_not);
	tcase_add_test(tests, a_slow_bounce_is_no_second_press);
	tcase_add_test(tests, a_press_is_long_from_600_ms_and_repeats_while_it_is_held);
	tcase_add_test(tests, a_switch_that_stays_closed_stops_waking_the_daemon);
	tcase_add_loop_test(tests, a_hundred_clicks_give_a_hundred_events_on_each_kind_of_encoder,
			    0, 6);
	tcase_add_test(tests, a_key_that_is_down_at_the_start_waits_for_its_next_press);
	tcase_add_test(tests, edges_that_are_read_late_keep_their_times_and_their_order);
	tcase_add_test(tests, lost_edges_leave_no_key_down_and_no_encoder_astray);
	tcase_add_test(tests, each_detent_of_a_fast_spin_is_a_press);
	tcase_add_test(tests, a_turn_that_goes_back_counts_nothing);
	tcase_add_test(tests, a_detent_that_began_before_the_start_counts_nothing);
	tcase_add_loop_test(tests, a_line_that_chatters_is_released_for_a_while_and_logged_once, 0,
			    ARRAY_SIZE(chattering));
	tcase_add_test(tests, the_wake_button_is_no_key_and_ignores_a_pulse_under_20_ms);
	tcase_add_test(tests, lines_that_are_taken_are_logged_once_and_tried_again);
	tcase_add_test(tests, inputs_work_without_pull_ups_and_warn_once);
	tcase_add_loop_test(tests, ok_is_the_only_key_without_other_buttons_and_without_an_encoder,
			    0, 6);
	tcase_add_test(tests, a_full_queue_loses_its_oldest_events);
}
