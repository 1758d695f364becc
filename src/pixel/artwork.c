// SPDX-License-Identifier: MIT
/*
 * A pixel's ink is how far it stands out from the background, from 0 to 255. Scaling down makes a
 * thin line faint, so at a line or an edge the threshold for ink lies midway between the least and
 * the most ink nearby (Bernsen's method). Elsewhere it is half of the most ink in the image.
 */
#include "pixel/artwork.h"

#include <errno.h>
#include <stdlib.h>

#include "base/color.h"
#include "base/util.h"

/* Samples that differ by no more than this are the same colour, with a JPEG's noise. */
#define NOISE 2
/* Less ink than this is never a line. */
#define FAINTEST_INK 8
/* A background within this distance of black or white is taken for it. */
#define NEARLY 32

struct background {
	uint32_t color;
	bool is_lit;
};

struct inks {
	uint8_t *of; /* each pixel, row by row */
	int most;
	int faint; /* less than this is a grid, a shadow or a tint, and counts as background */
};

struct range {
	int least, most;
};

static uint32_t over_black(uint32_t color)
{
	uint32_t alpha = color_alpha(color);

	if (alpha == 255)
		return color;
	return color_make(color_red(color) * alpha / 255, color_green(color) * alpha / 255,
			  color_blue(color) * alpha / 255, 255);
}

static uint32_t *pixel_at(const struct artwork_image *image, int x, int y)
{
	return &image->colors[y * image->stride + x];
}

/* Whether every pixel is opaque and on a level, which means that it repeats its lowest bits. */
static bool is_exact(enum depth depth, const struct artwork_image *image)
{
	uint32_t top = (1U << pixel_formats[depth].bits[0]) - 1, repeat = ~COLOR_BLACK / top;

	for (int y = 0; y < image->height; y++) {
		const uint32_t *row = pixel_at(image, 0, y);
		int others = 0;

		for (int x = 0; x < image->width; x++)
			others += row[x] != (COLOR_BLACK | (row[x] & top) * repeat);
		if (others)
			return false;
	}
	return true;
}

static bool is_same(uint32_t a, uint32_t b)
{
	return abs(color_red(a) - color_red(b)) <= NOISE &&
	       abs(color_green(a) - color_green(b)) <= NOISE &&
	       abs(color_blue(a) - color_blue(b)) <= NOISE;
}

/* Whether the pixel equals those to its right and below it in the original. */
static bool is_flat(const struct artwork_image *image, int x, int y)
{
	int right = min_int(x + image->enlargement, image->width - 1);
	int below = min_int(y + image->enlargement, image->height - 1);
	uint32_t color = *pixel_at(image, x, y);

	return color == *pixel_at(image, right, y) && color == *pixel_at(image, x, below);
}

/* A background of a middle shade is lit if the rest of the image is darker, and dark if lighter. */
static bool should_be_lit(const struct artwork_image *image, uint32_t background)
{
	int luminance = color_luminance(background);
	int64_t excess = 0;

	if (color_brightest(background) < 64 || luminance >= 192)
		return luminance >= 128;
	for (int y = 0; y < image->height; y++)
		for (int x = 0; x < image->width; x++)
			excess += color_luminance(over_black(*pixel_at(image, x, y))) - luminance;
	return excess ? excess < 0 : luminance >= 128;
}

/* The background is transparency, or else the commonest flat colour, if there is enough of it. */
static bool find_background(const struct artwork_image *image, struct background *background)
{
	int area = image->width * image->height, transparent = 0, flat = 0, best = 0;
	uint32_t colors[256] = { 0 };
	int counts[256] = { 0 };

	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++) {
			uint32_t color = *pixel_at(image, x, y);
			int luminance;

			transparent += color_alpha(color) < 128;
			if (!is_flat(image, x, y))
				continue;
			color = over_black(color);
			luminance = color_luminance(color);
			flat++;
			colors[luminance] = color;
			if (++counts[luminance] > counts[best])
				best = luminance;
		}
	}
	if (transparent > area / 16) {
		*background = (struct background){ COLOR_BLACK, false };
		return true;
	}
	if (counts[best] <= area / 16 || counts[best] <= flat / 4)
		return false;
	*background = (struct background){ colors[best], should_be_lit(image, colors[best]) };
	return true;
}

/* Luminance alone would lose blue on black, and the largest difference alone blue on white. */
static int ink_of(uint32_t color, struct background background)
{
	uint32_t light = background.is_lit ? background.color : color;
	uint32_t dark = background.is_lit ? color : background.color;
	int largest = max_int(
		max_int(color_red(light) - color_red(dark), color_green(light) - color_green(dark)),
		color_blue(light) - color_blue(dark));

	return max_int((largest + color_luminance(light) - color_luminance(dark)) / 2, 0);
}

