// SPDX-License-Identifier: MIT
/* Finding fonts and glyphs, among fonts that the tests make. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "support/lettering.h"
#include "support/suite.h"

/* Every way to use the font fails, and leaves the canvas alone. */
static void assert_refused(const char *name, const char *part)
{
	struct text_style style = { .font = name, .color = COLOR_WHITE, .background = COLOR_WHITE };
	int width, height;

	assert_fails(text_draw(&drawn, fonts, 0, 0, 0, "A", &style, &failure), -ENOENT, &failure,
		     part);
	assert_fails(text_draw_fitted(&drawn, fonts, canvas_box(&drawn), "A", &style, &failure),
		     -ENOENT, &failure, part);
	assert_fails(text_print(&drawn, fonts, "A", &style, &failure), -ENOENT, &failure, part);
	assert_fails(text_measure(&drawn, fonts, "A", &style, &width, &height, &failure), -ENOENT,
		     &failure, part);
	ck_assert(box_is_empty(drawn.damage));
}

#if defined(HAVE_FREETYPE) && defined(HAVE_FONTCONFIG)

static void install_family(void)
{
	install_font("fonts/12.bdf", "Test Block", "Medium", 12, "AB");
	install_font("fonts/20.bdf", "Test Block", "Medium", 20, "AB");
	install_font("fonts/bold.bdf", "Test Block", "Bold", 14, "AB");
}

START_TEST(the_built_in_font_leaves_fontconfig_alone)
{
	install_family();
	draw(&drawn, 0, 0, 0, "Größe 5° → Жук \xff\033\u200b", NULL);
	draw_fitted(&drawn, canvas_box(&drawn), "A", STYLE(.font = "builtin"));
	print(&drawn, "A", NULL);
	ck_assert_int_eq(access(lettering_path("cache"), F_OK), -1);

	draw(&drawn, 0, 0, 0, "A", STYLE(.font = "Test Block"));
	ck_assert_int_eq(access(lettering_path("cache"), F_OK), 0);
}
END_TEST

static const struct {
	const char *name;
	int size, line;
	struct box ink;
} choices[] = {
	{ "Test Block", 0, 12, { 0, 0, 6, 12 } },
	{ "TEST BLOCK", 20, 20, { 0, 0, 10, 20 } },
	{ "testblock regular", 18, 18, { 0, 3, 6, 12 } },
	{ "Test Block", 8, 12, { 0, 0, 6, 12 } },
	{ "Test Block", 60, 60, { 0, 0, 30, 60 } },
	{ "Test Block Bold", 20, 20, { 0, 3, 7, 14 } },
	{ "test-block:bold", 14, 14, { 0, 0, 7, 14 } },
};

START_TEST(chooses_by_name_style_and_size)
{
	struct text_style style = { .font = choices[_i].name, .size = choices[_i].size };
	struct box want = choices[_i].ink;

	install_family();
	draw(&drawn, 0, 0, 0, "A", &style);
	assert_box(ink(&drawn), want.x, want.y, want.width, want.height);
	ck_assert_int_eq(measure("A", &style).height, choices[_i].line);
}
END_TEST

START_TEST(an_unknown_name_is_no_other_font)
{
	char huge[4096] = { 0 };

	install_family();
	assert_refused("Test Blokc", "did you mean \"Test Block\"?");
	assert_refused("Test Block Italic", "unknown font \"Test Block Italic\"");
	assert_refused("monospce", "did you mean \"monospace\"?");
	assert_refused("Helvetica", "fc-list");
	assert_refused(" ", "fc-list");
	assert_refused(memset(huge, 'x', sizeof(huge) - 1), "fc-list");
}
END_TEST

START_TEST(says_when_there_are_no_fonts)
{
	assert_refused("sans", "no fonts are installed");
}
END_TEST

START_TEST(a_name_is_never_a_path)
{
	static const char *const prefixes[] = { "", ":file=", "Test Block:file=", "sans:file=" };
	char name[4200];

	install_family();
	for (size_t i = 0; i < ARRAY_SIZE(prefixes); i++) {
		snprintf(name, sizeof(name), "%s%s", prefixes[i], lettering_path("fonts/12.bdf"));
		assert_refused(name, "not a file");
	}
}
END_TEST

START_TEST(a_damaged_file_is_named_as_the_cause)
{
	install_family();
	measure("A", STYLE(.font = "Test Block"));
	ck_assert_int_eq(truncate(lettering_path("fonts/bold.bdf"), 10), 0);
	assert_refused("Test Block Bold", "its file is damaged");
}
END_TEST

/* New fonts are looked for once a second. */
static void wait_for_the_next_second(void)
{
	for (time_t start = time(NULL); time(NULL) == start;)
		usleep(10000);
}

