// SPDX-License-Identifier: MIT
/* The display's timers and burn-in protection: idle states, refresh, pixel shift and wear. */
#include "support/daemon.h"

#define DAY_MS (24 * HOUR_MS)
#define CENTRAL_EUROPE "CET-1CEST,M3.5.0,M10.5.0/3"
#define TWO_PAGES "clear red --layer a --page one\nclear lime --layer b --page two"

static int drive(void)
{
	return is_on() ? fake_worker.request.controls.brightness : 0;
}

static void press_button(void)
{
	display_press_button(&display, now.ms);
	advance();
}

/* Asserts that the panel switches on or off after exactly that time. */
static void assert_switches_after(int64_t ms)
{
	bool was_on = is_on();

	while (ms > 1) {
		int64_t step = min_int64(ms - 1, MINUTE_MS);

		pass(step);
		ms -= step;
		ck_assert_int_eq(is_on(), was_on);
	}
	pass(1);
	ck_assert_int_ne(is_on(), was_on);
}

START_TEST(an_idle_display_has_only_its_configured_timers)
{
	start(MONO_PANEL, QUIET);
	run("test");
	ck_assert_int_eq(deadline, NEVER);

	start(MONO_PANEL, "");
	run("test");
	ck_assert_int_eq(pass(HOUR_MS), 60);
	ck_assert_int_eq(fake_worker.refreshes, 60);
	run("off");
	ck_assert_int_eq(deadline, NEVER);
	run("on\nscroll left");
	ck_assert_int_eq(deadline, NEVER);
	display.result.fault = -EIO;
	say(&session, "clock 0 0\n");
	ck_assert_int_eq(deadline, NEVER);
}
END_TEST

START_TEST(a_panel_that_is_only_awake_briefly_is_refreshed_and_shifted_too)
{
	start(MONO_PANEL, "care = { sleep_after = \"30s\"; };");
	run("pixel 9 9");
	pass(HOUR_MS);
	ck_assert_int_eq(fake_worker.refreshes, 0);
	press_button();
	ck_assert_int_eq(fake_worker.refreshes, 1);
	ck_assert_uint_eq(pixel_at(10, 9), COLOR_WHITE);
}
END_TEST

static const char *const activities[] = { "on", "notify hello", "pixel 0 0 --wake",
					  "begin --wake\ncommit" };

START_TEST(it_dims_and_sleeps_until_there_is_activity)
{
	start(COLOR_PANEL, BURN_IN("dim_after = \"1m\"; sleep_after = \"5m\";"));
	pass(MINUTE_MS - 1);
	run("pixel 0 0\nbrightness 80");
	ck_assert_int_eq(drive(), 8000);
	pass(1);
	ck_assert_int_eq(drive(), 2000);
	set_wall_clock(now.wall_ms + 3 * DAY_MS);
	assert_switches_after(4 * MINUTE_MS);
	run("pixel 1 0");
	ck_assert(!is_on() && deadline == NEVER);

	run("%s", activities[_i]);
	ck_assert_int_eq(drive(), 8000);
	assert_switches_after(5 * MINUTE_MS);
}
END_TEST

START_TEST(a_notice_holds_off_sleep_only_while_it_is_there)
{
	start(MONO_PANEL, BURN_IN("sleep_after = \"10s\";"));
	run("notify hello --ttl 1m");
	assert_switches_after(MINUTE_MS);
	run("notify hello --ttl 2h\nnotify again");
	assert_switches_after(10 * SECOND_MS);
	run("notify hello --ttl 2h\ndrop notify");
	assert_switches_after(10 * SECOND_MS);
	run("notify hello --ttl off");
	assert_switches_after(10 * SECOND_MS);
}
END_TEST

START_TEST(night_spans_midnight_and_gives_way_for_a_minute)
{
	now.wall_ms = NEW_YEAR_2024_MS - 2 * HOUR_MS + 123;
	start(MONO_PANEL, BURN_IN("night = \"23:15-07:00\";"));
	ck_assert(is_on());
	assert_switches_after(75 * MINUTE_MS - 123);
	pass(45 * MINUTE_MS);
	run("on");
	assert_switches_after(MINUTE_MS);
	assert_switches_after(7 * HOUR_MS - MINUTE_MS);
	assert_switches_after(16 * HOUR_MS + 15 * MINUTE_MS);
}
END_TEST

START_TEST(night_waits_for_the_clock_to_be_set_and_follows_its_jumps)
{
	now.wall_ms = 0;
	start(MONO_PANEL, BURN_IN("night = \"23:00-07:00\";"));
	ck_assert(is_on() && deadline == NEVER);
	set_wall_clock(NEW_YEAR_2024_MS + 3 * HOUR_MS);
	ck_assert(!is_on());
	set_wall_clock(NEW_YEAR_2024_MS - 2 * HOUR_MS);
	ck_assert(is_on());
	assert_switches_after(HOUR_MS);
}
END_TEST

