/* SPDX-License-Identifier: MIT */
/*
 * Which cells of RAM must be written. A cell is what one address holds: a pixel in colour, or a
 * column of eight in mono. A line of cells is therefore a row or a page.
 */
#ifndef OLEDD_PANEL_PLAN_DIRTY_H
#define OLEDD_PANEL_PLAN_DIRTY_H

#include <stdint.h>

#include "base/box.h"

/* No controller has more columns or rows. */
#define RAM_MAX_SIDE 192
#define BITS_PER_WORD 32
#define BITS_WORDS (RAM_MAX_SIDE / BITS_PER_WORD)

struct bits {
	uint32_t words[BITS_WORDS];
};

struct dirty {
	struct bits lines[RAM_MAX_SIDE];
	struct box box; /* around them; this and the next are set by dirty_measure() */
	int cells;
};

/* The first bit from `from` on that is `set`, or RAM_MAX_SIDE. */
static inline int bits_find(const struct bits *bits, int from, bool set)
{
	uint32_t flip = set ? 0 : UINT32_MAX,
		 wanted = UINT32_MAX << (unsigned int)from % BITS_PER_WORD;

	for (unsigned int i = (unsigned int)from / BITS_PER_WORD; i < BITS_WORDS; i++) {
		uint32_t word = (bits->words[i] ^ flip) & wanted;

		if (word)
			return (int)i * BITS_PER_WORD + __builtin_ctz(word);
		wanted = UINT32_MAX;
	}
	return RAM_MAX_SIDE;
}

/* Whether that set any bit. */
static inline bool bits_add(struct bits *bits, const struct bits *more)
{
	uint32_t added = 0;

	for (int i = 0; i < BITS_WORDS; i++) {
		added |= more->words[i] & ~bits->words[i];
		bits->words[i] |= more->words[i];
	}
	return added;
}

int bits_count(const struct bits *bits);

/* Where runs of set bits begin and end, in turn. Returns how many such places there are. */
int bits_edges(const struct bits *bits, int edges[RAM_MAX_SIDE]);

void dirty_measure(struct dirty *dirty);

/* Exchanges columns and lines. */
void dirty_transpose(const struct dirty *dirty, struct dirty *out);

#endif
