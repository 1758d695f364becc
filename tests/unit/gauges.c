// SPDX-License-Identifier: MIT
#include "widget/widget.h"

#include <float.h>
#include <math.h>

#include "support/drawing.h"

static void draw_meter(struct canvas *canvas, const struct widget_type *type, struct box box,
		       double fraction, uint32_t color, uint32_t background)
{
	struct widget_spec spec = { type,
				    .box = box,
				    .values = &fraction,
				    .count = 1,
				    .has_max = true,
				    .max = 1,
				    .style = { .color = color, .background = background } };
	struct error error;

	ck_assert_int_eq(draw_widget(canvas, spec, &error), 0);
}

static void draw_graph(struct canvas *canvas, struct box box, const double *values, size_t count,
		       const struct widget_spec *options)
{
	struct widget_spec spec = *options;
	struct error error;

	spec.type = &graph_widget;
	spec.box = box;
	spec.values = values;
	spec.count = count;
	ck_assert_int_eq(draw_widget(canvas, spec, &error), 0);
}

static void assert_bar(int width, int height, bool mono, double fraction, const char *expected)
{
	struct canvas canvas = new_canvas(width, height, mono);

	/* On mono, any colour but black is lit. */
	draw_meter(&canvas, &bar_widget, canvas_box(&canvas), fraction, mono ? BLUE : COLOR_WHITE,
		   COLOR_CLEAR);
	assert_drawing(&canvas, expected);
	canvas_finish(&canvas);
}

START_TEST(a_colour_bar_has_a_faint_track)
{
	assert_bar(10, 1, false, 0.3, "###+++++++");
	assert_bar(8, 6, false, 0.5, ".###+++. ####++++ ####++++ ####++++ ####++++ .###+++.");
}
END_TEST

START_TEST(a_mono_bar_has_a_frame_or_dots)
{
	assert_bar(8, 6, true, 0.5, ".######. #......# #.##...# #.##...# #......# .######.");
	assert_bar(8, 3, true, 0.5, "######## ####...# ########");
	assert_bar(10, 2, true, 0.2, "##........ ##..#...#.");
	assert_bar(10, 1, true, 0.4, "####....#.");
}
END_TEST

START_TEST(a_tall_bar_fills_upwards)
{
	assert_bar(2, 4, false, 0.25, "++ ++ ++ ##");
	assert_bar(1, 6, true, 0.2, ". # . . . #");
}
END_TEST

START_TEST(a_fraction_out_of_range_is_empty_or_full)
{
	assert_bar(4, 1, false, -1e300, "++++");
	assert_bar(4, 1, false, DBL_MAX, "####");
}
END_TEST

static int lit_by_bar(struct canvas *canvas, struct box box, double fraction)
{
	wipe(canvas);
	draw_meter(canvas, &bar_widget, box, fraction, COLOR_WHITE, COLOR_CLEAR);
	assert_same_box(canvas->damage, box);
	return count_of(canvas, COLOR_WHITE);
}

START_TEST(only_the_ends_look_empty_and_full_at_any_size)
{
	struct canvas canvas = new_canvas(16, 16, _i);

	for (int i = 0; i < 14 * 14; i++) {
		struct box box = { 1, 1, 1 + i % 14, 1 + i / 14 };
		int empty = lit_by_bar(&canvas, box, 0), full = lit_by_bar(&canvas, box, 1);

		ck_assert_int_lt(empty, full);
		ck_assert_int_lt(empty, lit_by_bar(&canvas, box, 1e-9));
		if (max_int(box.width, box.height) > 3)
			ck_assert_int_lt(lit_by_bar(&canvas, box, 1 - 1e-9), full);
	}
	canvas_finish(&canvas);
}
END_TEST

static void assert_graph(const double *values, size_t count, struct widget_spec spec,
			 const char *expected)
{
	struct canvas canvas = new_canvas(6, 3, true);

	spec.style.color = WIDGET_DEFAULT_COLOR;
	draw_graph(&canvas, canvas_box(&canvas), values, count, &spec);
	assert_drawing(&canvas, expected);
	canvas_finish(&canvas);
}

#define VALUES(...) (const double[]){ __VA_ARGS__ }, ARRAY_SIZE(((const double[]){ __VA_ARGS__ }))

static const struct widget_spec automatic;

START_TEST(the_newest_value_is_at_the_right)
{
	assert_graph(NULL, 0, automatic, "...... ...... #...#.");
	assert_graph(VALUES(10, 20, 30), automatic, ".....# ....## #..###");
}
END_TEST

START_TEST(values_that_have_scrolled_off_do_not_set_the_range)
{
	assert_graph(VALUES(999, 3, 2, 1, 1, 2, 3), automatic, "#....# ##..## ######");
}
END_TEST

