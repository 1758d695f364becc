// SPDX-License-Identifier: MIT
#include "widget/icon.h"

#include <errno.h>

#include "support/drawing.h"

static int icon_draw(struct canvas *canvas, int x, int y, int size, const char *name,
		     uint32_t color, struct error *error)
{
	struct widget_spec spec = { &icon_widget, .box = { x, y, 0, 0 }, .text = name,
				    .style = { .size = size, .color = color } };

	return draw_widget(canvas, spec, error);
}

static struct canvas drawn_icon(const char *name, int size)
{
	struct canvas canvas = new_canvas(size, size, false);
	struct error error;

	ck_assert_int_eq(icon_draw(&canvas, 0, 0, size, name, COLOR_WHITE, &error), 0);
	return canvas;
}

START_TEST(the_pictures_are_well_formed)
{
	for (size_t i = 0; i < icon_count; i++) {
		for (int y = 0; y < ICON_LARGE; y++) {
			const char *row = icon_row(i, y);

			ck_assert_uint_eq(strspn(row, ".#"), ICON_LARGE);
			ck_assert_uint_eq(strspn(row + ICON_SMALL_COLUMN, ".#"),
					  y < ICON_SMALL ? ICON_SMALL : 0);
		}
	}
}
END_TEST

START_TEST(names_are_listed_in_order)
{
	ck_assert_str_eq(icon_name(0), "battery");
	for (size_t i = 1; i < icon_count; i++)
		ck_assert_str_lt(icon_name(i - 1), icon_name(i));
	ck_assert_ptr_null(icon_name(icon_count));
}
END_TEST

START_TEST(no_two_icons_look_the_same)
{
	int size = _i ? ICON_LARGE : ICON_SMALL;

	for (size_t i = 0; i < icon_count; i++) {
		struct canvas one = drawn_icon(icon_name(i), size);

		ck_assert_int_gt(count_of(&one, COLOR_WHITE), size);
		for (size_t j = 0; j < i; j++) {
			struct canvas other = drawn_icon(icon_name(j), size);

			ck_assert_msg(!same_pixels(&one, &other), "%s, %s", icon_name(i),
				      icon_name(j));
			canvas_finish(&other);
		}
		canvas_finish(&one);
	}
}
END_TEST

START_TEST(an_icon_is_ink_at_its_place_in_any_letter_case)
{
	struct canvas canvas = new_canvas(6, 3, true);
	struct error error;

	ck_assert_int_eq(icon_draw(&canvas, -1, 1, 8, "PaUsE", BLUE, &error), 0);
	assert_drawing(&canvas, "...... ##.##. ##.##.");
	canvas_finish(&canvas);
}
END_TEST

static const struct {
	int size, side, scale, margin;
} sizes[] = {
	{ 9, 8, 1, 0 },	  { 15, 8, 1, 3 },  { 20, 16, 1, 2 },  { 24, 8, 3, 0 },
	{ 32, 16, 2, 0 }, { 40, 16, 2, 4 }, { 128, 16, 8, 0 },
};

START_TEST(other_sizes_are_a_whole_multiple_and_centred)
{
	int side = sizes[_i].side, scale = sizes[_i].scale, margin = sizes[_i].margin;
	struct canvas plain = drawn_icon("music", side),
		      scaled = drawn_icon("music", sizes[_i].size);

	for (int i = 0; i < side * side; i++) {
		struct box dot = { margin + i % side * scale, margin + i / side * scale, scale,
				   scale };

		ck_assert_int_eq(count_in(&scaled, dot, plain.pixels[i]), scale * scale);
	}
	ck_assert_int_eq(count_of(&scaled, COLOR_WHITE),
			 count_of(&plain, COLOR_WHITE) * scale * scale);
	canvas_finish(&plain);
	canvas_finish(&scaled);
}
END_TEST

START_TEST(a_huge_icon_is_clipped)
{
	struct canvas canvas = new_canvas(3, 2, false);
	struct error error;

	ck_assert_int_eq(icon_draw(&canvas, -16000, -16000, 32767, "stop", COLOR_WHITE, &error), 0);
	assert_drawing(&canvas, "### ###");
	canvas_finish(&canvas);
}
END_TEST

START_TEST(a_refusal_says_what_would_work_and_draws_nothing)
{
	struct canvas canvas = new_canvas(8, 8, false);
	struct error error;

	assert_fails(icon_draw(&canvas, 0, 0, 8, "Wi-Fi", RED, &error), -ENOENT, &error,
		     "unknown icon \"Wi-Fi\"; did you mean \"wifi\"?");
	assert_fails(icon_draw(&canvas, 0, 0, 8, "temp", RED, &error), -ENOENT, &error,
		     "\"temperature\"?");
	assert_fails(icon_draw(&canvas, 0, 0, 8, "giraffe", RED, &error), -ENOENT, &error,
		     "choose from battery, bell");
	assert_fails(icon_draw(&canvas, 0, 0, 8, "", RED, &error), -ENOENT, &error,
		     "warning, wifi");
	assert_fails(icon_draw(&canvas, 0, 0, 7, "wifi", RED, &error), -EINVAL, &error,
		     "8 or more");
	ck_assert_int_eq(count_of(&canvas, COLOR_CLEAR), 64);
	canvas_finish(&canvas);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, the_pictures_are_well_formed);
	tcase_add_test(tests, names_are_listed_in_order);
	tcase_add_loop_test(tests, no_two_icons_look_the_same, 0, 2);
	tcase_add_test(tests, an_icon_is_ink_at_its_place_in_any_letter_case);
	tcase_add_loop_test(tests, other_sizes_are_a_whole_multiple_and_centred, 0,
			    ARRAY_SIZE(sizes));
	tcase_add_test(tests, a_huge_icon_is_clipped);
	tcase_add_test(tests, a_refusal_says_what_would_work_and_draws_nothing);
}