static const struct {
	const char *settings;
	int start, end;
} nights[] = {
	{ BURN_IN("night = \"23:00-07:00\";"), 23 * 60, 7 * 60 },
	{ BURN_IN("night = \"23:00-02:30\";"), 23 * 60, 150 },
	{ BURN_IN("night = \"02:30-06:00\";"), 150, 6 * 60 },
};

/* On these days of 2024 the hour from 02:00 is skipped, and repeated. */
START_TEST(night_goes_by_local_time_when_summer_time_changes)
{
	int start_minute = nights[_i / 2].start,
	    length = (nights[_i / 2].end - start_minute + 1440) % 1440;

	set_zone(CENTRAL_EUROPE);
	now.wall_ms = NEW_YEAR_2024_MS + (_i % 2 ? 299 : 89) * DAY_MS;
	start(MONO_PANEL, nights[_i / 2].settings);
	for (int i = 0; i < 2 * 24 * 12; i++) {
		struct tm local = local_time(now.wall_ms);
		int into_night = (local.tm_hour * 60 + local.tm_min - start_minute + 1440) % 1440;

		ck_assert_msg(is_on() == (into_night >= length), "day %d, %02d:%02d", local.tm_mday,
			      local.tm_hour, local.tm_min);
		pass(5 * MINUTE_MS);
	}
}
END_TEST

START_TEST(the_button_wakes_first_and_then_turns_the_page)
{
	start(COLOR_PANEL,
	      BURN_IN("dim_after = \"1m\"; sleep_after = \"5m\";") "page_every = \"off\";");
	run(TWO_PAGES);
	for (int minutes = 1; minutes <= 5; minutes += 4) {
		pass(minutes * MINUTE_MS);
		press_button();
		ck_assert_int_eq(drive(), PANEL_FULL_BRIGHTNESS);
		ck_assert_uint_eq(pixel_at(0, 0), RED);
	}
	run("off");
	press_button();
	ck_assert(is_on() && pixel_at(0, 0) == RED);
	press_button();
	ck_assert_uint_eq(pixel_at(0, 0), LIME);
}
END_TEST

START_TEST(the_picture_shifts_a_pixel_at_a_time)
{
	bool visited[5][5] = { 0 };
	struct offset last = { 0, 0 };
	int places = 0;

	start(MONO_PANEL, NO_REFRESH);
	run("pixel 9 9");
	for (int i = 0; i < 50; i++) {
		struct offset at;

		ck_assert_int_eq(pass(10 * MINUTE_MS), 1);
		at = display.shift.shown;
		ck_assert_uint_eq(pixel_at(9 + at.x, 9 + at.y), COLOR_WHITE);
		ck_assert_uint_eq(pixel_at(9 + last.x, 9 + last.y), COLOR_BLACK);
		ck_assert_int_eq(max_int(abs(at.x - last.x), abs(at.y - last.y)), 1);
		places += !visited[at.y + SHIFT_MAX][at.x + SHIFT_MAX];
		visited[at.y + SHIFT_MAX][at.x + SHIFT_MAX] = true;
		last = at;
	}
	ck_assert_int_ge(places, 20);
}
END_TEST

START_TEST(a_notice_gives_the_shifted_picture_back)
{
	static struct picture_copy before;

	start(MONO_PANEL, NO_REFRESH);
	run("pixel 9 9");
	pass(20 * MINUTE_MS);
	remember(&before);
	run("notify hello");
	ck_assert_int_eq(display.shift.shown.x, 0);
	pass(5 * SECOND_MS);
	ck_assert(shows(&before));
}
END_TEST

static void assert_whole_frame_is_shown(void)
{
	const struct canvas *frame = &display.scene.frame;
	struct offset by = display.shift.shown;

	for (int y = -SHIFT_MAX; y < frame->height + SHIFT_MAX; y++) {
		for (int x = -SHIFT_MAX; x < frame->width + SHIFT_MAX; x++) {
			bool in_frame = x >= 0 && x < frame->width && y >= 0 && y < frame->height;
			bool on_glass = x + by.x >= 0 && x + by.x < frame->width && y + by.y >= 0 &&
					y + by.y < frame->height;

			if ((in_frame ? frame->pixels[y * frame->width + x] : COLOR_BLACK) !=
			    (on_glass ? pixel_at(x + by.x, y + by.y) : COLOR_BLACK))
				ck_abort_msg("pixel %d,%d, shifted by %d,%d", x, y, by.x, by.y);
		}
	}
}

static int near_an_edge(int side)
{
	return random_next() % 2 ? random_between(0, 4) : side - 1 - random_between(0, 4);
}

START_TEST(nothing_is_ever_cut_off)
{
	int shifted = 0;

	start(MONO_PANEL, NO_REFRESH);
	random_seed(2);
	for (int i = 0; i < 500; i++) {
		int x = near_an_edge(128), y = near_an_edge(32);

		run("pixel %d %d %s", x, y, random_next() % 3 ? "--replace" : "");
		assert_whole_frame_is_shown();
		pass(random_between(0, 30) * MINUTE_MS);
		assert_whole_frame_is_shown();
		shifted += display.shift.shown.x || display.shift.shown.y;
	}
	ck_assert_int_gt(shifted, 250);
}
END_TEST

