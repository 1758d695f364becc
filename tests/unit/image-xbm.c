// SPDX-License-Identifier: MIT
#include "support/images.h"

#define HEADER "#define logo_width 9\n#define logo_height 2\nstatic char logo_bits[] = {"
#define PIXELS "wkkkkkkkw kwwwkkkkk"

static const char *const files[] = {
	HEADER "\n   0x01, 0x01, 0x0e, 0x00 };\n",
	"\xef\xbb\xbf" HEADER "\r\n0X01,0XFF,0X0E,0XFE,\r\n}",
	"/* { old_width 3 } */\n#define\tlogo_height\t2\n#define logo_width 9 // pixels\n"
	"#define logo_x_hot 4\n"
	"static const unsigned char logo_bits[] U8X8_PROGMEM = { 1, 1, /* 7, */ 14, // 7\n 0 };",
};

static const struct {
	const char *text;
	int code;
	const char *message;
} refusals[] = {
	{ HEADER "1, 1, 14 };", -EBADMSG, "too few bytes" },
	{ HEADER "1, 1, /* 14", -EBADMSG, "too few bytes" },
	{ HEADER "1, 1, 14, 0, 5 };", -EBADMSG, "does not end after the last row" },
	{ HEADER "B1, B1, B1110, B0 };", -EBADMSG, "not a byte such as 0x3f" },
	{ HEADER "0x0101, 0x000e };", -EBADMSG, "not a byte" },
	{ "#define a_width 8\nchar a[] = { 1 };", -EBADMSG, "width and height" },
	{ "#define a_width 99999999999999999999\n#define a_height 1\n{", -EFBIG, "pixels a side" },
};

START_TEST(set_bits_are_lit_from_the_lowest)
{
	buffer_add_text(&the.file, files[_i]);
	assert_done(load_from_pipe());
	assert_image(PIXELS);
	assert_damage_is_survived(100);
}
END_TEST

START_TEST(bytes_may_be_binary)
{
	buffer_add_text(&the.file, "#define a_width 3\n#define a_height 1\nchar a[] = { 0b110 };");
	assert_done(load());
	assert_image("kww");
}
END_TEST

START_TEST(utf16_is_as_good)
{
	buffer_add_text(&the.file, "\xff\xfe");
	for (const char *letter = files[0]; *letter; letter++)
		buffer_add(&the.file, (char[]){ *letter, 0 }, 2);
	assert_done(load());
	assert_image(PIXELS);
}
END_TEST

START_TEST(faults_are_named)
{
	buffer_add_text(&the.file, refusals[_i].text);
	assert_refused(refusals[_i].code, refusals[_i].message);
}
END_TEST

START_TEST(the_text_has_a_limit)
{
	buffer_add_text(&the.file, files[0]);
	memset(buffer_extend(&the.file, 16 << 20), ' ', 16 << 20);
	assert_refused(-EFBIG, "16 MiB for an XBM");
	assert_done(load_start(100000));
	assert_image(PIXELS);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, images_setup, images_teardown);
	tcase_add_loop_test(tests, set_bits_are_lit_from_the_lowest, 0, ARRAY_SIZE(files));
	tcase_add_test(tests, bytes_may_be_binary);
	tcase_add_test(tests, utf16_is_as_good);
	tcase_add_loop_test(tests, faults_are_named, 0, ARRAY_SIZE(refusals));
	tcase_add_test(tests, the_text_has_a_limit);
}
