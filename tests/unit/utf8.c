// SPDX-License-Identifier: MIT
#include "base/utf8.h"

#include <string.h>

#include "base/util.h"
#include "support/suite.h"

START_TEST(characters_of_each_length_are_decoded)
{
	const char *text = "x°→😀", *end = text + strlen(text);

	ck_assert_uint_eq(utf8_next(&text), 'x');
	ck_assert_uint_eq(utf8_next(&text), 0xb0);
	ck_assert_uint_eq(utf8_next(&text), 0x2192);
	ck_assert_uint_eq(utf8_next(&text), 0x1f600);
	ck_assert_uint_eq(utf8_next(&text), 0);
	ck_assert_ptr_eq(text, end);
}
END_TEST

START_TEST(every_character_comes_back_from_its_bytes)
{
	for (uint32_t code = 1; code <= 0x10ffff; code = code == 0xd7ff ? 0xe000 : code + 1) {
		char bytes[UTF8_MAX_BYTES + 1] = { 0 };
		size_t length = utf8_encode(code, bytes);
		const char *text = bytes;

		if (utf8_next(&text) != code || text != bytes + length)
			ck_abort_msg("U+%04X", code);
	}
}
END_TEST

static const char *const invalid[] = {
	"\x80",						    /* no lead byte */
	"\xf0\x9f\x98",					    /* cut short */
	"\xc0\x80",					    /* longer than need be */
	"\xe0\x9f\xbf", "\xf0\x8f\xbf\xbf", "\xed\xa0\x80", /* surrogates */
	"\xed\xbf\xbf", "\xf4\x90\x80\x80",		    /* past U+10FFFF */
	"\xff",
};

START_TEST(each_invalid_byte_is_one_invalid_character)
{
	const char *text = invalid[_i];

	for (size_t i = 0; i < strlen(invalid[_i]); i++)
		ck_assert_uint_eq(utf8_next(&text), UTF8_INVALID);
	ck_assert_uint_eq(utf8_next(&text), 0);
}
END_TEST

START_TEST(a_printable_copy_has_no_controls)
{
	char out[32];

	utf8_copy_printable(out, sizeof(out), "\x1f ~\x7f\xc2\x9f\u00a0\u2028\u2029\xc3x");
	ck_assert_str_eq(out, "? ~??\u00a0???x");
}
END_TEST

START_TEST(a_printable_copy_holds_only_whole_characters)
{
	char out[5];

	utf8_copy_printable(out, 5, "x→y");
	ck_assert_str_eq(out, "x→");
	utf8_copy_printable(out, 4, "x→y");
	ck_assert_str_eq(out, "x");
	utf8_copy_printable(out, 1, "x→y");
	ck_assert_str_eq(out, "");
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, characters_of_each_length_are_decoded);
	tcase_add_test(tests, every_character_comes_back_from_its_bytes);
	tcase_add_loop_test(tests, each_invalid_byte_is_one_invalid_character, 0,
			    ARRAY_SIZE(invalid));
	tcase_add_test(tests, a_printable_copy_has_no_controls);
	tcase_add_test(tests, a_printable_copy_holds_only_whole_characters);
}
