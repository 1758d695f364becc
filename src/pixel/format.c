// SPDX-License-Identifier: MIT
/* Each format has loops of its own, with constant shifts, so that the compiler vectorises them. */
#include "pixel/format.h"

#include <endian.h>
#include <string.h>
#include <strings.h>

#include "base/color.h"
#include "base/util.h"

/* A row is packed this many pixels at a time. A multiple of 8 always ends on a byte. */
#define PIXELS_AT_A_TIME 256

/* The nearest level: sample * (2^bits - 1) / 255, rounded, without the division. */
static inline uint32_t narrow(uint32_t sample, int bits)
{
	uint32_t scaled = (sample << bits) - sample + 128;

	return (scaled + (scaled >> 8)) >> 8;
}

static inline uint32_t encode_rgb(uint32_t color, int red_bits, int green_bits, int blue_bits,
				  int red_shift, int green_shift)
{
	return narrow(color >> 16 & 0xff, red_bits) << red_shift |
	       narrow(color >> 8 & 0xff, green_bits) << green_shift |
	       narrow(color & 0xff, blue_bits);
}

static void encode_mono(const uint32_t *restrict colors, int count, uint32_t *restrict codes)
{
	for (int x = 0; x < count; x++)
		codes[x] = color_luminance(colors[x]) >= 128;
}

static void pack_mono(const uint32_t *restrict codes, int count, uint8_t *restrict row)
{
	memset(row, 0, pixel_row_bytes(DEPTH_MONO, count));
	for (int x = 0; x < count; x++)
		row[x / 8] |= (uint8_t)(codes[x] << (7 - x % 8));
}

static void unpack_mono(const uint8_t *restrict row, int count, uint32_t *restrict colors)
{
	for (int x = 0; x < count; x++)
		colors[x] = row[x / 8] & 0x80 >> x % 8 ? COLOR_WHITE : COLOR_BLACK;
}

static void encode_gray4(const uint32_t *restrict colors, int count, uint32_t *restrict codes)
{
	for (int x = 0; x < count; x++)
		codes[x] = narrow(color_luminance(colors[x]), 4);
}

static void pack_gray4(const uint32_t *restrict codes, int count, uint8_t *restrict row)
{
	for (int x = 0; x < count / 2; x++)
		row[x] = (uint8_t)(codes[2 * x] << 4 | codes[2 * x + 1]);
	if (count % 2)
		row[count / 2] = (uint8_t)(codes[count - 1] << 4);
}

static void unpack_gray4(const uint8_t *restrict row, int count, uint32_t *restrict colors)
{
	for (int x = 0; x < count; x++)
		colors[x] =
			COLOR_BLACK | (x % 2 ? row[x / 2] & 0x0fU : row[x / 2] >> 4U) * 0x111111U;
}

static void encode_rgb332(const uint32_t *restrict colors, int count, uint32_t *restrict codes)
{
	for (int x = 0; x < count; x++)
		codes[x] = encode_rgb(colors[x], 3, 3, 2, 5, 2);
}

static void pack_rgb332(const uint32_t *restrict codes, int count, uint8_t *restrict row)
{
	for (int x = 0; x < count; x++)
		row[x] = (uint8_t)codes[x];
}

static void unpack_rgb332(const uint8_t *restrict row, int count, uint32_t *restrict colors)
{
	for (int x = 0; x < count; x++)
		colors[x] = color_make(pixel_widen(row[x] >> 5, 3), pixel_widen(row[x] >> 2, 3),
				       pixel_widen(row[x], 2), 255);
}

static void encode_rgb565(const uint32_t *restrict colors, int count, uint32_t *restrict codes)
{
	for (int x = 0; x < count; x++)
		codes[x] = encode_rgb(colors[x], 5, 6, 5, 11, 5);
}

static void pack_rgb565(const uint32_t *restrict codes, int count, uint8_t *restrict row)
{
	for (int x = 0; x < count; x++, row += 2) {
		row[0] = (uint8_t)(codes[x] >> 8);
		row[1] = (uint8_t)codes[x];
	}
}

