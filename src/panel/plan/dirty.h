/* SPDX-License-Identifier: MIT */
/* A bitmap of the cells of RAM that must be written. controller/controller.h defines a cell. */
#ifndef OLEDD_PANEL_PLAN_DIRTY_H
#define OLEDD_PANEL_PLAN_DIRTY_H

#include <stdint.h>

#include "base/box.h"

/* A column or line address is one byte on every controller. */
#define ADDRESS_COUNT 256
#define BITS_PER_WORD 64
#define BITMAP_WORDS (ADDRESS_COUNT / BITS_PER_WORD)

struct bitmap {
	uint64_t words[BITMAP_WORDS];
};

struct dirty {
	struct bitmap lines[ADDRESS_COUNT];
	struct box box; /* around the dirty cells; lines outside it are not read */
	int cells;	/* how many are dirty */
};

/* The index of the first bit from `from` on whose value is `set`, or ADDRESS_COUNT if none is. */
static inline int bitmap_find(const struct bitmap *bitmap, int from, bool set)
{
	uint64_t flip = set ? 0 : UINT64_MAX,
		 wanted = UINT64_MAX << (unsigned int)from % BITS_PER_WORD;

	for (unsigned int i = (unsigned int)from / BITS_PER_WORD; i < BITMAP_WORDS; i++) {
		uint64_t word = (bitmap->words[i] ^ flip) & wanted;

		if (word)
			return (int)i * BITS_PER_WORD + __builtin_ctzll(word);
		wanted = UINT64_MAX;
	}
	return ADDRESS_COUNT;
}

/* Sets the bits that are set in `more`. Returns whether any of them was clear. */
static inline bool bitmap_add(struct bitmap *bitmap, const struct bitmap *more)
{
	uint64_t added = 0;

	for (int i = 0; i < BITMAP_WORDS; i++) {
		added |= more->words[i] & ~bitmap->words[i];
		bitmap->words[i] |= more->words[i];
	}
	return added;
}

int bitmap_count(const struct bitmap *bitmap);

/* Stores where each run of set bits begins and ends, in turn. Returns how many indexes that is. */
int bitmap_edges(const struct bitmap *bitmap, int edges[ADDRESS_COUNT]);

/* Sets `box` and `cells` from the first `line_count` lines. */
void dirty_measure(struct dirty *dirty, int line_count);

/* Exchanges columns and lines. */
void dirty_transpose(const struct dirty *dirty, struct dirty *out);

#endif
