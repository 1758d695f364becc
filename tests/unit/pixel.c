// SPDX-License-Identifier: MIT
#include "pixel/format.h"

#include <stdlib.h>
#include <string.h>

#include "base/color.h"
#include "support/suite.h"

static uint32_t shown(enum depth depth, uint32_t color)
{
	uint8_t packed[3];

	pixel_pack_row(depth, &color, 1, packed);
	pixel_unpack_row(depth, packed, 1, &color);
	return color;
}

START_TEST(each_depth_has_its_layout)
{
	static const uint32_t colors[] = { 0xffff0000, 0x0000ff00, 0x800000ff };
	static const uint8_t wanted[DEPTH_COUNT][9] = {
		[DEPTH_MONO] = { 0x40 },
		[DEPTH_RGB332] = { 0xe0, 0x1c, 0x03 },
		[DEPTH_RGB565] = { 0xf8, 0x00, 0x07, 0xe0, 0x00, 0x1f },
		[DEPTH_RGB666] = { 0x3f, 0, 0, 0, 0x3f, 0, 0, 0, 0x3f },
		[DEPTH_GRAY4] = { 0x59, 0x20 },
	};
	uint8_t packed[9] = { 0 };

	pixel_pack_row((enum depth)_i, colors, 3, packed);
	ck_assert_mem_eq(packed, wanted[_i], sizeof(packed));
}
END_TEST

START_TEST(rows_are_whole_bytes)
{
	ck_assert_uint_eq(pixel_row_bytes(DEPTH_MONO, 0), 0);
	ck_assert_uint_eq(pixel_row_bytes(DEPTH_MONO, 8), 1);
	ck_assert_uint_eq(pixel_row_bytes(DEPTH_MONO, 9), 2);
	ck_assert_uint_eq(pixel_row_bytes(DEPTH_RGB332, 5), 5);
	ck_assert_uint_eq(pixel_row_bytes(DEPTH_RGB565, 5), 10);
	ck_assert_uint_eq(pixel_row_bytes(DEPTH_RGB666, 5), 15);
}
END_TEST

START_TEST(packing_undoes_unpacking_in_long_rows)
{
	enum { WIDTH = 1000 };
	enum depth depth = (enum depth)_i;
	uint8_t row[3 * WIDTH], again[3 * WIDTH];
	uint32_t colors[WIDTH];

	random_seed(1);
	for (size_t i = 0; i < sizeof(row); i++)
		row[i] = (uint8_t)random_between(0, depth == DEPTH_RGB666 ? 0x3f : 0xff);
	pixel_unpack_row(depth, row, WIDTH, colors);
	pixel_pack_exact_row(depth, colors, WIDTH, again);
	ck_assert_mem_eq(again, row, pixel_row_bytes(depth, WIDTH));
	memset(again, 0, sizeof(again));
	pixel_pack_row(depth, colors, WIDTH, again);
	ck_assert_mem_eq(again, row, pixel_row_bytes(depth, WIDTH));
}
END_TEST

START_TEST(every_sample_takes_the_nearest_level)
{
	enum depth depth = (enum depth)_i;

	for (uint32_t sample = 0; sample < 256; sample++) {
		uint32_t color = shown(depth, color_make(sample, sample, sample, 0));

		for (int channel = 0; channel < 3; channel++) {
			int bits = pixel_formats[depth].bits[channel], top = (1 << bits) - 1;
			int level = (uint8_t)(color >> (16 - 8 * channel)) >> (8 - bits);

			ck_assert_int_le(abs(level * 255 - (int)sample * top), 127);
		}
	}
}
END_TEST

START_TEST(levels_widen_by_repeating_their_top_bits)
{
	uint32_t color;

	pixel_unpack_row(DEPTH_RGB332, (const uint8_t[]){ 0xa9 }, 1, &color);
	ck_assert_uint_eq(color, 0xffb64955);
	pixel_unpack_row(DEPTH_RGB565, (const uint8_t[]){ 0x84, 0x03 }, 1, &color);
	ck_assert_uint_eq(color, 0xff848218);
	pixel_unpack_row(DEPTH_RGB666, (const uint8_t[]){ 0xe0, 0x0f, 0xff }, 1, &color);
	ck_assert_uint_eq(color, 0xff823cff);
}
END_TEST

START_TEST(mono_is_lit_from_half_luminance)
{
	ck_assert_uint_eq(shown(DEPTH_MONO, 0xff7f7f7f), COLOR_BLACK);
	ck_assert_uint_eq(shown(DEPTH_MONO, 0xff808080), COLOR_WHITE);
}
END_TEST

START_TEST(depths_are_found_in_any_case)
{
	enum depth depth = DEPTH_MONO;

	ck_assert(depth_from_name("RGB666", &depth));
	ck_assert_int_eq(depth, DEPTH_RGB666);
	ck_assert(!depth_from_name("rgb888", &depth));
	ck_assert(!depth_from_name("", &depth));
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, each_depth_has_its_layout, 0, DEPTH_COUNT);
	tcase_add_test(tests, rows_are_whole_bytes);
	tcase_add_loop_test(tests, packing_undoes_unpacking_in_long_rows, 0, DEPTH_COUNT);
	tcase_add_loop_test(tests, every_sample_takes_the_nearest_level, DEPTH_RGB332, DEPTH_COUNT);
	tcase_add_test(tests, levels_widen_by_repeating_their_top_bits);
	tcase_add_test(tests, mono_is_lit_from_half_luminance);
	tcase_add_test(tests, depths_are_found_in_any_case);
}
