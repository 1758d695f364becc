// SPDX-License-Identifier: MIT
#include "pixel/format.h"

#include <endian.h>
#include <string.h>
#include <strings.h>

#include "base/color.h"
#include "base/util.h"

/* A multiple of 8, so that each piece of a mono row starts on a byte. */
#define PIECE 256

const struct pixel_format pixel_formats[DEPTH_COUNT] = {
	[DEPTH_MONO] = { "mono", { 1, 1, 1 }, 0 },
	[DEPTH_RGB332] = { "rgb332", { 3, 3, 2 }, 1 },
	[DEPTH_RGB565] = { "rgb565", { 5, 6, 5 }, 2 },
	[DEPTH_RGB666] = { "rgb666", { 6, 6, 6 }, 3 },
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

size_t pixel_row_bytes(enum depth depth, int width)
{
	if (depth == DEPTH_MONO)
		return ((size_t)width + 7) / 8;
	return (size_t)width * pixel_formats[depth].pixel_bytes;
}

/* sample * top / 255, rounded, without the division. */
static inline uint32_t narrow(uint32_t sample, int bits)
{
	uint32_t scaled = (sample << bits) - sample + 128;

	return (scaled + (scaled >> 8)) >> 8;
}

static inline uint32_t widen(uint32_t field, int bits)
{
	uint32_t sample = (field << (8 - bits)) & 0xff;

	return sample | sample >> bits | sample >> 2 * bits | sample >> 3 * bits;
}

/* As widen() for each field, in 16-bit halves, of which a vector holds twice as many. */
static inline uint32_t widen_565(uint8_t high, uint8_t low)
{
	uint16_t code = (uint16_t)(high << 8 | low);
	uint16_t alpha_red = (uint16_t)(0xff00 | (code >> 8 & 0xf8) | code >> 13);
	uint16_t green_blue = (uint16_t)((code << 5 & 0xfc00) | (code >> 1 & 0x0300) |
					 (code << 3 & 0xf8) | (code >> 2 & 0x07));

	return (uint32_t)alpha_red << 16 | green_blue;
}

static inline uint32_t encode(uint32_t color, int red_bits, int green_bits, int blue_bits,
			      int red_shift, int green_shift)
{
	return narrow(color >> 16 & 0xff, red_bits) << red_shift |
	       narrow(color >> 8 & 0xff, green_bits) << green_shift |
	       narrow(color & 0xff, blue_bits);
}

/* Each depth has a loop of its own, with constant shifts, so that it can be vectorised. */
void pixel_encode_row(enum depth depth, const uint32_t *restrict colors, int width,
		      uint32_t *restrict codes)
{
	switch (depth) {
	case DEPTH_RGB332:
		for (int x = 0; x < width; x++)
			codes[x] = encode(colors[x], 3, 3, 2, 5, 2);
		break;
	case DEPTH_RGB565:
		for (int x = 0; x < width; x++)
			codes[x] = encode(colors[x], 5, 6, 5, 11, 5);
		break;
	case DEPTH_RGB666:
		for (int x = 0; x < width; x++)
			codes[x] = encode(colors[x], 6, 6, 6, 16, 8);
		break;
	default:
		for (int x = 0; x < width; x++)
			codes[x] = color_luminance(colors[x]) >= 128;
	}
}

void pixel_pack_codes(enum depth depth, const uint32_t *restrict codes, int width,
		      uint8_t *restrict out)
{
	switch (depth) {
	case DEPTH_RGB332:
		for (int x = 0; x < width; x++)
			out[x] = (uint8_t)codes[x];
		break;
	case DEPTH_RGB565:
		for (int x = 0; x < width; x++, out += 2) {
			out[0] = (uint8_t)(codes[x] >> 8);
			out[1] = (uint8_t)codes[x];
		}
		break;
	case DEPTH_RGB666:
		for (int x = 0; x < width; x++, out += 3) {
			out[0] = (uint8_t)(codes[x] >> 16);
			out[1] = (uint8_t)(codes[x] >> 8);
			out[2] = (uint8_t)codes[x];
		}
		break;
	default:
		memset(out, 0, pixel_row_bytes(DEPTH_MONO, width));
		for (int x = 0; x < width; x++)
			out[x / 8] |= (uint8_t)(codes[x] << (7 - x % 8));
	}
}

void pixel_pack_row(enum depth depth, const uint32_t *colors, int width, uint8_t *out)
{
	uint32_t codes[PIECE];

	for (int x = 0; x < width; x += PIECE) {
		int count = min_int(width - x, PIECE);

		pixel_encode_row(depth, colors + x, count, codes);
		pixel_pack_codes(depth, codes, count, out + pixel_row_bytes(depth, x));
	}
}

void pixel_pack_exact_row(enum depth depth, const uint32_t *restrict colors, int width,
			  uint8_t *restrict out)
{
	if (depth != DEPTH_RGB565) {
		pixel_pack_row(depth, colors, width, out);
		return;
	}
	for (int x = 0; x < width; x++, out += sizeof(uint16_t)) {
		uint32_t color = colors[x];
		uint16_t code = htobe16((uint16_t)((color >> 8 & 0xf800) | (color >> 5 & 0x07e0) |
						   (color >> 3 & 0x001f)));

		memcpy(out, &code, sizeof(code));
	}
}

void pixel_unpack_row(enum depth depth, const uint8_t *restrict row, int width,
		      uint32_t *restrict colors)
{
	switch (depth) {
	case DEPTH_RGB332:
		for (int x = 0; x < width; x++)
			colors[x] = color_make(widen(row[x] >> 5, 3), widen(row[x] >> 2, 3),
					       widen(row[x], 2), 255);
		break;
	case DEPTH_RGB565:
		for (int x = 0; x < width; x++, row += 2)
			colors[x] = widen_565(row[0], row[1]);
		break;
	case DEPTH_RGB666:
		for (int x = 0; x < width; x++, row += 3)
			colors[x] = color_make(widen(row[0], 6), widen(row[1], 6), widen(row[2], 6),
					       255);
		break;
	default:
		for (int x = 0; x < width; x++)
			colors[x] = row[x / 8] & 0x80 >> x % 8 ? COLOR_WHITE : COLOR_BLACK;
	}
}
