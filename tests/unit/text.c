// SPDX-License-Identifier: MIT
/* Layout, with no fonts installed. A digit is 5 by 7 pixels and advances by 6; a space, by 3. */
#include "text/text.h"

#include <stdio.h>
#include <string.h>

#include "base/buffer.h"
#include "base/utf8.h"
#include "support/lettering.h"
#include "support/suite.h"
#include "text/font-builtin.h"
#include "text/shape.h"
#include "widget/widget.h"

#define BOX "\xef\xbf\xbd"
#define BLUE UINT32_C(0xff000080)

START_TEST(draws_from_the_top_left)
{
	static const char *const rows[] = { "#####.#", "..#....", "..#...#", "..#...#",
					    "..#...#", "..#...#", "..#...#" };

	draw(&drawn, 3, 2, 0, "Ti", STYLE(.color = BLUE));
	assert_box(ink(&drawn), 3, 2, 7, 7);
	for (int y = 0; y < 7; y++) {
		for (int x = 0; x < 7; x++)
			ck_assert_uint_eq(drawn.pixels[(y + 2) * drawn.width + x + 3],
					  rows[y][x] == '#' ? BLUE : 0);
	}
}
END_TEST

static const char *const alike[][2] = {
	{ "a\tb", "a b" },
	{ "a\r\nb", "a\nb" },
	{ "a\rb", "a b" },
	{ "up\r", "up" },
	{ "a\r\r\nb\r\n", "a\nb" },
	{ "\033[0m\b\177", BOX "[0m" BOX BOX },
	{ "a\xc2\x9b!\u2028!", "a" BOX "! !" },
	{ "a\xff!\xc3", "a" BOX "!" BOX },
	{ "\xed\xa0\x80", BOX BOX BOX },
	{ "日\U0001f600", BOX BOX },
	{ "\ufeffa\u200b\u200d\u00adb\u200f", "ab" },
	{ "❤\ufe0f!", "♥!" },
	{ "\u2066a\u2060\u2069", "a" },
	{ "\u0301x\u0301\u0336\u0302y", "xy" },
	{ "a\n\u0301b", "a\nb" },
#ifdef HAVE_UTF8PROC
	{ "cafe\u0301 A\u030a и\u0306", "café Å й" },
	{ "=\u0338", "≠" },
	{ "x\u0489\U000e0001\ufff9y", "xy" },
	{ "\u1112\u1161\u11ab🇩🇪👨\u200d👩\u200d👧", BOX BOX BOX },
#endif
};

START_TEST(odd_characters_are_only_text)
{
	ck_assert(look_alike(alike[_i][0], alike[_i][1], NULL));
	ck_assert(!box_is_empty(ink(&drawn)));
	ck_assert_int_eq(measure(alike[_i][0], NULL).width, measure(alike[_i][1], NULL).width);
}
END_TEST

static bool has_text_library(void)
{
	static const char *const names[] = { "libfreetype", "libfontconfig", "libharfbuzz",
					     "libfribidi", "libutf8proc" };
	FILE *maps = fopen("/proc/self/maps", "r");
	bool found = false;
	char line[512];

	ck_assert_ptr_nonnull(maps);
	while (fgets(line, sizeof(line), maps)) {
		for (size_t i = 0; i < ARRAY_SIZE(names); i++)
			found |= strstr(line, names[i]) != NULL;
	}
	fclose(maps);
	return found;
}

START_TEST(the_built_in_fonts_load_no_library)
{
	for (uint32_t code = ' '; code <= UTF8_INVALID; code++) {
		char text[UTF8_MAX_BYTES + 3] = "1";

		text[1 + utf8_encode(code, &text[1])] = '\r';
		if (builtin_advance(code) >= 0)
			draw(&drawn, 0, 0, 100, text, STYLE(.align = ALIGN_START));
		if (builtin_fixed_has(code)) {
			draw(&drawn, 0, 0, 0, text, STYLE(.font = "monospace", .size = 8));
			ck_assert(!text_is_rtl(text));
		}
	}
	ck_assert(!has_text_library());
}
END_TEST

