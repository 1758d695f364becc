// SPDX-License-Identifier: MIT
#include "support/driven.h"

static const char *const scrollers[] = { "NHD-1.5-128128G", "NHD-1.27-12896ASC3",
					 "NHD-2.23-12832UC" };

static void set_brightness(int brightness)
{
	driven.controls.brightness = brightness;
	driven_apply_controls();
}

static void set_on(bool on)
{
	driven.controls.on = on;
	driven_apply_controls();
}

/* Of one colour, in the controller's own units. */
static int drive(int channel)
{
	const struct controller *controller = driven.setup.profile->controller;
	const struct opcode *contrast = controller_role(controller, OPCODE_CONTRAST);
	const struct opcode *master = controller_role(controller, OPCODE_MASTER_CONTRAST);
	int level;

	if (!depth_has_color(driven.setup.depth))
		channel = 0;
	if (contrast->parameters == 3)
		level = virtual_register(driven.chip, contrast->first)[channel];
	else
		level = virtual_register(driven.chip, (uint8_t)(contrast->first + channel))[0];
	return level * (master ? virtual_register(driven.chip, master->first)[0] + 1 : 1);
}

/* A contrast below 100 has too few steps for every percent to differ. */
START_TEST(every_percent_down_is_dimmer)
{
	int step;

	driven_prepare(profiles[_i].name);
	driven_start(COLOR_WHITE);
	assert_shows_frame();
	step = drive(0) < 100 ? 2 : 1;

	for (int percent = 100 - step; percent > 0; percent -= step) {
		int red = drive(0), green = drive(1), blue = drive(2);

		set_brightness(percent * 100);
		ck_assert(drive(0) <= red && drive(1) <= green && drive(2) <= blue);
		ck_assert_int_lt(drive(0) + drive(1) + drive(2), red + green + blue);
		ck_assert_uint_le(driven.traffic.bytes,
				  driven.setup.profile->controller == &controller_ssd1331 ? 8 : 6);
	}
	ck_assert(!driven_is_dark());
	set_brightness(1);
	ck_assert(drive(0) && drive(1) && drive(2));
	set_brightness(0);
	ck_assert(driven_is_dark());
	set_brightness(PANEL_FULL_BRIGHTNESS);
	assert_shows_frame();
}
END_TEST

START_TEST(pixels_are_dimmed_below_the_least_drive)
{
	driven_prepare("NHD-1.69-160128B");
	driven.setup.depth = DEPTH_RGB666;
	driven.setup.init[driven.setup.init_count++] = COMMAND(0xc1, 5, 5, 5);
	driven_start(COLOR_WHITE);

	set_brightness(500);
	assert_sent(0xc1, 4, 4, 4, 0xc7, 0);
	set_brightness(250);
	ck_assert_int_eq(drive(0), 4);
	ck_assert_uint_gt(driven.traffic.bytes, 160 * 128 * 3);
	ck_assert_int_eq(driven.traffic.first[20], 31);
	set_brightness(1);
	ck_assert_int_eq(driven.traffic.first[20], 8);
	set_brightness(500);
	ck_assert_int_eq(driven.traffic.first[20], 63);
}
END_TEST

START_TEST(invert_is_one_command)
{
	driven_prepare(profiles[_i].name);
	driven_start(COLOR_WHITE);
	driven.controls.invert = true;
	driven_apply_controls();
	assert_sent(0xa7);
	ck_assert(driven_is_dark());
	driven.controls.invert = false;
	driven_apply_controls();
	assert_shows_frame();
}
END_TEST

START_TEST(drawing_while_off_is_free_and_shows_on_waking)
{
	driven_prepare(profiles[_i].name);
	driven.bus.has_vcc = true;
	driven_start(COLOR_CLEAR);
	set_on(false);
	ck_assert(driven_is_dark());

	driven_update(driven_fill((struct box){ 1, 2, 3, 4 }, COLOR_WHITE));
	ck_assert_str_eq(driven.traffic.events, "");
	driven.controls.invert = true;
	driven_update(driven_fill((struct box){ 50, 6, 9, 9 }, COLOR_BLACK));
	ck_assert_str_eq(driven.traffic.events, "");

	driven.controls.invert = false;
	set_on(true);
	assert_shows_frame();
	ck_assert_uint_lt(driven.traffic.bytes, 400);
}
END_TEST