START_TEST(a_steady_value_lies_in_the_middle_and_zero_at_the_bottom)
{
	assert_graph(VALUES(7, 7), automatic, "...... ....## #...##");
	assert_graph(VALUES(0, 0), automatic, "...... ...... #...##");
}
END_TEST

START_TEST(extreme_values_keep_their_order)
{
	assert_graph(VALUES(-4, -2, -0.5), automatic, "#..### ...##. ...#..");
	assert_graph(VALUES(-DBL_MAX, 0, DBL_MAX), automatic, ".....# #..### ...#..");
	assert_graph(VALUES(1e-300, 2e-300, 3e-300), automatic, ".....# ....## #..###");
	assert_graph(VALUES(1, 2, 3), automatic, ".....# ....## #..###");
}
END_TEST

START_TEST(given_ends_hold_the_values_in)
{
	struct widget_spec both = { .has_min = true, .has_max = true, .max = 100 };
	struct widget_spec low = { .has_min = true, .min = 10 };
	struct widget_spec high = { .has_max = true, .max = 10 };

	assert_graph(VALUES(-50, 50, 500), both, ".....# ....## #..###");
	assert_graph(VALUES(20, 30), low, ".....# ....## #...##");
	assert_graph(VALUES(1, 2), low, "...... ...... #...##");
	assert_graph(VALUES(20, 30), high, "....## ....## #...##");
}
END_TEST

START_TEST(a_colour_graph_is_a_joined_curve_over_a_faint_area)
{
	struct canvas canvas = new_canvas(6, 4, false);
	struct widget_spec spec = { .style.color = COLOR_WHITE };

	draw_graph(&canvas, canvas_box(&canvas), VALUES(0, 3, 0, 2, 2), &spec);
	assert_drawing(&canvas, "..#... ..#.## ..#.#+ +#+#++");
	canvas_finish(&canvas);
}
END_TEST

START_TEST(a_small_change_looks_small)
{
	assert_graph(VALUES(45.3, 45.4, 45.3), automatic, "...... ...### #..###");
}
END_TEST

START_TEST(no_data_leaves_a_gap)
{
	assert_graph(VALUES(2, NAN, 0, 2, NAN, 1), automatic, "#..#.. #..#.# #.##.#");
	assert_graph(VALUES(NAN, NAN, NAN, NAN, NAN, NAN), automatic, "...... ...... #...#.");
}
END_TEST

START_TEST(negative_values_hang_below_a_zero_line_unless_the_range_ends_there)
{
	struct widget_spec decibels = { .has_min = true, .has_max = true, .min = -60 };

	assert_graph(VALUES(5, 0, -5), automatic, "...#.. #..### .....#");
	assert_graph(VALUES(-60, -30, 0), decibels, ".....# ....## #..###");
}
END_TEST

START_TEST(a_series_is_spread_over_the_box)
{
	struct widget_spec series = { .is_series = true },
			   bars = { .is_series = true, .as_bars = true };

	assert_graph(VALUES(0, 10), series, "....## ..#### ######");
	assert_graph(VALUES(0, 0, 0, 0, 9, 0, 0, NAN, NAN, NAN, 0, 0), series,
		     "..#... ..#... ####.#");
	assert_graph(VALUES(5, 10), bars, "....## ##..## ##..##");
	assert_graph(VALUES(0, 5, NAN, 10, 5, 0), bars, "...#.. .#.##. ##.###");
}
END_TEST

static void assert_gauge(double fraction, const char *expected)
{
	struct canvas canvas = new_canvas(16, 8, true);

	draw_meter(&canvas, &gauge_widget, canvas_box(&canvas), fraction, BLUE, COLOR_CLEAR);
	assert_drawing(&canvas, expected);
	canvas_finish(&canvas);
}

START_TEST(a_mono_gauge_fills_clockwise_along_a_thin_track)
{
	assert_gauge(0.5, ".....######..... "
			  "...#####...##... "
			  "..######.....#.. "
			  ".#####........#. "
			  ".###..........#. "
			  "####...........# "
			  "###............# "
			  "###............#");
}
END_TEST

START_TEST(no_value_looks_like_no_data_and_only_the_ends_look_empty_and_full)
{
	static const double fractions[] = { NAN, 0, 1e-9, 0.5, 1 - 1e-9, 1 };
	const struct widget_type *type = _i & 2 ? &gauge_widget : &bar_widget;
	struct canvas one = new_canvas(32, 16, _i & 1), other = new_canvas(32, 16, _i & 1);

	for (int height = 3; height <= 16; height++) {
		struct box box = { 0, 0, 32, height };

		for (size_t i = 0; i < ARRAY_SIZE(fractions); i++) {
			draw_meter(&one, type, box, fractions[i], COLOR_WHITE, COLOR_CLEAR);
			for (size_t k = 0; k < i; k++) {
				draw_meter(&other, type, box, fractions[k], COLOR_WHITE,
					   COLOR_CLEAR);
				ck_assert_msg(!same_pixels(&one, &other), "%g and %g at height %d",
					      fractions[i], fractions[k], height);
			}
		}
	}
	canvas_finish(&one);
	canvas_finish(&other);
}
END_TEST