START_TEST(a_run_has_glyphs_and_their_clusters)
{
	const char *text = "1é日\n2";
	struct glyph_run run;
	struct font font;

	ck_assert_int_eq(font_select(&font, fonts, NULL, 8, false, &failure), 0);
	shape_run(&run, &font, text, NULL, 1000, false);
	ck_assert_int_eq(run.count, 3);
	ck_assert_ptr_eq(run.end, strchr(text, '\n'));
	ck_assert_int_eq(run.width, measure("1é日", NULL).width);
	ck_assert_int_eq(run.glyphs[1].glyph.face, FACE_BUILTIN);
	ck_assert_uint_eq(run.glyphs[1].glyph.index, u'é');
	ck_assert_ptr_eq(run.glyphs[1].cluster, text + 1);
	ck_assert_ptr_eq(run.glyphs[2].cluster, text + 3);
	ck_assert_uint_eq(run.glyphs[2].glyph.index, UTF8_INVALID);
	ck_assert_uint_eq(run.glyphs[2].character, u'日');

	/* Shaping stops at the given end, and after the cluster that exceeds the width. */
	shape_run(&run, &font, text, text + 1, 1000, false);
	ck_assert_int_eq(run.count, 1);
	shape_run(&run, &font, text, NULL, 6, false);
	ck_assert_int_eq(run.count, 2);
}
END_TEST

START_TEST(a_line_continues_across_runs)
{
	char text[RUN_MAX_GLYPHS + 16];
	int hidden = RUN_MAX_GLYPHS - 2;

	memset(text, '0', sizeof(text));
	memcpy(&text[hidden], "123456789", sizeof("123456789"));
	draw(&drawn, -6 * hidden, 0, 6 * (hidden + 5) - 1, text, NULL);
	draw(&expected, 0, 0, 0, "1234…", NULL);
	ck_assert(as_expected());
}
END_TEST

START_TEST(measures_lines)
{
	assert_box(measure("", NULL), 0, 0, 0, 8);
	assert_box(measure("12\n1234\n\n1", NULL), 0, 0, 24, 32);
	assert_box(measure("12\n", NULL), 0, 0, 12, 8);
	assert_box(measure("12", STYLE(.size = 3)), 0, 0, 12, 8);
	assert_box(measure("日", NULL), 0, 0, 6, 8);
	assert_box(measure("1", STYLE(.size = 100000)), 0, 0, 6 * 64, TEXT_MAX_SIZE);
}
END_TEST

START_TEST(scales_by_whole_numbers_within_the_size)
{
	draw(&drawn, 0, 0, 0, "88", STYLE(.size = 24));
	assert_box(ink(&drawn), 0, 0, 33, 21);
	draw(&expected, 0, 0, 0, "8\n8", STYLE(.font = "BuiltIn", .size = 20));
	assert_box(ink(&expected), 0, 2, 10, 34);
}
END_TEST

START_TEST(aligns_each_line)
{
	draw(&drawn, 10, 0, 31, "88\n8", STYLE(.align = ALIGN_CENTER));
	draw(&drawn, 10, 16, 31, "88", STYLE(.align = ALIGN_RIGHT));
	draw(&drawn, 10, 24, 0, "88", STYLE(.align = ALIGN_RIGHT));
	draw(&expected, 20, 0, 0, "88", NULL);
	draw(&expected, 23, 8, 0, "8", NULL);
	draw(&expected, 30, 16, 0, "88", NULL);
	draw(&expected, 149, 24, 0, "88", NULL);
	ck_assert(as_expected());
}
END_TEST

static const struct {
	const char *text, *result;
	int width;
	bool wrap;
} limited[] = {
	{ "1234", "1234", 23, false },
	{ "1234   ", "1234", 23, false },
	{ "1234", "12…", 22, false },
	{ "12 345", "12…", 22, false },
	{ "123456\n78", "123…\n78", 23, false },
	{ "12 34 56", "12 34\n56", 26, true },
	{ "12 34 56", "12\n34\n56", 25, true },
	{ "1234    \n56", "1234\n56", 23, true },
	{ "1 234567890", "1\n2345\n6789\n0", 23, true },
	{ "  12\n\n34", "  12\n\n34", 23, true },
	{ "1 2\u00a034", "1\n2 34", 23, true },
	{ "12\u200b345", "12\n345", 23, true },
	{ "1234\r", "1234", 23, false },
	{ "1 日本語です", "1 日本\n語です", 23, true },
	{ "日本語で。1", "日本語\nで。1", 23, true },
};

