// SPDX-License-Identifier: MIT
/* Shaping and emoji. A test is left out if its font is missing. */
#include <stdio.h>
#include <string.h>

#include "support/lettering.h"
#include "support/suite.h"
#include "text/line.h"
#include "text/shape.h"

#if defined(HAVE_HARFBUZZ) && defined(HAVE_FRIBIDI) && defined(HAVE_UTF8PROC)
#define HAS_SHAPING true
#else
#define HAS_SHAPING false
#endif

#define LARGE STYLE(.size = 32)

static struct glyph_run shaped(const char *text)
{
	struct glyph_run run;
	struct font font;

	ck_assert_int_eq(font_select(&font, fonts, NULL, 32, false, &failure), 0);
	shape_run(&run, &font, text, NULL, LINE_UNLIMITED, false);
	return run;
}

static uint32_t glyph_of(const char *text)
{
	return shaped(text).glyphs[0].glyph.index;
}

START_TEST(hebrew_reads_from_the_right)
{
	int x = 0;

	draw(&drawn, 0, 0, 0, "שלום", LARGE);
	for (const char *letter = "ם\0ו\0ל\0ש\0"; *letter; letter += strlen(letter) + 1) {
		draw(&expected, x, 0, 0, letter, LARGE);
		x += measure(letter, LARGE).width;
	}
	ck_assert(as_expected());
}
END_TEST

/* Unicode has presentation forms, which are characters for the joined shapes of the letters. */
START_TEST(arabic_is_joined)
{
	ck_assert(look_alike("مرحبا", "\ufee3\ufeae\ufea3\ufe92\ufe8e", LARGE));
	ck_assert(look_alike("لا", "\ufefb", LARGE));
	ck_assert(!look_alike("مرحبا", "م\u200cرح\u200cب\u200cا", LARGE));
}
END_TEST

START_TEST(a_word_that_is_cut_keeps_its_joined_forms)
{
	const char *shown = "\ufee3\ufeae\ufea3…";
	int width = measure(shown, LARGE).width;

	draw(&drawn, 0, 0, width, "مرحبابابابا", LARGE);
	draw(&expected, 0, 0, width, shown, LARGE);
	ck_assert(as_expected());
}
END_TEST

START_TEST(letters_are_kerned_and_digits_are_not)
{
	ck_assert_int_lt(measure("To", LARGE).width,
			 measure("T", LARGE).width + measure("o", LARGE).width);
	ck_assert_int_eq(measure("11:17", LARGE).width, measure("08:40", LARGE).width);
}
END_TEST

static const char *const equivalent[][2] = {
	{ "\u1112\u1161\u11ab", "한" }, { "=\u0338", "≠" }, { "Vie\u0302\u0323t", "Việt" },
	{ "Vie\u0323\u0302t", "Việt" }, { "ا\u0653", "آ" },
};

START_TEST(decomposed_text_equals_composed)
{
	ck_assert(look_alike(equivalent[_i][0], equivalent[_i][1], NULL));
	ck_assert(look_alike(equivalent[_i][0], equivalent[_i][1], LARGE));
}
END_TEST

START_TEST(an_accent_without_a_composed_form_is_drawn)
{
	ck_assert(!look_alike("x\u0301", "x", LARGE));
	ck_assert_int_lt(ink(&drawn).y, ink(&expected).y);
	ck_assert_int_eq(measure("x\u0301", LARGE).width, measure("x", LARGE).width);
}
END_TEST

static const char *const clusters[] = { "x\u0301\u0323",  "कि", "क्षि", "ที่", "שָׁ", "🇩🇪", "👍🏽",
					"👨\u200d👩\u200d👧" };

START_TEST(a_cluster_is_never_split)
{
	char text[64];
	struct font font;

	snprintf(text, sizeof(text), "%s%s", clusters[_i], clusters[_i]);
	ck_assert_int_eq(font_select(&font, fonts, NULL, 32, false, &failure), 0);
	for (int width = 1; width < measure(text, LARGE).width; width++)
		ck_assert_str_eq(line_break(&font, text, width, OVERFLOW_WRAP).end, clusters[_i]);
}
END_TEST

START_TEST(a_devanagari_vowel_stands_before_its_consonant)
{
	struct glyph_run run = shaped("कि");

	ck_assert_int_eq(run.count, 2);
	ck_assert_uint_eq(run.glyphs[1].glyph.index, glyph_of("क"));
	ck_assert_int_eq(shaped("क्ष").count, 1);
	ck_assert_int_eq(measure("कि", NULL).height, 16);
}
END_TEST

