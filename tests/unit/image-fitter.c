// SPDX-License-Identifier: MIT
#include "support/images.h"

#include "image/fitter.h"

static struct fitter new_fitter(void)
{
	return (struct fitter){ .picture = &the.picture,
				.placement = &the.placement,
				.error = &the.error };
}

static void fit_turned(const char *rows, struct exif_orientation orientation)
{
	int width = (int)strcspn(rows, " "), height = ((int)strlen(rows) + 1) / (width + 1);
	struct fitter fitter = new_fitter();

	fitter_place(&fitter, width, height, orientation);
	assert_done(fitter_begin_rows(&fitter, width, height));
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++)
			fitter.row[x] = color_of_letter(rows[y * (width + 1) + x]);
		fitter_add_row(&fitter, y, fitter.row);
	}
	assert_done(fitter_end(&fitter));
}

static void fit(const char *rows)
{
	fit_turned(rows, (struct exif_orientation){ 0 });
}

static void fit_plain(int width, int height, uint32_t color)
{
	struct fitter fitter = new_fitter();

	assert_done(fitter_begin(&fitter, width, height));
	for (int x = 0; x < width; x++)
		fitter.row[x] = color;
	for (int y = 0; y < height; y++)
		fitter_add_row(&fitter, y, fitter.row);
	assert_done(fitter_end(&fitter));
}

static void fit_gradient(void)
{
	struct fitter fitter = new_fitter();

	assert_done(fitter_begin(&fitter, 64, 48));
	for (uint32_t x = 0; x < 64; x++)
		fitter.row[x] = color_make(4 * x, 4 * x, 4 * x, 255);
	for (int y = 0; y < 48; y++)
		fitter_add_row(&fitter, y, fitter.row);
	assert_done(fitter_end(&fitter));
}

static void set_frame(enum fit how, struct box frame)
{
	the.placement.fit = how;
	the.placement.has_at = true;
	the.placement.has_size = true;
	the.placement.frame = frame;
}

START_TEST(contain_centres_on_the_panel)
{
	the.placement.fit = FIT_CONTAIN;
	fit_plain(200, 100, RED);
	assert_box(0, 8, 64, 32);
	ck_assert(the.picture.opaque);
	fit_plain(1, 2, RED);
	assert_box(20, 0, 24, 48);
	fit_plain(16384, 1, RED);
	assert_box(0, 23, 64, 1);
	assert_near(63, 23, RED, 0);
}
END_TEST

START_TEST(cover_keeps_the_middle)
{
	set_frame(FIT_COVER, (struct box){ 1, 0, 4, 2 });
	fit("rgbw");
	assert_box(1, 0, 4, 2);
	assert_pixels(".ggbb .ggbb");
}
END_TEST

START_TEST(stretch_fills_and_none_cuts)
{
	set_frame(FIT_STRETCH, (struct box){ 0, 0, 4, 2 });
	fit("rg bw");
	assert_pixels("rrgg bbww");
	set_frame(FIT_NONE, (struct box){ 1, 1, 1, 5 });
	fit("rg bw");
	assert_box(1, 1, 1, 2);
	assert_pixels(".. .r .b");
}
END_TEST

START_TEST(at_alone_keeps_the_size)
{
	set_frame((enum fit)_i, (struct box){ -1, 1, 30, 30 });
	the.placement.has_size = false;
	fit("rgb wk.");
	assert_box(0, 1, 2, 2);
	assert_pixels(".. gb k.");
	ck_assert(!the.picture.opaque);
}
END_TEST

START_TEST(size_alone_starts_at_the_origin)
{
	set_frame(FIT_CONTAIN, (struct box){ 9, 9, 4, 4 });
	the.placement.has_at = false;
	fit("rg");
	assert_box(0, 1, 4, 2);
}
END_TEST

START_TEST(off_the_panel_is_empty)
{
	set_frame((enum fit)_i, (struct box){ 32767, -32767, 32767, 32767 });
	the.placement.background = _i % 2 ? BLUE : COLOR_CLEAR;
	fit("rg bw");
	ck_assert(box_is_empty(the.picture.box));
}
END_TEST

