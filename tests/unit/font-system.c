// SPDX-License-Identifier: MIT
/* Text in the fonts of this machine. A test that needs a font is left out where that is missing. */
#include <string.h>

#include "base/buffer.h"
#include "support/lettering.h"
#include "support/suite.h"

static bool has_greys(const struct canvas *canvas)
{
	for (int i = 0; i < canvas->width * canvas->height; i++) {
		if (canvas->pixels[i] && canvas->pixels[i] != COLOR_WHITE)
			return true;
	}
	return false;
}

static void random_text(struct buffer *text)
{
	static const char *const parts[] = {
		"a",  "Wjy",  "ÅÉ",	" ",	  "  ",	    "\n",   "\r\n",   "\t", "日本",
		"。", "Жук",  "\u0301", "\u0e31", "\u200b", "\xff", "\033",   "█",  "\U0001f600",
		"ẫ",  "שלום", "مَرْحَبًا",	"क्षि",	  "ที่",	    "🇩🇪",   "\u200d", "(",  "∑"
	};

	buffer_add_text(text, "");
	for (int count = random_between(0, 24); count; count--)
		buffer_add_text(text, parts[random_next() % ARRAY_SIZE(parts)]);
}

START_TEST(any_text_keeps_to_its_place)
{
	random_seed(1);
	for (int i = 0; i < 200; i++) {
		struct text_style style = { .background = i % 3 ? COLOR_CLEAR : COLOR_BLACK };
		struct box box, place, lit;
		struct buffer text = { 0 };

		box.x = random_between(-40, 150);
		box.y = random_between(-40, 120);
		box.width = random_between(1, 120);
		box.height = random_between(1, 90);
		style.size = random_between(8, 48);
		style.align = (enum align)random_between(ALIGN_LEFT, ALIGN_START);
		style.wrap = random_between(0, 1);
		style.shrink = random_between(0, 1);
		random_text(&text);
		start_over(random_between(0, 1));

		place = box;
		if (i % 2) {
			draw_fitted(&drawn, box, text.data, &style);
		} else {
			draw(&drawn, box.x, box.y, box.width, text.data, &style);
			place.height = style.wrap ? 1000 : measure(text.data, &style).height;
		}
		lit = ink(&drawn);
		assert_box(box_union(place, lit), place.x, place.y, place.width, place.height);
		assert_box(drawn.clip, 0, 0, drawn.width, drawn.height);
		ck_assert(!depth_is_mono(drawn.depth) || style.background || !has_greys(&drawn));
		buffer_finish(&text);
	}
}
END_TEST

START_TEST(a_size_is_the_height_of_a_line_and_letters_fill_it)
{
	for (int size = 12; size <= 100; size += 1 + size / 16) {
		struct box lit;

		start_over(_i);
		draw(&drawn, 0, 10, 0, "Ég", STYLE(.size = size));
		lit = ink(&drawn);
		ck_assert_int_ge(lit.y, 10);
		ck_assert_int_le(lit.y + lit.height, 10 + size);
		ck_assert_int_ge(lit.height, size - 2);
		ck_assert_int_eq(measure("a\nb", STYLE(.size = size)).height, 2 * size);
	}
}
END_TEST

START_TEST(smooth_on_colour_and_crisp_on_mono)
{
	start_over(_i);
	draw(&drawn, 0, 0, 0, "Smooth", STYLE(.size = 20));
	draw(&expected, 0, 0, 0, "Smooth", STYLE(.font = "dejavu sans", .size = 20));
	ck_assert(as_expected());
	ck_assert(has_greys(&drawn) == !_i);
}
END_TEST

START_TEST(each_size_on_mono_is_larger_than_the_one_two_below)
{
	static const int capitals[] = { 7, 7, 7, 8, 9, 9, 9, 9, 10 };
	const char *text = "Hamburg 42";

	for (int size = 8; size <= 16; size++) {
		start_over(true);
		draw(&drawn, 0, 0, 0, "H", STYLE(.size = size));
		ck_assert_int_eq(ink(&drawn).height, capitals[size - 8]);
		if (size >= 10)
			ck_assert_int_gt(measure(text, STYLE(.size = size)).width,
					 measure(text, STYLE(.size = size - 2)).width);

		/* An accented capital stays on the baseline, and keeps its accent. */
		ck_assert(!look_alike("É", "E", STYLE(.size = size)));
		ck_assert_int_eq(ink(&drawn).y + ink(&drawn).height,
				 ink(&expected).y + ink(&expected).height);
	}
}
END_TEST