static uint64_t worn(int x, int y)
{
	return wear_get(&display.wear, (size_t)y * 128 + (size_t)x, now.ms);
}

START_TEST(wear_is_lit_time_by_level_and_drive)
{
	static uint32_t map[FAKE_WORKER_PIXELS];

	start(COLOR_PANEL, QUIET);
	run("pixel 0 0\npixel 1 0 --color 003300");
	pass(1000);
	run("brightness 50");
	pass(1000);
	run("off");
	pass(1000);
	run("on");
	display.result.fault = -EIO;
	advance();
	pass(1000);
	ck_assert(worn(0, 0) == 1500 && worn(1, 0) == 300 && worn(2, 0) == 0);
	wear_render(&display.wear, now.ms, map);
	ck_assert(map[0] == COLOR_WHITE && map[1] != COLOR_BLACK && map[2] == COLOR_BLACK);

	display.result.fault = 0;
	run("invert on\nbrightness 100");
	pass(3650 * DAY_MS);
	ck_assert_uint_eq(worn(0, 0), 1500);
	ck_assert_uint_eq(worn(2, 0), 3650 * DAY_MS);
	ck_assert_uint_eq(wear_worst(&display.wear, now.ms), 3650 * DAY_MS + 300);
}
END_TEST

START_TEST(wear_is_of_the_glass_however_the_picture_is_turned_or_shifted)
{
	start(MONO_PANEL, NO_REFRESH "rotate = 180;");
	run("pixel 9 9");
	pass(11 * MINUTE_MS);
	ck_assert_uint_eq(worn(127 - 9, 31 - 9), 10 * MINUTE_MS);
	ck_assert_uint_eq(worn(127 - 10, 31 - 9), MINUTE_MS);
}
END_TEST

START_TEST(slow_rendering_pauses_widgets_for_three_times_as_long_up_to_two_seconds)
{
	start(MONO_PANEL, QUIET);
	run("marquee 0 0 20 -- a text that is too long for its box");
	pass(2 * SECOND_MS);
	ck_assert_int_lt(deadline, now.ms + 300);
	display_note_render_time(&display, now.ms - 100, now.ms);
	advance();
	ck_assert_int_eq(deadline, now.ms + 300);

	pass(MINUTE_MS);
	display_note_render_time(&display, now.ms - 10 * SECOND_MS, now.ms);
	advance();
	ck_assert_int_eq(deadline, now.ms + 2 * SECOND_MS);
}
END_TEST

START_TEST(a_reload_keeps_the_picture_and_a_clients_brightness)
{
	struct conf same, changed;

	start(COLOR_PANEL, "");
	run("clear red\nbrightness 40");
	parse_conf(&same, COLOR_PANEL, QUIET);
	ck_assert_int_eq(display_configure(&display, &same, now, &error), 0);
	advance();
	ck_assert(drive() == 4000 && deadline == NEVER && !fake_worker.request.hardware);

	parse_conf(&changed, COLOR_PANEL, "brightness = 70; mirror = true;");
	ck_assert_int_eq(display_configure(&display, &changed, now, &error), 0);
	advance();
	ck_assert(drive() == 7000 && pixel_at(0, 0) == RED && fake_worker.request.hardware);
	conf_finish(&same);
	conf_finish(&changed);
}
END_TEST

void add_tests(TCase *tests)
{
	daemon_add_fixture(tests);
	tcase_add_test(tests, an_idle_display_has_only_its_configured_timers);
	tcase_add_test(tests, a_panel_that_is_only_awake_briefly_is_refreshed_and_shifted_too);
	tcase_add_test(tests, a_notice_holds_off_sleep_only_while_it_is_there);
	tcase_add_test(tests, night_spans_midnight_and_gives_way_for_a_minute);
	tcase_add_test(tests, night_waits_for_the_clock_to_be_set_and_follows_its_jumps);
	tcase_add_test(tests, the_button_wakes_first_and_then_turns_the_page);
	tcase_add_test(tests, the_picture_shifts_a_pixel_at_a_time);
	tcase_add_test(tests, a_notice_gives_the_shifted_picture_back);
	tcase_add_test(tests, nothing_is_ever_cut_off);
	tcase_add_test(tests, wear_is_lit_time_by_level_and_drive);
	tcase_add_test(tests, wear_is_of_the_glass_however_the_picture_is_turned_or_shifted);
	tcase_add_test(tests,
		       slow_rendering_pauses_widgets_for_three_times_as_long_up_to_two_seconds);
	tcase_add_test(tests, a_reload_keeps_the_picture_and_a_clients_brightness);
	tcase_add_loop_test(tests, it_dims_and_sleeps_until_there_is_activity, 0,
			    ARRAY_SIZE(activities));
	tcase_add_loop_test(tests, night_goes_by_local_time_when_summer_time_changes, 0,
			    2 * ARRAY_SIZE(nights));
}