/* This widens as pixel_widen() does, but in 16-bit halves, of which a vector holds twice as many.
 */
static void unpack_rgb565(const uint8_t *restrict row, int count, uint32_t *restrict colors)
{
	for (int x = 0; x < count; x++, row += 2) {
		uint16_t code = (uint16_t)(row[0] << 8 | row[1]);
		uint16_t alpha_red = (uint16_t)(0xff00 | (code >> 8 & 0xf8) | code >> 13);
		uint16_t green_blue = (uint16_t)((code << 5 & 0xfc00) | (code >> 1 & 0x0300) |
						 (code << 3 & 0xf8) | (code >> 2 & 0x07));

		colors[x] = (uint32_t)alpha_red << 16 | green_blue;
	}
}

static void encode_rgb666(const uint32_t *restrict colors, int count, uint32_t *restrict codes)
{
	for (int x = 0; x < count; x++)
		codes[x] = encode_rgb(colors[x], 6, 6, 6, 16, 8);
}

static void pack_rgb666(const uint32_t *restrict codes, int count, uint8_t *restrict row)
{
	for (int x = 0; x < count; x++, row += 3) {
		row[0] = (uint8_t)(codes[x] >> 16);
		row[1] = (uint8_t)(codes[x] >> 8);
		row[2] = (uint8_t)codes[x];
	}
}

static void unpack_rgb666(const uint8_t *restrict row, int count, uint32_t *restrict colors)
{
	for (int x = 0; x < count; x++, row += 3)
		colors[x] = color_make(pixel_widen(row[0], 6), pixel_widen(row[1], 6),
				       pixel_widen(row[2], 6), 255);
}

const struct pixel_format pixel_formats[DEPTH_COUNT] = {
	[DEPTH_MONO] = { "mono", 1, 1, { 1, 1, 1 }, encode_mono, pack_mono, unpack_mono },
	[DEPTH_GRAY4] = { "gray4", 4, 1, { 4, 4, 4 }, encode_gray4, pack_gray4, unpack_gray4 },
	[DEPTH_RGB332] = { "rgb332", 8, 3, { 3, 3, 2 }, encode_rgb332, pack_rgb332, unpack_rgb332 },
	[DEPTH_RGB565] = { "rgb565",
			   16,
			   3,
			   { 5, 6, 5 },
			   encode_rgb565,
			   pack_rgb565,
			   unpack_rgb565 },
	[DEPTH_RGB666] = { "rgb666",
			   24,
			   3,
			   { 6, 6, 6 },
			   encode_rgb666,
			   pack_rgb666,
			   unpack_rgb666 },
};

bool depth_from_name(const char *name, enum depth *depth)
{
	for (int i = 0; i < DEPTH_COUNT; i++) {
		if (!strcasecmp(name, pixel_formats[i].name)) {
			*depth = (enum depth)i;
			return true;
		}
	}
	return false;
}

void pixel_pack_row(enum depth depth, const uint32_t *colors, int width, uint8_t *row)
{
	uint32_t codes[PIXELS_AT_A_TIME];

	for (int x = 0; x < width; x += PIXELS_AT_A_TIME) {
		int count = min_int(width - x, PIXELS_AT_A_TIME);

		pixel_formats[depth].encode(colors + x, count, codes);
		pixel_formats[depth].pack(codes, count, row + pixel_row_bytes(depth, x));
	}
}

void pixel_pack_exact_row(enum depth depth, const uint32_t *restrict colors, int width,
			  uint8_t *restrict row)
{
	if (depth != DEPTH_RGB565) {
		pixel_pack_row(depth, colors, width, row);
		return;
	}
	for (int x = 0; x < width; x++, row += sizeof(uint16_t)) {
		uint32_t color = colors[x];
		uint16_t code = htobe16((uint16_t)((color >> 8 & 0xf800) | (color >> 5 & 0x07e0) |
						   (color >> 3 & 0x001f)));

		memcpy(row, &code, sizeof(code));
	}
}
