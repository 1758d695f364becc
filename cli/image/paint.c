// SPDX-License-Identifier: MIT
#include "image/paint.h"

#include "base/color.h"

#define RGB_BITS (~COLOR_BLACK)
/* A colour that has none of these bits is nearly black: its samples are below 32. */
#define BRIGHT_BITS UINT32_C(0x00e0e0e0)

static void paint_shape(uint32_t color, uint32_t *colors, int count)
{
	bool is_opaque = colors_are_opaque(colors, count);

	for (int i = 0; i < count; i++) {
		uint32_t coverage = is_opaque ? color_brightest(colors[i]) : color_alpha(colors[i]);

		colors[i] = (color & RGB_BITS) | (coverage * color_alpha(color) + 127) / 255 << 24;
	}
}

void paint_image(const struct placement *placement, uint32_t *colors, int count)
{
	if (placement->invert)
		for (int i = 0; i < count; i++)
			colors[i] ^= RGB_BITS;
	if (placement->has_color)
		paint_shape(placement->color, colors, count);
}

bool paint_has_content(const uint32_t *colors, int count)
{
	for (int i = 0; i < count; i++)
		if ((colors[i] & BRIGHT_BITS && color_alpha(colors[i])) ||
		    color_alpha(colors[i]) != color_alpha(colors[0]))
			return true;
	return false;
}

bool paint_is_dark(const uint32_t *colors, int count)
{
	for (int i = 0; i < count; i++)
		if (colors[i] & BRIGHT_BITS && color_alpha(colors[i]))
			return false;
	return true;
}
