// SPDX-License-Identifier: MIT
#include "support/images.h"

#include <fcntl.h>
#include <glob.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include "image/export/snapshot.h"

#define BLOCK "\xe2\x96\x80"

/* Red and green, over two blues, over white and a grey. */
static const uint8_t rgb[] = { 255, 0, 0,   0,	 255, 0,   0,	0,   255,
			       0,   0, 255, 255, 255, 255, 130, 130, 130 };
static const struct snapshot snapshot = { 2, 3, rgb };

static int save(const char *path)
{
	return snapshot_save_png(&snapshot, 1, path, &the.error);
}

static void assert_saved(const char *path)
{
	assert_done(picture_load(&the.picture, path, &the.placement, &the.error));
	assert_box(0, 0, 2, 3);
	assert_pixels("rg bb w");
}

static void assert_starts_with(int fd, const char *text)
{
	char bytes[16] = "";

	ck_assert_int_eq(read(fd, bytes, strlen(text)), (ssize_t)strlen(text));
	ck_assert_str_eq(bytes, text);
	close(fd);
}

static mode_t mode_of(const char *path)
{
	struct stat status;

	ck_assert_int_eq(lstat(path, &status), 0);
	return status.st_mode;
}

START_TEST(each_pixel_becomes_a_square)
{
	umask(027);
	assert_done(snapshot_save_png(&snapshot, 2, "shot.png", &the.error));
	assert_done(picture_load(&the.picture, "shot.png", &the.placement, &the.error));
	assert_box(0, 0, 4, 6);
	assert_pixels("rrgg rrgg bbbb bbbb ww ww");
	ck_assert_uint_eq(mode_of("shot.png"), S_IFREG | 0640);
}
END_TEST

START_TEST(a_file_is_replaced_whole_and_keeps_its_mode)
{
	int reader;

	write_file("shot.png", "old", 3);
	ck_assert_int_eq(chmod("shot.png", 0604), 0);
	reader = open("shot.png", O_RDONLY);
	assert_done(save("shot.png"));
	assert_saved("shot.png");
	assert_starts_with(reader, "old");
	ck_assert_uint_eq(mode_of("shot.png"), S_IFREG | 0604);
}
END_TEST

START_TEST(a_failed_write_leaves_the_old_file_and_no_other)
{
	struct rlimit old;
	glob_t found;
	int err;

	write_file("shot.png", "old", 3);
	signal(SIGXFSZ, SIG_IGN);
	getrlimit(RLIMIT_FSIZE, &old);
	setrlimit(RLIMIT_FSIZE, &(struct rlimit){ 10, old.rlim_max });
	err = save("shot.png");
	setrlimit(RLIMIT_FSIZE, &old);
	assert_fails(err, -EFBIG, &the.error, "shot.png: cannot write");
	assert_starts_with(open("shot.png", O_RDONLY), "old");
	ck_assert_int_eq(glob("shot.png?*", 0, NULL, &found), GLOB_NOMATCH);
}
END_TEST

START_TEST(links_are_followed_even_if_they_dangle)
{
	ck_assert_int_eq(mkdir("sub", 0700), 0);
	ck_assert_int_eq(symlink("sub/second", "first"), 0);
	ck_assert_int_eq(symlink("shot.png", "sub/second"), 0);
	if (_i)
		write_file("sub/shot.png", "old", 3);
	assert_done(save("first"));
	assert_saved("sub/shot.png");
	ck_assert(S_ISLNK(mode_of("first")) && S_ISLNK(mode_of("sub/second")));
}
END_TEST

START_TEST(a_fifo_is_written_to)
{
	int reader;

	ck_assert_int_eq(mkfifo("fifo", 0600), 0);
	reader = open("fifo", O_RDONLY | O_NONBLOCK);
	assert_done(save("fifo"));
	assert_starts_with(reader, "\x89PNG");
	ck_assert(S_ISFIFO(mode_of("fifo")));
}
END_TEST

/* Its second name stands in for /dev/stdout, which a build root may lack. */
START_TEST(standard_output_is_appended_to)
{
	int saved = dup(STDOUT_FILENO), fd, err;

	write_file("out", "old", 3);
	ck_assert_int_eq(symlink("out", "stdout"), 0);
	fd = open("out", O_WRONLY | O_APPEND);
	dup2(fd, STDOUT_FILENO);
	err = save(_i ? "stdout" : "-");
	dup2(saved, STDOUT_FILENO);
	close(saved);
	close(fd);
	assert_done(err);
	assert_starts_with(open("out", O_RDONLY), "old\x89PNG");
}
END_TEST

