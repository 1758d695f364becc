// SPDX-License-Identifier: MIT
#include "base/file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/suite.h"

static char directory[PATH_MAX];

static void enter_directory(void)
{
	const char *parent = getenv("TMPDIR");

	snprintf(directory, sizeof(directory), "%s/oledd-file-XXXXXX", parent ? parent : "/tmp");
	ck_assert(mkdtemp(directory) && !chdir(directory));
	ck_assert_int_eq(file_write("file", "old", 3), 0);
}

/* This fails if a temporary file was left behind. */
static void remove_directory(void)
{
	ck_assert(!unlink("file") && !chdir("/") && !rmdir(directory));
}

static void assert_file_holds(const char *text)
{
	struct buffer contents = { 0 };

	ck_assert_int_eq(file_read("file", strlen(text), &contents), 0);
	ck_assert_str_eq(contents.data, text);
	buffer_finish(&contents);
}

START_TEST(reading_refuses_what_is_not_a_small_regular_file)
{
	struct buffer contents = { 0 };

	ck_assert_int_eq(file_read("file", 2, &contents), -EFBIG);
	ck_assert_int_eq(file_read("missing", 9, &contents), -ENOENT);
	ck_assert_int_eq(file_read(".", 9, &contents), -EISDIR);
	ck_assert_int_eq(file_read("/dev/null", 9, &contents), -EINVAL);
	buffer_finish(&contents);
}
END_TEST

START_TEST(a_replacement_shows_only_after_its_commit)
{
	struct replacement replacement;

	ck_assert_int_eq(symlink("file", "file.new"), 0);
	ck_assert_int_eq(file_replace_begin(&replacement, "file", ".new", 0600), 0);
	ck_assert_int_eq(file_write_all(replacement.fd, "fresh", 5), 0);
	assert_file_holds("old");
	if (_i)
		ck_assert_int_eq(file_replace_commit(&replacement, true), 0);
	else
		file_replace_abort(&replacement);
	assert_file_holds(_i ? "fresh" : "old");
}
END_TEST

START_TEST(writing_keeps_the_mode_and_follows_a_link)
{
	struct stat before, after;

	ck_assert(!chmod("file", 0604) && !stat("file", &before));
	ck_assert_int_eq(file_write("file", "replaced", 8), 0);
	ck_assert(!stat("file", &after) && after.st_ino != before.st_ino);
	ck_assert_uint_eq(after.st_mode, before.st_mode);
	assert_file_holds("replaced");

	ck_assert_int_eq(symlink("file", "link"), 0);
	ck_assert_int_eq(file_write("link", "linked", 6), 0);
	assert_file_holds("linked");
	ck_assert_int_eq(unlink("link"), 0);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, enter_directory, remove_directory);
	tcase_add_test(tests, reading_refuses_what_is_not_a_small_regular_file);
	tcase_add_test(tests, writing_keeps_the_mode_and_follows_a_link);
	tcase_add_loop_test(tests, a_replacement_shows_only_after_its_commit, 0, 2);
}
