// SPDX-License-Identifier: MIT
#include "support/images.h"

#define PIXELS(text) .pixels = (text), .length = sizeof(text) - 1

/* The palette is as much of black, white, red, green and blue as there is room for. */
static const struct recipe {
	uint32_t header;
	int width, height;
	uint32_t bits, compression, masks[4];
	const char *pixels;
	size_t length;
	const char *wanted;
} recipes[] = {
	{ 40, 2, 2, 24, PIXELS("\0\0\xff\0\xff\0..\xff\0\0\xff\xff\xff.."), "bw rg" },
	{ 40, 2, -2, 24, PIXELS("\0\0\xff\0\xff\0..\xff\0\0\xff\xff\xff.."), "rg bw" },
	{ 12, 1, 2, 24, PIXELS("\0\0\xff.\0\xff\0."), "g r" },
	{ 40, 9, 1, 1, PIXELS("\xa1\x80.."), "wkwkkkkww" },
	{ 40, 5, 1, 2, PIXELS("\x1b\x80.."), "kwrgr" },
	{ 12, 3, 1, 4, PIXELS("\x23\x4f.."), "rgb" },
	{ 64, 3, 1, 4, PIXELS("\x23\x4f.."), "rgb" },
	{ 124, 3, 2, 8, PIXELS("\2\3\4.\0\1\0."), "kwk rgb" },
	{ 40, 3, 1, 16, PIXELS("\0\x7c\xe0\x03\x1f\x80.."), "rgb" },
	{ 40, 3, 1, 16, 3, { 0xf800, 0x07e0, 0x001f }, PIXELS("\0\xf8\xe0\x07\x1f\0.."), "rgb" },
	{ 56, 2, 1, 16, 3, { 0xf800, 0x07e0, 0x001f, 0xff000000 }, PIXELS("\0\xf8\0\0"), "rk" },
	{ 40, 2, 1, 16, 6, { 0x0f00, 0x00f0, 0x000f, 0xf000 }, PIXELS("\0\xff\0\0"), "r." },
	{ 40, 2, 1, 32, PIXELS("\xff\0\0\0\0\xff\0\x80"), "bg" },
	{ 108,
	  2,
	  1,
	  32,
	  3,
	  { 0xff, 0xff00, 0xff0000, 0xff000000 },
	  PIXELS("\xff\0\0\xff\0\0\0\0"),
	  "r." },
	{ 52, 2, 1, 32, 3, { 0x3ff00000, 0xffc00, 0x3ff }, PIXELS("\0\0\xf0\x3f\xff\3\0\0"), "rb" },
	/* A run and an odd count of literals; a move up; a run past the edge; an early end. */
	{ 40, 5, 4, 8, 1, PIXELS("\2\2\0\3\3\4\1.\0\0\0\2\3\1\7\4\0\1"),
	  "..... ...bb ..... rrgbw" },
	{ 40, 8, 1, 4, 2, PIXELS("\3\x23\0\5\x41\x04\x20.\0\0"), "rgrbwkbr" },
};

static void put(uint32_t number, int size)
{
	for (int i = 0; i < size; i++)
		buffer_add(&the.file, &(uint8_t){ (uint8_t)(number >> 8 * i) }, 1);
}

static void patch(size_t offset, uint32_t number)
{
	for (size_t i = 0; i < 4; i++)
		the.file.data[offset + i] = (char)(number >> 8 * i);
}

static void pad_to(size_t length)
{
	while (the.file.length < length)
		put(0, 1);
}

static void make_bmp(struct recipe recipe)
{
	bool core = recipe.header == 12;
	uint32_t colors = recipe.bits > 8 ? 0 : (uint32_t)min_int(1 << recipe.bits, 5);

	buffer_truncate(&the.file, 0);
	buffer_add_text(&the.file, "BM");
	pad_to(14);
	put(recipe.header, 4);
	put((uint32_t)recipe.width, core ? 2 : 4);
	put((uint32_t)recipe.height, core ? 2 : 4);
	put(1, 2);
	put(recipe.bits, 2);
	if (!core) {
		put(recipe.compression, 4);
		pad_to(46);
		put(colors, 4);
		pad_to(54);
	}
	for (int i = 0; i < 4 && recipe.masks[i]; i++)
		put(recipe.masks[i], 4);
	pad_to(14 + recipe.header);
	for (uint32_t i = 0; i < colors; i++)
		put(color_of_letter("kwrgb"[i]), core ? 3 : 4);
	/* A gap before the pixels. */
	put(0, 2);
	patch(10, (uint32_t)the.file.length);
	buffer_add(&the.file, recipe.pixels, recipe.length);
}