START_TEST(finds_a_font_that_was_installed_later)
{
	wait_for_the_next_second();
	assert_refused("Test Block", "no fonts");
	install_family();
	assert_box(measure("A", STYLE(.font = "Test Block")), 0, 0, 7, 12);
}
END_TEST

START_TEST(a_font_that_was_installed_later_serves_as_a_fallback)
{
	wait_for_the_next_second();
	ck_assert(look_alike("日", "\xff", NULL));
	install_font("fonts/wide.bdf", "Wide", "Medium", 16, "日");
	wait_for_the_next_second();
	start_over(false);
	draw(&drawn, 0, 0, 0, "日", NULL);
	assert_box(ink(&drawn), 0, 0, 8, 16);
}
END_TEST

START_TEST(a_font_that_was_installed_later_becomes_the_default)
{
	wait_for_the_next_second();
	ck_assert_int_ne(measure("A", STYLE(.size = 30)).width, 16);
	install_font("fonts/default.bdf", "DejaVu Sans", "Medium", 30, "A");
	wait_for_the_next_second();
	ck_assert_int_eq(measure("A", STYLE(.size = 30)).width, 16);
}
END_TEST

START_TEST(an_overwritten_font_is_read_again)
{
	const struct text_style *style = STYLE(.font = "Test Block", .size = 20);

	install_font("fonts/a.bdf", "Test Block", "Medium", 20, "AB");
	ck_assert_int_eq(measure("A", style).width, 11);
	install_font("fonts/a.bdf", "Test Block", "Medium", 16, "AB");
	fonts_close_overwritten(fonts);
	ck_assert_int_eq(measure("A", style).width, 9);
}
END_TEST

START_TEST(the_default_font_returns_once_its_file_is_whole_again)
{
	install_font("fonts/default.bdf", "DejaVu Sans", "Medium", 30, "A");
	ck_assert_int_eq(measure("A", STYLE(.size = 30)).width, 16);
	ck_assert_int_eq(truncate(lettering_path("fonts/default.bdf"), 0), 0);
	fonts_close_overwritten(fonts);
	ck_assert_int_ne(measure("A", STYLE(.size = 30)).width, 16);
	install_font("fonts/default.bdf", "DejaVu Sans", "Medium", 30, "A");
	wait_for_the_next_second();
	ck_assert_int_eq(measure("A", STYLE(.size = 30)).width, 16);
}
END_TEST

START_TEST(a_missing_glyph_comes_from_another_font_or_is_a_box)
{
	const struct text_style *style = STYLE(.font = "Test Block", .size = 12);

	install_family();
	install_font("fonts/other.bdf", "Other", "Medium", 10, "日");
	draw(&drawn, 0, 0, 0, "日", style);
	assert_box(ink(&drawn), 0, 2, 5, 10);

	start_over(false);
	draw(&drawn, 0, 0, 0, "✓本", style);
	draw(&expected, 0, 3, 0, "✓\xff", NULL);
	ck_assert(as_expected());
}
END_TEST

START_TEST(a_private_use_character_comes_only_from_an_icon_font)
{
	install_font("fonts/default.bdf", "DejaVu Sans", "Medium", 16, "ABCD\ue000\ue001");
	install_font("fonts/icons.bdf", "Pictures", "Medium", 12, "\ue001");
	ck_assert(look_alike("\ue000", "\xff", STYLE(.size = 16)));
	ck_assert_int_eq(measure("\ue001", STYLE(.size = 16)).width, 7);

	/* A font that is asked for by name may have anything there. */
	ck_assert_int_eq(measure("\ue000", STYLE(.font = "DejaVu Sans", .size = 16)).width, 9);
}
END_TEST

START_TEST(japanese_gets_the_height_it_needs_unless_a_size_is_given)
{
	install_font("fonts/wide.bdf", "Wide", "Medium", 16, "が日");
	ck_assert_int_eq(measure("a日", NULL).height, 16);
	ck_assert_int_eq(measure("a日", STYLE(.size = 8)).height, 8);
#ifdef HAVE_UTF8PROC
	ck_assert(look_alike("か\u3099", "が", NULL));
#endif
	ck_assert(!look_alike("が", "\xff", NULL));
	assert_box(ink(&drawn), 0, 0, 8, 16);

	/* On a console, that is a whole number of rows. */
	start_over(false);
	print(&drawn, "8", STYLE(.font = "builtin"));
	print(&drawn, "日", STYLE(.font = "builtin"));
	assert_box(ink(&drawn), 0, 104, 8, 24);
}
END_TEST

