// SPDX-License-Identifier: MIT
#include "support/driven.h"

static void add_init(struct controller_command command)
{
	driven.setup.init[driven.setup.init_count++] = command;
}

START_TEST(offsets_move_the_picture_and_leave_black_beside_it)
{
	driven_prepare(_i ? "NHD-2.23-12832UC" : "NHD-1.69-160128B");
	driven.setup.column_offset -= 2;
	driven.setup.row_offset = 3;
	driven_start(COLOR_WHITE);

	driven_fill(driven.box, COLOR_BLACK);
	driven_fill((struct box){ 0, 3, driven.box.width - 2, driven.box.height }, COLOR_WHITE);
	assert_shows_frame();
}
END_TEST

START_TEST(an_impossible_setup_is_refused)
{
	driven_prepare("NHD-1.5-128128G");
	if (_i == 0)
		driven.setup.column_offset = 1;
	else if (_i == 1)
		driven.setup.row_offset = 128;
	else if (_i == 2)
		driven.setup.depth = DEPTH_RGB332;
	else if (_i == 3)
		driven.setup.gamma.kind = GAMMA_PER_COLOR;
	else
		add_init(COMMAND(0xc1, 0x00));
	ck_assert_int_eq(panel_new(&driven.panel, &driven.setup, &driven.bus), -EINVAL);
}
END_TEST

START_TEST(bgr_exchanges_red_and_blue)
{
	driven_prepare("NHD-1.5-128128ASC3");
	driven.setup.bgr = true;
	driven_start(0xffff8200);
	driven_fill(driven.box, 0xff0082ff);
	assert_shows_frame();
}
END_TEST

START_TEST(gamma_darkens_the_middle_and_keeps_the_ends)
{
	driven_prepare("NHD-1.5-128128ASC3");
	driven.setup.gamma.kind = GAMMA_SHARED;
	gamma_from_exponent(driven.setup.gamma.shared, &controller_ssd1333.grey_table, 2);
	driven_start(COLOR_WHITE);
	assert_shows_frame();

	driven_update(driven_fill(driven.box, 0xff848284));
	virtual_render(driven.chip, 0, driven.glass);
	ck_assert_int_ge(color_green(driven.glass[0]), 60);
	ck_assert_int_le(color_green(driven.glass[0]), 70);
}
END_TEST

START_TEST(every_controller_accepts_the_table_for_any_exponent)
{
	static const double exponents[] = { 0.25, 1, 2.2, 4 };
	int lighter = 256;

	for (size_t i = 0; profiles[_i].features & FEATURE_GAMMA && i < ARRAY_SIZE(exponents);
	     i++) {
		driven_prepare(profiles[_i].name);
		driven.setup.gamma.kind = GAMMA_SHARED;
		gamma_from_exponent(driven.setup.gamma.shared, &profiles[_i].controller->grey_table,
				    exponents[i]);
		driven_start(0xff888888);
		virtual_render(driven.chip, 0, driven.glass);
		ck_assert_int_le(color_green(driven.glass[0]), lighter);
		lighter = color_green(driven.glass[0]);
	}
	ck_assert(lighter < 0x80 || !(profiles[_i].features & FEATURE_GAMMA));
}
END_TEST

START_TEST(the_ssd1325_takes_its_grey_table_as_rises)
{
	static const uint8_t widths[] = { 1, 3, 5, 8, 11, 14, 18, 22, 27, 32, 38, 44, 51, 58, 66 };

	driven_prepare("ssd1325-128x64");
	driven.setup.gamma.kind = GAMMA_SHARED;
	memcpy(driven.setup.gamma.shared, widths, sizeof(widths));
	driven_start(COLOR_WHITE);
	assert_register(0xb8, 0x01, 0x11, 0x22, 0x32, 0x43, 0x54, 0x65, 0x76);
}
END_TEST

START_TEST(init_corrects_the_remap_of_greyscale_glass_but_not_the_increment)
{
	driven_prepare(_i ? "ssd1362-256x64" : "ssd1322-256x64");
	add_init(_i ? COMMAND(0xa0, 0xc5) : COMMAND(0xa0, 0x17, 0x11));
	driven_start(COLOR_BLACK);
	assert_register(0xa0, _i ? 0xc1 : 0x16);
}
END_TEST