static int measure_inks(const struct artwork_image *image, struct background background,
			struct inks *inks)
{
	*inks = (struct inks){ .of = calloc((size_t)image->width, (size_t)image->height) };
	if (!inks->of)
		return -ENOMEM;
	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++) {
			int ink = ink_of(over_black(*pixel_at(image, x, y)), background);

			inks->of[y * image->width + x] = (uint8_t)ink;
			inks->most = max_int(inks->most, ink);
		}
	}
	inks->faint = max_int(inks->most / 8, FAINTEST_INK);
	return 0;
}

/* Among the pixel and its eight neighbours in the original. */
static struct range ink_around(const struct artwork_image *image, const struct inks *inks, int x,
			       int y)
{
	struct range range = { 255, 0 };
	int step = image->enlargement;

	for (int dy = -step; dy <= step; dy += step) {
		const uint8_t *row =
			inks->of + clamp_int(y + dy, 0, image->height - 1) * image->width;

		for (int dx = -step; dx <= step; dx += step) {
			int ink = row[clamp_int(x + dx, 0, image->width - 1)];

			range = (struct range){ min_int(range.least, ink),
						max_int(range.most, ink) };
		}
	}
	return range;
}

/* A pixel of ink is shaded if it is neither beside the background nor in a flat area. */
static bool is_mostly_shaded(const struct artwork_image *image, const struct inks *inks)
{
	int inked = 0, shaded = 0;

	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++) {
			if (inks->of[y * image->width + x] < inks->faint)
				continue;
			inked++;
			shaded += !is_flat(image, x, y) &&
				  ink_around(image, inks, x, y).least >= inks->faint;
		}
	}
	return 2 * shaded > inked;
}

static bool is_drawn(const struct artwork_image *image, const struct inks *inks, int x, int y)
{
	int ink = inks->of[y * image->width + x];
	struct range near;

	if (ink < inks->faint)
		return false;
	near = ink_around(image, inks, x, y);
	/* Just below midway, so that a line survives where two rows of pixels share it equally. */
	if (near.most - near.least >= max_int(inks->faint, near.most / 3))
		return 16 * (ink - near.least) >= 7 * (near.most - near.least);
	return 2 * ink >= inks->most;
}

static void make_black_and_white(const struct artwork_image *image, const struct inks *inks,
				 struct background background)
{
	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++) {
			uint32_t *pixel = pixel_at(image, x, y);

			if (is_drawn(image, inks, x, y) != background.is_lit)
				*pixel = COLOR_WHITE;
			else
				*pixel &= COLOR_BLACK;
		}
	}
}

/* By its luminance alone, a blue line on black would be too dim to see. Greys stay as they are. */
static void make_grey(enum depth depth, const struct artwork_image *image,
		      struct background background)
{
	uint32_t level;
	int base;

	pixel_formats[depth].encode(&background.color, 1, &level);
	base = pixel_widen(level, pixel_formats[depth].bits[0]);
	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++) {
			uint32_t *pixel = pixel_at(image, x, y);
			int ink = ink_of(*pixel, background);
			uint32_t grey = (uint32_t)clamp_int(
				background.is_lit ? base - ink : base + ink, 0, 255);

			if (ink && color_brightest(*pixel) != color_luminance(*pixel))
				*pixel = color_make(grey, grey, grey, color_alpha(*pixel));
		}
	}
}

static void flatten_background(const struct artwork_image *image, uint32_t background)
{
	bool is_black = color_brightest(background) < NEARLY;

	if (!is_black && color_brightest(~background) >= NEARLY)
		return;
	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++) {
			uint32_t *pixel = pixel_at(image, x, y);

			if (is_same(*pixel, background))
				*pixel = is_black ? *pixel & COLOR_BLACK : *pixel | ~COLOR_BLACK;
		}
	}
}

int artwork_prepare(enum depth depth, const struct artwork_image *image)
{
	struct background background;
	struct inks inks;
	bool is_artwork;

	if (is_exact(depth, image))
		return 1;
	if (!find_background(image, &background))
		return 0;
	if (measure_inks(image, background, &inks))
		return -ENOMEM;
	is_artwork = !is_mostly_shaded(image, &inks);
	if (depth_is_mono(depth) && is_artwork)
		make_black_and_white(image, &inks, background);
	else if (depth_is_mono(depth))
		flatten_background(image, background.color);
	else if (is_artwork)
		make_grey(depth, image, background);
	free(inks.of);
	return is_artwork;
}
