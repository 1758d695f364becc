// SPDX-License-Identifier: MIT
#include "support/screen.h"

START_TEST(only_a_gif_is_played)
{
	buffer_add_text(&the.file, "\1\2\3");
	assert_fails(play_file(), -ENOTSUP, &the.error, "RGB frames with --raw WxH");
	buffer_truncate(&the.file, 0);
	buffer_add_text(&the.file, "\x89PNG");
	assert_fails(play_file(), -ENOTSUP, &the.error, "film: is a still image (PNG)");
}
END_TEST

#ifdef HAVE_GIFLIB

#include "support/gifs.h"

#define MAKE_GIF(width, height, frames) make_gif(width, height, frames, ARRAY_SIZE(frames))

static const struct test_frame five[] = {
	{ "r", .centiseconds = 4 }, { "g", .centiseconds = 4 }, { "b", .centiseconds = 4 },
	{ "w", .centiseconds = 4 }, { "k", .centiseconds = 4 },
};

/* Whether a frame, other than the first, or the trailer begins here. */
static bool follows_a_frame(size_t at)
{
	static const char control[] = "\x21\xf9\4";
	const char *first = memmem(the.file.data, the.file.length, BYTES(control));

	return at == the.file.length - 1 ||
	       (the.file.data + at > first && !strncmp(the.file.data + at, BYTES(control)));
}

/* A GIF that is cut just after a frame is a whole one without a trailer. */
static void assert_only_whole_frames_are_read(void)
{
	for (size_t length = 1; length < the.file.length; length++) {
		if (follows_a_frame(length))
			assert_done(load_start(length));
		else
			assert_fails(load_start(length), -EBADMSG, &the.error, "is truncated");
	}
}

START_TEST(an_image_is_the_first_frame)
{
	const struct test_frame frames[] = {
		{ "r. gb", 1, 1, .centiseconds = 5, .own_palette = _i }, { .rows = "www" }
	};

	MAKE_GIF(4, 4, frames);
	assert_done(load_from_pipe());
	assert_box(0, 0, 4, 4);
	assert_pixels(".... .r.. .gb. ....");
}
END_TEST

START_TEST(tiles_without_a_delay_are_one_image)
{
	struct test_frame frames[] = {
		{ "rr", .y = 0 },
		{ "g", .y = 1, .own_palette = true },
		{ "b", 1, 1, .disposal = 0 },
		{ .rows = "ww ww" },
	};

	MAKE_GIF(2, 2, frames);
	assert_done(load_from_pipe());
	assert_image("rr gb");
	assert_only_whole_frames_are_read();
	make_gif(2, 2, frames, 2);
	assert_done(load());
	assert_image("rr g.");
	frames[0].disposal = DISPOSE_BACKGROUND;
	MAKE_GIF(2, 2, frames);
	assert_done(load());
	assert_image("rr ..");
	make_gif(9000, 9000, &frames[1], 1);
	assert_refused(-EFBIG, "a GIF made of tiles");
}
END_TEST

START_TEST(interlacing_is_undone_at_any_height)
{
	char rows[] = "rr rg rb rw rk gr gg gb gw gk br bg bb bw bk wr wg ";

	rows[3 * _i - 1] = '\0';
	make_gif(2, _i, &(struct test_frame){ rows, .interlaced = true }, 1);
	assert_done(load());
	assert_pixels(rows);
}
END_TEST

START_TEST(frames_may_overhang)
{
	const struct test_frame frames[] = {
		{ .rows = "rgb" },
		{ "ww ww", 2, 0, .disposal = DISPOSE_PREVIOUS },
		{ "kk", 500, 0, .disposal = DISPOSE_BACKGROUND },
		{ "k", .y = 500 },
	};

	MAKE_GIF(1, 1, frames);
	assert_done(play_file());
	ck_assert_str_eq(screen.log.data, "0:rgb 100:rgw 200:rgb 300:rgb ");
}
END_TEST

START_TEST(frames_are_composed_and_disposed_of)
{
	const struct test_frame frames[] = {
		{ "rrr.", .disposal = DISPOSE_DO_NOT },
		{ "g.g", 1, .disposal = DISPOSE_PREVIOUS, .own_palette = true },
		{ "bb", .disposal = DISPOSE_BACKGROUND },
		{ "w", .x = 3 },
	};

	MAKE_GIF(4, 1, frames);
	assert_done(play_file());
	ck_assert_str_eq(screen.log.data, "0:rrr. 100:rgrg 200:bbr. 300:..rw ");
}
END_TEST

START_TEST(delays_are_kept_as_browsers_keep_them)
{
	const struct test_frame frames[] = { { "r", .centiseconds = 2 },
					     { "g", .centiseconds = 1 },
					     { "b", .centiseconds = 6000 },
					     { "w", .centiseconds = 50 } };

	MAKE_GIF(1, 1, frames);
	screen.bus_time = 15 * MILLISECOND;
	assert_done(play_file());
	ck_assert_str_eq(screen.log.data, "0:r 20:g 120:b 60120:w ");
	ck_assert_int_eq(screen.now, 60620 * MILLISECOND);
}
END_TEST

START_TEST(fps_overrides_the_delays)
{
	MAKE_GIF(1, 1, five);
	screen.playback.fps = 2;
	assert_done(play_file());
	ck_assert_str_eq(screen.log.data, "0:r 500:g 1000:b 1500:w 2000:k ");
}
END_TEST