START_TEST(gamma_per_colour_follows_the_bonding)
{
	struct gamma *gamma = &driven.setup.gamma;

	driven_prepare("NHD-1.69-160128B");
	driven.setup.bgr = _i;
	gamma->kind = GAMMA_PER_COLOR;
	gamma_from_exponent(gamma->shared, &controller_ssd1333.grey_table, 1);
	gamma_from_exponent(gamma->red, &controller_ssd1333.short_grey_table, 2);
	gamma_from_exponent(gamma->blue, &controller_ssd1333.short_grey_table, 0.5);
	driven_start(COLOR_WHITE);

	ck_assert_mem_eq(virtual_register(driven.chip, 0xb8), gamma->shared, GAMMA_STEPS);
	ck_assert_mem_eq(virtual_register(driven.chip, _i ? 0xbd : 0xbc), gamma->red,
			 GAMMA_SHORT_STEPS);
	ck_assert_mem_eq(virtual_register(driven.chip, _i ? 0xbc : 0xbd), gamma->blue,
			 GAMMA_SHORT_STEPS);
}
END_TEST

START_TEST(the_ssd1305_has_dim_mode_and_area_colour)
{
	driven_prepare("NHD-2.23-12832UC");
	driven.setup.ssd1305 = (struct ssd1305_setup){
		.dim = true,
		.dim_contrast = 100,
		.dim_brightness = 40,
		.area_color = true,
		.pulse_widths = { 63, 31, 40, 50 },
		.banks = { [0] = 1, [3] = 2, [15] = 3, [17] = 3 },
	};
	driven_start(COLOR_WHITE);
	assert_register(0xab, 0, 100, 40);
	assert_register(0xd8, 0x30);
	assert_register(0x91, 63, 31, 40, 50);
	assert_register(0x92, 0x81, 0x00, 0x00, 0xc0);
	assert_register(0x93, 0x0c, 0x00, 0x00, 0x00);
	virtual_render(driven.chip, 0, driven.glass);
	ck_assert_int_gt(color_green(driven_seen(0, 31)), 0);
	ck_assert_int_lt(color_green(driven_seen(0, 31)), 255);

	driven.controls.brightness = PANEL_FULL_BRIGHTNESS / 2;
	driven_apply_controls();
	assert_register(0xab, 0, 50, 20);
}
END_TEST

START_TEST(init_sets_what_full_brightness_is)
{
	driven_prepare("NHD-1.5-128128ASC3");
	add_init(COMMAND(0xc1, 0x8a, 0x70, 0x8a));
	add_init(COMMAND(0xc7, 0x07));
	driven_start(COLOR_WHITE);
	assert_register(0xc1, 0x8a, 0x70, 0x8a);
	assert_register(0xc7, 0x07);

	driven.controls.brightness = PANEL_FULL_BRIGHTNESS / 2;
	driven_apply_controls();
	assert_sent(0xc1, 0x8a, 0x70, 0x8a, 0xc7, 0x03);
}
END_TEST

START_TEST(init_replaces_a_register_and_survives_sleep)
{
	size_t plain;

	driven_prepare("ssd1306-128x64");
	driven_start(COLOR_WHITE);
	plain = driven.traffic.bytes;

	driven_prepare("ssd1306-128x64");
	add_init(COMMAND(0x8d, 0x10));
	add_init(COMMAND(0xd9, 0x22));
	add_init(COMMAND(0x81, 0x9f));
	driven_start(COLOR_WHITE);
	ck_assert_uint_eq(driven.traffic.bytes, plain);

	for (int on = 0; on <= 1; on++) {
		driven.controls.on = on;
		driven_apply_controls();
	}
	assert_register(0x8d, 0x10);
	assert_register(0xd9, 0x22);
	assert_register(0x81, 0x9f);
}
END_TEST

