// SPDX-License-Identifier: MIT
#include "gfx/shapes.h"

#include <math.h>
#include <stdlib.h>

#include "support/drawing.h"

#define FAR 32767
#define HALF_WHITE UINT32_C(0x80ffffff)
#define HALF_WHITE_ONCE UINT32_C(0x80808080)

START_TEST(a_line_includes_both_ends)
{
	struct canvas canvas = new_canvas(7, 4, false);

	shape_line(&canvas, 0, 0, 6, 2, COLOR_WHITE);
	shape_line(&canvas, 0, 3, 0, 3, COLOR_WHITE);
	assert_drawing(&canvas, "##..... ..###.. .....## #......");
	canvas_finish(&canvas);
}
END_TEST

/* Every pixel from end to end, by the line's equation; a tie goes towards the far end. */
static void plain_line(struct canvas *canvas, int x0, int y0, int x1, int y1)
{
	int dx = x1 - x0, dy = y1 - y0, steps = max_int(abs(dx), abs(dy));

	if ((abs(dy) > abs(dx) ? dy : dx) < 0) {
		x0 = x1;
		y0 = y1;
		dx = -dx;
		dy = -dy;
	}
	for (int i = 0; i <= steps; i++) {
		int x = x0 + (int)lround((double)i * dx / max_int(steps, 1));
		int y = y0 + (int)lround((double)i * dy / max_int(steps, 1));

		if (x >= 0 && x < canvas->width && y >= 0 && y < canvas->height)
			canvas->pixels[y * canvas->width + x] = HALF_WHITE_ONCE;
	}
}

static void assert_line_is_exact(int x0, int y0, int x1, int y1)
{
	struct canvas drawn = new_canvas(24, 16, false), expected = new_canvas(24, 16, false);

	plain_line(&expected, x0, y0, x1, y1);
	shape_line(&drawn, x0, y0, x1, y1, HALF_WHITE);
	ck_assert_msg(same_pixels(&drawn, &expected), "%d,%d to %d,%d", x0, y0, x1, y1);
	wipe(&drawn);
	shape_line(&drawn, x1, y1, x0, y0, HALF_WHITE);
	ck_assert_msg(same_pixels(&drawn, &expected), "%d,%d back to %d,%d", x1, y1, x0, y0);
	canvas_finish(&drawn);
	canvas_finish(&expected);
}

START_TEST(a_clipped_line_keeps_its_pixels_in_both_directions)
{
	random_seed(1);
	for (int i = 0; i < 2000; i++) {
		int x0 = random_between(-20, 44), y0 = random_between(-20, 36);
		int x1 = random_between(-20, 44), y1 = random_between(-20, 36);

		assert_line_is_exact(x0, y0, x1, y1);
	}
}
END_TEST

START_TEST(the_longest_lines_are_exact)
{
	assert_line_is_exact(-FAR, -FAR, FAR, FAR);
	assert_line_is_exact(-FAR, FAR, FAR, 9 - FAR);
	assert_line_is_exact(-FAR, 3, FAR, 4);
	assert_line_is_exact(5, -FAR, 6, FAR);
	assert_line_is_exact(FAR, FAR, FAR, -FAR);
	random_seed(2);
	for (int i = 0; i < 20; i++) {
		int x = random_between(24 - FAR, FAR), y = random_between(16 - FAR, FAR);

		assert_line_is_exact(x, y, 24 - x, 16 - y);
	}
}
END_TEST

START_TEST(a_rectangle_is_outlined_or_filled)
{
	struct canvas canvas = new_canvas(8, 4, false);

	shape_rect(&canvas, (struct box){ 0, 0, 4, 4 }, COLOR_WHITE, false);
	shape_rect(&canvas, (struct box){ 5, 1, FAR, FAR }, COLOR_WHITE, true);
	shape_rect(&canvas, (struct box){ -9, -9, FAR, FAR }, COLOR_WHITE, false);
	assert_drawing(&canvas, "####.... #..#.### #..#.### ####.###");
	canvas_finish(&canvas);
}
END_TEST

START_TEST(a_thin_rectangle_is_blended_once)
{
	struct canvas canvas = new_canvas(8, 8, false);

	for (int width = -1; width < 6; width++) {
		for (int height = -1; height < 6; height++) {
			int pixels = max_int(width, 0) * max_int(height, 0) -
				     max_int(width - 2, 0) * max_int(height - 2, 0);

			wipe(&canvas);
			shape_rect(&canvas, (struct box){ 2, 2, width, height }, HALF_WHITE, false);
			ck_assert_int_eq(count_of(&canvas, HALF_WHITE_ONCE), pixels);
			ck_assert_int_eq(count_of(&canvas, COLOR_CLEAR), 64 - pixels);
		}
	}
	canvas_finish(&canvas);
}
END_TEST