START_TEST(uses_more_fonts_than_stay_open)
{
	char name[32], file[32];

	for (int i = 0; i < 20; i++) {
		snprintf(name, sizeof(name), "Family %c", 'a' + i);
		snprintf(file, sizeof(file), "fonts/%d.bdf", i);
		install_font(file, name, "Medium", 12 + 2 * i, "AB");
	}
	for (int i = 0; i < 40; i++) {
		snprintf(name, sizeof(name), "Family %c", 'a' + i % 20);
		assert_box(measure(i < 20 ? "A" : "B", STYLE(.font = name)), 0, 0, 7 + i % 20,
			   12 + i % 20 * 2);
	}
}
END_TEST

#define EMOJI "😀"
#define EMOJI_CODE U'😀'
#define RED 0xffff0000

/* Returns the colour in the middle of what the text draws, which must be something. */
static uint32_t color_of(const char *text, const char *font, bool mono)
{
	struct box lit;

	start_over(mono);
	draw(&drawn, 0, 0, 0, text, STYLE(.font = font, .size = 30));
	lit = ink(&drawn);
	ck_assert_msg(!box_is_empty(lit), "%s is blank", text);
	return drawn.pixels[(lit.y + lit.height / 2) * drawn.width + lit.x + lit.width / 2];
}

static const int undrawable[] = { STORED_COLR_V1, STORED_SVG, STORED_COLR_V1 | STORED_SVG,
				  STORED_DAMAGED_OUTLINE };

/* The undrawable fonts are on both sides of the good one, in the order of names. */
static void install_undrawable(int storage, uint32_t code)
{
	install_opentype_font("fonts/a.ttf", "Before", code, storage);
	install_opentype_font("fonts/z.ttf", "Past", code, storage);
}

START_TEST(an_emoji_that_cannot_be_drawn_comes_from_another_colour_font)
{
	install_undrawable(undrawable[_i], EMOJI_CODE);
	install_opentype_font("fonts/m.ttf", "Good", EMOJI_CODE, STORED_COLR_V0);
	ck_assert_uint_eq(color_of(EMOJI, NULL, false), RED);
	ck_assert_uint_eq(color_of(EMOJI, "Before", false), RED);
	ck_assert_uint_eq(color_of(EMOJI, "Before", true), COLOR_WHITE);
}
END_TEST

START_TEST(a_glyph_that_cannot_be_drawn_comes_from_a_plain_font)
{
	install_undrawable(undrawable[_i], EMOJI_CODE);
	install_font("fonts/m.bdf", "Good", "Medium", 16, EMOJI);
	draw(&drawn, 0, 0, 0, EMOJI, STYLE(.font = "Before", .size = 16));
	assert_box(ink(&drawn), 0, 0, 8, 16);
}
END_TEST

START_TEST(a_glyph_that_no_font_can_draw_is_a_box)
{
	install_undrawable(undrawable[_i], EMOJI_CODE);
	ck_assert(look_alike(EMOJI, "\xff", STYLE(.size = 16)));
}
END_TEST

START_TEST(a_colour_glyph_is_drawn_in_the_format_that_can_be)
{
	install_opentype_font("fonts/1.ttf", "Both", 'A', STORED_COLR_V1 | STORED_COLR_V0);
	install_opentype_font("fonts/2.ttf", "Paint", 'B', STORED_COLR_V1 | STORED_OUTLINE);
	install_opentype_font("fonts/3.ttf", "Vector", 'C', STORED_SVG | STORED_OUTLINE);
	ck_assert_uint_eq(color_of("A", "Both", false), RED);
	ck_assert_uint_eq(color_of("B", "Paint", false), COLOR_WHITE);
	ck_assert_uint_eq(color_of("C", "Vector", false), COLOR_WHITE);
	ck_assert_int_eq(ink(&drawn).width, ink(&drawn).height);

	/* The space is the font's own, though it is empty. */
	ck_assert_int_eq(measure("C C", STYLE(.font = "Vector", .size = 30)).width, 90);
}
END_TEST

START_TEST(a_fallback_that_does_not_open_is_passed_over)
{
	install_family();
	install_font("fonts/a.bdf", "One", "Medium", 12, "日");
	install_font("fonts/b.bdf", "Two", "Medium", 12, "日");
	measure("A", STYLE(.font = "Test Block"));
	ck_assert_int_eq(truncate(lettering_path(_i ? "fonts/a.bdf" : "fonts/b.bdf"), 10), 0);
	draw(&drawn, 0, 0, 0, "日", STYLE(.font = "Test Block", .size = 12));
	assert_box(ink(&drawn), 0, 0, 6, 12);
}
END_TEST

