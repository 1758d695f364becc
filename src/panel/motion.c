// SPDX-License-Identifier: MIT
#include "panel/motion.h"

#include <string.h>

/* A hash covers this many pixels. Hashes of whole rows would never match beside a scroll bar. */
#define SPAN 16
#define LANES (SPAN / 4)

/* Hashes are compared this many at a time. */
#define BLOCK 32

/* An estimate of the time to hash one pixel on a Pi Zero. */
#define PIXEL_NS 8

/* The spans of one row that touch the glass. */
static int spans_per_row(const struct shadow *shadow)
{
	return (shadow->glass.x + shadow->glass.width - 1) / SPAN - shadow->glass.x / SPAN + 1;
}

/*
 * The hash is the top byte of a sum with odd weights, so that the order of the pixels counts.
 * Shifts first fold the span into lanes, because multiplying is slow on small processors.
 */
static void hash_rows(const struct shadow *shadow, const uint32_t *restrict rows, int count,
		      uint8_t *restrict hashes)
{
	static const uint32_t weights[LANES] = { 0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f };
	int spans = spans_per_row(shadow);

	for (int y = 0; y < count; y++) {
		const uint32_t *codes = rows + y * shadow->stride + shadow->glass.x / SPAN * SPAN;

		for (int i = 0; i < spans; i++, codes += SPAN) {
			uint32_t sum = 0;

			for (int x = 0; x < LANES; x++)
				sum += weights[x] *
				       (codes[x] + (codes[x + LANES] << 1) +
					(codes[x + 2 * LANES] << 2) + (codes[x + 3 * LANES] << 3));
			*hashes++ = (uint8_t)(sum >> 24);
		}
	}
}

/* Counts the hashes that differ, and stops early once the count has reached `limit`. */
static int mismatches(const uint8_t *a, const uint8_t *b, int blocks, int limit)
{
	int total = 0;

	for (; blocks && total < limit; blocks--, a += BLOCK, b += BLOCK) {
		uint8_t count = 0;

		for (int i = 0; i < BLOCK; i++)
			count = (uint8_t)(count + (a[i] != b[i]));
		total += count;
	}
	return total;
}

size_t motion_scratch_size(const struct shadow *shadow)
{
	int rows = shadow->glass.height + 2 * shadow->rows;

	return (size_t)rows * (size_t)spans_per_row(shadow);
}

int motion_find_top(const struct shadow *shadow, int top, uint8_t *scratch)
{
	int per_row = spans_per_row(shadow);
	int wanted_count = shadow->glass.height * per_row, stored_count = shadow->rows * per_row;
	int blocks = wanted_count / BLOCK, best = top, least;
	uint8_t *wanted = scratch, *stored = scratch + wanted_count;

	hash_rows(shadow, shadow->picture, shadow->glass.height, wanted);
	hash_rows(shadow, shadow->stored, shadow->rows, stored);
	/* RAM is a ring. A second copy after the first lets a comparison run over its end. */
	memcpy(stored + stored_count, stored, (size_t)stored_count);

	/* Another row must have at least a quarter fewer mismatches than the present one. */
	least = mismatches(wanted, stored + top * per_row, blocks, wanted_count) * 3 / 4;
	for (int row = 0; row < shadow->rows; row++) {
		int count = mismatches(wanted, stored + row * per_row, blocks, least);

		if (count < least) {
			least = count;
			best = row;
		}
	}
	return best;
}

int64_t motion_search_ns(const struct shadow *shadow)
{
	int hashed = (shadow->rows + shadow->glass.height) * spans_per_row(shadow) * SPAN;
	int compared = shadow->rows * shadow->glass.height * spans_per_row(shadow);

	return (int64_t)hashed * PIXEL_NS + (int64_t)compared * PIXEL_NS / 2;
}
