// SPDX-License-Identifier: MIT
/* Words, values and requests. */
#include "support/suite.h"

#include <math.h>
#include <stdio.h>

#include "protocol/protocol.h"
#include "protocol/request.h"
#include "protocol/value.h"
#include "protocol/words.h"

static struct request request;
static struct error error;

static int parse(const char *line, enum scope scope)
{
	return request_parse_line(&request, line, strlen(line), scope, &error);
}

static void forget_request(void)
{
	request_finish(&request);
}

static const char *const splits[][2] = {
	{ " a\tb  c ", "a|b|c|" },
	{ "a'b c'\"d e\"f ''", "ab cd ef||" },
	{ "a\\ b \\' \"\\\"\\n$x\" '\\'", "a b|'|\"\\n$x|\\|" },
	{ "$'a\\nb\\x41\\303\\251\\'\\q' $HOME *", "a\nbAé'\\q|$HOME|*|" },
	{ "a --  it's \"so\" -- # ", "a|--| it's \"so\" -- # |" },
	{ "a '--' b c", "a|--|b|c|" },
	{ "a --", "a|--||" },
	{ "a #fff", "a|#fff|" },
	{ "\xef\xbb\xbf  # it's a comment", "" },
};

START_TEST(a_line_splits_as_in_a_shell)
{
	struct buffer words = { 0 };

	ck_assert_int_eq(words_split(&words, splits[_i][0], strlen(splits[_i][0]), &error), 0);
	for (size_t i = 0; i < words.length; i++)
		if (!words.data[i])
			words.data[i] = '|';
	ck_assert_str_eq(words.data ? words.data : "", splits[_i][1]);
	buffer_finish(&words);
}
END_TEST

START_TEST(any_text_survives_the_way_to_the_daemon)
{
	static const char *const pieces[] = { "-",  "--", "a", "z", " ", "\t", "\n",   "\r", "'",
					      "\"", "\\", "$", "#", "=", "5",  "\xff", "é" };

	random_seed(1);
	for (int round = 0; round < 5000; round++) {
		char text[32] = "", notify[] = "notify", font[] = "--font", dashes[] = "--";
		char *arguments[] = { notify, font, text, dashes, text, NULL };
		struct buffer line = { 0 };

		for (int i = random_between(0, 6); i; i--)
			snprintf(text + strlen(text), 4, "%s",
				 pieces[random_next() % ARRAY_SIZE(pieces)]);
		ck_assert_int_eq(request_parse_arguments(&request, arguments, &error), 0);
		request_write(&request, &line);
		ck_assert_ptr_null(strchr(line.data, '\n'));
		ck_assert_int_ne(line.data[line.length - 1], '\r');
		ck_assert_msg(!parse(line.data, SCOPE_SOCKET), "%s: %s", line.data, error.text);
		ck_assert_str_eq(request_text(&request, ARG_TEXT), text);
		ck_assert_str_eq(request_text(&request, OPT_FONT), text);
		buffer_finish(&line);
	}
}
END_TEST

START_TEST(options_stand_anywhere_and_mean_what_the_command_makes_them)
{
	ck_assert_int_eq(
		parse("--size 12 TEXT --Color=Red -3 +08 -5°C --z -1 'or so'", SCOPE_SHELL), 0);
	ck_assert_int_eq(request_id(&request), CMD_TEXT);
	ck_assert_int_eq(request_int(&request, OPT_SIZE), 12);
	ck_assert_int_eq(request_int(&request, ARG_X), -3);
	ck_assert_int_eq(request_int(&request, ARG_Y), 8);
	ck_assert_int_eq(request_int(&request, OPT_Z), -1);
	ck_assert_uint_eq(request_color(&request, OPT_COLOR, 0), 0xffff0000);
	ck_assert_str_eq(request_text(&request, ARG_TEXT), "-5°C or so");

	ck_assert_int_eq(parse("-s text --size 12X34 image -", SCOPE_SHELL), 0);
	ck_assert_int_eq(request.values[OPT_FRAME].pair[1], 34);
	ck_assert_str_eq(request_text(&request, OPT_SOCKET), "text");
}
END_TEST

