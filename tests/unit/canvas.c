// SPDX-License-Identifier: MIT
#include "gfx/canvas.h"

#include <math.h>

#include "support/drawing.h"

START_TEST(a_new_canvas_is_clear_and_undamaged)
{
	struct canvas canvas = new_canvas(3, 2, false);

	assert_drawing(&canvas, "... ...");
	assert_box(canvas.clip, 0, 0, 3, 2);
	ck_assert(box_is_empty(canvas.damage));
	canvas_finish(&canvas);
	canvas_finish(&canvas);
}
END_TEST

START_TEST(on_greyscale_ink_is_readable_and_a_grey_keeps_its_level)
{
	struct canvas grey = { .depth = DEPTH_GRAY4 };

	ck_assert_uint_eq(canvas_ink(&grey, COLOR_BLACK), COLOR_BLACK);
	ck_assert_uint_eq(canvas_ink(&grey, 0xff000001), 0xff444444);
	ck_assert_uint_eq(canvas_ink(&grey, 0x800000ff), 0x808e8e8e);
	ck_assert_uint_eq(canvas_ink(&grey, 0xff777777), 0xff777777);
	ck_assert_uint_eq(color_luminance(canvas_paint(&grey, 0xff0000ff)), 29);
}
END_TEST

START_TEST(on_mono_ink_is_lit_and_paint_goes_by_luminance)
{
	struct canvas mono = { .depth = DEPTH_MONO }, color = { .depth = DEPTH_RGB565 };

	ck_assert_uint_eq(canvas_ink(&mono, 0xff000001), COLOR_WHITE);
	ck_assert_uint_eq(canvas_ink(&mono, COLOR_BLACK), COLOR_BLACK);
	ck_assert_uint_eq(canvas_ink(&mono, 0x80000080), 0x80ffffff);
	ck_assert_uint_eq(canvas_paint(&mono, 0xff7f7f7f), COLOR_BLACK);
	ck_assert_uint_eq(canvas_paint(&mono, 0xff808080), COLOR_WHITE);
	ck_assert_uint_eq(canvas_paint(&mono, COLOR_CLEAR), COLOR_CLEAR);
	ck_assert_uint_eq(canvas_ink(&color, 0x12345678), 0x12345678);
	ck_assert_uint_eq(canvas_paint(&color, 0x12345678), 0x12345678);
}
END_TEST

START_TEST(set_replaces_and_fill_blends)
{
	struct canvas canvas = new_canvas(3, 1, false);

	canvas_set(&canvas, canvas_box(&canvas), BLUE);
	canvas_set(&canvas, (struct box){ 0, 0, 1, 1 }, 0x80ff0000);
	canvas_fill(&canvas, (struct box){ 1, 0, 1, 1 }, 0x80ff0000);
	canvas_fill(&canvas, (struct box){ 2, 0, 1, 1 }, 0x00ff0000);
	ck_assert_uint_eq(canvas.pixels[0], 0x80800000);
	ck_assert_uint_eq(canvas.pixels[1], 0xff80007f);
	ck_assert_uint_eq(canvas.pixels[2], BLUE);
	canvas_finish(&canvas);
}
END_TEST

START_TEST(every_level_is_scaled_by_every_alpha_to_the_nearest)
{
	struct canvas canvas = new_canvas(1, 1, false);

	for (uint32_t alpha = 0; alpha < 256; alpha++) {
		for (uint32_t level = 0; level < 256; level++) {
			uint32_t up = (level * alpha + 127) / 255,
				 down = ((255 - level) * alpha + 127) / 255;

			canvas_set(&canvas, canvas_box(&canvas),
				   color_make(level, 255 - level, level, alpha));
			if (canvas.pixels[0] != color_make(up, down, up, alpha))
				ck_abort_msg("level %u at alpha %u", level, alpha);
		}
	}
	canvas_finish(&canvas);
}
END_TEST

static void assert_blend(uint32_t result, uint32_t top, uint32_t bottom)
{
	double alpha = color_alpha(top) / 255.0;

	ck_assert_uint_eq(color_alpha(result), 255);
	for (int shift = 0; shift < 24; shift += 8)
		ck_assert_double_eq_tol(
			result >> shift & 255,
			(top >> shift & 255) * alpha + (bottom >> shift & 255) * (1 - alpha), 1);
}

START_TEST(all_ways_of_blending_agree_with_the_formula)
{
	struct canvas canvas = new_canvas(4, 1, false), source = new_canvas(4, 1, false);

	random_seed(5);
	for (int i = 0; i < 1000; i++) {
		uint32_t top = random_next(), bottom = random_next() | COLOR_BLACK;
		uint8_t coverage = color_alpha(top);

		canvas_set(&canvas, canvas_box(&canvas), bottom);
		canvas_set(&source, canvas_box(&source), top);
		canvas_fill(&canvas, (struct box){ 0, 0, 1, 1 }, top);
		canvas_blend_row(&canvas, 1, 0, &top, 1);
		canvas_blend_mask(&canvas, (struct box){ 2, 0, 1, 1 }, &coverage, 1,
				  top | COLOR_BLACK);
		canvas_blend_canvas(&canvas, &source, (struct box){ 3, 0, 1, 1 });
		assert_blend(canvas.pixels[0], top, bottom);
		ck_assert_int_eq(count_of(&canvas, canvas.pixels[0]), 4);
	}
	canvas_finish(&canvas);
	canvas_finish(&source);
}
END_TEST

