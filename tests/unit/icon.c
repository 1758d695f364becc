// SPDX-License-Identifier: MIT
#include "widget/icon.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>

#include "support/drawing.h"
#include "widget/icon-picture.h"

static int icon_draw(struct canvas *canvas, int x, int y, int size, const char *name,
		     uint32_t color, struct error *error)
{
	struct widget_spec spec = { &icon_widget, .box = { x, y, 0, 0 }, .text = name,
				    .style = { .size = size, .color = color } };

	return draw_widget(canvas, spec, error);
}

/* Draws on mono. The level may be NULL. */
static struct canvas drawn_icon(const char *name, int size, const double *level)
{
	struct widget_spec spec = { &icon_widget, .text = name, .values = level, .count = !!level,
				    .style = { .size = size, .color = COLOR_WHITE } };
	struct canvas canvas = new_canvas(size, size, true);
	struct error error;

	ck_assert_int_eq(draw_widget(&canvas, spec, &error), 0);
	return canvas;
}

static int lit_at_level(const char *name, int size, double level)
{
	struct canvas canvas = drawn_icon(name, size, &level);
	int lit = count_of(&canvas, COLOR_WHITE);

	canvas_finish(&canvas);
	return lit;
}

static struct box lit_bounds(const struct canvas *canvas)
{
	struct box bounds = { 0 };

	for (int i = 0; i < canvas->width * canvas->height; i++) {
		struct box pixel = { i % canvas->width, i / canvas->width, 1, 1 };

		if (canvas->pixels[i])
			bounds = box_union(bounds, pixel);
	}
	return bounds;
}

static const int sizes[] = { 8, 11, 12, 15, 16, 19, 24, 26, 32, 48 };
#define FIRST_OUTLINE 2 /* the sizes before this index use the bitmaps */

static const char *const symmetric_icons[] = { "bell", "cpu", "heart", "power", "sun", "wifi" };
static const char *const level_icons[] = { "battery", "volume", "wifi" };

START_TEST(names_are_listed_in_order_and_each_has_both_pictures)
{
	ck_assert_str_eq(icon_name(0), "battery");
	for (size_t i = 0; icon_name(i); i++) {
		ck_assert_str_lt(i ? icon_name(i - 1) : "", icon_name(i));
		ck_assert_ptr_nonnull(icon_outline(icon_name(i)));
		for (int y = 0; y < ICON_BITMAP_SIDE; y++)
			ck_assert_uint_eq(strspn(icon_bitmap_row(icon_name(i), y), ".#1234"),
					  ICON_BITMAP_SIDE);
	}
	ck_assert_ptr_null(icon_name(SIZE_MAX));
}
END_TEST

START_TEST(no_two_icons_look_the_same)
{
	struct canvas drawn[64];
	size_t count;

	for (count = 0; icon_name(count); count++) {
		ck_assert_uint_lt(count, ARRAY_SIZE(drawn));
		drawn[count] = drawn_icon(icon_name(count), sizes[_i], NULL);
		for (size_t i = 0; i < count; i++)
			ck_assert_msg(!same_pixels(&drawn[i], &drawn[count]), "%s, %s",
				      icon_name(i), icon_name(count));
	}
	while (count)
		canvas_finish(&drawn[--count]);
}
END_TEST

START_TEST(an_icon_is_centred_and_nearly_fills_its_square)
{
	int size = sizes[_i], tolerance = 1 + size / 8;

	for (size_t i = 0; icon_name(i); i++) {
		struct canvas canvas = drawn_icon(icon_name(i), size, NULL);
		struct box ink = lit_bounds(&canvas);
		int longer = max_int(ink.width, ink.height);

		ck_assert_msg(longer < size && longer >= size / 2, "%s", icon_name(i));
		ck_assert_msg(abs(2 * ink.x + ink.width - size) <= tolerance, "%s", icon_name(i));
		ck_assert_msg(abs(2 * ink.y + ink.height - size) <= tolerance, "%s", icon_name(i));
		canvas_finish(&canvas);
	}
}
END_TEST

