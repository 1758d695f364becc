/* SPDX-License-Identifier: MIT */
/* Colours are 0xAARRGGBB with sRGB samples. Alpha is straight unless a comment says otherwise. */
#ifndef OLEDD_BASE_COLOR_H
#define OLEDD_BASE_COLOR_H

#include <stdbool.h>
#include <stdint.h>

#define COLOR_CLEAR UINT32_C(0x00000000)
#define COLOR_BLACK UINT32_C(0xff000000)
#define COLOR_WHITE UINT32_C(0xffffffff)

static inline uint32_t color_make(uint32_t red, uint32_t green, uint32_t blue, uint32_t alpha)
{
	return alpha << 24 | red << 16 | green << 8 | blue;
}

static inline uint8_t color_alpha(uint32_t color)
{
	return (uint8_t)(color >> 24);
}

static inline uint8_t color_red(uint32_t color)
{
	return (uint8_t)(color >> 16);
}

static inline uint8_t color_green(uint32_t color)
{
	return (uint8_t)(color >> 8);
}

static inline uint8_t color_blue(uint32_t color)
{
	return (uint8_t)color;
}

/* Rec. 601 weights that add up to 256, so that a grey keeps its level. */
static inline uint8_t color_luminance(uint32_t color)
{
	return (uint8_t)((77 * color_red(color) + 150 * color_green(color) +
			  29 * color_blue(color) + 128) >>
			 8);
}

/* The largest of the three samples. */
static inline uint8_t color_brightest(uint32_t color)
{
	uint8_t more =
		color_red(color) > color_green(color) ? color_red(color) : color_green(color);

	return more > color_blue(color) ? more : color_blue(color);
}

static inline bool colors_are_opaque(const uint32_t *colors, int count)
{
	uint32_t common = COLOR_WHITE;

	for (int i = 0; i < count; i++)
		common &= colors[i];
	return color_alpha(common) == 255;
}

#endif
