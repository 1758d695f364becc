// SPDX-License-Identifier: MIT
/* What the fitter makes of artwork and photographs, and of --invert and --color. */
#include "support/images.h"

#include "image/fitter.h"

#define WIDTH 128
#define HEIGHT 64
#define MOST 6 /* an image may be this many times as large as the panel */

static struct {
	int width, height;
	uint32_t colors[MOST * HEIGHT][MOST * WIDTH];
} image;

static void setup(void)
{
	images_setup();
	the.placement = (struct placement){ WIDTH, HEIGHT, .depth = DEPTH_MONO };
}

static void fill(struct box box, uint32_t color)
{
	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			image.colors[y][x] = color;
}

static void begin(int width, int height, uint32_t color)
{
	image.width = width;
	image.height = height;
	fill((struct box){ 0, 0, width, height }, color);
}

static uint32_t grey(int level)
{
	return COLOR_BLACK | (uint32_t)level * 0x010101;
}

static void fit(void)
{
	struct fitter fitter = { &the.picture, &the.placement, .error = &the.error };

	assert_done(fitter_begin(&fitter, image.width, image.height));
	for (int y = 0; y < image.height; y++)
		fitter_add_row(&fitter, y, image.colors[y]);
	assert_done(fitter_end(&fitter));
}

static int count_in(struct box box, uint32_t color)
{
	int found = 0;

	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			found += color_at(x, y) == color;
	return found;
}

static int count(uint32_t color)
{
	return count_in(the.picture.box, color);
}

static const struct {
	uint32_t background, line, shown;
} lines[] = {
	{ COLOR_BLACK, BLUE, COLOR_WHITE },	  { COLOR_CLEAR, BLUE, COLOR_WHITE },
	{ 0xff181b1f, 0xffcc3030, COLOR_WHITE },  { 0xff606060, COLOR_BLACK, COLOR_BLACK },
	{ 0xff909090, COLOR_WHITE, COLOR_WHITE }, { COLOR_WHITE, 0xffffff00, COLOR_BLACK },
	{ 0xfff0f0f0, BLUE, COLOR_BLACK },
};

START_TEST(a_line_of_any_colour_stays_whole_on_a_flat_background)
{
	begin(WIDTH, HEIGHT, lines[_i].background);
	fill((struct box){ 0, 30, WIDTH, 1 }, lines[_i].line);
	fit();
	ck_assert_int_eq(count_in((struct box){ 0, 30, WIDTH, 1 }, lines[_i].shown), WIDTH);
	ck_assert_int_eq(count(lines[_i].shown), WIDTH);
	ck_assert(!the.picture.came_out_blank);
}
END_TEST

START_TEST(a_chart_keeps_its_thin_curve_when_it_is_scaled_down)
{
	begin(MOST * WIDTH, MOST * HEIGHT, lines[_i].background);
	for (int x = 0; x < image.width; x++)
		image.colors[20 + abs(x % 400 - 200)][x] = lines[_i].line;
	fit();
	for (int x = 0; x < WIDTH; x++) {
		int thickness = count_in((struct box){ x, 0, 1, HEIGHT }, lines[_i].shown);

		ck_assert_msg(thickness >= 1 && thickness <= 2, "column %d has %d", x, thickness);
	}
}
END_TEST

START_TEST(on_grey_a_blue_line_is_bright_and_a_grey_one_is_exact)
{
	the.placement.depth = DEPTH_GRAY4;
	begin(WIDTH, HEIGHT, 0xff000020);
	fill((struct box){ 0, 30, WIDTH, 1 }, BLUE);
	fill((struct box){ 0, 40, WIDTH, 1 }, grey(3 * 17));
	fit();
	ck_assert_int_eq(count(grey(7 * 17)), WIDTH);
	ck_assert_int_eq(count(grey(3 * 17)), WIDTH);
	ck_assert_int_eq(count(COLOR_BLACK), WIDTH * (HEIGHT - 2));
}
END_TEST

START_TEST(a_nearly_black_picture_has_no_stray_pixels)
{
	begin(WIDTH, HEIGHT, grey(12));
	fit();
	ck_assert_int_eq(count(COLOR_BLACK), WIDTH * HEIGHT);
	ck_assert(!the.picture.came_out_blank);
	the.placement.depth = DEPTH_GRAY4;
	fit();
	ck_assert_int_eq(count(grey(17)), WIDTH * HEIGHT);
}
END_TEST

