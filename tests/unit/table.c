// SPDX-License-Identifier: MIT
/* How the text of a table is split into cells. */
#include "support/suite.h"

#include <locale.h>
#include <string.h>

#include "client/table-input.h"

static struct error warning, error;
static struct buffer result;

/* Leaves the cells in `result`, with a '|' between them and a newline after each row. */
static int split(const char *name, const char *text)
{
	struct cells cells = { 0 };
	struct lines input;
	int err;

	lines_open_memory(&input, name, text, strlen(text));
	err = table_input_read(&cells, &input, false, &warning, &error);
	buffer_truncate(&result, 0);
	buffer_add_text(&result, "");
	for (int row = 0; row < cells.row_count; row++)
		for (int column = 0; column < cells.column_count; column++)
			buffer_printf(&result, "%s%c", cells_get(&cells, row, column),
				      column + 1 < cells.column_count ? '|' : '\n');
	cells_finish(&cells);
	lines_close(&input);
	return err;
}

static void forget_result(void)
{
	buffer_finish(&result);
}

/* clang-format off */
static const struct {
	const char *name, *text, *cells;
} samples[] = {
	{ "tabs", "a b\t\t1\t\nc\t2\t\t\n", "a b||1\nc|2|\n" },
	{ "words", "one   1\n  three 3\n", "one|1\nthree|3\n" },
	{ "unpadded", "CPU 42%\nMem used 30%\n", "CPU|42%|\nMem|used|30%\n" },
	{ "free",
	  "         total    used  shared\n"
	  "Mem:      15Gi   2.0Gi    80Mi\n"
	  "Swap:    2.0Gi      0B\n",
	  "|total|used|shared\nMem:|15Gi|2.0Gi|80Mi\nSwap:|2.0Gi|0B|\n" },
	{ "df",
	  "Filesystem  Size Use% Mounted on\n"
	  "/dev/sda1    50G   7% /\n"
	  "/dev/sdc1   1.8T 100% /mnt/My Films\n",
	  "Filesystem|Size|Use%|Mounted on\n/dev/sda1|50G|7%|/\n/dev/sdc1|1.8T|100%|/mnt/My Films\n" },
	{ "docker",
	  "CONTAINER ID   STATUS       NET I/O     PORTS   NAMES\n"
	  "0123456789ab   Up 3 weeks   1kB / 2kB           web\n"
	  "ba9876543210   Up 5 hours   10MB / 0B           db\n",
	  "CONTAINER ID|STATUS|NET I/O|PORTS|NAMES\n"
	  "0123456789ab|Up 3 weeks|1kB / 2kB||web\nba9876543210|Up 5 hours|10MB / 0B||db\n" },
	{ "ip",
	  "lo      UNKNOWN   127.0.0.1/8 ::1/128 \n"
	  "end0    DOWN      \n",
	  "lo|UNKNOWN|127.0.0.1/8 ::1/128\nend0|DOWN|\n" },
	{ "lsblk",
	  "NAME   RM SIZE TYPE MOUNTPOINTS\n"
	  "sda     0  20G disk \n"
	  "└─sda1  0  20G part \n",
	  "NAME|RM|SIZE|TYPE|MOUNTPOINTS\nsda|0|20G|disk|\n└─sda1|0|20G|part|\n" },
	{ "ps",
	  "USER   PID    VSZ   RSS TTY    TIME COMMAND\n"
	  "root     1  16800  1200 ?      0:02 init splash\n"
	  "ann    812 34567890 123456 ?  12:40 browser --new tab\n",
	  "USER|PID|VSZ|RSS|TTY|TIME|COMMAND\nroot|1|16800|1200|?|0:02|init splash\n"
	  "ann|812|34567890|123456|?|12:40|browser --new tab\n" },
	{ "systemctl",
	  "  UNIT        LOAD   SUB    DESCRIPTION\n"
	  "● nfs.service loaded failed Share the files\n"
	  "\n"
	  "LOAD   = Whether the unit was loaded.\n",
	  "|UNIT|LOAD|SUB|DESCRIPTION\n●|nfs.service|loaded|failed|Share the files\n"
	  "LOAD   = Whether the unit was loaded.||||\n" },
	{ "ls",
	  "total 8\n"
	  "-rw-r--r-- ann 120 notes\n"
	  "lrwxrwxrwx ann   5 today -> notes\n",
	  "total 8|||\n-rw-r--r--|ann|120|notes\nlrwxrwxrwx|ann|5|today -> notes\n" },
	{ "commas.csv", "\xef\xbb\xbfItem,Note\r\n\"a, b\", \"say \"\"hi\"\"\r\nnow\"\r\n,\r\n5\" disk",
	  "Item|Note\na, b|say \"hi\" now\n5\" disk|\n" },
	{ "semicolons.CSV", "1,5;2,5;\n3;4;\n", "1,5|2,5\n3|4\n" },
	{ "stray.csv", "a;b,c\nd,e\n", "a;b|c\nd|e\n" },
	{ "tabs.csv", "a\t1,5\n", "a|1,5\n" },
	{ "excel.csv", "sep=;\na,b\n", "a,b\n" },
	{ "empty.csv", "\n", "" },
};
/* clang-format on */