START_TEST(every_kind_is_read_from_a_pipe)
{
	make_bmp(recipes[_i]);
	assert_done(load_from_pipe());
	assert_box(0, 0, recipes[_i].width, abs(recipes[_i].height));
	assert_pixels(recipes[_i].wanted);
}
END_TEST

START_TEST(every_kind_survives_truncation_and_damage)
{
	make_bmp(recipes[_i]);
	assert_truncations_refused(3);
	assert_damage_is_survived(100);
}
END_TEST

START_TEST(rgb565_reaches_such_a_panel_unchanged)
{
	uint8_t bytes[2 * 64];

	for (size_t i = 0; i < sizeof(bytes); i++)
		bytes[i] = (uint8_t)random_next();
	make_bmp((struct recipe){ 40,
				  64,
				  1,
				  16,
				  3,
				  { 0xf800, 0x07e0, 0x001f },
				  (char *)bytes,
				  .length = sizeof(bytes) });
	the.placement.depth = DEPTH_RGB565;
	the.placement.dither = DITHER_DIFFUSE;
	assert_done(load());
	for (int x = 0; x < 64; x++) {
		uint32_t color;

		pixel_unpack_row(DEPTH_RGB565, (uint8_t[]){ bytes[2 * x + 1], bytes[2 * x] }, 1,
				 &color);
		assert_near(x, 0, color, 0);
	}
}
END_TEST

static const struct {
	struct recipe recipe;
	int code;
} refusals[] = {
	{ { 41, 1, 1, 24, .wanted = "unknown header size" }, -EBADMSG },
	{ { 40, 0, 1, 24, .wanted = "0x1 has no pixels" }, -EBADMSG },
	{ { 40, -1, 1, 24, .wanted = "-1x1 has no pixels" }, -EBADMSG },
	{ { 40, 1, INT32_MIN, 24, .wanted = "1x2147483648 is over the limit" }, -EFBIG },
	{ { 40, 16384, 16384, 8, 1, .wanted = "100 megapixels" }, -EFBIG },
	{ { 40, 1, 1, 64, .wanted = "64 bits a pixel" }, -ENOTSUP },
	{ { 40, 1, 1, 0, 5, .wanted = "compression 5" }, -ENOTSUP },
	{ { 40, 1, 1, 24, 1, .wanted = "does not suit its depth" }, -EBADMSG },
	{ { 40, 1, 1, 16, 3, { 5, 8, 16 }, .wanted = "impossible colour masks" }, -EBADMSG },
	{ { 40, 1, 1, 16, 3, { 3, 6, 8 }, .wanted = "impossible colour masks" }, -EBADMSG },
	{ { 108, 1, 1, 32, 3, .wanted = "empty colour masks" }, -EBADMSG },
	{ { 40, 1, 1, 8, PIXELS("\5..."), "not in its palette" }, -EBADMSG },
	{ { 40, 1, 1, 8, 1, PIXELS("\1\5\0\1"), "not in its palette" }, -EBADMSG },
};

START_TEST(faults_are_named)
{
	make_bmp(refusals[_i].recipe);
	assert_refused(refusals[_i].code, refusals[_i].recipe.wanted);
}
END_TEST

START_TEST(a_wild_pixel_offset_is_refused)
{
	make_bmp(recipes[0]);
	patch(10, 20);
	assert_refused(-EBADMSG, "inside its header");
	patch(10, UINT32_MAX);
	assert_refused(-EBADMSG, "truncated");
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, images_setup, images_teardown);
	tcase_add_loop_test(tests, every_kind_is_read_from_a_pipe, 0, ARRAY_SIZE(recipes));
	tcase_add_loop_test(tests, every_kind_survives_truncation_and_damage, 0,
			    ARRAY_SIZE(recipes));
	tcase_add_test(tests, rgb565_reaches_such_a_panel_unchanged);
	tcase_add_loop_test(tests, faults_are_named, 0, ARRAY_SIZE(refusals));
	tcase_add_test(tests, a_wild_pixel_offset_is_refused);
}
