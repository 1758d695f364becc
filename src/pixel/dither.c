// SPDX-License-Identifier: MIT
#include "pixel/dither.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/color.h"

#define CHANNELS 3
#define PATTERN_SIDE 8

/* Where a sample lies: `fraction` 256ths of the way from `low` to `high`. On a level, both. */
struct step {
	uint8_t low, high, fraction;
};

/* For a depth without colour, only the first channel is filled in. */
struct steps {
	struct step of[CHANNELS][256];
};

/* A sample goes to the higher level if its fraction reaches the threshold at its position. */
struct pattern {
	uint8_t thresholds[PATTERN_SIDE][PATTERN_SIDE];
};

/* Sixteenths of a sample that neighbours have passed on to a pixel. */
struct diffusion_error {
	int of[CHANNELS];
};

static void fill_channel(struct step *steps, unsigned int bits)
{
	for (uint32_t level = 0; level < (1U << bits) - 1; level++) {
		int low = pixel_widen(level, bits), high = pixel_widen(level + 1, bits);

		steps[low] = (struct step){ (uint8_t)low, (uint8_t)low, 0 };
		for (int sample = low + 1; sample < high; sample++)
			steps[sample] =
				(struct step){ (uint8_t)low, (uint8_t)high,
					       (uint8_t)((sample - low) * 256 / (high - low)) };
	}
	steps[255] = (struct step){ 255, 255, 0 };
}

static void fill_steps(struct steps *steps, enum depth depth)
{
	for (int channel = 0; channel < pixel_formats[depth].channels; channel++)
		fill_channel(steps->of[channel], pixel_formats[depth].bits[channel]);
}

/* A widened level repeats every `bits` bits, so shifting it by that many changes none that stay. */
static bool row_is_exact(enum depth depth, const uint32_t *row, int width)
{
	unsigned int red_bits = pixel_formats[depth].bits[0],
		     green_bits = pixel_formats[depth].bits[1],
		     blue_bits = pixel_formats[depth].bits[2];
	uint32_t red = 0, green = 0, blue = 0;

	for (int x = 0; x < width; x++) {
		red |= row[x] ^ row[x] >> red_bits;
		green |= row[x] ^ row[x] >> green_bits;
		blue |= row[x] ^ row[x] >> blue_bits;
	}
	return !((color_red(red) & 0xff >> red_bits) | (color_green(green) & 0xff >> green_bits) |
		 (color_blue(blue) & 0xff >> blue_bits));
}

/* The one sample of a depth without colour. Mono cannot blend, so there it is taken over black. */
static inline int grey_sample(bool mono, uint32_t color)
{
	return mono ? (color_luminance(color) * color_alpha(color) + 127) / 255 :
		      color_luminance(color);
}

/* The colour that replaces `color` once its sample has become `level`. */
static inline uint32_t grey_result(bool mono, uint32_t color, uint8_t level)
{
	if (!mono)
		return color_make(level, level, level, color_alpha(color));
	if (level)
		return COLOR_WHITE;
	return color_alpha(color) >= 128 ? COLOR_BLACK : COLOR_CLEAR;
}

static inline uint8_t pick(struct step step, uint8_t threshold)
{
	return step.fraction >= threshold ? step.high : step.low;
}

static void threshold_grey_row(const struct steps *steps, bool mono, uint32_t *row, int width,
			       const uint8_t *thresholds, int left)
{
	for (int x = 0; x < width; x++) {
		uint8_t threshold = thresholds[(unsigned int)(left + x) % PATTERN_SIDE];

		row[x] = grey_result(mono, row[x],
				     pick(steps->of[0][grey_sample(mono, row[x])], threshold));
	}
}

static void threshold_color_row(const struct steps *steps, uint32_t *row, int width,
				const uint8_t *thresholds, int left)
{
	for (int x = 0; x < width; x++) {
		uint8_t threshold = thresholds[(unsigned int)(left + x) % PATTERN_SIDE];

		row[x] = color_make(pick(steps->of[0][color_red(row[x])], threshold),
				    pick(steps->of[1][color_green(row[x])], threshold),
				    pick(steps->of[2][color_blue(row[x])], threshold),
				    color_alpha(row[x]));
	}
}