static const struct {
	const char *line;
	int code;
	const char *message;
} refusals[] = {
	{ "text 0 0 'open", FAULT_USAGE, "not closed" },
	{ "text 0 0 $'\\0'", -EINVAL, "NUL" },
	{ "text 0 0", FAULT_USAGE, "too few arguments; usage: text X Y TEXT" },
	{ "pixel 0\302\2400", FAULT_USAGE, "no-break space" },
	{ "on now", FAULT_USAGE, "too many" },
	{ "pixel 0 0 --color", FAULT_USAGE, "lacks its value" },
	{ "pixel 0 0 --fill=no", FAULT_USAGE, "takes no value" },
	{ "pixel 0 0 --font x", FAULT_USAGE, "no option --font" },
	{ "pixel 0 0 --socket x", FAULT_USAGE, "no option --socket" },
	{ "pixel 0 0 --help", FAULT_USAGE, "no option --help" },
	{ "pixel 0 1.5", -EINVAL, "pixel Y: \"1.5\"" },
	{ "pixel 0 99999999999999999999", -EINVAL, "32767" },
	{ "rect 0 0 -1 1", -EINVAL, "rect W" },
	{ "invert maybe", -EINVAL, "off or on" },
	{ "qr x --at 1x2", -EINVAL, "as in 32,16" },
	{ "drop", FAULT_USAGE, "either" },
	{ "drop a --all", FAULT_USAGE, "either" },
	{ "clear --layer ''", -EINVAL, "not a name" },
	{ "screenshot /tmp/x", FAULT_USAGE, "opens no files" },
};

START_TEST(a_bad_line_is_refused_with_its_cause)
{
	assert_fails(parse(refusals[_i].line, SCOPE_SOCKET), refusals[_i].code, &error,
		     refusals[_i].message);
}
END_TEST

START_TEST(a_line_may_be_64_kib)
{
	static char line[LIMIT_LINE_BYTES + 2] = "message ";

	memset(line + strlen(line), 'x', LIMIT_LINE_BYTES - strlen(line));
	ck_assert_int_eq(parse(line, SCOPE_SOCKET), 0);
	line[LIMIT_LINE_BYTES] = 'x';
	assert_fails(parse(line, SCOPE_SOCKET), FAULT_LIMIT, &error, "64 KiB");
}
END_TEST

static int64_t duration(const char *text)
{
	int64_t ms;

	return value_parse_duration(text, &ms, &error) ? -1 : ms;
}

static int percent(const char *text)
{
	int hundredths;

	return value_parse_percent(text, &hundredths, &error) ? -1 : hundredths;
}

static uint32_t color(const char *text)
{
	uint32_t value;

	return value_parse_color(text, &value, &error) ? 1 : value;
}

START_TEST(values)
{
	static const char *const nonsense[] = { "",   " 1",    "1 ",  "nan", "inf", "0x1",
						"-1", "1e999", "1,5", "5%%", "1ss" };

	ck_assert_int_eq(duration("500ms"), 500);
	ck_assert_int_eq(duration("1.5"), 1500);
	ck_assert_int_eq(duration("5M"), 300000);
	ck_assert_int_eq(duration("1000h"), 3600000000);
	ck_assert_int_eq(duration("0.0001s"), 1);
	ck_assert_int_eq(duration("Off"), 0);
	ck_assert_int_eq(duration("1e30"), -1);
	ck_assert_int_eq(percent("42.5%"), 4250);
	ck_assert_int_eq(percent("0.0001"), 1);
	ck_assert_int_eq(percent("100.1"), -1);
	ck_assert_uint_eq(color("#F80"), 0xffff8800);
	ck_assert_uint_eq(color("102030"), 0xff102030);
	ck_assert_uint_eq(color("10203040"), 0x40102030);
	ck_assert_uint_eq(color("RebeccaPurple"), 0xff663399);
	ck_assert_uint_eq(color("transparent"), 0);
	ck_assert_uint_eq(color("12345"), 1);
	for (size_t i = 0; i < ARRAY_SIZE(nonsense); i++) {
		ck_assert_int_eq(duration(nonsense[i]), -1);
		ck_assert_int_eq(percent(nonsense[i]), -1);
		ck_assert_uint_eq(color(nonsense[i]), 1);
	}
}
END_TEST

static const struct {
	const char *text;
	double value;
} readings[] = {
	{ " 18%", 18 },	       { "42\r", 42 },	      { "45.25°C", 45.25 }, { "45.25'C", 45.25 },
	{ "+45.0 °F\n", 45 },  { "18\u00a0%", 18 },   { "100.5", 100.5 },   { "-5", -5 },
	{ "1e3", 1000 },       { "0B", 0 },	      { "2k", 2048 },	    { "900M", 900 << 20 },
	{ "1.5G", 3 << 29 },   { "1.5GiB", 3 << 29 }, { "1,5Gi", 3 << 29 }, { "1E", 0x1p60 },
	{ "1,5", 1.5 },	       { "0,500", 0.5 },      { "1,0625", 1.0625 }, { "1024,500", 1024.5 },
	{ "", NAN },	       { " \r", NAN },	      { "-", NAN },	    { "N/A", NAN },
	{ "null", NAN },       { "None\n", NAN },     { "unknown", NAN },   { "unavailable", NAN },
	{ "1.5M/s", 3 << 19 }, { "2 KiB/s", 2048 },   { "7/s", 7 },	    { "0B/s", 0 },
	{ "3 m/s", 3 },	       { "1:23", 83 },	      { "1:02:03", 3723 },  { "100:00", 6000 },
	{ "0:01.5", 1.5 },     { "12.5V", 12.5 },     { "1200 RPM", 1200 }, { "-67 dBm", -67 },
	{ "1013hPa", 1013 },   { "1.5GHz", 1.5e9 },   { "2 Mbit/s", 2e6 },  { "2mW", 2 },
	{ "2MW", 2e6 },
};

