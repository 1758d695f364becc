// SPDX-License-Identifier: MIT
#include "base/buffer.h"

#include <string.h>

#include "support/suite.h"

START_TEST(additions_are_joined_and_terminated)
{
	struct buffer buffer = { 0 };

	buffer_add(&buffer, NULL, 0);
	ck_assert_str_eq(buffer.data, "");
	buffer_add_text(&buffer, "one");
	buffer_add(&buffer, "\0two", 4);
	buffer_printf(&buffer, " %d%s", 3, "%s");
	ck_assert_uint_eq(buffer.length, 11);
	ck_assert_mem_eq(buffer.data, "one\0two 3%s", 12);
	buffer_finish(&buffer);
	ck_assert_ptr_null(buffer.data);
	ck_assert_uint_eq(buffer.length, 0);
}
END_TEST

START_TEST(growth_keeps_the_contents)
{
	struct buffer buffer = { 0 };

	for (int i = 0; i < 3000; i++)
		buffer_add_text(&buffer, "x");
	buffer_printf(&buffer, "%50000d", 7);
	ck_assert_uint_eq(strspn(buffer.data, "x"), 3000);
	ck_assert_str_eq(buffer.data + 52998, " 7");
	buffer_finish(&buffer);
}
END_TEST

START_TEST(either_end_can_be_dropped)
{
	struct buffer buffer = { 0 };

	buffer_consume(&buffer, 1);
	buffer_truncate(&buffer, 0);
	buffer_add_text(&buffer, "abcdef");
	buffer_consume(&buffer, 2);
	buffer_truncate(&buffer, 3);
	buffer_truncate(&buffer, 99);
	ck_assert_str_eq(buffer.data, "cde");
	buffer_consume(&buffer, 99);
	ck_assert_str_eq(buffer.data, "");
	ck_assert_uint_eq(buffer.length, 0);
	buffer_finish(&buffer);
}
END_TEST

START_TEST(a_failure_lasts_and_keeps_what_came_before)
{
	struct buffer buffer = { 0 };

	buffer_add_text(&buffer, "kept");
	ck_assert_ptr_null(buffer_extend(&buffer, SIZE_MAX));
	buffer_add_text(&buffer, "lost");
	buffer_printf(&buffer, "%d", 1);
	ck_assert(buffer.failed);
	ck_assert_str_eq(buffer.data, "kept");
	buffer_finish(&buffer);
	ck_assert(!buffer.failed);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, additions_are_joined_and_terminated);
	tcase_add_test(tests, growth_keeps_the_contents);
	tcase_add_test(tests, either_end_can_be_dropped);
	tcase_add_test(tests, a_failure_lasts_and_keeps_what_came_before);
}