static void apply_pattern(enum depth depth, uint32_t *colors, struct box box,
			  const struct pattern *pattern)
{
	struct steps steps;

	fill_steps(&steps, depth);
	for (int y = 0; y < box.height; y++) {
		const uint8_t *thresholds =
			pattern->thresholds[(unsigned int)(box.y + y) % PATTERN_SIDE];
		uint32_t *row = colors + y * box.width;

		if (!depth_has_color(depth))
			threshold_grey_row(&steps, depth_is_mono(depth), row, box.width, thresholds,
					   box.x);
		else if (!row_is_exact(depth, row, box.width))
			threshold_color_row(&steps, row, box.width, thresholds, box.x);
	}
}

void dither_nearest(enum depth depth, uint32_t *colors, struct box box)
{
	struct pattern halfway;

	memset(&halfway, 128, sizeof(halfway));
	apply_pattern(depth, colors, box, &halfway);
}

/* Bayer's order: the bits of x ^ y and of y, interleaved and reversed. */
static int bayer_rank(int x, int y)
{
	int rank = 0;

	for (int bit = 1; bit < PATTERN_SIDE; bit *= 2)
		rank = rank * 4 + ((x ^ y) & bit ? 2 : 0) + (y & bit ? 1 : 0);
	return rank;
}

void dither_ordered(enum depth depth, uint32_t *colors, struct box box)
{
	const int spacing = 256 / (PATTERN_SIDE * PATTERN_SIDE);
	struct pattern bayer;

	for (int y = 0; y < PATTERN_SIDE; y++)
		for (int x = 0; x < PATTERN_SIDE; x++)
			bayer.thresholds[y][x] =
				(uint8_t)(bayer_rank(x, y) * spacing + spacing / 2);
	apply_pattern(depth, colors, box, &bayer);
}

/* The error at a pixel, the error below it, and the direction in which the row is walked. */
struct neighbours {
	struct diffusion_error *here, *below;
	int direction;
};

static inline uint8_t diffuse_sample(const struct steps *steps, int channel, int sample,
				     struct neighbours at)
{
	struct step step = steps->of[channel][sample];
	int wanted = 16 * sample + at.here->of[channel];
	uint8_t level = wanted >= 8 * (step.low + step.high) ? step.high : step.low;
	int error = wanted - 16 * level;

	/*
	 * An exact sample never changes, so it cannot absorb any error. Passed on, the error would
	 * pile up at the far edge of a flat area.
	 */
	if (step.low == step.high)
		return level;
	at.here[at.direction].of[channel] += error * 7 / 16;
	at.below[-at.direction].of[channel] += error * 3 / 16;
	at.below[0].of[channel] += error * 5 / 16;
	at.below[at.direction].of[channel] += error / 16;
	return level;
}

static inline uint32_t diffuse_pixel(const struct steps *steps, enum depth depth, uint32_t color,
				     struct neighbours at)
{
	bool mono = depth_is_mono(depth);

	if (!color_alpha(color))
		return COLOR_CLEAR;
	if (!depth_has_color(depth))
		return grey_result(mono, color,
				   diffuse_sample(steps, 0, grey_sample(mono, color), at));
	return color_make(diffuse_sample(steps, 0, color_red(color), at),
			  diffuse_sample(steps, 1, color_green(color), at),
			  diffuse_sample(steps, 2, color_blue(color), at), color_alpha(color));
}

int dither_diffuse(enum depth depth, uint32_t *colors, struct box box)
{
	/* Two rows that take turns, with a spare entry at each end. */
	size_t stride = (size_t)box.width + 2;
	struct diffusion_error *errors = calloc(2 * stride, sizeof(*errors));
	struct steps steps;

	if (!errors)
		return -ENOMEM;
	fill_steps(&steps, depth);
	for (int y = 0; y < box.height; y++) {
		struct diffusion_error *here = y % 2 ? errors + stride : errors,
				       *below = y % 2 ? errors : errors + stride;
		uint32_t *row = colors + y * box.width;
		/* Alternating the direction keeps the dots from lining up on a slant. */
		int direction = y % 2 ? -1 : 1;

		memset(below, 0, stride * sizeof(*below));
		for (int x = y % 2 ? box.width - 1 : 0; x >= 0 && x < box.width; x += direction)
			row[x] = diffuse_pixel(
				&steps, depth, row[x],
				(struct neighbours){ here + 1 + x, below + 1 + x, direction });
	}
	free(errors);
	return 0;
}