START_TEST(the_largest_frame_takes_no_more_memory)
{
	set_frame(FIT_COVER, (struct box){ -20000, -20000, 32767, 32767 });
	fit_plain(16384, 1, GREEN);
	assert_box(0, 0, 64, 48);
	assert_near(63, 47, GREEN, 0);
	ck_assert_uint_lt(the.picture.memory.capacity + the.picture.scaler.memory.capacity,
			  256 << 10);
}
END_TEST

START_TEST(a_turned_image_is_cut_where_it_shows)
{
	static const char *const wanted[] = { "wbr gkk",  "bwk kgw",  "wbr rgb",  "bwk grw",
					      "wg bk rk", "bk wg kw", "wr bg rb", "bg wr kw" };
	struct exif_orientation orientation = { _i & 1, _i & 2, _i & 4 };

	set_frame(FIT_NONE, (struct box){ -1, -1, 9, 9 });
	fit_turned("wrgb kwbr wgkk", orientation);
	assert_box(0, 0, orientation.transpose ? 2 : 3, orientation.transpose ? 3 : 2);
	assert_pixels(wanted[_i]);
}
END_TEST

START_TEST(the_background_fills_the_frame)
{
	set_frame(FIT_CONTAIN, (struct box){ 1, 0, 2, 3 });
	the.placement.background = BLUE;
	fit("r.");
	assert_box(1, 0, 2, 3);
	assert_pixels(".bb .rb .bb");
	ck_assert(the.picture.opaque);
}
END_TEST

START_TEST(alpha_blends_samples_directly)
{
	fit_plain(1, 1, 0x82ffffff);
	assert_near(0, 0, 0x82ffffff, 0);
	the.placement.background = COLOR_BLACK;
	fit_plain(1, 1, 0x82ffffff);
	assert_near(0, 0, 0xff828282, 0);
	the.placement.background = 0x800000ff;
	fit_plain(1, 1, 0x80ff0000);
	assert_near(0, 0, 0xc0aa0055, 0);
	assert_near(1, 0, 0x800000ff, 0);
}
END_TEST

START_TEST(the_background_is_not_dithered)
{
	the.placement.depth = DEPTH_MONO;
	the.placement.dither = DITHER_DIFFUSE;
	the.placement.background = 0xff909090;
	fit("k");
	assert_pixels("kwwwww wwwwww wwwwww");
}
END_TEST

START_TEST(auto_diffuses_only_where_levels_are_few)
{
	uint32_t chosen[64 * 48];

	the.placement.depth = (enum depth)_i;
	the.placement.dither = DITHER_AUTO;
	fit_gradient();
	memcpy(chosen, the.picture.colors, sizeof(chosen));
	for (int dither = DITHER_NONE; dither <= DITHER_DIFFUSE; dither++) {
		the.placement.dither = (enum dither_choice)dither;
		fit_gradient();
		ck_assert_int_eq(!memcmp(chosen, the.picture.colors, sizeof(chosen)),
				 dither == (_i == DEPTH_RGB565 || _i == DEPTH_RGB666 ?
						    DITHER_ORDERED :
						    DITHER_DIFFUSE));
	}
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, images_setup, images_teardown);
	tcase_add_test(tests, contain_centres_on_the_panel);
	tcase_add_test(tests, cover_keeps_the_middle);
	tcase_add_test(tests, stretch_fills_and_none_cuts);
	tcase_add_loop_test(tests, at_alone_keeps_the_size, FIT_CONTAIN, FIT_NONE + 1);
	tcase_add_test(tests, size_alone_starts_at_the_origin);
	tcase_add_loop_test(tests, off_the_panel_is_empty, FIT_CONTAIN, FIT_NONE + 1);
	tcase_add_test(tests, the_largest_frame_takes_no_more_memory);
	tcase_add_loop_test(tests, a_turned_image_is_cut_where_it_shows, 0, 8);
	tcase_add_test(tests, the_background_fills_the_frame);
	tcase_add_test(tests, alpha_blends_samples_directly);
	tcase_add_test(tests, the_background_is_not_dithered);
	tcase_add_loop_test(tests, auto_diffuses_only_where_levels_are_few, 0, DEPTH_COUNT);
}