START_TEST(a_thai_tone_mark_stands_above_a_vowel)
{
	ck_assert(!look_alike("ที่", "ท่", LARGE));
	ck_assert_int_lt(ink(&drawn).y, ink(&expected).y - 2);
	ck_assert(!look_alike("ที่", "ที", LARGE));
	ck_assert_int_lt(ink(&drawn).y, ink(&expected).y - 2);
}
END_TEST

static uint32_t drawn_at(int x, int y)
{
	return drawn.pixels[y * drawn.width + x];
}

START_TEST(emoji_have_their_colours)
{
	const struct text_style *style = STYLE(.font = _i ? "Noto Color Emoji" : NULL, .size = 16);
	int advance = measure("🔴", style).width;

	draw(&drawn, 0, 0, 0, "🔴🔵🇯🇵", style);
	ck_assert_int_gt(color_red(drawn_at(8, 8)), 2 * color_blue(drawn_at(8, 8)));
	ck_assert_int_gt(color_blue(drawn_at(advance + 8, 8)),
			 2 * color_red(drawn_at(advance + 8, 8)));

	/* The flag is one glyph: a red disc on white. */
	ck_assert_int_eq(measure("🇯🇵", style).width, advance);
	ck_assert_int_lt(color_green(drawn_at(2 * advance + 8, 8)), 64);
	ck_assert_int_gt(color_green(drawn_at(2 * advance + 3, 8)), 192);
}
END_TEST

START_TEST(emoji_on_mono_are_solid_shapes_with_their_details)
{
	start_over(true);
	draw(&drawn, 0, 0, 0, "🔵", LARGE);
	for (int i = 0; i < 12 * 12; i++)
		ck_assert_uint_eq(drawn_at(12 + i % 12, 12 + i / 12), COLOR_WHITE);

	start_over(true);
	draw(&drawn, 0, 0, 0, "🇯🇵", LARGE);
	ck_assert_uint_eq(drawn_at(17, 16), COLOR_CLEAR);
	ck_assert_uint_eq(drawn_at(6, 16), COLOR_WHITE);

	/* The white bar on a red disc. */
	start_over(true);
	draw(&drawn, 0, 0, 0, "⛔", LARGE);
	ck_assert_uint_eq(drawn_at(17, 16), COLOR_CLEAR);
	ck_assert_uint_eq(drawn_at(17, 7), COLOR_WHITE);
}
END_TEST

START_TEST(emoji_on_grey_are_bright_enough)
{
	drawn.depth = DEPTH_GRAY4;
	draw(&drawn, 0, 0, 0, "🔵", LARGE);
	ck_assert_int_eq(color_red(drawn_at(16, 16)), color_blue(drawn_at(16, 16)));
	ck_assert_int_gt(color_red(drawn_at(16, 16)), 128);
}
END_TEST

/* DejaVu Sans has a letter there, and so has Unifont CSUR. */
START_TEST(a_private_use_character_without_an_icon_is_a_box)
{
	ck_assert(look_alike("\uef00", "\xff", LARGE));
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, lettering_setup, lettering_teardown);
	tcase_add_test(tests, a_private_use_character_without_an_icon_is_a_box);
	if (!HAS_SHAPING || !is_installed("DejaVu Sans"))
		return;
	tcase_add_test(tests, hebrew_reads_from_the_right);
	tcase_add_test(tests, arabic_is_joined);
	tcase_add_test(tests, a_word_that_is_cut_keeps_its_joined_forms);
	tcase_add_test(tests, letters_are_kerned_and_digits_are_not);
	tcase_add_loop_test(tests, decomposed_text_equals_composed, 0, ARRAY_SIZE(equivalent));
	tcase_add_test(tests, an_accent_without_a_composed_form_is_drawn);
	tcase_add_loop_test(tests, a_cluster_is_never_split, 0, ARRAY_SIZE(clusters));
	if (is_installed("Noto Sans Devanagari"))
		tcase_add_test(tests, a_devanagari_vowel_stands_before_its_consonant);
	if (is_installed("Noto Sans Thai"))
		tcase_add_test(tests, a_thai_tone_mark_stands_above_a_vowel);
	if (is_installed("Noto Color Emoji")) {
		tcase_add_loop_test(tests, emoji_have_their_colours, 0, 2);
		tcase_add_test(tests, emoji_on_mono_are_solid_shapes_with_their_details);
		tcase_add_test(tests, emoji_on_grey_are_bright_enough);
	}
}
