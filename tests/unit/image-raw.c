// SPDX-License-Identifier: MIT
#include "support/screen.h"

#include <math.h>
#include <time.h>

static int producer_fd;

static void setup(void)
{
	screen_setup();
	screen.playback.raw_width = 1;
	screen.playback.raw_height = 1;
}

static void add_pixel(uint32_t color)
{
	buffer_add(&the.file,
		   (uint8_t[]){ color_red(color), color_green(color), color_blue(color) }, 3);
}

/* Each of one colour. */
static void make_frames(const char *letters)
{
	buffer_truncate(&the.file, 0);
	for (; *letters; letters++)
		for (int i = 0; i < screen.playback.raw_width * screen.playback.raw_height; i++)
			add_pixel(color_of_letter(*letters));
}

static void produce(const char *letters)
{
	make_frames(letters);
	ck_assert_int_eq(write(producer_fd, the.file.data, the.file.length),
			 (ssize_t)the.file.length);
}

START_TEST(a_file_plays_at_25_frames_a_second)
{
	make_frames("rgb");
	assert_done(play_file());
	ck_assert_str_eq(screen.log.data, "0:r 40:g 80:b ");
}
END_TEST

START_TEST(a_file_loops_in_real_time)
{
	make_frames("rgb");
	screen.playback.loop = true;
	screen.bus_time = 90 * MILLISECOND;
	screen.fail_at = 4;
	assert_fails(play_file(), -EPIPE, &the.error, "went away");
	ck_assert_str_eq(screen.log.data, "0:r 90:b 180:g 270:r ");
}
END_TEST

START_TEST(a_file_of_the_wrong_size_shows_nothing)
{
	make_frames("rgbwk");
	screen.playback.raw_width = 2;
	assert_fails(play_file(), -EBADMSG, &the.error,
		     "film: ends with 3 of the 6 bytes of a frame; check that its size is 2x1");
	ck_assert_int_eq(screen.count, 0);
}
END_TEST

START_TEST(a_pipe_with_fps_is_paced)
{
	make_frames("rgbwk");
	screen.playback.fps = 10;
	screen.bus_time = 270 * MILLISECOND;
	assert_done(play_pipe());
	ck_assert_str_eq(screen.log.data, "0:r 270:b 540:k ");
}
END_TEST

static int64_t slow_source_now(void *context UNUSED)
{
	static int calls;

	/* The first of each pair of calls follows a read, and the second a showing. */
	return screen.now += calls++ % 2 ? 0 : 500 * MILLISECOND;
}

START_TEST(a_source_that_is_always_late_is_still_shown)
{
	static const struct play_clock clock = { slow_source_now, screen_sleep_until };

	make_frames("rgbw");
	screen.playback.clock = &clock;
	assert_done(play_file());
	ck_assert_str_eq(screen.log.data, "500:r 1000:g 1500:b 2000:w ");
}
END_TEST

/* Far more than a pipe holds, so the write ends only if the pipe is drained meanwhile. */
static void flood_during_first_frame(void)
{
	if (screen.count > 1)
		return;
	produce("gggggggggggggggb");
	close(producer_fd);
}

START_TEST(a_live_pipe_is_drained_while_the_bus_is_busy)
{
	screen.playback.raw_height = 16384;
	producer_fd = pipe_to_stdin();
	produce("r");
	screen.while_showing = flood_during_first_frame;
	assert_done(play_path("-"));
	/* The pipe may still have held the end of a green frame. */
	ck_assert_int_le(screen.count, 4);
	ck_assert_mem_eq(screen.log.data, "0:r ", 4);
	ck_assert_str_eq(screen.log.data + screen.log.length - 4, "0:b ");
}
END_TEST

START_TEST(a_failure_does_not_wait_for_a_silent_producer)
{
	producer_fd = pipe_to_stdin();
	produce("r");
	screen.fail_at = 1;
	assert_fails(play_path("-"), -EPIPE, &the.error, "went away");
	close(producer_fd);
}
END_TEST

