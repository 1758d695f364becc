// SPDX-License-Identifier: MIT
#include "support/images.h"

static const struct {
	const char *bytes;
	size_t length;
	const char *pixels;
} images[] = {
	{ BYTES("P1 2 1 0 1\n"), "wk" },
	{ BYTES("P1\r\n# a comment\r\n3 2\r\n010\r\n1#another\r\n01"), "wkw kwk" },
	{ BYTES("P2 2 1 15 15 0"), "wk" },
	{ BYTES("P3#\n2\t1 1000 1000 0 0  0 0 1000\n"), "rb" },
	{ BYTES("P4 9 2\n\x80\x80\x7f\x7f"), "kwwwwwwwk wkkkkkkkw" },
	/* A sample may look like white space or a comment. */
	{ BYTES("P5 2 1 32\n \0"), "wk" },
	{ BYTES("P5 2 1 35\n#\0"), "wk" },
	{ BYTES("P5 2 1 65280\n\xff\0\0\x0f"), "wk" },
	{ BYTES("P5\r2 1\r10\r\n\0"), "wk" },
	{ BYTES("P6\r\n1 2\r\n255\r\n\xff\0\0\0\xff\0"), "r g" },
	{ BYTES("P6\n1 2\n255\n\xff\0\0\0\xff\0"), "r g" },
	{ BYTES("P7\nWIDTH 2\nHEIGHT 1\nDEPTH 1\nMAXVAL 1\nTUPLTYPE BLACKANDWHITE\nENDHDR\n\0\1"),
	  "kw" },
	{ BYTES("P7\nWIDTH 2\nHEIGHT 1\nDEPTH 2\nMAXVAL 1\nENDHDR\n\0\0\1\1"), ".w" },
	{ BYTES("P7\nWIDTH 2\nHEIGHT 1\nDEPTH 4\nMAXVAL 1\nENDHDR\n\0\0\1\1\0\0\0\0"), "b." },
};

static const struct {
	const char *text;
	int code;
	const char *message;
} refusals[] = {
	{ "P1 2 1 0", -EBADMSG, "truncated" },
	{ "P6 2 2 255\nabc", -EBADMSG, "truncated" },
	{ "P7\nWIDTH 2\n", -EBADMSG, "truncated" },
	{ "P1 2 1 0 2", -EBADMSG, "a sample is out of range" },
	{ "P5 1 1 9\nz", -EBADMSG, "a sample is out of range" },
	{ "P2 -1 1 9 0", -EBADMSG, "where a number belongs" },
	{ "P2 1 1 0 0", -EBADMSG, "not 1 to 65535" },
	{ "P2 1 1 65536 0", -EBADMSG, "not 1 to 65535" },
	{ "P1 0 1\n", -EBADMSG, "has no pixels" },
	{ "P1 4294967297 1 0", -EBADMSG, "too large" },
	{ "P4 16385 1\n", -EFBIG, "16384 pixels a side" },
	{ "P4 10001 10000\n", -EFBIG, "100 megapixels" },
	{ "P7\nWIDTH 1\nHEIGHT 1\nDEPTH 5\nMAXVAL 255\nENDHDR\n", -EBADMSG, "depth" },
	{ "P7\nTUPLTYPE CMYK\n", -ENOTSUP, "CMYK" },
};

START_TEST(every_kind_is_read)
{
	buffer_add(&the.file, images[_i].bytes, images[_i].length);
	assert_done(load_from_pipe());
	assert_image(images[_i].pixels);
	assert_damage_is_survived(30);
}
END_TEST

START_TEST(faults_are_named)
{
	buffer_add_text(&the.file, refusals[_i].text);
	assert_refused(refusals[_i].code, refusals[_i].message);
}
END_TEST

START_TEST(a_row_may_be_longer_than_the_inputs_buffer)
{
	buffer_add_text(&the.file, "P6 16384 2 65535\n");
	for (int i = 0; i < 2 * 16384; i++)
		buffer_add(&the.file, i < 16384 ? "\xff\xff\0\0\0\0" : "\0\0\0\0\xff\xff", 6);
	assert_done(load());
	assert_pixels("rr bb");
}
END_TEST

START_TEST(a_header_may_have_64_kib)
{
	buffer_printf(&the.file, "P1 #%*s\n1 1\n0", 65536 - 9 + _i, "");
	if (_i)
		assert_refused(-EFBIG, "64 KiB");
	else
		assert_done(load());
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, images_setup, images_teardown);
	tcase_add_loop_test(tests, every_kind_is_read, 0, ARRAY_SIZE(images));
	tcase_add_loop_test(tests, faults_are_named, 0, ARRAY_SIZE(refusals));
	tcase_add_loop_test(tests, a_header_may_have_64_kib, 0, 2);
	tcase_add_test(tests, a_row_may_be_longer_than_the_inputs_buffer);
}