START_TEST(a_hidden_bitmap_font_is_found_by_its_name)
{
	hide_bitmap_fonts();
	assert_refused("Test Block", "no fonts are installed");
	wait_for_the_next_second();
	install_family();
	assert_box(measure("A", STYLE(.font = "Test Block")), 0, 0, 7, 12);
	assert_box(measure("A", STYLE(.font = "test block", .size = 20)), 0, 0, 11, 20);
	assert_box(measure("A", STYLE(.font = "Test Block Bold", .size = 14)), 0, 0, 8, 14);
	assert_refused("Test Blokc", "did you mean \"Test Block\"?");
	assert_refused("sans", "no scalable fonts are installed");
}
END_TEST

START_TEST(the_fullest_file_of_a_hidden_font_is_used)
{
	hide_bitmap_fonts();
	install_font("fonts/a.bdf", "Test Block", "Medium", 12, _i ? "A" : "A日");
	install_font("fonts/b.bdf", "Test Block", "Medium", 12, _i ? "A日" : "A");
	draw(&drawn, 0, 0, 0, "日", STYLE(.font = "Test Block", .size = 12));
	assert_box(ink(&drawn), 0, 0, 6, 12);
}
END_TEST

START_TEST(a_hidden_font_serves_no_other_name_and_is_no_fallback)
{
	static const char *const names[] = { NULL, "Outline", "sans", "serif" };

	hide_bitmap_fonts();
	install_opentype_font("fonts/outline.ttf", "Outline", 'A', STORED_OUTLINE);
	install_font("fonts/1.bdf", "Outline", "Medium", 20, "A");
	install_font("fonts/2.bdf", "Sans", "Medium", 20, "A");
	install_font("fonts/3.bdf", "DejaVu Sans", "Medium", 20, "A");
	install_font("fonts/4.bdf", "Test Block", "Medium", 20, "A日");
	ck_assert_int_eq(measure("日", STYLE(.font = "Test Block", .size = 20)).width, 11);
	assert_refused("Test Blokc", "did you mean \"Test Block\"?");

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		ck_assert_int_eq(measure("A", STYLE(.font = names[i], .size = 20)).width, 20);
		ck_assert(look_alike("日", "\xff", STYLE(.font = names[i], .size = 20)));
	}
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, lettering_setup_isolated, lettering_teardown);
	tcase_add_test(tests, the_built_in_font_leaves_fontconfig_alone);
	tcase_add_loop_test(tests, chooses_by_name_style_and_size, 0, ARRAY_SIZE(choices));
	tcase_add_test(tests, an_unknown_name_is_no_other_font);
	tcase_add_test(tests, says_when_there_are_no_fonts);
	tcase_add_test(tests, a_name_is_never_a_path);
	tcase_add_test(tests, a_damaged_file_is_named_as_the_cause);
	tcase_add_test(tests, finds_a_font_that_was_installed_later);
	tcase_add_test(tests, a_font_that_was_installed_later_serves_as_a_fallback);
	tcase_add_test(tests, a_font_that_was_installed_later_becomes_the_default);
	tcase_add_test(tests, an_overwritten_font_is_read_again);
	tcase_add_test(tests, the_default_font_returns_once_its_file_is_whole_again);
	tcase_add_test(tests, a_missing_glyph_comes_from_another_font_or_is_a_box);
	tcase_add_test(tests, a_private_use_character_comes_only_from_an_icon_font);
	tcase_add_test(tests, japanese_gets_the_height_it_needs_unless_a_size_is_given);
	tcase_add_test(tests, uses_more_fonts_than_stay_open);
	tcase_add_loop_test(tests, an_emoji_that_cannot_be_drawn_comes_from_another_colour_font, 0,
			    ARRAY_SIZE(undrawable));
	tcase_add_loop_test(tests, a_glyph_that_cannot_be_drawn_comes_from_a_plain_font, 0,
			    ARRAY_SIZE(undrawable));
	tcase_add_loop_test(tests, a_glyph_that_no_font_can_draw_is_a_box, 0,
			    ARRAY_SIZE(undrawable));
	tcase_add_test(tests, a_colour_glyph_is_drawn_in_the_format_that_can_be);
	tcase_add_loop_test(tests, a_fallback_that_does_not_open_is_passed_over, 0, 2);
	tcase_add_test(tests, a_hidden_bitmap_font_is_found_by_its_name);
	tcase_add_loop_test(tests, the_fullest_file_of_a_hidden_font_is_used, 0, 2);
	tcase_add_test(tests, a_hidden_font_serves_no_other_name_and_is_no_fallback);
}

#else

START_TEST(a_named_font_says_which_library_is_lacking)
{
#ifndef HAVE_FREETYPE
	assert_refused("sans", "FreeType");
#endif
#ifndef HAVE_FONTCONFIG
	assert_refused("sans", "fontconfig");
#endif
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, lettering_setup_isolated, lettering_teardown);
	tcase_add_test(tests, a_named_font_says_which_library_is_lacking);
}

#endif
