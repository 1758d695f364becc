// SPDX-License-Identifier: MIT
/* The configuration as a file and as text. All of it holds on every version of libconfig. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/findings.h"

static const struct {
	const char *text;
	int offset;
} spellings[] = {
	{ "row_offset = 025;", 25 },
	{ "row_offset = 08;", 8 },
	{ "row_offset = +8L;", 8 },
	{ "row_offset = 0X1f;", 31 },
	{ "row_offset = 0x000000000000000001F;", 31 },
	{ "row_offset = 8.0;", 8 },
	{ "row_offset = 1e1;", 10 },
	{ "ROW_Offset\t:\t8", 8 },
	{ "row_offset\xc2\xa0=\xc2\xa0"
	  "8\xc2\xa0;",
	  8 },
	{ "row_offset = 8 # no final newline", 8 },
	{ "row_offset = 8// no final newline", 8 },
	{ "/* row_offset = 1; \" */ row_offset = /**/8/***/;", 8 },
	{ "# caf\xe9 \" @include 99999999999\nrow_offset = 8;", 8 },
	{ "init = ( [0xA6, ], /* last */\n); care = { dim_after = 1, }, row_offset = 8,", 8 },
	{ "mirror = TRUE; depth = \"RGB666\"; on_exit = \"Keep\"; row_offset = 8", 8 },
};

START_TEST(every_spelling_gives_the_right_value)
{
	struct buffer text = { 0 };

	buffer_printf(&text, SSD1333 "%s", spellings[_i].text);
	assert_clean(text.data);
	ck_assert_int_eq(conf.hardware.panel.row_offset, spellings[_i].offset);
	buffer_finish(&text);
}

START_TEST(strings_stay_as_they_are)
{
	assert_clean(SSD1351 "splash = [ \"# 007 /* ,] @include\", \"\\\"\\\\\\x41\\t\\a\\xq\","
			     "\"20\" \"\xc2\xb0\" ];");
	ck_assert_str_eq(conf.splash.lines[0], "# 007 /* ,] @include");
	ck_assert_str_eq(conf.splash.lines[1], "\"\\A\t\\a\\xq");
	ck_assert_str_eq(conf.splash.lines[2], "20\xc2\xb0");
}

#define I2C(setting)                                                                             \
	"panel = \"ssd1306-128x64\";\nbus = { type = \"i2c\"; device = \"/dev/i2c-1\"; " setting \
	" };"

