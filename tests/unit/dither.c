// SPDX-License-Identifier: MIT
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

#include "base/color.h"
#include "pixel/dither.h"
#include "pixel/format.h"

#define SIDE 64
#define AREA (SIDE * SIDE)

enum method { NEAREST, ORDERED, DIFFUSE, METHODS };

static const struct box whole = { 0, 0, SIDE, SIDE };
static uint32_t colors[AREA];

static void dither(enum depth depth, enum method method, struct box box)
{
	if (method == NEAREST)
		dither_nearest(depth, colors, box);
	else if (method == ORDERED)
		dither_ordered(depth, colors, box);
	else
		ck_assert_int_eq(dither_diffuse(depth, colors, box), 0);
}

static uint32_t as_shown(enum depth depth, uint32_t color)
{
	uint8_t packed[4];

	pixel_pack_row(depth, &color, 1, packed);
	pixel_unpack_row(depth, packed, 1, &color);
	return color;
}

static void fill(uint32_t color)
{
	for (int i = 0; i < AREA; i++)
		colors[i] = color;
}

START_TEST(all_become_exact_and_the_exact_stay)
{
	enum depth depth = (enum depth)(_i / METHODS);
	uint32_t before[AREA];

	random_seed((uint32_t)_i);
	for (int i = 0; i < AREA; i++) {
		colors[i] = random_next() | COLOR_BLACK;
		if (random_between(0, 1))
			colors[i] = as_shown(depth, colors[i]);
	}
	memcpy(before, colors, sizeof(before));
	dither(depth, (enum method)(_i % METHODS), whole);
	for (int i = 0; i < AREA; i++)
		if (colors[i] != as_shown(depth, colors[i]) ||
		    (before[i] == as_shown(depth, before[i]) && colors[i] != before[i]))
			ck_abort_msg("%08x became %08x", before[i], colors[i]);
}
END_TEST

/* Alone in its row, so that it also tries the test that skips exact rows. */
START_TEST(nearest_finds_the_nearest_level_of_every_sample)
{
	enum depth depth = (enum depth)_i;

	for (int i = 0; i < 3 * 256; i++)
		colors[i] = COLOR_BLACK |
			    (uint32_t)(i % 256) *
				    (depth_has_color(depth) ? 1U << (i / 256 * 8) : 0x010101);
	dither(depth, NEAREST, (struct box){ 0, 0, 1, 3 * 256 });
	for (int i = 0; i < 3 * 256; i++) {
		int sample = i % 256, found = (int)(colors[i] >> (i / 256 * 8) & 0xff);
		unsigned int bits = pixel_formats[depth].bits[2 - i / 256];

		ck_assert_uint_eq(colors[i], as_shown(depth, colors[i]));
		for (uint32_t level = 0; level < 1U << bits; level++)
			if (abs(pixel_widen(level, bits) - sample) < abs(found - sample))
				ck_abort_msg("%d became %d in %u bits", sample, found, bits);
	}
}
END_TEST

START_TEST(an_area_keeps_its_mean)
{
	enum depth depth = (enum depth)(_i / 2);
	/* A pattern has 64 steps between two levels, and diffusion loses a little at the edges. */
	double tolerance = 0.1 + 3.0 / ((1 << pixel_formats[depth].bits[2]) - 1);

	for (uint32_t grey = 0; grey < 256; grey += 5) {
		double sum = 0;

		fill(color_make(grey, grey, grey, 255));
		dither(depth, _i % 2 ? DIFFUSE : ORDERED, whole);
		for (int i = 0; i < AREA; i++)
			sum += color_blue(colors[i]);
		ck_assert_double_eq_tol(sum / AREA, grey, tolerance);
	}
}
END_TEST

START_TEST(the_pattern_is_fixed_to_the_origin)
{
	uint32_t all[AREA];

	fill(0xff505050);
	dither(DEPTH_MONO, ORDERED, whole);
	memcpy(all, colors, sizeof(all));
	fill(0xff505050);
	dither(DEPTH_MONO, ORDERED, (struct box){ 3, 5, 20, 9 });
	for (int y = 0; y < 9; y++)
		ck_assert_mem_eq(colors + 20 * y, all + (5 + y) * SIDE + 3, 20 * sizeof(*all));
}
END_TEST

START_TEST(colour_keeps_its_alpha)
{
	for (uint32_t alpha = 0; alpha < 256; alpha++)
		colors[alpha] = color_make(3, 100, 200, alpha);
	dither(DEPTH_RGB565, (enum method)_i, (struct box){ 0, 0, 16, 16 });
	for (uint32_t alpha = 0; alpha < 256; alpha++)
		ck_assert_uint_eq(color_alpha(colors[alpha]), alpha);
}
END_TEST

START_TEST(mono_turns_alpha_into_dots)
{
	int lit = 0, clear = 0;

	fill(0x40ffffff);
	dither(DEPTH_MONO, (enum method)_i, whole);
	for (int i = 0; i < AREA; i++) {
		lit += colors[i] == COLOR_WHITE;
		clear += colors[i] == COLOR_CLEAR;
	}
	ck_assert_int_eq(lit + clear, AREA);
	ck_assert_int_le(abs(lit - AREA / 4), AREA / 100);
}
END_TEST

START_TEST(mono_decides_at_half)
{
	const uint32_t given[] = { 0xff7f7f7f, 0xff808080, 0x7f000000, 0x80000000, 0x00ffffff };
	const uint32_t wanted[] = { COLOR_BLACK, COLOR_WHITE, COLOR_CLEAR, COLOR_BLACK,
				    COLOR_CLEAR };

	memcpy(colors, given, sizeof(given));
	dither(DEPTH_MONO, NEAREST, (struct box){ 0, 0, ARRAY_SIZE(given), 1 });
	ck_assert_mem_eq(colors, wanted, sizeof(wanted));
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, all_become_exact_and_the_exact_stay, 0, DEPTH_COUNT * METHODS);
	tcase_add_loop_test(tests, nearest_finds_the_nearest_level_of_every_sample, DEPTH_RGB332,
			    DEPTH_COUNT);
	tcase_add_loop_test(tests, an_area_keeps_its_mean, 0, DEPTH_COUNT * 2);
	tcase_add_test(tests, the_pattern_is_fixed_to_the_origin);
	tcase_add_loop_test(tests, colour_keeps_its_alpha, NEAREST, METHODS);
	tcase_add_loop_test(tests, mono_turns_alpha_into_dots, ORDERED, METHODS);
	tcase_add_test(tests, mono_decides_at_half);
}