START_TEST(a_widgets_value_is_read_as_tools_print_it)
{
	double value = -1;

	ck_assert_msg(!value_parse_reading(readings[_i].text, &value, &error), "%s", error.text);
	ck_assert(isnan(readings[_i].value) ? isnan(value) : value == readings[_i].value);
}
END_TEST

START_TEST(other_text_is_not_a_widgets_value)
{
	static const char *const refused[] = { "1,500",
					       "-12,345M",
					       "1,234,567",
					       "1.234,5",
					       "1 2",
					       "5m",
					       "5%%",
					       "%",
					       "G",
					       "nan",
					       "inf",
					       "0x10",
					       "1e308G",
					       "12 apples",
					       "--",
					       "\xff",
					       "12abc34",
					       "3 of 5",
					       "2024-01-02",
					       "1/2/2024",
					       "2.1.2024",
					       "192.0.2.1",
					       "192.0.2.1/24",
					       "1:2",
					       "1:60",
					       "1:234",
					       ":30",
					       "1:",
					       "1:02:03:04",
					       "1:23 V",
					       "1:23.",
					       "1:23.5e3",
					       "5m/s/s",
					       "1.2g",
					       "/s" };
	double value;

	for (size_t i = 0; i < ARRAY_SIZE(refused); i++)
		ck_assert_msg(value_parse_reading(refused[i], &value, &error) == -EINVAL, "%s",
			      refused[i]);
}
END_TEST

START_TEST(a_series_survives_the_way_to_the_daemon)
{
	struct buffer line = { 0 };

	ck_assert_int_eq(parse("graph 0 0 9 9 ' 18%' '' --bars -5", SCOPE_SHELL), 0);
	request_write(&request, &line);
	ck_assert_int_eq(parse(line.data, SCOPE_SOCKET), 0);
	ck_assert_uint_eq(request_list_count(&request), 3);
	ck_assert_double_eq(request_list(&request)[0].number, 18);
	ck_assert_double_nan(request_list(&request)[1].number);
	ck_assert_double_eq(request_list(&request)[2].number, -5);
	buffer_finish(&line);
}
END_TEST

START_TEST(an_area_is_a_position_and_a_size)
{
	static const char *const refused[] = { "",	   "1,2",     "1,2,3",	   "1,2,3x",
					       "1,2,3x4x", "1,2,0x4", "1,-100,3x4" };
	struct box area;

	ck_assert_int_eq(value_parse_area("-1,2,30X40", 99, &area, &error), 0);
	ck_assert(area.x == -1 && area.y == 2 && area.width == 30 && area.height == 40);
	for (size_t i = 0; i < ARRAY_SIZE(refused); i++)
		ck_assert_int_eq(value_parse_area(refused[i], 99, &area, &error), -EINVAL);
}
END_TEST

START_TEST(raw_bytes_are_written_in_any_of_the_usual_ways)
{
	uint8_t bytes[LIMIT_RAW_BYTES];

	ck_assert_int_eq(parse("raw 0xC1, 8a70 f", SCOPE_SOCKET), 0);
	ck_assert_int_eq(request_raw_bytes(&request, bytes, &error), 4);
	ck_assert_mem_eq(bytes, "\xc1\x8a\x70\x0f", 4);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, NULL, forget_request);
	tcase_add_loop_test(tests, a_line_splits_as_in_a_shell, 0, ARRAY_SIZE(splits));
	tcase_add_test(tests, any_text_survives_the_way_to_the_daemon);
	tcase_add_test(tests, options_stand_anywhere_and_mean_what_the_command_makes_them);
	tcase_add_loop_test(tests, a_bad_line_is_refused_with_its_cause, 0, ARRAY_SIZE(refusals));
	tcase_add_test(tests, a_line_may_be_64_kib);
	tcase_add_test(tests, values);
	tcase_add_loop_test(tests, a_widgets_value_is_read_as_tools_print_it, 0,
			    ARRAY_SIZE(readings));
	tcase_add_test(tests, other_text_is_not_a_widgets_value);
	tcase_add_test(tests, a_series_survives_the_way_to_the_daemon);
	tcase_add_test(tests, an_area_is_a_position_and_a_size);
	tcase_add_test(tests, raw_bytes_are_written_in_any_of_the_usual_ways);
}
