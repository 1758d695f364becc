// SPDX-License-Identifier: MIT
/* Finding fonts and glyphs, among bitmap fonts that the tests make. */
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
	ck_assert_int_eq(measure("A", style).width, 9);
}
END_TEST

START_TEST(the_default_font_returns_once_its_file_is_whole_again)
{
	install_font("fonts/default.bdf", "DejaVu Sans", "Medium", 30, "A");
	ck_assert_int_eq(measure("A", STYLE(.size = 30)).width, 16);
	ck_assert_int_eq(truncate(lettering_path("fonts/default.bdf"), 0), 0);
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