START_TEST(a_symmetric_icon_is_symmetric_at_every_size)
{
	for (int size = ICON_SMALL; size <= 48; size++) {
		struct canvas canvas = drawn_icon(symmetric_icons[_i], size, NULL);
		struct box ink = lit_bounds(&canvas);
		int differing = 0;

		for (int y = 0; y < size; y++) {
			for (int x = 0; x < ink.width; x++)
				differing += pixel_of(&canvas, ink.x + x, y) !=
					     pixel_of(&canvas, ink.x + ink.width - 1 - x, y);
		}
		ck_assert_msg(!differing, "%s at %d", symmetric_icons[_i], size);
		canvas_finish(&canvas);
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

START_TEST(curves_are_smoothed_except_on_mono_and_straight_edges_stay_sharp)
{
	int size = sizes[_i];
	struct canvas mono = drawn_icon("clock", size, NULL), color = new_canvas(size, size, false);
	struct box middle_row = { 0, size / 2, size, 1 };
	struct error error;

	ck_assert_int_eq(count_of(&mono, COLOR_WHITE) + count_of(&mono, COLOR_CLEAR), size * size);
	ck_assert_int_eq(icon_draw(&color, 0, 0, size, "clock", RED, &error), 0);
	ck_assert_int_lt(count_of(&color, RED) + count_of(&color, COLOR_CLEAR), size * size);

	wipe(&color);
	ck_assert_int_eq(icon_draw(&color, 0, 0, size, "pause", RED, &error), 0);
	ck_assert_int_eq(count_in(&color, middle_row, RED) +
				 count_in(&color, middle_row, COLOR_CLEAR),
			 size);
	canvas_finish(&mono);
	canvas_finish(&color);
}
END_TEST

START_TEST(a_higher_level_lights_more)
{
	for (size_t i = 0; i < ARRAY_SIZE(level_icons); i++) {
		const char *name = level_icons[i];
		int size = sizes[_i];

		ck_assert_int_gt(lit_at_level(name, size, 0), 0);
		ck_assert_int_lt(lit_at_level(name, size, 0), lit_at_level(name, size, 1));
		ck_assert_int_le(lit_at_level(name, size, 1), lit_at_level(name, size, 50));
		ck_assert_int_lt(lit_at_level(name, size, 50), lit_at_level(name, size, 100));
		ck_assert_int_eq(lit_at_level(name, size, -5), lit_at_level(name, size, 0));
		ck_assert_int_eq(lit_at_level(name, size, 1e300), lit_at_level(name, size, 100));
	}
}
END_TEST

START_TEST(no_data_differs_from_every_level)
{
	for (size_t i = 0; i < ARRAY_SIZE(level_icons); i++) {
		struct canvas no_data = drawn_icon(level_icons[i], sizes[_i], &(double){ NAN });

		ck_assert_int_gt(count_of(&no_data, COLOR_WHITE), 8);
		for (int level = 0; level <= 100; level += 25) {
			struct canvas known =
				drawn_icon(level_icons[i], sizes[_i], &(double){ level });

			ck_assert(!same_pixels(&no_data, &known));
			canvas_finish(&known);
		}
		canvas_finish(&no_data);
	}
}
END_TEST

START_TEST(the_widget_keeps_its_own_copy_of_the_level)
{
	double level = 25;
	struct widget_spec spec = { &icon_widget, .text = "Battery", .values = &level, .count = 1,
				    .style = { .size = 8, .color = COLOR_WHITE } };
	struct canvas canvas = new_canvas(7, 4, true);
	struct widget_context context = { .canvas = &canvas };
	struct widget *widget;
	struct error error;

	ck_assert_int_eq(widget_new(&widget, &spec, NULL, &context, &error), 0);
	level = 100;
	widget_draw(widget, &canvas, NULL);
	assert_drawing(&canvas, "....... ######. ##...## ##...##");
	widget_unref(widget);
	canvas_finish(&canvas);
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
	struct widget_spec with_level = { &icon_widget, .text = "CPU", .values = &(double){ 50 },
					  .count = 1, .style = { .size = 8, .color = RED } };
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
	assert_fails(icon_draw(&canvas, 0, 0, 8, "wifi?", RED, &error), -ENOENT, &error, "unknown");
	assert_fails(icon_draw(&canvas, 0, 0, 8, "ab", RED, &error), -ENOENT, &error, "unknown");
	assert_fails(icon_draw(&canvas, 0, 0, 8, " ", RED, &error), -ENOENT, &error, "unknown");
	assert_fails(icon_draw(&canvas, 0, 0, 8, "\xff", RED, &error), -ENOENT, &error, "unknown");
	assert_fails(draw_widget(&canvas, with_level, &error), -EINVAL, &error,
		     "\"cpu\" cannot show a level; only battery, volume and wifi can");
	ck_assert_int_eq(count_of(&canvas, COLOR_CLEAR), 64);
	canvas_finish(&canvas);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, names_are_listed_in_order_and_each_has_both_pictures);
	tcase_add_loop_test(tests, no_two_icons_look_the_same, 0, ARRAY_SIZE(sizes));
	tcase_add_loop_test(tests, an_icon_is_centred_and_nearly_fills_its_square, 0,
			    ARRAY_SIZE(sizes));
	tcase_add_loop_test(tests, a_symmetric_icon_is_symmetric_at_every_size, 0,
			    ARRAY_SIZE(symmetric_icons));
	tcase_add_test(tests, an_icon_is_ink_at_its_place_in_any_letter_case);
	tcase_add_loop_test(tests, curves_are_smoothed_except_on_mono_and_straight_edges_stay_sharp,
			    FIRST_OUTLINE, ARRAY_SIZE(sizes));
	tcase_add_loop_test(tests, a_higher_level_lights_more, 0, ARRAY_SIZE(sizes));
	tcase_add_loop_test(tests, no_data_differs_from_every_level, 0, ARRAY_SIZE(sizes));
	tcase_add_test(tests, the_widget_keeps_its_own_copy_of_the_level);
	tcase_add_test(tests, a_huge_icon_is_clipped);
	tcase_add_test(tests, a_refusal_says_what_would_work_and_draws_nothing);
}
