// SPDX-License-Identifier: MIT
#include "panel/plan/dirty.h"
#include "support/driven.h"

static void assert_whole_commands(const struct controller *controller, struct command_list list)
{
	size_t at = 0;

	while (at < list.length) {
		const struct opcode *opcode = controller_opcode(controller, list.bytes[at]);

		ck_assert_ptr_nonnull(opcode);
		at += 1U + opcode->parameters;
	}
	ck_assert_uint_eq(at, list.length);
}

/* What the driver takes for granted of a new row in the table. */
START_TEST(profiles_are_consistent)
{
	const struct profile *profile = &profiles[_i];
	const struct controller *controller = profile->controller;

	ck_assert_ptr_eq(profile_find(profile->name), profile);
	ck_assert_int_le(
		max_int(controller->ram_columns / controller->cell_width, controller->ram_rows),
		ADDRESS_COUNT);
	ck_assert_int_le(profile->width * profile->height, TEST_MAX_PIXELS);
	ck_assert_int_le(profile->column_offset + profile->width, controller->ram_columns);
	ck_assert(controller->depths & 1U << controller->default_depth);
	ck_assert(profile->buses & 1U << BUS_VIRTUAL);
	assert_whole_commands(controller, profile->init);
	assert_whole_commands(controller, controller->unlock);
	assert_whole_commands(controller, controller->wake);
	assert_whole_commands(controller, controller->sleep);
}
END_TEST

/* However many commands `init` has, they fit: each replaces a register or adds one. */
START_TEST(every_register_of_a_controller_has_room)
{
	const struct controller *controller = profiles[_i].controller;
	size_t rows = 0;

	for (size_t i = 0; i < ARRAY_SIZE(controller->opcodes); i++)
		rows += controller->opcodes[i].count;
	ck_assert_uint_le(rows, REGISTERS_MAX);
}
END_TEST

START_TEST(names_take_any_case_and_a_colour_suffix)
{
	const struct profile *profile = profile_find("NHD-2.23-12832UC");

	ck_assert_ptr_nonnull(profile);
	ck_assert_ptr_eq(profile_find("nhd-2.23-12832uc"), profile);
	ck_assert_ptr_eq(profile_find("NHD-2.23-12832UCB3"), profile);
	ck_assert_ptr_eq(profile_find("nhd-2.23-12832ucy3"), profile);
	ck_assert_ptr_null(profile_find("NHD-2.23-12832UCB"));
	ck_assert_ptr_eq(profile_find("NHD-2.7-12864WDW3"), profile_find("NHD-2.7-12864WD"));
	ck_assert_str_eq(profile_find("NHD-2.8-25664UCY2")->name, "NHD-3.12-25664UC");
	ck_assert_str_eq(profile_find("nhd-5.5-25664ucg3")->name, "NHD-3.12-25664UC");
	ck_assert_ptr_null(profile_find("NHD-2.7-12864UC"));
	ck_assert_ptr_null(profile_find("NHD-2.23"));
	ck_assert_ptr_null(profile_find("ssd1306-128x64B3"));
	ck_assert_ptr_null(profile_find(""));
}
END_TEST

START_TEST(the_bare_ssd1351_glass_gets_the_vendors_values)
{
	driven_prepare("NHD-1.5-128128G");
	driven_start(COLOR_BLACK);
	ck_assert_str_eq(driven.traffic.events, "reset 300ms release 10ms send 1ms send");
	assert_register(0xb3, 0xf1);
	assert_register(0xca, 0x7f);
	assert_register(0xa0, 0x74);
	assert_register(0xb5, 0x00);
	assert_register(0xb4, 0xa0, 0xb5, 0x55);
	assert_register(0xc1, 0xc8, 0x80, 0xc8);
	assert_register(0xc7, 0x0f);
	assert_register(0xb1, 0x32);
	assert_register(0xbb, 0x17);
	assert_register(0xb2, 0xa4, 0x00, 0x00);
	assert_register(0xb6, 0x01);
	assert_register(0xbe, 0x05);
}
END_TEST

START_TEST(the_96_row_module_gets_the_vendors_values)
{
	driven_prepare("NHD-1.27-12896ASC3");
	driven_start(COLOR_BLACK);
	ck_assert_str_eq(driven.traffic.events, "reset 500ms release 500ms send 1ms send");
	assert_register(0xca, 0x7f);
	assert_register(0xa1, 0x60);
	assert_register(0xa2, 0x00);
	assert_register(0xc1, 0x8a, 0x51, 0x8a);
	assert_register(0xbb, 0x07);
	assert_register(0xbe, 0x07);
}
END_TEST