START_TEST(a_slow_bus_drops_frames_but_not_their_pixels_nor_the_last)
{
	const struct test_frame frames[] = {
		{ "r", .x = 0 }, { "g", .x = 1 }, { "b", .x = 2 }, { "w", .x = 3 }, { "k", .x = 4 }
	};

	MAKE_GIF(5, 1, frames);
	screen.bus_time = 270 * MILLISECOND;
	assert_done(play_file());
	ck_assert_str_eq(screen.log.data, "0:r.... 270:rgb.. 540:rgbwk ");
}
END_TEST

START_TEST(a_loop_from_a_pipe_starts_afresh_until_showing_fails)
{
	const struct test_frame frames[] = { { .rows = "r" }, { "g", .x = 1 } };

	MAKE_GIF(2, 1, frames);
	screen.playback.loop = true;
	screen.fail_at = 5;
	assert_fails(play_pipe(), -EPIPE, &the.error, "went away");
	ck_assert_str_eq(screen.log.data, "0:r. 100:rg 200:r. 300:rg 400:r. ");
}
END_TEST

static void stop_for_an_hour_once(void)
{
	screen.now += screen.count == 2 ? 3600000 * MILLISECOND : 0;
}

START_TEST(a_stopped_process_goes_on_where_it_was)
{
	MAKE_GIF(1, 1, five);
	screen.while_showing = stop_for_an_hour_once;
	assert_done(play_file());
	ck_assert_str_eq(screen.log.data, "0:r 40:g 3600040:b 3600080:w 3600120:k ");
}
END_TEST

START_TEST(damage_is_found_before_the_first_frame)
{
	MAKE_GIF(1, 1, five);
	assert_only_whole_frames_are_read();
	assert_damage_is_survived(200);
	/* The last frame's codes, which only decoding shows to be wrong. */
	memset(the.file.data + the.file.length - 4, 0xff, 2);
	assert_fails(play_file(), -EBADMSG, &the.error, "film: damaged GIF (");
	MAKE_GIF(1, 1, five);
	buffer_truncate(&the.file, the.file.length - 3);
	assert_fails(play_file(), -EBADMSG, &the.error, "truncated");
	make_gif(1, 1, NULL, 0);
	assert_fails(play_file(), -EBADMSG, &the.error, "no frames");
	ck_assert_int_eq(screen.count, 0);
}
END_TEST

START_TEST(stray_zeros_and_a_missing_trailer_are_harmless)
{
	size_t zeros = (size_t)_i / 2;
	struct buffer loose = { 0 };

	MAKE_GIF(1, 1, five);
	for (size_t at = 0; at < the.file.length; at++) {
		if (follows_a_frame(at))
			buffer_add(&loose, "\0", zeros);
		buffer_add(&loose, the.file.data + at, 1);
	}
	buffer_finish(&the.file);
	the.file = loose;
	buffer_truncate(&the.file, the.file.length - (size_t)_i % 2);
	assert_done(load_from_pipe());
	assert_image("r");
	assert_done(play_file());
	ck_assert_str_eq(screen.log.data, "0:r 40:g 80:b 120:w 160:k ");
}
END_TEST

START_TEST(damage_is_not_taken_for_stray_zeros)
{
	MAKE_GIF(1, 1, five);
	the.file.data[the.file.length - 1] = 'x';
	assert_refused(-EBADMSG, "damaged GIF");
	memset(the.file.data + the.file.length - 25, 0, 25);
	ck_assert_int_eq(load(), -EBADMSG);
}
END_TEST

START_TEST(limits_are_named)
{
	MAKE_GIF(65535, 1, five);
	assert_refused(-EFBIG, "16384 pixels a side");
	MAKE_GIF(9000, 9000, five);
	assert_fails(play_file(), -EFBIG, &the.error, "256 MiB");
	assert_done(load());
}
END_TEST

#else

START_TEST(the_missing_library_is_named)
{
	buffer_add_text(&the.file, "GIF89a");
	assert_fails(play_file(), -ENOTSUP, &the.error, "a GIF needs giflib");
}
END_TEST

#endif

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, screen_setup, screen_teardown);
	tcase_add_test(tests, only_a_gif_is_played);
#ifdef HAVE_GIFLIB
	tcase_add_loop_test(tests, an_image_is_the_first_frame, 0, 2);
	tcase_add_test(tests, tiles_without_a_delay_are_one_image);
	tcase_add_loop_test(tests, interlacing_is_undone_at_any_height, 1, 18);
	tcase_add_test(tests, frames_may_overhang);
	tcase_add_test(tests, frames_are_composed_and_disposed_of);
	tcase_add_test(tests, delays_are_kept_as_browsers_keep_them);
	tcase_add_test(tests, fps_overrides_the_delays);
	tcase_add_test(tests, a_slow_bus_drops_frames_but_not_their_pixels_nor_the_last);
	tcase_add_test(tests, a_loop_from_a_pipe_starts_afresh_until_showing_fails);
	tcase_add_test(tests, a_stopped_process_goes_on_where_it_was);
	tcase_add_test(tests, damage_is_found_before_the_first_frame);
	tcase_add_loop_test(tests, stray_zeros_and_a_missing_trailer_are_harmless, 1, 4);
	tcase_add_test(tests, damage_is_not_taken_for_stray_zeros);
	tcase_add_test(tests, limits_are_named);
#else
	tcase_add_test(tests, the_missing_library_is_named);
#endif
}