START_TEST(styles_and_generic_names_choose_other_fonts)
{
	ck_assert_int_gt(measure("Wide", STYLE(.font = "DejaVu Sans Bold", .size = 40)).width,
			 measure("Wide", STYLE(.font = "DejaVu Sans Book", .size = 40)).width);
	ck_assert_int_lt(measure("iii", STYLE(.font = "SANS")).width,
			 measure("WWW", STYLE(.font = "Sans-Serif")).width);
	ck_assert_int_eq(measure("iii", STYLE(.font = "Monospace")).width,
			 measure("WWW", STYLE(.font = "monospace")).width);
	ck_assert_int_gt(measure("a", STYLE(.font = "serif bold")).width, 0);
}
END_TEST

START_TEST(scrolling_moves_the_same_pixels)
{
	const char *text = "jiffy Wave, jiffy Wave, jiffy Wave, jiffy Wave";

	draw(&expected, 0, 0, 0, text, STYLE(.size = 24));
	for (int shift = 1; shift < 100; shift += 7) {
		canvas_set(&drawn, canvas_box(&drawn), COLOR_CLEAR);
		draw(&drawn, -shift, 0, 0, text, STYLE(.size = 24));
		for (int y = 0; y < 24; y++)
			ck_assert_mem_eq(&drawn.pixels[y * drawn.width],
					 &expected.pixels[y * drawn.width + shift],
					 (size_t)(drawn.width - shift) * sizeof(*drawn.pixels));
	}
}
END_TEST

START_TEST(many_large_sizes_outgrow_the_cache_unharmed)
{
	draw(&expected, 0, 0, 0, "Same", STYLE(.size = 30));
	for (int size = 400; size <= TEXT_MAX_SIZE; size += 2)
		draw(&drawn, 0, -200, 0, "W", STYLE(.size = size));
	canvas_set(&drawn, canvas_box(&drawn), COLOR_CLEAR);
	draw(&drawn, 0, 0, 0, "Same", STYLE(.size = 30));
	ck_assert(as_expected());
}
END_TEST

START_TEST(terminus_takes_the_tallest_strike_that_fits)
{
	assert_box(measure("ab", STYLE(.font = "terminus", .size = 8)), 0, 0, 12, 12);
	assert_box(measure("ab", STYLE(.font = "terminus", .size = 17)), 0, 0, 16, 17);
	assert_box(measure("ab", STYLE(.font = "terminus", .size = 32)), 0, 0, 32, 32);
	assert_box(measure("ab", STYLE(.font = "terminus", .size = 64)), 0, 0, 64, 64);
}
END_TEST

START_TEST(unifont_keeps_to_its_grid)
{
	assert_box(measure("a日", STYLE(.font = "Unifont")), 0, 0, 24, 16);
	assert_box(measure("a日", STYLE(.font = "Unifont", .size = 40)), 0, 0, 48, 40);
	draw(&drawn, 0, 0, 0, "a日", STYLE(.font = "Unifont", .size = 20));
	ck_assert(!has_greys(&drawn));
}
END_TEST

/* This font's outlines trace pixels, 8 to the em, and its letters have 7 rows. */
START_TEST(an_outline_font_on_a_pixel_grid_is_crisp)
{
	for (int size = 8; size < 32; size += 3) {
		const struct text_style *style = STYLE(.font = "MisakiGothic", .size = size);

		draw(&drawn, 0, 0, 0, "Mem 808 東京", style);
		ck_assert(!has_greys(&drawn));
		ck_assert_int_eq(measure("東", style).width, size / 7 * 8);
	}
}
END_TEST

START_TEST(japanese_is_legible_by_default)
{
	ck_assert(!look_alike("東京", "京東", NULL));
	ck_assert_int_ge(ink(&drawn).height, 12);

	/* In the last row it is small rather than cut in half. */
	start_over(false);
	draw(&drawn, 0, 120, 0, "東京", NULL);
	draw(&expected, 0, 120, 0, "東京", STYLE(.size = 8));
	ck_assert(as_expected());
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, lettering_setup, lettering_teardown);
	tcase_add_test(tests, any_text_keeps_to_its_place);
	if (is_installed("DejaVu Sans")) {
		tcase_add_loop_test(tests, a_size_is_the_height_of_a_line_and_letters_fill_it, 0,
				    2);
		tcase_add_loop_test(tests, smooth_on_colour_and_crisp_on_mono, 0, 2);
		tcase_add_test(tests, each_size_on_mono_is_larger_than_the_one_two_below);
		tcase_add_test(tests, styles_and_generic_names_choose_other_fonts);
		tcase_add_test(tests, scrolling_moves_the_same_pixels);
		tcase_add_test(tests, many_large_sizes_outgrow_the_cache_unharmed);
	}
	if (is_installed("Terminus"))
		tcase_add_test(tests, terminus_takes_the_tallest_strike_that_fits);
	if (is_installed("MisakiGothic"))
		tcase_add_test(tests, an_outline_font_on_a_pixel_grid_is_crisp);
	if (is_installed("Unifont")) {
		tcase_add_test(tests, unifont_keeps_to_its_grid);
		tcase_add_test(tests, japanese_is_legible_by_default);
	}
}