START_TEST(keeps_to_a_width)
{
	draw(&drawn, 5, 0, limited[_i].width, limited[_i].text, STYLE(.wrap = limited[_i].wrap));
	draw(&expected, 5, 0, 0, limited[_i].result, NULL);
	ck_assert(as_expected());
}
END_TEST

/* No font has Hebrew here, so each of its letters is a box. */
static const struct {
	const char *text, *shown;
	int width;
	bool wrap;
	enum align side;
} directed[] = {
	{ "12", "12", 60, false, ALIGN_LEFT },
	{ "אב", BOX BOX, 60, false, ALIGN_RIGHT },
	{ "אב", BOX BOX, 0, false, ALIGN_LEFT },
	{ "אבגדהוז", "…" BOX BOX, 22, false, ALIGN_RIGHT },
	{ "אבגד 12", BOX BOX BOX BOX "\n12", 23, true, ALIGN_RIGHT },
	{ "1234 אב", "1234\n" BOX BOX, 24, true, ALIGN_RIGHT },
	{ "HHHH אב", "HHHH\n" BOX BOX, 24, true, ALIGN_LEFT },
#ifdef HAVE_FRIBIDI
	{ "א 12 34!", "!34 12 " BOX, 60, false, ALIGN_RIGHT },
	{ "א (ab) [1", "1] (ab) " BOX, 90, false, ALIGN_RIGHT },
	{ "a א 1 בג b", "a " BOX BOX " 1 " BOX " b", 90, false, ALIGN_LEFT },
	{ "אבגד ab!", BOX BOX BOX BOX "\n!ab", 23, true, ALIGN_RIGHT },
#endif
};

START_TEST(layout_follows_the_direction)
{
	draw(&drawn, 5, 0, directed[_i].width, directed[_i].text,
	     STYLE(.wrap = directed[_i].wrap, .align = ALIGN_START));
	draw(&expected, 5, 0, directed[_i].width, directed[_i].shown,
	     STYLE(.align = directed[_i].side));
	ck_assert(as_expected());
}
END_TEST

START_TEST(each_paragraph_has_its_direction_unless_a_side_is_given)
{
	draw(&drawn, 0, 0, 60, "א\nH", STYLE(.align = ALIGN_START));
	draw(&drawn, 0, 16, 60, "א", STYLE(.align = ALIGN_LEFT));
	draw(&expected, 55, 0, 0, BOX, NULL);
	draw(&expected, 0, 8, 0, "H\n" BOX, NULL);
	ck_assert(as_expected());
}
END_TEST

START_TEST(the_first_letter_gives_the_direction)
{
	ck_assert(text_is_rtl("שלום world"));
	ck_assert(text_is_rtl("12:30 →\n(مرحبا)"));
	ck_assert(!text_is_rtl("é שלום"));
	ck_assert(!text_is_rtl("日本 שלום"));
	ck_assert(!text_is_rtl("42%"));
	ck_assert(!text_is_rtl(""));
}
END_TEST

static struct widget *new_marquee(const char *text, int width)
{
	struct widget_spec spec = { &marquee_widget, .box = { .width = width }, .text = text,
				    .style = { .color = COLOR_WHITE }, .speed = 10 };
	struct widget_context context = { .canvas = &drawn, .fonts = fonts };
	struct widget *widget;

	ck_assert_int_eq(widget_new(&widget, &spec, NULL, &context, &failure), 0);
	return widget;
}

START_TEST(a_marquee_moves_only_if_its_text_does_not_fit)
{
	struct widget *widget = new_marquee("HHHH", 22 + _i);
	struct box damage = { 0 };

	ck_assert((marquee_widget.advance(widget, (struct timestamp){ 0 }, &damage) == NEVER) ==
		  _i);
	widget_unref(widget);
}
END_TEST

START_TEST(a_right_to_left_marquee_starts_at_the_right_and_moves_right)
{
	struct widget *widget = new_marquee("אבגדהוז", 20);
	struct box damage = { 0 };

	/* That is three steps after the pause. */
	marquee_widget.advance(widget, (struct timestamp){ .ms = _i ? 1800 : 0 }, &damage);
	widget_draw(widget, &drawn, fonts);
	expected.clip.width = 20;
	draw(&expected, -80 + 3 * _i, 0, 100, BOX BOX BOX BOX, STYLE(.align = ALIGN_RIGHT));
	ck_assert(as_expected());
	widget_unref(widget);
}
END_TEST

