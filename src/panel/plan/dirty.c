// SPDX-License-Identifier: MIT
#include "panel/plan/dirty.h"

#include <string.h>

/* The last set bit, or -1. */
static int bitmap_find_last(const struct bitmap *bitmap)
{
	for (int i = BITMAP_WORDS - 1; i >= 0; i--) {
		if (bitmap->words[i])
			return (i + 1) * BITS_PER_WORD - 1 - __builtin_clzll(bitmap->words[i]);
	}
	return -1;
}

int bitmap_count(const struct bitmap *bitmap)
{
	int count = 0;

	for (int i = 0; i < BITMAP_WORDS; i++) {
		if (bitmap->words[i])
			count += __builtin_popcountll(bitmap->words[i]);
	}
	return count;
}

int bitmap_edges(const struct bitmap *bitmap, int edges[ADDRESS_COUNT])
{
	uint64_t carry = 0;
	int count = 0;

	for (int i = 0; i < BITMAP_WORDS; i++) {
		uint64_t word = bitmap->words[i];

		for (uint64_t left = word ^ (word << 1 | carry); left; left &= left - 1)
			edges[count++] = i * BITS_PER_WORD + __builtin_ctzll(left);
		carry = word >> (BITS_PER_WORD - 1);
	}
	return count;
}

void dirty_measure(struct dirty *dirty, int line_count)
{
	struct bitmap columns = { 0 };
	int top = ADDRESS_COUNT, bottom = 0, left;

	dirty->cells = 0;
	for (int y = 0; y < line_count; y++) {
		int count = bitmap_count(&dirty->lines[y]);

		if (!count)
			continue;
		bitmap_add(&columns, &dirty->lines[y]);
		dirty->cells += count;
		top = min_int(top, y);
		bottom = y;
	}
	left = bitmap_find(&columns, 0, true);
	dirty->box =
		(struct box){ left, top, bitmap_find_last(&columns) - left + 1, bottom - top + 1 };
	if (!dirty->cells)
		dirty->box = (struct box){ 0 };
}

/* Swaps the two off-diagonal quarters of the square, then those of each quarter, and so on. */
static void transpose_block(uint64_t block[BITS_PER_WORD])
{
	uint64_t mask = UINT32_MAX;

	for (int half = BITS_PER_WORD / 2; half; half /= 2, mask ^= mask << half) {
		for (int i = 0; i < BITS_PER_WORD; i = (i + half + 1) & ~half) {
			uint64_t swap = (block[i] >> half ^ block[i + half]) & mask;

			block[i] ^= swap << half;
			block[i + half] ^= swap;
		}
	}
}

void dirty_transpose(const struct dirty *dirty, struct dirty *out)
{
	struct box box = dirty->box;
	uint64_t block[BITS_PER_WORD];

	memset(&out->lines[box.x], 0, (size_t)box.width * sizeof(out->lines[0]));
	out->box = box_transpose(box);
	out->cells = dirty->cells;

	for (int y = box.y - box.y % BITS_PER_WORD; y < box.y + box.height; y += BITS_PER_WORD) {
		for (int x = box.x - box.x % BITS_PER_WORD; x < box.x + box.width;
		     x += BITS_PER_WORD) {
			for (int i = 0; i < BITS_PER_WORD; i++)
				block[i] = dirty->lines[y + i].words[x / BITS_PER_WORD];
			transpose_block(block);
			for (int i = 0; i < BITS_PER_WORD; i++)
				out->lines[x + i].words[y / BITS_PER_WORD] = block[i];
		}
	}
}
