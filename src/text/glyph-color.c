// SPDX-License-Identifier: MIT
#include "text/glyph-color.h"

#include <stdlib.h>

#include "base/color.h"
#include "pixel/scale.h"

/* On mono, a pixel is a detail if its luminance is further than this from the mean. */
#define DETAIL_CONTRAST 30

static uint32_t straight_color(const uint8_t *bgra)
{
	uint32_t alpha = bgra[3], color = alpha << 24;

	for (int i = 0; alpha && i < 3; i++)
		color |= (uint32_t)min_int(bgra[i] * 255 / (int)alpha, 255) << 8 * i;
	return color;
}

static bool scale_picture(const struct bgra_picture *picture, struct glyph_bitmap *glyph)
{
	struct scaling scaling = { picture->width, picture->height, glyph->width, glyph->height,
				   (struct box){ 0, 0, glyph->width, glyph->height } };
	uint32_t *row = calloc((size_t)picture->width, sizeof(*row));
	struct scaler scaler = { 0 };
	bool began = row && !scaler_begin(&scaler, &scaling, glyph->colors);

	for (int y = 0; began && y < picture->height; y++) {
		for (int x = 0; x < picture->width; x++)
			row[x] = straight_color(&picture->bytes[y * picture->stride + 4 * x]);
		scaler_add_row(&scaler, y, row);
	}
	if (began)
		scaler_end(&scaler);
	scaler_finish(&scaler);
	free(row);
	return began;
}

static bool is_inside(const struct glyph_bitmap *glyph, int x, int y)
{
	return x >= 0 && x < glyph->width && y >= 0 && y < glyph->height &&
	       color_alpha(glyph->colors[y * glyph->width + x]) >= 128;
}

static bool is_outline(const struct glyph_bitmap *glyph, int x, int y)
{
	return !is_inside(glyph, x - 1, y) || !is_inside(glyph, x + 1, y) ||
	       !is_inside(glyph, x, y - 1) || !is_inside(glyph, x, y + 1);
}

static int mean_luminance(const struct glyph_bitmap *glyph)
{
	int sum = 0, count = 0;

	for (int i = 0; i < glyph->width * glyph->height; i++) {
		if (color_alpha(glyph->colors[i]) >= 128) {
			sum += color_luminance(glyph->colors[i]);
			count++;
		}
	}
	return sum / max_int(count, 1);
}

/*
 * Returns 1 if the details are lighter than their ground, as a white tick on green, and otherwise
 * -1. Details are few and far from the mean, so the skewness of the luminance has their sign.
 */
static int detail_sign(const struct glyph_bitmap *glyph, int mean)
{
	int64_t skewness = 0;

	for (int i = 0; i < glyph->width * glyph->height; i++) {
		int64_t contrast = color_luminance(glyph->colors[i]) - mean;

		if (color_alpha(glyph->colors[i]) >= 128)
			skewness += contrast * contrast * contrast;
	}
	return skewness > 0 ? 1 : -1;
}

/* The outline is always lit, so that a flag keeps its outer stripes. */
static void reduce_to_mono(struct glyph_bitmap *glyph)
{
	int mean = mean_luminance(glyph), sign = detail_sign(glyph, mean);

	for (int y = 0, i = 0; y < glyph->height; y++) {
		for (int x = 0; x < glyph->width; x++, i++) {
			bool is_detail =
				(color_luminance(glyph->colors[i]) - mean) * sign > DETAIL_CONTRAST;
			bool lit =
				is_inside(glyph, x, y) && (!is_detail || is_outline(glyph, x, y));

			glyph->coverage[i] = lit ? 255 : 0;
		}
	}
	glyph->colors = NULL;
}

/* The colours follow the coverage, at the next multiple of their size. */
static size_t colors_offset(const struct glyph_bitmap *glyph)
{
	return ((size_t)glyph->width * (size_t)glyph->height + 3) / 4 * 4;
}

size_t glyph_bitmap_size(const struct glyph_bitmap *glyph)
{
	return colors_offset(glyph) * (glyph->colors ? 1 + sizeof(*glyph->colors) : 1);
}

bool color_glyph_render(const struct bgra_picture *picture, bool mono, struct glyph_bitmap *glyph)
{
	if (colors_offset(glyph) > GLYPH_MAX_BYTES / (1 + sizeof(*glyph->colors)))
		return false;
	glyph->colors = (void *)&glyph->coverage[colors_offset(glyph)];
	if (!scale_picture(picture, glyph))
		return false;
	for (int i = 0; i < glyph->width * glyph->height; i++)
		glyph->coverage[i] = color_alpha(glyph->colors[i]);
	if (mono)
		reduce_to_mono(glyph);
	return true;
}