START_TEST(small_circles_are_round)
{
	struct canvas canvas = new_canvas(13, 5, false);

	shape_circle(&canvas, 0, 2, 0, COLOR_WHITE, false);
	shape_circle(&canvas, 1, 0, -1, COLOR_WHITE, true);
	shape_circle(&canvas, 4, 2, 1, COLOR_WHITE, true);
	shape_circle(&canvas, 10, 2, 2, COLOR_WHITE, false);
	assert_drawing(&canvas,
		       ".........###. ....#...#...# #..###..#...# ....#...#...# .........###.");
	canvas_finish(&canvas);
}
END_TEST

static bool in_disc(int64_t x, int64_t y, int64_t radius)
{
	return x * x + y * y < radius * (radius + 1);
}

static void assert_circle_is_exact(int centre_x, int centre_y, int radius, bool fill)
{
	struct canvas canvas = new_canvas(24, 16, false);

	shape_circle(&canvas, centre_x, centre_y, radius, HALF_WHITE, fill);
	for (int i = 0; i < 24 * 16; i++) {
		int x = abs(i % 24 - centre_x), y = abs(i / 24 - centre_y);
		bool edge = !in_disc(x + 1, y, radius) || !in_disc(x, y + 1, radius);
		bool drawn = in_disc(x, y, radius) && (fill || edge);

		if (canvas.pixels[i] != (drawn ? HALF_WHITE_ONCE : COLOR_CLEAR))
			ck_abort_msg("radius %d at %d,%d", radius, centre_x, centre_y);
	}
	canvas_finish(&canvas);
}

START_TEST(a_circle_is_a_disc_or_its_edge_at_any_size)
{
	random_seed(3);
	for (int i = 0; i < 500; i++) {
		int radius = random_between(1, i % 2 ? 20 : FAR - 12);
		double angle = random_between(0, 359) * M_PI / 180;

		assert_circle_is_exact(12 + (int)(radius * cos(angle)),
				       8 + (int)(radius * sin(angle)), radius, _i);
	}
	assert_circle_is_exact(0, 0, FAR, _i);
	assert_circle_is_exact(5, FAR, FAR, _i);
	assert_circle_is_exact(-FAR, -FAR, FAR, _i);
}
END_TEST

START_TEST(shapes_stay_within_the_clip)
{
	struct canvas canvas = new_canvas(5, 4, false);

	canvas.clip = (struct box){ 1, 1, 3, 2 };
	shape_line(&canvas, 2, -9, 2, 9, COLOR_WHITE);
	shape_line(&canvas, -9, 2, 9, 2, COLOR_WHITE);
	assert_drawing(&canvas, "..... ..#.. .###. .....");
	shape_circle(&canvas, 0, 0, 99, COLOR_WHITE, true);
	assert_drawing(&canvas, "..... .###. .###. .....");
	canvas_finish(&canvas);
}
END_TEST

START_TEST(on_mono_a_dark_colour_lights_outlines_but_not_fills)
{
	struct canvas canvas = new_canvas(5, 1, true);

	shape_line(&canvas, 0, 0, 0, 0, BLUE);
	shape_rect(&canvas, (struct box){ 1, 0, 1, 1 }, BLUE, false);
	shape_circle(&canvas, 2, 0, 0, BLUE, false);
	shape_rect(&canvas, (struct box){ 3, 0, 1, 1 }, BLUE, true);
	shape_circle(&canvas, 4, 0, 0, BLUE, true);
	assert_drawing(&canvas, "###oo");
	canvas_finish(&canvas);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, a_line_includes_both_ends);
	tcase_add_test(tests, a_clipped_line_keeps_its_pixels_in_both_directions);
	tcase_add_test(tests, the_longest_lines_are_exact);
	tcase_add_test(tests, a_rectangle_is_outlined_or_filled);
	tcase_add_test(tests, a_thin_rectangle_is_blended_once);
	tcase_add_test(tests, small_circles_are_round);
	tcase_add_loop_test(tests, a_circle_is_a_disc_or_its_edge_at_any_size, 0, 2);
	tcase_add_test(tests, shapes_stay_within_the_clip);
	tcase_add_test(tests, on_mono_a_dark_colour_lights_outlines_but_not_fills);
}
