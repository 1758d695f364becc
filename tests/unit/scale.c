// SPDX-License-Identifier: MIT
#include "support/suite.h"

#include <limits.h>
#include <stdlib.h>

#include "base/color.h"
#include "pixel/scale.h"

#define SIDE 24

static uint32_t source[SIDE][SIDE], out[4 * SIDE * SIDE];

static void scale(struct scaling scaling, bool bottom_up)
{
	struct scaler scaler = { 0 };

	ck_assert_int_eq(scaler_begin(&scaler, &scaling, out), 0);
	for (int i = 0; i < scaling.source_height; i++) {
		int y = bottom_up ? scaling.source_height - 1 - i : i;

		scaler_add_row(&scaler, y, source[y]);
	}
	scaler_end(&scaler);
	scaler_finish(&scaler);
}

/* The definition: enlarge to a common multiple of both sizes, and take the mean of a block. */
static double slow_mean(const struct scaling *scaling, int x, int y, int shift)
{
	double sum = 0, alpha = 0;

	for (int v = y * scaling->source_height; v < (y + 1) * scaling->source_height; v++) {
		for (int u = x * scaling->source_width; u < (x + 1) * scaling->source_width; u++) {
			uint32_t color = source[v / scaling->height][u / scaling->width];

			sum += (color >> shift & 0xff) * color_alpha(color);
			alpha += color_alpha(color);
		}
	}
	return shift == 24 ? alpha / (scaling->source_width * scaling->source_height) : sum / alpha;
}

static struct scaling random_scaling(void)
{
	struct scaling scaling;

	scaling.source_width = random_between(1, SIDE);
	scaling.source_height = random_between(1, SIDE);
	scaling.width = random_between(1, 2 * SIDE);
	scaling.height = random_between(1, 2 * SIDE);
	scaling.window.x = random_between(0, scaling.width - 1);
	scaling.window.y = random_between(0, scaling.height - 1);
	scaling.window.width = random_between(1, scaling.width - scaling.window.x);
	scaling.window.height = random_between(1, scaling.height - scaling.window.y);
	return scaling;
}

static void fill_randomly(void)
{
	for (int i = 0; i < SIDE * SIDE; i++)
		source[i / SIDE][i % SIDE] = random_next() | 0x01000000;
}

START_TEST(any_window_holds_the_weighted_means)
{
	random_seed(1);
	for (int round = 0; round < 100; round++) {
		struct scaling scaling = random_scaling();
		struct box window = scaling.window;

		fill_randomly();
		scale(scaling, round % 2);
		for (int i = 0; i < 4 * window.width * window.height; i++) {
			int pixel = i / 4, shift = i % 4 * 8;
			double off = (out[pixel] >> shift & 0xff) -
				     slow_mean(&scaling, window.x + pixel % window.width,
					       window.y + pixel / window.width, shift);

			if (off < -0.5001 || off > 0.5001)
				ck_abort_msg("round %d, pixel %d: off by %g", round, pixel, off);
		}
	}
}
END_TEST

START_TEST(same_size_copies_the_window)
{
	fill_randomly();
	scale((struct scaling){ SIDE, SIDE, SIDE, SIDE, { 3, 5, 7, 2 } }, false);
	ck_assert_mem_eq(out, &source[5][3], 7 * sizeof(*out));
	ck_assert_mem_eq(out + 7, &source[6][3], 7 * sizeof(*out));
}
END_TEST

START_TEST(transparent_colour_does_not_bleed)
{
	source[0][0] = 0xffff0000;
	source[0][1] = 0x0000ff00;
	scale((struct scaling){ 2, 1, 1, 1, { 0, 0, 1, 1 } }, false);
	ck_assert_uint_eq(out[0], 0x80ff0000);
}
END_TEST

START_TEST(a_huge_result_costs_only_its_window)
{
	const int huge = INT_MAX / 2;

	fill_randomly();
	scale((struct scaling){ SIDE, SIDE, huge, huge, { huge - 2, 0, 2, 2 } }, false);
	for (int i = 0; i < 4; i++)
		ck_assert_uint_eq(out[i], source[0][SIDE - 1]);
}
END_TEST

START_TEST(the_widest_row_does_not_overflow)
{
	static uint32_t row[SCALE_MAX_SOURCE_SIDE];
	struct scaling scaling = { SCALE_MAX_SOURCE_SIDE, 1, 1, 1, { 0, 0, 1, 1 } };
	struct scaler scaler = { 0 };

	for (size_t x = 0; x < ARRAY_SIZE(row); x++)
		row[x] = COLOR_WHITE;
	ck_assert_int_eq(scaler_begin(&scaler, &scaling, out), 0);
	scaler_add_row(&scaler, 0, row);
	scaler_end(&scaler);
	scaler_finish(&scaler);
	ck_assert_uint_eq(out[0], COLOR_WHITE);
}
END_TEST

/* Both when averaging and when copying. */
START_TEST(a_missing_row_is_transparent_also_on_reuse)
{
	struct scaling scaling = { 1 + _i, 2, 1, 2, { 0, 0, 1, 2 } };
	const uint32_t white[] = { COLOR_WHITE, COLOR_WHITE };
	struct scaler scaler = { 0 };

	for (int y = 0; y < 2; y++) {
		ck_assert_int_eq(scaler_begin(&scaler, &scaling, out), 0);
		scaler_add_row(&scaler, y, white);
		scaler_end(&scaler);
		ck_assert_uint_eq(out[y], COLOR_WHITE);
		ck_assert_uint_eq(out[1 - y], COLOR_CLEAR);
	}
	scaler_finish(&scaler);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, any_window_holds_the_weighted_means);
	tcase_add_test(tests, same_size_copies_the_window);
	tcase_add_test(tests, transparent_colour_does_not_bleed);
	tcase_add_test(tests, a_huge_result_costs_only_its_window);
	tcase_add_test(tests, the_widest_row_does_not_overflow);
	tcase_add_loop_test(tests, a_missing_row_is_transparent_also_on_reuse, 0, 2);
}
