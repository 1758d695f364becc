// SPDX-License-Identifier: MIT
#include "support/driven.h"

static int refresh_step(void)
{
	int more;

	driven.traffic = (struct traffic){ 0 };
	more = panel_refresh_step(driven.panel, &driven.error);
	ck_assert_int_ge(more, 0);
	assert_no_violation();
	return more;
}

/* With the start line away from its reset value. */
static void start_scrolled(int profile)
{
	driven_prepare(profiles[profile].name);
	driven_start(COLOR_CLEAR);
	driven_scroll(3);
	driven_update(driven.box);
}

START_TEST(a_refresh_never_blinks_and_comes_in_short_slices)
{
	int more;

	start_scrolled(_i);
	panel_refresh_begin(driven.panel);
	do {
		more = refresh_step();
		ck_assert_str_eq(driven.traffic.events, "send");
		ck_assert_uint_lt(driven.traffic.ns, 11000000);
		assert_shows_frame();
	} while (more);

	ck_assert_int_eq(refresh_step(), 0);
	ck_assert_str_eq(driven.traffic.events, "");
}
END_TEST

START_TEST(a_refresh_heals_a_brownout_without_showing_noise)
{
	start_scrolled(_i);
	virtual_brownout(driven.chip);
	panel_refresh_begin(driven.panel);
	while (refresh_step())
		ck_assert(driven_is_dark());
	assert_shows_frame();

	/* This brings rows into view that were out of sight during the refresh. */
	driven_scroll(-3);
	driven_fill((struct box){ 0, 0, driven.box.width, 3 }, COLOR_BLACK);
	driven_update(driven.box);
	assert_shows_frame();
}
END_TEST

START_TEST(updates_can_come_between_slices)
{
	driven_prepare(profiles[_i].name);
	driven.bus.cost.byte_ns = driven.setup.depth == DEPTH_MONO ? 50000 : 5000;
	driven_start(COLOR_CLEAR);
	virtual_brownout(driven.chip);

	panel_refresh_begin(driven.panel);
	while (refresh_step()) {
		driven_scroll(random_between(-9, 9));
		driven_update(driven.box);
	}
	assert_shows_frame();
}
END_TEST

START_TEST(a_refresh_that_is_due_in_sleep_is_done_on_waking)
{
	start_scrolled(_i);
	driven.controls.on = false;
	driven_apply_controls();
	virtual_brownout(driven.chip);

	panel_refresh_begin(driven.panel);
	ck_assert_int_eq(refresh_step(), 0);
	ck_assert_str_eq(driven.traffic.events, "");
	driven.controls.on = true;
	driven_apply_controls();
	assert_shows_frame();
}
END_TEST

START_TEST(a_refresh_waits_for_a_hardware_scroll)
{
	driven_prepare("NHD-2.23-12832UC");
	driven.controls.scroll = SCROLL_LEFT;
	driven_start(COLOR_CLEAR);
	panel_refresh_begin(driven.panel);
	ck_assert_int_eq(refresh_step(), 0);
	ck_assert_str_eq(driven.traffic.events, "");
}
END_TEST

START_TEST(a_failed_slice_is_retried)
{
	start_scrolled(_i);
	panel_refresh_begin(driven.panel);
	ck_assert_int_eq(refresh_step(), 1);
	driven.bytes_to_failure = 20;
	ck_assert_int_eq(refresh_step(), 0);
	assert_shows_frame();
	ck_assert_uint_eq(panel_counters(driven.panel).errors, 1);
}
END_TEST

/* Without RESET, the datasheets do not say how a command that was cut short ends. */
START_TEST(an_update_may_fail_after_any_byte)
{
	bool has_reset = _i % 2;

	driven_prepare(profiles[_i / 2].name);
	driven.bus.has_reset = has_reset;
	driven_start(COLOR_BLACK);

	for (long sent = 0; sent < 12; sent++) {
		struct box damage = { (int)sent * 5, 0, 5, 16 };

		driven.bytes_to_failure = sent;
		ck_assert_int_eq(driven_try(driven_fill(damage, COLOR_WHITE)), 0);
		assert_shows_frame();
		ck_assert_uint_eq(panel_counters(driven.panel).errors, (uint64_t)sent + 1);
		ck_assert_uint_eq(panel_counters(driven.panel).frames, (uint64_t)sent + 1);
	}
	if (has_reset)
		assert_no_violation();
}
END_TEST

START_TEST(mono_registers_may_fail_after_any_byte_without_reset)
{
	driven_prepare(_i ? "NHD-2.23-12832UC" : "ssd1306-128x64");
	driven.bus.has_reset = false;
	driven_start(COLOR_CLEAR);

	for (long sent = 0; sent < 60; sent++) {
		panel_forget(driven.panel);
		driven.bytes_to_failure = sent;
		ck_assert_int_eq(driven_try(driven.box), 0);
		assert_shows_frame();
	}
}
END_TEST

START_TEST(a_dead_bus_is_reported_and_starts_afresh)
{
	driven_prepare("NHD-1.5-128128G");
	driven_start(COLOR_BLACK);
	driven.dead = true;
	assert_fails(driven_try(driven_fill(driven.box, COLOR_CLEAR)), -EREMOTEIO, &driven.error,
		     "no answer");
	ck_assert_str_eq(driven.traffic.events,
			 "send reset 2ms release 2ms send reset 2ms release 2ms send");
	ck_assert_uint_eq(panel_counters(driven.panel).errors, 3);

	driven.dead = false;
	driven_apply_controls();
	ck_assert_str_eq(driven.traffic.events, "reset 300ms release 10ms send 1ms send");
	assert_shows_frame();
}
END_TEST

START_TEST(without_reset_a_panel_is_taken_over_as_it_was_left)
{
	driven_prepare(_i & 1 ? "NHD-1.5-128128G" : "NHD-2.23-12832UC");
	driven.bus.has_reset = false;
	driven.controls.scroll = SCROLL_RIGHT;
	driven.controls.invert = true;
	driven_start(COLOR_CLEAR);
	driven.controls.on = _i & 2;
	driven_apply_controls();

	panel_free(driven.panel);
	driven.controls =
		(struct panel_controls){ .on = true, .brightness = PANEL_FULL_BRIGHTNESS };
	driven_start(COLOR_CLEAR);
	assert_shows_frame();
}
END_TEST

void add_tests(TCase *tests)
{
	int all = (int)profile_count;

	tcase_add_checked_fixture(tests, NULL, driven_stop);
	tcase_add_loop_test(tests, a_refresh_never_blinks_and_comes_in_short_slices, 0, all);
	tcase_add_loop_test(tests, a_refresh_heals_a_brownout_without_showing_noise, 0, all);
	tcase_add_loop_test(tests, updates_can_come_between_slices, 0, all);
	tcase_add_loop_test(tests, a_refresh_that_is_due_in_sleep_is_done_on_waking, 0, all);
	tcase_add_test(tests, a_refresh_waits_for_a_hardware_scroll);
	tcase_add_loop_test(tests, a_failed_slice_is_retried, 0, all);
	tcase_add_loop_test(tests, an_update_may_fail_after_any_byte, 0, 2 * all);
	tcase_add_loop_test(tests, mono_registers_may_fail_after_any_byte_without_reset, 0, 2);
	tcase_add_test(tests, a_dead_bus_is_reported_and_starts_afresh);
	tcase_add_loop_test(tests, without_reset_a_panel_is_taken_over_as_it_was_left, 0, 4);
}
