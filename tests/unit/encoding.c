// SPDX-License-Identifier: MIT
#include "base/encoding.h"

#include <errno.h>
#include <string.h>

#include "support/suite.h"

#define BYTES(text) text, sizeof(text) - 1

static const struct {
	const char *bytes;
	size_t length;
	const char *text;
} files[] = {
	{ BYTES(""), "" },
	{ BYTES("x"), "x" },
	{ BYTES("\xef\xbb\xbf"), "" },
	{ BYTES("\xff\xfe"), "" },
	{ BYTES("\xef\xbb\xbfx°\n"), "x°\n" },
	{ BYTES("😀"), "😀" },
	{ BYTES("x\r\ny\rz\n\r\r\n"), "x\ny\nz\n\n\n" },
	{ BYTES("5\xb0 in Latin-1"), "5\xb0 in Latin-1" },
	{ BYTES("\xff\xfex\0\xb0\0\r\0\n\0\x3d\xd8\x00\xde"), "x°\n😀" },
	{ BYTES("\xfe\xff\0x\0\xb0\0\r\0\n\xd8\x3d\xde\x00"), "x°\n😀" },
	/* UTF-16 without a mark. */
	{ BYTES("x\0y\0z\0"), "xyz" },
	{ BYTES("\0x\0y\0z"), "xyz" },
	{ BYTES("\0x"), "x" },
	/* Surrogates on their own, and files that end inside a character. */
	{ BYTES("\xff\xfe\x3d\xd8x\0\x00\xde"), "\ufffdx\ufffd" },
	{ BYTES("\xff\xfe\x3d\xd8\x3d\xd8\x00\xde"), "\ufffd😀" },
	{ BYTES("\xff\xfex\0\x3d\xd8"), "x\ufffd" },
	{ BYTES("\xff\xfex\0y"), "x\ufffd" },
};

START_TEST(a_file_reads_the_same_in_pieces_of_any_size)
{
	size_t length = files[_i].length;

	for (size_t piece = 1; piece <= length + 1; piece++) {
		struct decoder decoder = { 0 };
		struct buffer out = { 0 };
		struct error error;

		for (size_t at = 0; at < length; at += piece)
			ck_assert_int_eq(decoder_feed(&decoder, files[_i].bytes + at,
						      min_size(piece, length - at), &out, &error),
					 0);
		ck_assert_int_eq(decoder_feed(&decoder, NULL, 0, &out, &error), 0);
		ck_assert_uint_eq(out.length, strlen(files[_i].text));
		ck_assert_str_eq(out.length ? out.data : "", files[_i].text);
		buffer_finish(&out);
	}
}
END_TEST

static const struct {
	const char *bytes;
	size_t length;
	const char *text;
	size_t text_length;
} free_texts[] = {
	{ BYTES("\0hello\n"), BYTES("\0hello\n") },  { BYTES("\0h\n"), BYTES("\0h\n") },
	{ BYTES("h\0ello\n"), BYTES("h\0ello\n") },  { BYTES("\0\0hi\n"), BYTES("\0\0hi\n") },
	{ BYTES("\0\nhi\n"), BYTES("\0\nhi\n") },    { BYTES("h\0i\0\n\0"), BYTES("hi\n") },
	{ BYTES("\0[\x04\x14\0\n"), BYTES("[Д\n") },
};

START_TEST(a_stray_nul_does_not_make_free_text_utf16)
{
	struct decoder decoder = { .is_free_text = true };
	struct buffer out = { 0 };
	struct error error;

	for (size_t at = 0; at < free_texts[_i].length; at++)
		ck_assert_int_eq(decoder_feed(&decoder, free_texts[_i].bytes + at, 1, &out, &error),
				 0);
	ck_assert_uint_eq(out.length, free_texts[_i].text_length);
	ck_assert_mem_eq(out.data, free_texts[_i].text, out.length);
	buffer_finish(&out);
}
END_TEST

START_TEST(a_short_first_line_is_not_held_back)
{
	struct decoder decoder = { 0 };
	struct buffer out = { 0 };
	struct error error;

	ck_assert_int_eq(decoder_feed(&decoder, BYTES("x\r"), &out, &error), 0);
	ck_assert_str_eq(out.data, "x\n");
	buffer_finish(&out);
}
END_TEST

START_TEST(utf32_is_refused_by_name_and_stays_refused)
{
	const char *bytes = _i ? "\xff\xfe\0\0x\0\0\0" : "\0\0\xfe\xff\0\0\0x";
	struct decoder decoder = { 0 };
	struct buffer out = { 0 };
	struct error error;

	assert_fails(decoder_feed(&decoder, bytes, 8, &out, &error), -EILSEQ, &error, "UTF-32");
	assert_fails(decoder_feed(&decoder, bytes + 4, 4, &out, &error), -EILSEQ, &error, "UTF-32");
	ck_assert_uint_eq(out.length, 0);
}
END_TEST

START_TEST(lack_of_memory_is_reported)
{
	struct decoder decoder = { 0 };
	struct buffer out = { .failed = true };
	struct error error;

	assert_fails(decoder_feed(&decoder, BYTES("text"), &out, &error), -ENOMEM, &error,
		     "memory");
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, a_file_reads_the_same_in_pieces_of_any_size, 0,
			    ARRAY_SIZE(files));
	tcase_add_loop_test(tests, a_stray_nul_does_not_make_free_text_utf16, 0,
			    ARRAY_SIZE(free_texts));
	tcase_add_test(tests, a_short_first_line_is_not_held_back);
	tcase_add_loop_test(tests, utf32_is_refused_by_name_and_stays_refused, 0, 2);
	tcase_add_test(tests, lack_of_memory_is_reported);
}