static const struct mistake mistakes[] = {
	{ I2C("address = 3c;"), "f:2:", "write 0x3c" },
	{ I2C("Address = 3D"), "f:2:", "write 0x3d" },
	{ I2C("address = 3Ch;"), "f:2:", "write 0x3c" },
	{ I2C("address = 0x3Ch;"), "f:2:", "write 0x3c" },
	{ I2C("address = x3c;"), "f:2:", "write 0x3c" },
	{ I2C("address = \"3c\";"), "f:2:", "write 0x3c" },
	{ I2C("address = \"0x3d\";"), "f:2:", "write 0x3d" },
	{ I2C("speed_hz = 8MHz;"), "f:2:", "write 8000000" },
	{ I2C("speed_hz = 400kHz;"), "f:2:", "write 400000" },
	{ I2C("speed_hz = 4.5 MHz;"), "f:2:", "write 4500000" },
	{ I2C("speed_hz = 1 mhz /* fast */;"), "f:2:", "write 1000000" },
	{ I2C("speed_hz = 400K"), "f:2:", "write 400000" },
	{ I2C("speed_hz = 100000 Hz;"), "f:2:", "write 100000" },
	{ I2C("speed_hz = \"400 kHz\";"), "f:2:", "write 400000" },
	{ I2C("speed_hz = 9999MHz;"), "f:2:", "write a plain number" },
	{ SSD1351 "init = ( [ A6 ] );", "f:2:", "write 0xa6" },
	{ SSD1351 "init = ( [ 0xC1, C8, 0x80, 0xC8 ] );", "f:2:", "write 0xc8" },
	{ SSD1351 "care = { sleep_after = 3d; };", "f:2:", "double quotes" },
	{ SSD1351 "brightness = 4294967356;", "f:2:", "4294967356 is too large" },
	{ SSD1351 "brightness = 4294967356L;", "f:2:", "too large" },
	{ SSD1351 "brightness = 0x10000003C;", "f:2:", "too large" },
	{ SSD1351 "brightness = 0xFFFFFFFF;", "f:2:", "too large" },
	{ SSD1351 "brightness = -99999999999999999999999;", "f:2:", "too large" },
	{ SSD1351 "brightness = 0b101;", "f:2:", "0b101 is not a value" },
	{ SSD1351 "brightness = -0x10;", "f:2:", "-0x10 is not a value" },
	{ SSD1351 "brightness = 0x;", "f:2:", "0x is not a value" },
	{ SSD1351 "brightness = 50%;", "f:2:", "double quotes" },
	{ SSD1351 "gamma = 2,2;", "f:2:", "without commas" },
	{ SSD1351 "depth = rgb666 ;", "f:2: rgb666 is not", "double quotes" },
	{ SSD1351 "splash = 'message hi';", "f:2: 'message hi' is not", "double quotes" },
	{ SSD1351 "depth = \xe2\x80\x9crgb666\xe2\x80\x9d;", "f:2:", "straight double quotes" },
	{ SSD1351 "depth = \"rgb666;\nrotate = 90;", "f:2:", "closing \" is missing" },
	{ SSD1351 "depth = \"rgb666\\", "f:2:", "closing \" is missing" },
	{ SSD1351 "depth \"rgb666\";", "f:2:", "KEY = VALUE" },
	{ SSD1351 "splash = \"a\\x00b\";", "f:2:", "control character" },
	{ SSD1351 "splash = \"\x01\";", "f:2:", "control character" },
	{ SSD1351 "splash = \"20\xb0\";", "f:2:", "save the file as UTF-8" },
	{ SSD1351 "/* a\nb */ /* rotate = 90;\n", "f:3:", "never ends" },
	{ SSD1351 "@include \"/\"\n", "f:2:", "@include is not supported" },
	{ SSD1351 "care = {\ndim_after = 1;\n", "f:2:", "add its }" },
	{ SSD1351 "splash = ( \"a\"\n];", "f:3:", "from line 2 needs its )" },
	{ SSD1351 "splash = ( \"a\"\nrotate = 90;", "f:3:", "closing ) is missing" },
	{ SSD1351 "init = [ [0xA6] ];", "f:2:", "write ( [ A ], [ B ] )" },
	{ SSD1351 "};", "f:2:", "closes nothing" },
	{ SSD1351 "init = (((((((((1)))))))));", "f:2:", "nested" },
	{ SSD1351 "\n  rotate = ;", "f:3:", "syntax error in 'rotate = ;'" },
	{ SSD1351 "rotate = 0;\nrotate = 90;", "f:3: duplicate", "keep one" },
	{ SSD1351 "splash = [ \"a\", 1 ];", "f:2: mismatched", "one kind" },
	{ SSD1351 "\x1b[2J = 1;", "f:2: \"?", "not a key" },
};

START_TEST(a_mistake_is_named_once_with_its_line)
{
	assert_mistake(&mistakes[_i]);
}

START_TEST(an_empty_file_lacks_the_panel_and_the_bus)
{
	ck_assert_int_eq(parse_bytes(NULL, 0), -EINVAL);
	ck_assert(strstr(found(), "f:1: no panel") && strstr(found(), "f:1: no bus"));
}

static const struct {
	const char *mark, *newline;
	int zero_at; /* where UTF-16 has the zero byte of a character, or -1 */
} encodings[] = {
	{ "\xef\xbb\xbf", "\n", -1 }, { "", "\r\n", -1 },      { "", "\r", -1 },
	{ "\xff\xfe", "\r\n", 1 },    { "\xfe\xff", "\n", 0 }, { "", "\r\n", 1 },
};

static int parse_saved_as(int encoding, const char *text)
{
	struct buffer saved = { 0 };
	int zero_at = encodings[encoding].zero_at, err;

	buffer_add_text(&saved, encodings[encoding].mark);
	for (; *text; text++) {
		const char *part =
			*text == '\n' ? encodings[encoding].newline : (char[]){ *text, 0 };

		for (; *part; part++) {
			buffer_add(&saved, "", zero_at == 0);
			buffer_add(&saved, part, 1);
			buffer_add(&saved, "", zero_at == 1);
		}
	}
	err = parse_bytes(saved.data, saved.length);
	buffer_finish(&saved);
	return err;
}