START_TEST(a_terminal_is_refused)
{
	int terminal = posix_openpt(O_RDWR | O_NOCTTY), saved = dup(STDOUT_FILENO), err;

	if (terminal < 0) {
		close(saved);
		return; /* a build root may have no /dev/ptmx */
	}
	dup2(terminal, STDOUT_FILENO);
	err = save("-");
	dup2(saved, STDOUT_FILENO);
	close(saved);
	close(terminal);
	assert_fails(err, -EINVAL, &the.error, "standard output: is a terminal");
}
END_TEST

START_TEST(failures_are_explained)
{
	ck_assert_int_eq(symlink("loop", "loop"), 0);
	assert_fails(save("loop"), -ELOOP, &the.error, "loop: cannot write");
	assert_fails(save("gone/shot.png"), -ENOENT, &the.error, "check that its directory exists");
	assert_fails(save("."), -EISDIR, &the.error, "name a file in it");
	assert_fails(save(""), -ENOENT, &the.error, "the file name is empty");
	assert_fails(snapshot_save_png(&snapshot, 0, "shot.png", &the.error), -ERANGE, &the.error,
		     "use 1 to 4082");
	assert_fails(snapshot_save_png(&snapshot, INT32_MAX, "shot.png", &the.error), -ERANGE,
		     &the.error, "out of range");
}
END_TEST

START_TEST(the_terminal_gets_half_blocks_and_only_changes_of_colour)
{
	snapshot_render_terminal(&snapshot, 80, 24, true, &the.file);
	ck_assert_str_eq(the.file.data,
			 "\033[38;2;255;0;0m\033[48;2;0;0;255m" BLOCK "\033[38;2;0;255;0m" BLOCK
			 "\033[0m\n"
			 "\033[38;2;255;255;255m" BLOCK "\033[38;2;130;130;130m" BLOCK "\033[0m");
}
END_TEST

START_TEST(the_palette_has_a_cube_and_greys)
{
	snapshot_render_terminal(&snapshot, 80, 24, false, &the.file);
	ck_assert_str_eq(the.file.data,
			 "\033[38;5;196m\033[48;5;21m" BLOCK "\033[38;5;46m" BLOCK "\033[0m\n"
			 "\033[38;5;231m" BLOCK "\033[38;5;244m" BLOCK "\033[0m");
}
END_TEST

static int count(const char *part)
{
	int found = 0;

	for (const char *at = the.file.data; (at = strstr(at, part)); at++)
		found++;
	return found;
}

START_TEST(a_small_terminal_gets_a_smaller_picture)
{
	static const uint8_t black[3 * 128 * 32];
	static const struct {
		int columns, rows, width, lines;
	} cases[] = { { 200, 60, 128, 16 },
		      { 80, 24, 80, 10 },
		      { 200, 4, 32, 4 },
		      { 0, 0, 1, 1 },
		      { INT32_MAX, INT32_MAX, 128, 16 } };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		buffer_truncate(&the.file, 0);
		snapshot_render_terminal(&(struct snapshot){ 128, 32, black }, cases[i].columns,
					 cases[i].rows, true, &the.file);
		ck_assert_int_eq(count("\n") + 1, cases[i].lines);
		ck_assert_int_eq(count(BLOCK), cases[i].width * cases[i].lines);
	}
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, images_setup, images_teardown);
	tcase_add_test(tests, each_pixel_becomes_a_square);
	tcase_add_test(tests, a_file_is_replaced_whole_and_keeps_its_mode);
	tcase_add_test(tests, a_failed_write_leaves_the_old_file_and_no_other);
	tcase_add_loop_test(tests, links_are_followed_even_if_they_dangle, 0, 2);
	tcase_add_test(tests, a_fifo_is_written_to);
	tcase_add_loop_test(tests, standard_output_is_appended_to, 0, 2);
	tcase_add_test(tests, a_terminal_is_refused);
	tcase_add_test(tests, failures_are_explained);
	tcase_add_test(tests, the_terminal_gets_half_blocks_and_only_changes_of_colour);
	tcase_add_test(tests, the_palette_has_a_cube_and_greys);
	tcase_add_test(tests, a_small_terminal_gets_a_smaller_picture);
}