START_TEST(each_kind_of_table_gives_its_cells)
{
	ck_assert_msg(!split(samples[_i].name, samples[_i].text), "%s", error.text);
	ck_assert_str_eq(result.data, samples[_i].cells);
	ck_assert_str_eq(warning.text, "");
}
END_TEST

START_TEST(positions_are_those_of_a_terminal)
{
	locale_t locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);

	if (!locale)
		return;
	freelocale(locale);
	ck_assert_int_eq(
		split("wide", "CITY     A B\n東京都庁 1 2\ne\u0301e\u0301e\u0301        3\n"), 0);
	ck_assert_str_eq(result.data, "CITY|A|B\n東京都庁|1|2\ne\u0301e\u0301e\u0301||3\n");
}
END_TEST

START_TEST(a_broken_csv_names_its_line)
{
	assert_fails(split("a.csv", "a,b\n\n\"c,d\ne,f\n"), -EINVAL, &error,
		     "a.csv:3: a quoted field never");
	assert_fails(split("a.csv", "\"a\nb\",c\n\"d\"e,f\n"), -EINVAL, &error,
		     "a.csv:3: a quoted field has text");
	assert_fails(split("a.csv", "a,b\nc,1,5\n"), -EINVAL, &error,
		     "a.csv:2: this line has 3 fields");
}
END_TEST

START_TEST(csv_and_json_are_split_into_words_with_a_warning)
{
	static const char *const plain[] = { "in 21,5\nout 9,0\n", "[ OK ] up\n", "Yes, it is\n" };

	ck_assert_int_eq(split("stdin", "name,size\nmy disk,5\n"), 0);
	ck_assert_str_eq(result.data, "name,size|\nmy|disk,5\n");
	ck_assert_ptr_nonnull(strstr(warning.text, "--csv"));
	ck_assert_int_eq(split("stdin", "{\n  \"a\": 1\n}\n"), 0);
	ck_assert_str_eq(result.data, "{|\n\"a\":|1\n}|\n");
	ck_assert_ptr_nonnull(strstr(warning.text, "jq -r"));
	for (size_t i = 0; i < ARRAY_SIZE(plain); i++) {
		ck_assert_int_eq(split("stdin", plain[i]), 0);
		ck_assert_str_eq(warning.text, "");
	}
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, NULL, forget_result);
	tcase_add_loop_test(tests, each_kind_of_table_gives_its_cells, 0, ARRAY_SIZE(samples));
	tcase_add_test(tests, positions_are_those_of_a_terminal);
	tcase_add_test(tests, a_broken_csv_names_its_line);
	tcase_add_test(tests, csv_and_json_are_split_into_words_with_a_warning);
}
