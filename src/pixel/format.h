/* SPDX-License-Identifier: MIT */
/* The depths that panels have, and how their pixels are packed. */
#ifndef OLEDD_PIXEL_FORMAT_H
#define OLEDD_PIXEL_FORMAT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* No panel is larger, however it is turned. */
#define PANEL_MAX_SIDE 160
#define PANEL_MAX_PIXELS (160 * 128)

enum depth {
	DEPTH_MONO,   /* a bit a pixel, leftmost in bit 7, rows padded to a byte */
	DEPTH_RGB332, /* RRRGGGBB */
	DEPTH_RGB565, /* RRRRRGGG GGGBBBBB */
	DEPTH_RGB666, /* 00RRRRRR 00GGGGGG 00BBBBBB */
	DEPTH_COUNT
};

struct pixel_format {
	const char *name;
	uint8_t bits[3];     /* red, green, blue */
	uint8_t pixel_bytes; /* 0 for mono */
};

extern const struct pixel_format pixel_formats[DEPTH_COUNT];

/* In any letter case. */
bool depth_from_name(const char *name, enum depth *depth);

size_t pixel_row_bytes(enum depth depth, int width);

/*
 * Packing ignores alpha and takes the nearest level; mono is lit from a luminance of 128.
 * Unpacking gives opaque colours, widened by repeating their top bits. It is undone exactly, and
 * colours that the depth shows exactly can be packed faster, without the rounding.
 */
void pixel_pack_row(enum depth depth, const uint32_t *colors, int width, uint8_t *out);
void pixel_pack_exact_row(enum depth depth, const uint32_t *colors, int width, uint8_t *out);
void pixel_unpack_row(enum depth depth, const uint8_t *restrict row, int width,
		      uint32_t *restrict colors);

/* The two halves of packing. A code is a pixel's bytes as one number, or 0 and 1 for mono. */
void pixel_encode_row(enum depth depth, const uint32_t *restrict colors, int width,
		      uint32_t *restrict codes);
void pixel_pack_codes(enum depth depth, const uint32_t *restrict codes, int width,
		      uint8_t *restrict out);

#endif
