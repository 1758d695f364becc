// SPDX-License-Identifier: MIT
/* What programs write for a terminal: as plain text, and as the lines of a log. */
#include "ctl/terminal.h"

#include <locale.h>

#include "protocol/protocol.h"
#include "support/suite.h"

static const char *const stripped[][2] = {
	{ "\033[1;38;5;196mred\033[0m \033[K.", "red ." },
	{ "\033]8;;http://x\033\\link\033]8;;\033\\", "link" },
	{ "\033]0;title\aa\033(Bb\0337c\033[?25l\033[m\017", "abc" },
	{ "\033]0;never ended\nnext", "\nnext" },
	{ "\ba\té\bb\a\033[", "a\tb" },
	{ "\rone\r\r\ntwo\rthree\r\033[0m", "one\ntwo\nthree" },
	{ "\033[0m", "" },
};

START_TEST(plain_text_has_no_escapes)
{
	struct buffer text = { 0 };

	escapes_strip(stripped[_i][0], &text);
	ck_assert_str_eq(text.data, stripped[_i][1]);
	buffer_finish(&text);
}
END_TEST

/* Feeds the input in pieces of `step` bytes, and returns all lines, joined by newlines. */
static struct buffer run(const char *input, size_t length, size_t step)
{
	struct terminal terminal = { 0 };
	struct buffer lines = { 0 };

	for (size_t i = 0; i < length; i += step)
		ck_assert_int_eq(
			terminal_feed(&terminal, input + i, min_size(step, length - i), &lines), 0);
	terminal_get_line(&terminal, &lines);
	for (size_t i = 0; i < lines.length; i++)
		if (!lines.data[i])
			lines.data[i] = '\n';
	terminal_finish(&terminal);
	return lines;
}

static void assert_shown(const char *input, const char *expected)
{
	for (size_t step = 1; step <= strlen(input); step++) {
		struct buffer lines = run(input, strlen(input), step);

		ck_assert_str_eq(lines.data, expected);
		buffer_finish(&lines);
	}
}

static const char *const shown[][2] = {
	{ "\xef\xbb\xbfone\r\n\ntwo", "one\n\ntwo" },
	{ "10% of é\r20\n", "20% of é\n" },
	{ "Working\r       \rDone\n", "Done\n" },
	{ "\bwait |\b/\b-\a", "wait -" },
	{ "a\tb\t\tc\t", "a\tb\t\tc" },
	{ "a\tb\rxyz", "xyz\tb" },
	{ "a\tb\033[4Gx", "a  x\tb" },
	{ "a\tb\033[8Gx", "a      xb" },
	{ "abcdefghij\r\tX", "abcdefghXj" },
	{ "abcdef\033[3D\033[K", "abc" },
	{ "abcdef\033[3D\033[1K", "    ef" },
	{ "abc\033[2Kd\033[2Ce", "   d  e" },
	{ "old text\033[H\033[Jnew", "new" },
	{ "\033[?25l\033[?2Ka\033]0;title\033\\b\033[>4;2m", "ab" },
	{ "a\0337\033[24;0f\033[42mProgress: [ 20%]\033[49m\0338b", "ab" },
	{ "a\xff\xc3z", "a\ufffd\ufffdz" },
	{ "\033[38;5;196ma\nb\033[mc", "\033[0;38;2;255;0;0ma\n\033[0;38;2;255;0;0mb\033[0mc" },
	{ "\033[1;48:2::1:2:3;7ma\033[27;49mb", "\033[0;48;2;1;2;3;7ma\033[0mb" },
	{ "\033[97;40ma\033[39m ", "\033[0;38;2;255;255;255;48;2;0;0;0ma\033[0;48;2;0;0;0m " },
};

START_TEST(lines_are_as_a_terminal_shows_them_however_the_input_is_split)
{
	assert_shown(shown[_i][0], shown[_i][1]);
}
END_TEST

START_TEST(a_wide_character_takes_two_columns_and_an_accent_none)
{
	ck_assert_ptr_nonnull(setlocale(LC_CTYPE, "C.UTF-8"));
	assert_shown("abcde\r日本", "日本e");
	assert_shown("日本\rx", "x 本");
	assert_shown("日本\bx", "日 x");
	assert_shown("abc\re\u0301", "e\u0301bc");
}
END_TEST

START_TEST(any_input_gives_lines_that_the_daemon_takes)
{
	static const char *const pieces[] = {
		"\033[", "\033[31m", "\033[44;92m", "\033", "999", ";",	 "C",	   "D",	   "K",
		"1K",	 "m",	     "\r",	    "\b",   "\t",  "日", "\u0301", "\xe6", "a"
	};

	ck_assert_ptr_nonnull(setlocale(LC_CTYPE, "C.UTF-8"));
	random_seed(1);
	for (int round = 0; round < 50; round++) {
		struct buffer input = { 0 }, whole, split;

		for (int i = 0; i < 5000; i++)
			buffer_add_text(&input, pieces[random_next() % ARRAY_SIZE(pieces)]);
		whole = run(input.data, input.length, input.length);
		split = run(input.data, input.length, 7);
		ck_assert_uint_le(whole.length, LIMIT_LOG_LINE_BYTES);
		ck_assert(!strcmp(whole.data, split.data));
		buffer_finish(&input);
		buffer_finish(&whole);
		buffer_finish(&split);
	}
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, plain_text_has_no_escapes, 0, ARRAY_SIZE(stripped));
	tcase_add_loop_test(tests, lines_are_as_a_terminal_shows_them_however_the_input_is_split, 0,
			    ARRAY_SIZE(shown));
	tcase_add_test(tests, a_wide_character_takes_two_columns_and_an_accent_none);
	tcase_add_test(tests, any_input_gives_lines_that_the_daemon_takes);
}