START_TEST(a_vendors_whole_colour_list_can_be_pasted)
{
	driven_prepare("NHD-1.5-128128G");
	add_init(COMMAND(0xfd, 0x12));
	add_init(COMMAND(0xae));
	add_init(COMMAND(0xa0, 0xb5));
	add_init(COMMAND(0xa1, 0x00));
	add_init(COMMAND(0xb5, 0x0c));
	add_init(COMMAND(0x15, 0x10, 0x20));
	add_init(COMMAND(0x5c));
	add_init(COMMAND(0xaf));
	driven.bus.has_vcc = true;
	virtual_set_vcc(driven.chip, false);
	driven.controls.pins[0] = SPARE_PIN_LOW;
	driven_start(COLOR_CLEAR);
	assert_shows_frame();
	assert_register(0xa0, 0x74);
	assert_register(0xb5, 0x0e);
}
END_TEST

START_TEST(a_vendors_whole_mono_list_can_be_pasted)
{
	driven_prepare("NHD-2.23-12832UC");
	add_init(COMMAND(0x20, 0x02));
	add_init(COMMAND(0x21, 0x00, 0x83));
	add_init(COMMAND(0xb0));
	add_init(COMMAND(0x2f));
	add_init(COMMAND(0xaf));
	driven_start(COLOR_CLEAR);
	assert_shows_frame();
}
END_TEST

START_TEST(init_sets_where_the_start_line_and_invert_begin)
{
	driven_prepare(_i ? "ssd1306-128x64" : "ssd1351-128x128");
	add_init(_i ? COMMAND(0x44) : COMMAND(0xa1, 4));
	add_init(COMMAND(0xa7));
	driven.setup.row_offset = 4;
	driven.controls.invert = true;
	driven_start(COLOR_CLEAR);
	assert_shows_frame();

	driven_scroll(9);
	driven_update(driven.box);
	assert_shows_frame();
	assert_register(_i ? 0x44 : 0xa1, _i ? 0x40 + 13 : 13);
}
END_TEST

START_TEST(com_offset_lights_glass_on_other_com_lines_at_every_rotation)
{
	struct profile other = *profile_find(_i & 1 ? "NHD-2.23-12832UC" : "NHD-1.69-160128B");

	driven_prepare(other.name);
	other.bonding.top_com = 24 + other.height - 1;
	virtual_free(driven.chip);
	ck_assert_int_eq(emulate_profile(&driven.chip, &other), 0);
	driven.setup.com_offset = 24;
	driven.setup.rotate = _i / 2 * 90;
	driven_start(COLOR_CLEAR);
	assert_shows_frame();
	driven_scroll(8);
	driven_update(driven.box);
	assert_shows_frame();
}
END_TEST

START_TEST(area_colour_keeps_the_start_line_still)
{
	driven_prepare("NHD-2.23-12832UC");
	driven.bus.cost = I2C_COST;
	if (_i)
		add_init(COMMAND(0xd8, 0x30));
	else
		driven.setup.ssd1305.area_color = true;
	driven_start(COLOR_CLEAR);
	driven_scroll(8);
	driven_update(driven.box);
	assert_register(0x40, 0x40);
}
END_TEST

static const struct {
	const char *panel;
	uint8_t init[2], replaced, kept;
} overrides[] = {
	{ "ssd1306-128x64", { 0xc0 }, 0xc8, 0xc0 },
	{ "ssd1351-128x128", { 0xb8 }, 0xb9, 0xb8 },
	{ "ssd1351-128x128", { 0xa5 }, 0xa5, 0xa6 },
	{ "NHD-1.69-160128B", { 0xb9 }, 0xb8, 0xb9 },
	{ "NHD-1.69-160128B", { 0xb9 }, 0xbc, 0xb9 },
	{ "ssd1309-128x64", { 0xfd, 0x16 }, 0x16, 0xfd },
};

