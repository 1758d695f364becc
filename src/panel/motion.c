// SPDX-License-Identifier: MIT
#include "panel/motion.h"

#include <string.h>

/* Digests of parts of rows, unlike those of whole rows, still match beside a scroll bar. */
#define SEGMENT 16
#define LANES (SEGMENT / 4)
#define MAX_DIGESTS (RAM_MAX_SIDE * RAM_MAX_SIDE / SEGMENT)

/* Digests are compared this many at a time. */
#define BLOCK 32

#define PIXEL_NS 8

/*
 * A sum with odd weights, so that the order of the pixels counts; the top byte mixes best. Shifts
 * fold the segment into lanes first, as multiplying is slow on small processors.
 */
static void digest(const uint32_t *restrict codes, int count, uint8_t *restrict digests)
{
	static const uint32_t weights[LANES] = { 0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f };

	for (int i = 0; i < count; i++, codes += SEGMENT) {
		uint32_t sum = 0;

		for (int x = 0; x < LANES; x++)
			sum += weights[x] *
			       (codes[x] + (codes[x + LANES] << 1) + (codes[x + 2 * LANES] << 2) +
				(codes[x + 3 * LANES] << 3));
		digests[i] = (uint8_t)(sum >> 24);
	}
}

/* Gives up once there are `limit`. */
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

int motion_find_top(const struct shadow *shadow, int top)
{
	int per_row = shadow->stride / SEGMENT;
	int wanted_count = shadow->height * per_row, stored_count = shadow->rows * per_row;
	int blocks = wanted_count / BLOCK, best = top, least;
	uint8_t wanted[MAX_DIGESTS], stored[2 * MAX_DIGESTS];

	digest(shadow->picture, wanted_count, wanted);
	digest(shadow->stored, stored_count, stored);
	memcpy(stored + stored_count, stored, (size_t)stored_count); /* the ring, unrolled */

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
	int digested = (shadow->rows + shadow->height) * shadow->stride;
	int compared = shadow->rows * shadow->height * shadow->stride / SEGMENT;

	return (int64_t)digested * PIXEL_NS + (int64_t)compared * PIXEL_NS / 2;
}