static void draw_any_meter(struct canvas *canvas, struct box box, int kind)
{
	struct widget_spec spec = { .style = { .color = GREEN, .background = 0x40ffffff },
				    .is_series = kind & 1,
				    .as_bars = kind & 2 };

	if (kind < 4)
		draw_graph(canvas, box, VALUES(4, -1, 9, NAN, 2, 7), &spec);
	else
		draw_meter(canvas, kind & 1 ? &bar_widget : &gauge_widget, box,
			   kind & 2 ? NAN : 0.4, spec.style.color, spec.style.background);
}

START_TEST(a_meter_replaces_its_box_and_nothing_else)
{
	struct canvas fresh = new_canvas(16, 16, _i), used = new_canvas(16, 16, _i);

	random_seed(4);
	for (int i = 0; i < 1000; i++) {
		int longest = i % 10 > 1 ? 16 : 32767;
		struct box box;

		box.width = random_between(0, longest);
		box.height = random_between(0, longest);
		box.x = random_between(-box.width, 12);
		box.y = random_between(-box.height, 12);
		wipe(&fresh);
		wipe(&used);
		canvas_set(&used, box, RED);
		draw_any_meter(&fresh, box, i / 10 % 8);
		draw_any_meter(&used, box, i / 10 % 8);
		ck_assert(same_pixels(&fresh, &used));
		assert_same_box(fresh.damage, box_intersect(box, canvas_box(&fresh)));
	}
	canvas_finish(&fresh);
	canvas_finish(&used);
}
END_TEST

START_TEST(a_graph_with_a_key_keeps_its_history_when_it_moves)
{
	struct canvas canvas = new_canvas(256, 64, true);
	struct widget_context context = { .canvas = &canvas };
	double values[256] = { [1] = 7 };
	struct widget_spec spec = { &graph_widget, "CPU", .values = values, .count = 256 };
	struct widget *first, *second;
	struct error error;

	ck_assert_int_eq(widget_new(&first, &spec, NULL, &context, &error), 0);
	spec.key = NULL;
	ck_assert_uint_eq(widget_find(&first, 1, &spec), 1);
	spec.key = "Disk";
	ck_assert_uint_eq(widget_find(&first, 1, &spec), 1);
	spec.key = "CPU";
	spec.box.y = 20;
	ck_assert_uint_eq(widget_find(&first, 1, &spec), 0);

	spec.count = 1;
	values[0] = 9;
	ck_assert_int_eq(widget_new(&second, &spec, first, &context, &error), 0);
	widget_unref(first);
	ck_assert_uint_eq(second->spec.count, 256);
	ck_assert(second->spec.values[0] == 7 && second->spec.values[255] == 9);
	widget_unref(second);
	canvas_finish(&canvas);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, a_graph_with_a_key_keeps_its_history_when_it_moves);
	tcase_add_test(tests, a_colour_bar_has_a_faint_track);
	tcase_add_test(tests, a_mono_bar_has_a_frame_or_dots);
	tcase_add_test(tests, a_tall_bar_fills_upwards);
	tcase_add_test(tests, a_fraction_out_of_range_is_empty_or_full);
	tcase_add_loop_test(tests, only_the_ends_look_empty_and_full_at_any_size, 0, 2);
	tcase_add_test(tests, the_newest_value_is_at_the_right);
	tcase_add_test(tests, values_that_have_scrolled_off_do_not_set_the_range);
	tcase_add_test(tests, a_steady_value_lies_in_the_middle_and_zero_at_the_bottom);
	tcase_add_test(tests, extreme_values_keep_their_order);
	tcase_add_test(tests, given_ends_hold_the_values_in);
	tcase_add_test(tests, a_colour_graph_is_a_joined_curve_over_a_faint_area);
	tcase_add_test(tests, a_small_change_looks_small);
	tcase_add_test(tests, no_data_leaves_a_gap);
	tcase_add_test(tests, negative_values_hang_below_a_zero_line_unless_the_range_ends_there);
	tcase_add_test(tests, a_series_is_spread_over_the_box);
	tcase_add_test(tests, a_mono_gauge_fills_clockwise_along_a_thin_track);
	tcase_add_loop_test(
		tests, no_value_looks_like_no_data_and_only_the_ends_look_empty_and_full, 0, 4);
	tcase_add_loop_test(tests, a_meter_replaces_its_box_and_nothing_else, 0, 2);
}