START_TEST(any_encoding_gives_the_same_result)
{
	static struct conf clean;

	assert_clean(SSD1351 "# upside down\nrotate = 180;\n");
	memcpy(&clean, &conf, sizeof(clean));
	ck_assert_int_eq(parse_saved_as(_i, SSD1351 "# upside down\nrotate = 180;\n"), 0);
	ck_assert_mem_eq(&conf, &clean, sizeof(conf));
	ck_assert_int_eq(parse_saved_as(_i, SSD1351 "# askew\nrotate = 18;\n"), -EINVAL);
	assert_found("f:3:", "not 18");
}

START_TEST(what_is_not_text_is_named)
{
	ck_assert_int_eq(parse_bytes("# a\n\0rotate", 11), -EINVAL);
	assert_found("f:2:", "NUL");
	ck_assert_int_eq(parse_bytes("\xff\xfe\0\0#\0\0\0", 8), -EINVAL);
	assert_found("f:1:", "UTF-32");
}

static int parse_repeated(const char *before, const char *part, int count, const char *after)
{
	struct buffer text = { 0 };
	int err;

	buffer_add_text(&text, before);
	for (int i = 0; i < count; i++)
		buffer_add_text(&text, part);
	buffer_add_text(&text, after);
	err = parse(text.data);
	buffer_finish(&text);
	return err;
}

START_TEST(limits_are_named)
{
	ck_assert_int_eq(parse_repeated(SSD1351, "\n", 70000, "rotate = 1"), -EINVAL);
	assert_found("f:70002:", "not 1");
	ck_assert_int_eq(parse_repeated(SSD1351, "a = 1 ", 2000, ""), -EINVAL);
	assert_found("f:2:", "more than 1000 keys");
	ck_assert_int_eq(parse_repeated(SSD1351 "gamma = [", "1,", 30000, "]"), -EINVAL);
	assert_found("f:2:", "20000 values");
	ck_assert_int_eq(parse_repeated(SSD1351 "init = (", "[0xA6],", 64, ")"), 0);
	ck_assert_int_eq(parse_repeated(SSD1351 "init = (", "[0xA6],", 65, ")"), -EINVAL);
	assert_found("f:2:", "the limit is 64");
	ck_assert_int_eq(parse_repeated(SSD1351 "splash = [", "1,", 150, "]"), -EINVAL);
	ck_assert_ptr_nonnull(strstr(found(), "\nf: and 50 more\n"));
}

static void write_padded(const char *path, int size)
{
	FILE *file = fopen(path, "w");

	ck_assert_ptr_nonnull(file);
	ck_assert_int_eq(fprintf(file, "%*s", size, SSD1351), size);
	ck_assert_int_eq(fclose(file), 0);
}

START_TEST(only_a_regular_file_within_the_limit_is_read)
{
	char directory[] = "/tmp/oledd-test-XXXXXX", path[64];

	ck_assert_ptr_nonnull(mkdtemp(directory));
	snprintf(path, sizeof(path), "%s/a.conf", directory);
	ck_assert_int_eq(conf_load(&conf, directory, fresh_reporter()), -EINVAL);
	assert_found(directory, "is a directory");
	ck_assert_int_eq(conf_load(&conf, path, fresh_reporter()), -EINVAL);
	assert_found(path, "No such file");

	ck_assert_int_eq(mkfifo(path, 0600), 0);
	ck_assert_int_eq(conf_load(&conf, path, fresh_reporter()), -EINVAL);
	assert_found(path, "not a regular file");
	ck_assert_int_eq(unlink(path), 0);

	write_padded(path, CONF_MAX_BYTES);
	ck_assert_int_eq(conf_load(&conf, path, fresh_reporter()), 0);
	write_padded(path, CONF_MAX_BYTES + 1);
	ck_assert_int_eq(conf_load(&conf, path, fresh_reporter()), -EINVAL);
	assert_found(path, "1 MiB");
	ck_assert_int_eq(unlink(path), 0);
	ck_assert_int_eq(rmdir(directory), 0);
}

void add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, every_spelling_gives_the_right_value, 0, ARRAY_SIZE(spellings));
	tcase_add_test(tests, strings_stay_as_they_are);
	tcase_add_loop_test(tests, a_mistake_is_named_once_with_its_line, 0, ARRAY_SIZE(mistakes));
	tcase_add_test(tests, an_empty_file_lacks_the_panel_and_the_bus);
	tcase_add_loop_test(tests, any_encoding_gives_the_same_result, 0, ARRAY_SIZE(encodings));
	tcase_add_test(tests, what_is_not_text_is_named);
	tcase_add_test(tests, limits_are_named);
	tcase_add_test(tests, only_a_regular_file_within_the_limit_is_read);
}