START_TEST(a_panel_can_start_switched_off)
{
	driven_prepare(profiles[_i].name);
	driven.controls.on = false;
	driven_start(COLOR_CLEAR);
	ck_assert(driven_is_dark());
	set_on(true);
	assert_shows_frame();
}
END_TEST

START_TEST(off_is_the_deepest_sleep)
{
	static const struct {
		const char *name;
		uint8_t opcode, asleep, awake;
	} cases[] = {
		{ "NHD-1.5-128128G", 0xab, 0x00, 0x01 },
		{ "ssd1306-128x64", 0x8d, 0x10, 0x14 },
		{ "sh1106-128x64", 0xad, 0x8a, 0x8b },
	};

	driven_prepare(cases[_i].name);
	driven_start(COLOR_WHITE);
	set_on(false);
	assert_sent(0xae, cases[_i].opcode, cases[_i].asleep);
	set_on(true);
	assert_register(cases[_i].opcode, cases[_i].awake);
}
END_TEST

START_TEST(vcc_rises_before_the_display_and_falls_after)
{
	driven_prepare("NHD-1.5-128128G");
	driven.bus.has_vcc = true;
	virtual_set_vcc(driven.chip, false);
	driven_start(COLOR_CLEAR);
	ck_assert_str_eq(driven.traffic.events,
			 "reset 300ms release 10ms send 1ms send vcc-on 100ms send");
	set_on(false);
	ck_assert_str_eq(driven.traffic.events, "send vcc-off 100ms send");
	set_on(true);
	ck_assert_str_eq(driven.traffic.events, "send 1ms send vcc-on 100ms send");
	assert_shows_frame();
}
END_TEST

/* How far right the one lit column has gone, as clients see it. */
static int scrolled_by(int from)
{
	virtual_render(driven.chip, 300, driven.glass);
	for (int x = 0; x < driven.box.width; x++) {
		if (driven_seen(x, driven.box.height - 1) == COLOR_WHITE)
			return x - from;
	}
	return 0;
}

START_TEST(hardware_scroll_goes_the_clients_way)
{
	driven_prepare(scrollers[_i / 4]);
	driven.setup.rotate = _i & 1 ? 180 : 0;
	driven.setup.mirror = _i & 2;
	driven_start(COLOR_BLACK);
	driven_update(driven_fill((struct box){ 64, 0, 1, 128 }, COLOR_WHITE));

	driven.controls.scroll = SCROLL_RIGHT;
	driven_apply_controls();
	ck_assert_int_gt(scrolled_by(64), 0);
	driven.controls.scroll = SCROLL_LEFT;
	driven_apply_controls();
	ck_assert_int_lt(scrolled_by(64), 0);
	driven.controls.scroll = SCROLL_STOP;
	driven_apply_controls();
	assert_shows_frame();
}
END_TEST

START_TEST(ram_is_never_written_under_a_scroll)
{
	driven_prepare(scrollers[_i]);
	driven.controls.scroll = SCROLL_LEFT;
	driven_start(COLOR_CLEAR);
	driven_update(driven_fill((struct box){ 0, 0, 9, 9 }, COLOR_WHITE));
	assert_shows_frame();

	set_on(false);
	driven.controls.scroll = SCROLL_STOP;
	set_on(true);
	assert_shows_frame();
}
END_TEST

START_TEST(spare_pins_switch_even_during_sleep)
{
	driven_prepare("NHD-1.5-128128G");
	driven_start(COLOR_WHITE);
	driven.controls.pins[0] = SPARE_PIN_HIGH;
	driven_apply_controls();
	assert_sent(0xb5, 0x03);

	set_on(false);
	driven.controls.pins[1] = SPARE_PIN_LOW;
	driven_apply_controls();
	assert_register(0xb5, 0x0b);
	assert_register(0xab, 0x00);
	ck_assert(driven_is_dark());
}
END_TEST

START_TEST(a_write_waits_for_frame_sync_but_not_for_ever)
{
	driven_prepare("NHD-1.69-160128B");
	driven.bus.has_frame_sync = true;
	driven_start(COLOR_BLACK);
	ck_assert_ptr_null(strstr(driven.traffic.events, "frame"));

	driven_update(driven_fill(driven.box, COLOR_WHITE));
	ck_assert_str_eq(driven.traffic.events, "frame send");
	driven.frame_result = -ETIMEDOUT;
	driven_update(driven_fill(driven.box, COLOR_CLEAR));
	assert_shows_frame();
	ck_assert_uint_eq(panel_counters(driven.panel).errors, 0);
}
END_TEST