START_TEST(small_monospace_is_built_in)
{
	const struct text_style *style = STYLE(.font = "Monospace", .size = 8 + _i);

	assert_box(measure("Mem 808 il", style), 0, 0, 60, 8 + _i);
	draw(&drawn, 0, 0, 0, "██\n██", style);
	canvas_fill(&expected, (struct box){ 0, 0, 12, 2 * (8 + _i) }, COLOR_WHITE);
	ck_assert(as_expected());
}
END_TEST

START_TEST(wraps_even_where_no_character_fits)
{
	draw(&drawn, 5, 0, 2, "888", STYLE(.wrap = true));
	assert_box(ink(&drawn), 5, 0, 2, 23);
}
END_TEST

START_TEST(without_a_width_text_is_clipped)
{
	draw(&drawn, 152, 0, 0, "8888", NULL);
	draw(&drawn, -62, 8, 0, "0000000000123", NULL);
	draw(&expected, 152, 0, 0, "8", NULL);
	draw(&expected, 158, 0, 0, "8", NULL);
	draw(&expected, -2, 8, 0, "123", NULL);
	ck_assert(as_expected());
	assert_box(ink(&drawn), 0, 0, 160, 15);
}
END_TEST

START_TEST(background_fills_the_width_or_the_text)
{
	draw(&drawn, 4, 2, 50, "1\n2", STYLE(.background = BLUE));
	assert_box(ink(&drawn), 4, 2, 50, 16);
	draw(&expected, 4, 2, 0, "12", STYLE(.background = BLUE));
	assert_box(ink(&expected), 4, 2, 12, 8);
}
END_TEST

START_TEST(on_mono_dark_ink_is_lit_and_dark_paint_is_not)
{
	start_over(true);
	draw(&drawn, 0, 0, 0, "T", STYLE(.color = BLUE, .background = BLUE));
	ck_assert_uint_eq(drawn.pixels[0], COLOR_WHITE);
	ck_assert_uint_eq(drawn.pixels[5], COLOR_BLACK);
}
END_TEST

START_TEST(shrinks_within_its_row_then_cuts)
{
	draw(&drawn, 0, 0, 50, "1234", STYLE(.size = 32, .shrink = true));
	draw(&drawn, 0, 32, 22, "1234", STYLE(.size = 32, .shrink = true));
	draw(&drawn, 0, 64, 0, "1234", STYLE(.size = 32, .shrink = true));
	draw(&expected, 0, 7, 0, "1234", STYLE(.size = 16));
	draw(&expected, 0, 44, 0, "12…", NULL);
	draw(&expected, 0, 64, 0, "1234", STYLE(.size = 32));
	ck_assert(as_expected());
}
END_TEST

START_TEST(shrinks_wrapped_text_to_the_bottom_edge)
{
	draw(&drawn, 0, 96, 60, "1234 5678", STYLE(.size = 32, .wrap = true, .shrink = true));
	draw(&expected, 0, 96, 0, "1234\n5678", STYLE(.size = 16));
	ck_assert(as_expected());
}
END_TEST

static const struct {
	const char *text;
	int size;
	struct box box, ink;
} fitted[] = {
	{ "88", 0, { 0, 0, 128, 32 }, { 42, 2, 44, 28 } },
	{ "88\n", 16, { 10, 20, 128, 32 }, { 63, 29, 22, 14 } },
	/* Larger would break the word. */
	{ "88888888", 0, { 0, 0, 100, 128 }, { 3, 57, 94, 14 } },
	/* It has to be broken, into pieces that are long enough to read. */
	{ "88888888", 0, { 0, 0, 34, 60 }, { 2, 22, 29, 15 } },
	/* No digit may be wider than the box. */
	{ "88", 0, { 0, 0, 10, 128 }, { 2, 56, 5, 15 } },
	/* Three and two, not four and one. */
	{ "8 8 8 8 8", 8, { 0, 0, 33, 17 }, { 5, 1, 23, 15 } },
};

START_TEST(fits_and_centres)
{
	struct box want = fitted[_i].ink;

	draw_fitted(&drawn, fitted[_i].box, fitted[_i].text,
		    STYLE(.size = fitted[_i].size, .align = ALIGN_CENTER));
	assert_box(ink(&drawn), want.x, want.y, want.width, want.height);
}
END_TEST

