// SPDX-License-Identifier: MIT
#include "panel/plan/dirty.h"

#include <string.h>

/* The last set bit, or -1. */
static int bits_find_last(const struct bits *bits)
{
	for (int i = BITS_WORDS - 1; i >= 0; i--) {
		if (bits->words[i])
			return (i + 1) * BITS_PER_WORD - 1 - __builtin_clz(bits->words[i]);
	}
	return -1;
}

int bits_count(const struct bits *bits)
{
	int count = 0;

	for (int i = 0; i < BITS_WORDS; i++) {
		if (bits->words[i])
			count += __builtin_popcount(bits->words[i]);
	}
	return count;
}

int bits_edges(const struct bits *bits, int edges[RAM_MAX_SIDE])
{
	uint32_t carry = 0;
	int count = 0;

	for (int i = 0; i < BITS_WORDS; i++) {
		uint32_t word = bits->words[i];

		for (uint32_t left = word ^ (word << 1 | carry); left; left &= left - 1)
			edges[count++] = i * BITS_PER_WORD + __builtin_ctz(left);
		carry = word >> (BITS_PER_WORD - 1);
	}
	return count;
}

void dirty_measure(struct dirty *dirty)
{
	struct bits columns = { 0 };
	int top = RAM_MAX_SIDE, bottom = 0, left;

	dirty->cells = 0;
	for (int y = 0; y < RAM_MAX_SIDE; y++) {
		int count = bits_count(&dirty->lines[y]);

		if (!count)
			continue;
		bits_add(&columns, &dirty->lines[y]);
		dirty->cells += count;
		top = min_int(top, y);
		bottom = y;
	}
	left = bits_find(&columns, 0, true);
	dirty->box =
		(struct box){ left, top, bits_find_last(&columns) - left + 1, bottom - top + 1 };
	if (!dirty->cells)
		dirty->box = (struct box){ 0 };
}

/* Swaps the two off-diagonal quarters of the square, then those of each quarter, and so on. */
static void transpose_block(uint32_t block[BITS_PER_WORD])
{
	uint32_t mask = 0x0000ffff;

	for (int half = BITS_PER_WORD / 2; half; half /= 2, mask ^= mask << half) {
		for (int i = 0; i < BITS_PER_WORD; i = (i + half + 1) & ~half) {
			uint32_t swap = (block[i] >> half ^ block[i + half]) & mask;

			block[i] ^= swap << half;
			block[i + half] ^= swap;
		}
	}
}

void dirty_transpose(const struct dirty *dirty, struct dirty *out)
{
	struct box box = dirty->box;
	uint32_t block[BITS_PER_WORD];

	memset(out->lines, 0, sizeof(out->lines));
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