START_TEST(a_refresh_gives_each_register_one_value)
{
	struct controller_command command = { 0, { overrides[_i].init[0], overrides[_i].init[1] } };
	struct gamma *gamma = &driven.setup.gamma;

	driven_prepare(overrides[_i].panel);
	command.length =
		(uint8_t)(1 + controller_opcode(driven.setup.profile->controller, command.bytes[0])
				      ->parameters);
	if (command.bytes[0] == 0xb8)
		gamma_from_exponent(command.bytes + 1, &controller_ssd1333.grey_table, 2);
	if (command.bytes[0] == 0xb9) {
		gamma->kind = GAMMA_PER_COLOR;
		gamma_from_exponent(gamma->shared, &controller_ssd1333.grey_table, 2);
		gamma_from_exponent(gamma->red, &controller_ssd1333.short_grey_table, 2);
		gamma_from_exponent(gamma->blue, &controller_ssd1333.short_grey_table, 2);
	}
	add_init(command);
	driven_start(COLOR_BLACK);

	driven.traffic = (struct traffic){ 0 };
	panel_refresh_begin(driven.panel);
	ck_assert_int_eq(panel_refresh_step(driven.panel, &driven.error), 1);
	ck_assert_uint_eq(driven.traffic.opcodes[overrides[_i].replaced], 0);
	ck_assert_uint_eq(driven.traffic.opcodes[overrides[_i].kept], 1);
	assert_no_violation();
}
END_TEST

START_TEST(the_ssd1309_takes_its_own_commands)
{
	const struct controller_command commands[] = {
		COMMAND(0xfd, 0x12),
		COMMAND(0xdc, 0x03),
		COMMAND(0x27, 0, 0, 0, 7, 0, 0, 127),
		COMMAND(0x29, 1, 0, 0, 7, 1, 0, 127),
		COMMAND(0x2c, 0, 0, 1, 7, 0, 0, 127),
	};

	driven_prepare("ssd1309-128x64");
	driven_start(COLOR_BLACK);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		ck_assert_int_eq(controller_check_command(driven.setup.profile->controller,
							  &commands[i], &driven.error),
				 0);
		ck_assert_int_eq(panel_send_raw(driven.panel, &commands[i], &driven.error), 0);
	}
	assert_no_violation();
}
END_TEST

START_TEST(only_the_zjy_module_has_its_boost_converter_switched_on)
{
	driven_prepare(_i ? "ZJY-M150" : "ssd1327-128x128");
	driven_start(COLOR_WHITE);
	ck_assert_uint_eq(driven.traffic.opcodes[0xb5], (unsigned int)_i);
	assert_shows_frame();
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, NULL, driven_stop);
	tcase_add_loop_test(tests, only_the_zjy_module_has_its_boost_converter_switched_on, 0, 2);
	tcase_add_loop_test(tests, offsets_move_the_picture_and_leave_black_beside_it, 0, 2);
	tcase_add_loop_test(tests, an_impossible_setup_is_refused, 0, 5);
	tcase_add_loop_test(tests, com_offset_lights_glass_on_other_com_lines_at_every_rotation, 0,
			    8);
	tcase_add_loop_test(tests, area_colour_keeps_the_start_line_still, 0, 2);
	tcase_add_loop_test(tests, a_refresh_gives_each_register_one_value, 0,
			    ARRAY_SIZE(overrides));
	tcase_add_test(tests, the_ssd1309_takes_its_own_commands);
	tcase_add_loop_test(tests, every_controller_accepts_the_table_for_any_exponent, 0,
			    (int)profile_count);
	tcase_add_test(tests, the_ssd1325_takes_its_grey_table_as_rises);
	tcase_add_loop_test(tests, init_corrects_the_remap_of_greyscale_glass_but_not_the_increment,
			    0, 2);
	tcase_add_test(tests, bgr_exchanges_red_and_blue);
	tcase_add_test(tests, gamma_darkens_the_middle_and_keeps_the_ends);
	tcase_add_loop_test(tests, gamma_per_colour_follows_the_bonding, 0, 2);
	tcase_add_test(tests, the_ssd1305_has_dim_mode_and_area_colour);
	tcase_add_test(tests, init_sets_what_full_brightness_is);
	tcase_add_test(tests, init_replaces_a_register_and_survives_sleep);
	tcase_add_test(tests, a_vendors_whole_colour_list_can_be_pasted);
	tcase_add_test(tests, a_vendors_whole_mono_list_can_be_pasted);
	tcase_add_loop_test(tests, init_sets_where_the_start_line_and_invert_begin, 0, 2);
}