START_TEST(a_partial_frame_in_a_pipe_follows_the_last_whole_one)
{
	make_frames("rgbw");
	buffer_truncate(&the.file, the.file.length - 1);
	screen.playback.fps = _i * 100;
	screen.bus_time = 1000 * MILLISECOND;
	assert_fails(play_pipe(), -EBADMSG, &the.error,
		     "standard input: ends with 2 of the 3 bytes");
	ck_assert_str_eq(screen.log.data + screen.log.length - 3, ":b ");
}
END_TEST

START_TEST(no_frames_is_an_error)
{
	screen.playback.fps = _i * 100;
	assert_fails(play_pipe(), -ENODATA, &the.error, "is empty");
	assert_fails(play_path("."), -EISDIR, &the.error, ".: Is a directory");
	screen.playback.loop = true;
	assert_fails(play_file(), -ENODATA, &the.error, "is empty");
}
END_TEST

START_TEST(impossible_requests_are_refused)
{
	static const double paces[] = { -1, 1e-30, 1001, NAN, INFINITY };

	screen.playback.loop = true;
	assert_fails(play_pipe(), -ESPIPE, &the.error, "loop only from a file");
	screen.playback.raw_width = 32767;
	assert_fails(play_file(), -EFBIG, &the.error, "16384 pixels a side");
	screen.playback.raw_width = screen.playback.raw_height = 8000;
	assert_fails(play_file(), -EFBIG, &the.error, "256 MiB");
	for (size_t i = 0; i < ARRAY_SIZE(paces); i++) {
		screen.playback.fps = paces[i];
		assert_fails(play_file(), -ERANGE, &the.error, "use 0.001 to 1000");
	}
}
END_TEST

START_TEST(auto_dither_is_the_stable_one)
{
	screen.playback.raw_width = 8;
	for (int i = 0; i < 8; i++)
		add_pixel(0xff404040);
	the.placement.depth = DEPTH_MONO;
	the.placement.dither = DITHER_AUTO;
	assert_done(play_file());
	ck_assert_str_eq(screen.log.data, "0:wkwkwkwk ");
}
END_TEST

START_TEST(the_real_clock_is_never_early)
{
	struct timespec before, after;

	make_frames("rgb");
	screen.playback.clock = NULL;
	clock_gettime(CLOCK_MONOTONIC, &before);
	assert_done(play_file());
	clock_gettime(CLOCK_MONOTONIC, &after);
	ck_assert_int_ge((after.tv_sec - before.tv_sec) * 1000 * MILLISECOND + after.tv_nsec -
				 before.tv_nsec,
			 120 * MILLISECOND);
}
END_TEST

static int show_then_move(void *context, const struct picture *picture, struct error *error)
{
	screen_show(context, picture, error);
	ck_assert_int_eq(picture->box.x, screen.count - 1);
	the.placement.has_at = true;
	the.placement.frame.x = 1;
	return screen.count == 1 ? PLACEMENT_CHANGED : 0;
}

START_TEST(a_frame_is_fitted_again_when_the_placement_changes)
{
	make_frames("r");
	screen.playback.show = show_then_move;
	assert_done(play_file());
	ck_assert_str_eq(screen.log.data, "0:r 0:r ");
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, setup, screen_teardown);
	tcase_add_test(tests, a_file_plays_at_25_frames_a_second);
	tcase_add_test(tests, a_file_loops_in_real_time);
	tcase_add_test(tests, a_file_of_the_wrong_size_shows_nothing);
	tcase_add_test(tests, a_pipe_with_fps_is_paced);
	tcase_add_test(tests, a_source_that_is_always_late_is_still_shown);
	tcase_add_test(tests, a_live_pipe_is_drained_while_the_bus_is_busy);
	tcase_add_test(tests, a_failure_does_not_wait_for_a_silent_producer);
	tcase_add_loop_test(tests, a_partial_frame_in_a_pipe_follows_the_last_whole_one, 0, 2);
	tcase_add_loop_test(tests, no_frames_is_an_error, 0, 2);
	tcase_add_test(tests, impossible_requests_are_refused);
	tcase_add_test(tests, auto_dither_is_the_stable_one);
	tcase_add_test(tests, the_real_clock_is_never_early);
	tcase_add_test(tests, a_frame_is_fitted_again_when_the_placement_changes);
}
