/* SPDX-License-Identifier: MIT */
/*
 * The pixel formats that panels have, and conversion between them and colours. A packed row is the
 * form in which pixels travel on the socket.
 */
#ifndef OLEDD_PIXEL_FORMAT_H
#define OLEDD_PIXEL_FORMAT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum depth {
	DEPTH_MONO,   /* a bit a pixel, leftmost in bit 7, rows padded to a byte */
	DEPTH_RGB332, /* RRRGGGBB */
	DEPTH_RGB565, /* RRRRRGGG GGGBBBBB */
	DEPTH_RGB666, /* 00RRRRRR 00GGGGGG 00BBBBBB */
	DEPTH_GRAY4,  /* two pixels a byte, the left one high, rows padded to a byte */
	DEPTH_COUNT
};

/* A code is one pixel's bits as a number. */
struct pixel_format {
	const char *name;
	uint8_t bits_per_pixel; /* in a packed row */
	uint8_t channels;	/* 1 if a pixel has only a luminance, otherwise 3 */
	uint8_t bits[3];	/* of red, green and blue, or three times those of the luminance */

	/* Ignores alpha, and takes the nearest level. */
	void (*encode)(const uint32_t *restrict colors, int count, uint32_t *restrict codes);
	void (*pack)(const uint32_t *restrict codes, int count, uint8_t *restrict row);
	/* Gives opaque colours, which encode to the same codes again. */
	void (*unpack)(const uint8_t *restrict row, int count, uint32_t *restrict colors);
};

extern const struct pixel_format pixel_formats[DEPTH_COUNT];

/* Accepts any letter case. Returns false if no format has that name. */
bool depth_from_name(const char *name, enum depth *depth);

/* Whether a pixel is only lit or dark, so that nothing can be blended or anti-aliased. */
static inline bool depth_is_mono(enum depth depth)
{
	return pixel_formats[depth].bits_per_pixel == 1;
}

static inline bool depth_has_color(enum depth depth)
{
	return pixel_formats[depth].channels > 1;
}

static inline size_t pixel_row_bytes(enum depth depth, int width)
{
	return ((size_t)width * pixel_formats[depth].bits_per_pixel + 7) / 8;
}

/* The 8-bit sample for a level of 1 to 8 bits: the level's bits, repeated. */
static inline uint8_t pixel_widen(uint32_t level, unsigned int bits)
{
	uint32_t sample = (level << (8 - bits)) & 0xff;

	for (unsigned int filled = bits; filled < 8; filled *= 2)
		sample |= sample >> filled;
	return (uint8_t)sample;
}

void pixel_pack_row(enum depth depth, const uint32_t *colors, int width, uint8_t *row);

static inline void pixel_unpack_row(enum depth depth, const uint8_t *row, int width,
				    uint32_t *colors)
{
	pixel_formats[depth].unpack(row, width, colors);
}

/* The same as pixel_pack_row(), but faster, for colours that the depth shows exactly. */
void pixel_pack_exact_row(enum depth depth, const uint32_t *colors, int width, uint8_t *row);

#endif