START_TEST(a_raw_command_may_move_the_pointer)
{
	struct controller_command command = _i ? COMMAND(0x20, 0x01) : COMMAND(0x15, 5, 9);

	driven_prepare(_i ? "ssd1306-128x64" : "ssd1351-128x128");
	driven_start(COLOR_BLACK);
	ck_assert_int_eq(panel_send_raw(driven.panel, &command, &driven.error), 0);
	assert_register(command.bytes[0], command.bytes[1]);
	driven_update(driven_fill(driven.box, COLOR_CLEAR));
	assert_shows_frame();

	panel_forget(driven.panel);
	assert_fails(panel_send_raw(driven.panel, &command, &driven.error), -EAGAIN, &driven.error,
		     "not initialised");
}
END_TEST

START_TEST(verify_finds_a_cell_that_differs)
{
	static const uint8_t stray[3] = { 0x15, 0x15, 0x15 };

	for (int depth = 0; depth < DEPTH_COUNT; depth++) {
		if (!(profiles[_i].controller->depths & 1U << depth))
			continue;
		driven_prepare(profiles[_i].name);
		driven.setup.depth = (enum depth)depth;
		driven_start(COLOR_CLEAR);
		driven_scroll(5);
		driven_update(driven.box);
		ck_assert_int_eq(panel_verify(driven.panel, &driven.error), 0);

		/* The write stops short of the end, so one more cell lands in the picture. */
		driven_update(driven_fill(driven.box, COLOR_BLACK));
		driven_fill((struct box){ 0, 0, 20, 8 }, COLOR_WHITE);
		driven_update(driven.box);
		assert_shows_frame();
		virtual_write(driven.chip, BUS_DATA, stray, driven.bus.pixel_bytes);
		assert_fails(panel_verify(driven.panel, &driven.error), -EILSEQ, &driven.error,
			     "differs from what was sent");
		assert_no_violation();
	}
}
END_TEST

START_TEST(verify_says_when_it_cannot_read)
{
	driven_prepare("NHD-1.5-128128G");
	driven_start(COLOR_WHITE);
	set_on(false);
	assert_fails(panel_verify(driven.panel, &driven.error), -EAGAIN, &driven.error, "off");
	set_on(true);
	driven.dead = true;
	assert_fails(panel_verify(driven.panel, &driven.error), -EREMOTEIO, &driven.error,
		     "no answer");
	driven.ops.read = NULL;
	assert_fails(panel_verify(driven.panel, &driven.error), -EOPNOTSUPP, &driven.error, "8080");
}
END_TEST

void add_tests(TCase *tests)
{
	int all = (int)profile_count;

	tcase_add_checked_fixture(tests, NULL, driven_stop);
	tcase_add_loop_test(tests, every_percent_down_is_dimmer, 0, all);
	tcase_add_test(tests, pixels_are_dimmed_below_the_least_drive);
	tcase_add_loop_test(tests, invert_is_one_command, 0, all);
	tcase_add_loop_test(tests, drawing_while_off_is_free_and_shows_on_waking, 0, all);
	tcase_add_loop_test(tests, a_panel_can_start_switched_off, 0, all);
	tcase_add_loop_test(tests, off_is_the_deepest_sleep, 0, 3);
	tcase_add_test(tests, vcc_rises_before_the_display_and_falls_after);
	tcase_add_loop_test(tests, hardware_scroll_goes_the_clients_way, 0,
			    4 * ARRAY_SIZE(scrollers));
	tcase_add_loop_test(tests, ram_is_never_written_under_a_scroll, 0, ARRAY_SIZE(scrollers));
	tcase_add_test(tests, spare_pins_switch_even_during_sleep);
	tcase_add_test(tests, a_write_waits_for_frame_sync_but_not_for_ever);
	tcase_add_loop_test(tests, a_raw_command_may_move_the_pointer, 0, 2);
	tcase_add_loop_test(tests, verify_finds_a_cell_that_differs, 0, all);
	tcase_add_test(tests, verify_says_when_it_cannot_read);
}
