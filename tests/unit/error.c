// SPDX-License-Identifier: MIT
#include <errno.h>
#include <string.h>

#include "support/suite.h"

START_TEST(a_message_can_wrap_the_one_before)
{
	struct error error;

	ck_assert_int_eq(fail(&error, -EINVAL, "bad %s", "number"), -EINVAL);
	error_set(&error, "file:%d: %s", 3, error.text);
	ck_assert_str_eq(error.text, "file:3: bad number");
}
END_TEST

START_TEST(a_message_is_one_printable_line)
{
	struct error error;

	error_set(&error, "%s", "5°\n\033[2J\xff%s");
	ck_assert_str_eq(error.text, "5°??[2J?%s");
}
END_TEST

START_TEST(a_long_message_is_cut_between_characters)
{
	struct error error;

	error_set(&error, "%*s°%5000s", (int)sizeof(error.text) - 2, "x", "y");
	ck_assert_uint_eq(strlen(error.text), sizeof(error.text) - 2);
	ck_assert_int_eq(error.text[sizeof(error.text) - 3], 'x');
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, a_message_can_wrap_the_one_before);
	tcase_add_test(tests, a_message_is_one_printable_line);
	tcase_add_test(tests, a_long_message_is_cut_between_characters);
}
