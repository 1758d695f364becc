// SPDX-License-Identifier: MIT
#include "base/suggest.h"

#include <string.h>

#include "support/suite.h"

static const char *nearest(const char *typed)
{
	static const char *const words[] = {
		"on", "line", "link", "rotate", "mirror", "brightness"
	};
	struct suggestion suggestion = { .typed = typed };

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		suggestion_offer(&suggestion, words[i]);
	return suggestion.best;
}

START_TEST(slips_of_every_kind_are_recognised)
{
	ck_assert_pstr_eq(nearest("rotat"), "rotate");
	ck_assert_pstr_eq(nearest("mirrror"), "mirror");
	ck_assert_pstr_eq(nearest("nirror"), "mirror");
	ck_assert_pstr_eq(nearest("ilne"), "line");
	ck_assert_pstr_eq(nearest("ROTATE"), "rotate");
	ck_assert_pstr_eq(nearest("bri"), "brightness");
	ck_assert_pstr_eq(nearest("mirror_picture"), "mirror");
}
END_TEST

START_TEST(the_nearest_wins_and_then_the_first)
{
	ck_assert_pstr_eq(nearest("linkk"), "link");
	ck_assert_pstr_eq(nearest("lin"), "line");
}
END_TEST

START_TEST(a_far_word_gets_no_suggestion)
{
	char long_word[1000] = "rotate";

	memset(long_word + 6, 'e', sizeof(long_word) - 7);
	ck_assert_ptr_null(nearest(long_word));
	ck_assert_ptr_null(nearest("giraffe"));
	ck_assert_ptr_null(nearest("日本語"));
	ck_assert_ptr_null(nearest("x"));
	ck_assert_ptr_null(nearest(""));
}
END_TEST

START_TEST(the_hint_asks_or_falls_back)
{
	struct suggestion suggestion = { .typed = "rotat" };

	ck_assert_str_eq(suggestion_hint(&suggestion, "see the manual"), "see the manual");
	suggestion_offer(&suggestion, "rotate");
	ck_assert_str_eq(suggestion_hint(&suggestion, "see the manual"),
			 "did you mean \"rotate\"?");
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, slips_of_every_kind_are_recognised);
	tcase_add_test(tests, the_nearest_wins_and_then_the_first);
	tcase_add_test(tests, a_far_word_gets_no_suggestion);
	tcase_add_test(tests, the_hint_asks_or_falls_back);
}