START_TEST(what_cannot_be_fitted_ends_in_an_ellipsis)
{
	draw_fitted(&drawn, (struct box){ 0, 0, 23, 16 }, "1234 56\n78", NULL);
	draw(&expected, 0, 0, 0, "1234\n56…", NULL);
	ck_assert(as_expected());
}
END_TEST

START_TEST(prints_as_a_console)
{
	print(&drawn, "one", NULL);
	print(&drawn, "", NULL);
	print(&drawn, "0123456789 0123456789 0123456789", STYLE(.wrap = true));
	print(&drawn, "012345678901234567890123456789\n", NULL);
	draw(&expected, 0, 88, 0,
	     "one\n\n0123456789 0123456789\n0123456789\n0123456789012345678901234…", NULL);
	ck_assert(as_expected());
}
END_TEST

START_TEST(a_long_print_leaves_its_end)
{
	struct buffer text = { 0 };

	for (int i = 0; i < 1000; i++)
		buffer_printf(&text, "%d\n", i);
	print(&drawn, text.data, STYLE(.size = 64));
	draw(&expected, 0, 0, 0, "998\n999", STYLE(.size = 64));
	ck_assert(as_expected());
	buffer_finish(&text);
}
END_TEST

START_TEST(the_largest_text_outgrows_the_cache_unharmed)
{
	char bytes[UTF8_MAX_BYTES];
	struct buffer text = { 0 };

	draw(&expected, 0, 0, 0, "8" BOX BOX, STYLE(.size = 512));
	buffer_add_text(&text, "8");
	for (uint32_t code = 0x40000; code < 0x44000; code++)
		buffer_add(&text, bytes, utf8_encode(code, bytes));
	assert_box(measure(text.data, STYLE(.size = 512)), 0, 0, 0x4001 * 6 * 64, 512);
	draw(&drawn, 0, 0, 0, text.data, STYLE(.size = 512));
	ck_assert(as_expected());
	buffer_finish(&text);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, lettering_setup_isolated, lettering_teardown);
	tcase_add_test(tests, draws_from_the_top_left);
	tcase_add_loop_test(tests, odd_characters_are_only_text, 0, ARRAY_SIZE(alike));
	tcase_add_test(tests, the_built_in_fonts_load_no_library);
	tcase_add_test(tests, a_run_has_glyphs_and_their_clusters);
	tcase_add_test(tests, a_line_continues_across_runs);
	tcase_add_test(tests, measures_lines);
	tcase_add_test(tests, scales_by_whole_numbers_within_the_size);
	tcase_add_test(tests, aligns_each_line);
	tcase_add_loop_test(tests, keeps_to_a_width, 0, ARRAY_SIZE(limited));
	tcase_add_loop_test(tests, layout_follows_the_direction, 0, ARRAY_SIZE(directed));
	tcase_add_test(tests, each_paragraph_has_its_direction_unless_a_side_is_given);
	tcase_add_test(tests, the_first_letter_gives_the_direction);
	tcase_add_loop_test(tests, a_marquee_moves_only_if_its_text_does_not_fit, 0, 2);
	tcase_add_loop_test(tests, a_right_to_left_marquee_starts_at_the_right_and_moves_right, 0,
			    2);
	tcase_add_loop_test(tests, small_monospace_is_built_in, 0, 3);
	tcase_add_test(tests, wraps_even_where_no_character_fits);
	tcase_add_test(tests, without_a_width_text_is_clipped);
	tcase_add_test(tests, background_fills_the_width_or_the_text);
	tcase_add_test(tests, on_mono_dark_ink_is_lit_and_dark_paint_is_not);
	tcase_add_test(tests, shrinks_within_its_row_then_cuts);
	tcase_add_test(tests, shrinks_wrapped_text_to_the_bottom_edge);
	tcase_add_loop_test(tests, fits_and_centres, 0, ARRAY_SIZE(fitted));
	tcase_add_test(tests, what_cannot_be_fitted_ends_in_an_ellipsis);
	tcase_add_test(tests, prints_as_a_console);
	tcase_add_test(tests, a_long_print_leaves_its_end);
	tcase_add_test(tests, the_largest_text_outgrows_the_cache_unharmed);
}