START_TEST(a_photograph_keeps_its_shades_and_its_surround_stays_flat)
{
	const struct box left = { 0, 0, 32, HEIGHT }, right = { 32, 0, 32, HEIGHT };

	begin(WIDTH, HEIGHT, grey(12));
	for (int y = 0; y < HEIGHT; y++)
		for (int x = 0; x < 64; x++)
			image.colors[y][x] = grey((x < 32 ? 64 : 192) + random_between(-9, 9));
	fit();
	ck_assert_int_lt(abs(count_in(left, COLOR_WHITE) - 32 * HEIGHT / 4), 30);
	ck_assert_int_lt(abs(count_in(right, COLOR_BLACK) - 32 * HEIGHT / 4), 30);
	ck_assert_int_eq(count_in((struct box){ 64, 0, 64, HEIGHT }, COLOR_WHITE), 0);
}
END_TEST

START_TEST(a_scale_of_greys_has_no_background)
{
	begin(WIDTH, HEIGHT, COLOR_BLACK);
	for (int step = 0; step < 8; step++)
		fill((struct box){ 16 * step, 0, 16, HEIGHT }, grey(32 * step));
	fit();
	ck_assert_int_lt(abs(count_in((struct box){ 32, 0, 16, HEIGHT }, COLOR_WHITE) - 256), 20);
}
END_TEST

START_TEST(a_bitmap_is_enlarged_by_a_whole_number)
{
	begin(25, 25, _i ? COLOR_CLEAR : COLOR_BLACK);
	for (int x = 0; x < 25; x += 2)
		fill((struct box){ x, 0, 1, 25 }, COLOR_WHITE);
	fit();
	assert_box(39, 7, 50, 50);
	for (int x = 0; x < 50; x++)
		ck_assert_int_eq(count_in((struct box){ 39 + x, 7, 1, 50 }, COLOR_WHITE),
				 x % 4 < 2 ? 50 : 0);
	image.colors[0][0] = RED;
	fit();
	assert_box(32, 0, 64, 64);
}
END_TEST

START_TEST(a_black_icon_is_reported_blank_until_it_is_painted_or_inverted)
{
	the.placement.depth = (enum depth)_i;
	begin(16, 16, COLOR_CLEAR);
	fill((struct box){ 4, 4, 8, 8 }, COLOR_BLACK);
	fit();
	ck_assert(the.picture.came_out_blank);
	the.placement.invert = true;
	fit();
	ck_assert(!the.picture.came_out_blank);
	ck_assert_int_eq(count(COLOR_WHITE), 32 * 32);
	the.placement.invert = false;
	the.placement.has_color = true;
	the.placement.color = COLOR_WHITE;
	fit();
	ck_assert(!the.picture.came_out_blank);
	ck_assert_int_eq(count(COLOR_WHITE), 32 * 32);
	the.placement.color = COLOR_BLACK;
	fit();
	ck_assert(!the.picture.came_out_blank);
}
END_TEST

START_TEST(painting_keeps_the_alpha_and_leaves_the_background)
{
	the.placement = (struct placement){
		3, 1, .depth = DEPTH_RGB565, .fit = FIT_NONE, .invert = true, .background = BLUE
	};
	begin(2, 1, COLOR_CLEAR);
	image.colors[0][0] = 0xffff00ff;
	fit();
	assert_image("gbb");
	the.placement.has_color = true;
	the.placement.color = RED;
	fit();
	assert_image("rbb");
	the.placement.background = COLOR_CLEAR;
	image.colors[0][0] = 0x80123456;
	fit();
	assert_near(0, 0, 0x80ff0000, 0);
}
END_TEST

START_TEST(the_shape_of_an_opaque_image_is_its_bright_part)
{
	the.placement = (struct placement){
		2, 1, .depth = DEPTH_RGB565, .has_color = true, .color = RED, .background = BLUE
	};
	begin(2, 1, COLOR_BLACK);
	image.colors[0][0] = COLOR_WHITE;
	fit();
	assert_image("rb");
	the.placement.invert = true;
	fit();
	assert_image("br");
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, setup, images_teardown);
	tcase_add_loop_test(tests, a_line_of_any_colour_stays_whole_on_a_flat_background, 0,
			    ARRAY_SIZE(lines));
	tcase_add_loop_test(tests, a_chart_keeps_its_thin_curve_when_it_is_scaled_down, 0,
			    ARRAY_SIZE(lines));
	tcase_add_test(tests, on_grey_a_blue_line_is_bright_and_a_grey_one_is_exact);
	tcase_add_test(tests, a_nearly_black_picture_has_no_stray_pixels);
	tcase_add_test(tests, a_photograph_keeps_its_shades_and_its_surround_stays_flat);
	tcase_add_test(tests, a_scale_of_greys_has_no_background);
	tcase_add_loop_test(tests, a_bitmap_is_enlarged_by_a_whole_number, 0, 2);
	tcase_add_loop_test(tests, a_black_icon_is_reported_blank_until_it_is_painted_or_inverted,
			    0, DEPTH_COUNT);
	tcase_add_test(tests, painting_keeps_the_alpha_and_leaves_the_background);
	tcase_add_test(tests, the_shape_of_an_opaque_image_is_its_bright_part);
}