START_TEST(damage_grows_by_what_the_clip_lets_through)
{
	struct canvas canvas = new_canvas(5, 4, false);

	canvas.clip = (struct box){ 1, 1, 3, 2 };
	canvas_fill(&canvas, (struct box){ 4, 0, 9, 9 }, COLOR_WHITE);
	canvas_fill(&canvas, canvas_box(&canvas), COLOR_CLEAR);
	ck_assert(box_is_empty(canvas.damage));
	canvas_fill(&canvas, (struct box){ -32767, -32767, 32769, 32769 }, COLOR_WHITE);
	assert_box(canvas.damage, 1, 1, 1, 1);
	canvas_fill(&canvas, (struct box){ 3, 2, 32767, 32767 }, 0x80ffffff);
	assert_box(canvas.damage, 1, 1, 3, 2);
	assert_drawing(&canvas, "..... .#... ...+. .....");
	canvas_finish(&canvas);
}
END_TEST

START_TEST(a_row_is_clipped_at_every_edge)
{
	static const uint32_t row[] = { COLOR_CLEAR, COLOR_BLACK, COLOR_WHITE, RED };
	struct canvas canvas = new_canvas(4, 2, false);

	canvas_blend_row(&canvas, -2, 0, row, 4);
	canvas_blend_row(&canvas, 1, 1, row, 4);
	canvas_blend_row(&canvas, 0, -1, row, 4);
	canvas_blend_row(&canvas, 0, 2, row, 4);
	assert_drawing(&canvas, "#+.. ..o#");
	canvas_finish(&canvas);
}
END_TEST

START_TEST(a_clipped_mask_keeps_its_place)
{
	static const uint8_t mask[] = { 9, 9, 9, 9, 9, 255, 0, 9, 9, 128, 255, 9 };
	struct canvas canvas = new_canvas(3, 3, false);

	canvas_blend_mask(&canvas, (struct box){ -1, -1, 3, 3 }, mask, 4, COLOR_WHITE);
	assert_drawing(&canvas, "#.. +#. ...");
	canvas_finish(&canvas);
}
END_TEST

START_TEST(a_smaller_canvas_is_blended_in_place)
{
	struct canvas canvas = new_canvas(4, 3, false), source = new_canvas(3, 2, false);

	canvas_set(&canvas, canvas_box(&canvas), COLOR_BLACK);
	canvas_set(&source, canvas_box(&source), COLOR_WHITE);
	canvas_set(&source, (struct box){ 1, 1, 1, 1 }, COLOR_CLEAR);
	canvas_blend_canvas(&canvas, &source, (struct box){ 1, 0, 9, 9 });
	assert_drawing(&canvas, "o##o oo#o oooo");
	canvas_finish(&canvas);
	canvas_finish(&source);
}
END_TEST

START_TEST(scrolling_leaves_clear_rows)
{
	struct canvas canvas = new_canvas(2, 3, false);

	canvas_set(&canvas, (struct box){ 0, 1, 1, 2 }, COLOR_WHITE);
	canvas_scroll_up(&canvas, -1);
	assert_drawing(&canvas, ".. #. #.");
	canvas_scroll_up(&canvas, 1);
	assert_drawing(&canvas, "#. #. ..");
	assert_box(canvas.damage, 0, 0, 2, 3);
	canvas_scroll_up(&canvas, 512);
	assert_drawing(&canvas, ".. .. ..");
	canvas_finish(&canvas);
}
END_TEST

START_TEST(the_difference_is_the_box_around_what_differs)
{
	struct canvas one = new_canvas(9, 7, false), other = new_canvas(9, 7, false);

	random_seed(1);
	for (int round = 0; round < 500; round++) {
		struct box within = { random_between(0, 3), random_between(0, 2), 6, 5 };
		struct box wanted = { 0 };

		canvas_set(&other, canvas_box(&other), COLOR_CLEAR);
		for (int i = random_between(0, 4); i; i--) {
			struct box dot = { random_between(0, 8), random_between(0, 6), 1, 1 };

			canvas_set(&other, dot, COLOR_WHITE);
			wanted = box_union(wanted, box_intersect(dot, within));
		}
		assert_box(canvas_difference(&one, &other, within), wanted.x, wanted.y,
			   wanted.width, wanted.height);
	}
	canvas_finish(&one);
	canvas_finish(&other);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, the_difference_is_the_box_around_what_differs);
	tcase_add_test(tests, a_new_canvas_is_clear_and_undamaged);
	tcase_add_test(tests, on_greyscale_ink_is_readable_and_a_grey_keeps_its_level);
	tcase_add_test(tests, on_mono_ink_is_lit_and_paint_goes_by_luminance);
	tcase_add_test(tests, set_replaces_and_fill_blends);
	tcase_add_test(tests, every_level_is_scaled_by_every_alpha_to_the_nearest);
	tcase_add_test(tests, all_ways_of_blending_agree_with_the_formula);
	tcase_add_test(tests, damage_grows_by_what_the_clip_lets_through);
	tcase_add_test(tests, a_row_is_clipped_at_every_edge);
	tcase_add_test(tests, a_clipped_mask_keeps_its_place);
	tcase_add_test(tests, a_smaller_canvas_is_blended_in_place);
	tcase_add_test(tests, scrolling_leaves_clear_rows);
}