START_TEST(the_ssd1333_scans_the_upper_com_lines)
{
	driven_prepare("NHD-1.69-160128B");
	driven_start(COLOR_BLACK);
	assert_register(0xca, 0x7f);
	assert_register(0xa1, 0x00);
	assert_register(0xa2, 0x30);
	assert_register(0xc1, 0x45, 0x43, 0x90);
}
END_TEST

START_TEST(the_ssd1305_gets_the_vendors_values)
{
	driven_prepare("NHD-2.23-12832UC");
	driven_start(COLOR_BLACK);
	ck_assert_str_eq(driven.traffic.events, "reset 150ms release 150ms send 1ms send");
	assert_register(0xd5, 0x10);
	assert_register(0xa8, 0x1f);
	assert_register(0xad, 0x8e);
	assert_register(0xd8, 0x05);
	assert_register(0xda, 0x12);
	assert_register(0x91, 0x3f, 0x3f, 0x3f, 0x3f);
	assert_register(0x81, 0xbf);
	assert_register(0x82, 0xbf);
	assert_register(0xd9, 0xd2);
	assert_register(0xdb, 0x08);
}
END_TEST

START_TEST(commands_are_checked_against_the_controller)
{
	const struct profile *color = profile_find("NHD-1.5-128128G"),
			     *mono = profile_find("NHD-2.23-12832UC");
	struct error error;

	ck_assert_int_eq(
		controller_check_command(color->controller, &COMMAND(0xc1, 1, 2, 3), &error), 0);
	ck_assert_int_eq(controller_check_command(mono->controller, &COMMAND(0x00), &error), 0);
	assert_fails(controller_check_command(color->controller, &COMMAND(0xc1, 1), &error),
		     -EINVAL, &error, "0xC1 takes 3 parameters, not 1");
	assert_fails(controller_check_command(mono->controller, &COMMAND(0x8d, 0x14), &error),
		     -EINVAL, &error, "SSD1305 has no command 0x8D");
	assert_fails(controller_check_command(mono->controller, &(struct controller_command){ 0 },
					      &error),
		     -EINVAL, &error, "empty");
}
END_TEST

START_TEST(an_exponent_of_one_is_the_built_in_table)
{
	uint8_t table[GAMMA_STEPS];

	gamma_from_exponent(table, &controller_ssd1333.grey_table, 1);
	for (int i = 0; i < GAMMA_STEPS; i++)
		ck_assert_int_eq(table[i], 2 * i);
	gamma_from_exponent(table, &controller_ssd1333.short_grey_table, 1);
	for (int i = 0; i < GAMMA_SHORT_STEPS; i++)
		ck_assert_int_eq(table[i], 4 * i);
}
END_TEST

START_TEST(any_exponent_rises_at_every_step_to_the_same_top)
{
	static const double exponents[] = { 1e-9, 0.1, 0.45, 0.99, 1.01, 2.2, 10, 1e9 };
	const struct grey_table_format *format =
		_i ? &controller_ssd1333.grey_table : &controller_ssd1333.short_grey_table;
	size_t steps = format->steps;
	uint8_t table[GAMMA_STEPS];

	for (size_t e = 0; e < ARRAY_SIZE(exponents); e++) {
		gamma_from_exponent(table, format, exponents[e]);
		for (size_t i = 1; i < steps; i++)
			ck_assert_int_gt(table[i], table[i - 1]);
		ck_assert_int_eq(table[steps - 1], _i ? 124 : 120);
	}
	gamma_from_exponent(table, format, 2);
	ck_assert_int_eq(table[steps / 2], _i ? 31 : 30);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, NULL, driven_stop);
	tcase_add_loop_test(tests, profiles_are_consistent, 0, (int)profile_count);
	tcase_add_loop_test(tests, every_register_of_a_controller_has_room, 0, (int)profile_count);
	tcase_add_test(tests, names_take_any_case_and_a_colour_suffix);
	tcase_add_test(tests, the_bare_ssd1351_glass_gets_the_vendors_values);
	tcase_add_test(tests, the_96_row_module_gets_the_vendors_values);
	tcase_add_test(tests, the_ssd1333_scans_the_upper_com_lines);
	tcase_add_test(tests, the_ssd1305_gets_the_vendors_values);
	tcase_add_test(tests, commands_are_checked_against_the_controller);
	tcase_add_test(tests, an_exponent_of_one_is_the_built_in_table);
	tcase_add_loop_test(tests, any_exponent_rises_at_every_step_to_the_same_top, 0, 2);
}
