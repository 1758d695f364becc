/* SPDX-License-Identifier: MIT */
/*
 * A hash table of glyphs, bitmaps and words in a fixed amount of memory, so that drawing never
 * fails. It empties itself when it is full. A structure of all zeros is an empty cache.
 */
#ifndef OLEDD_TEXT_GLYPH_CACHE_H
#define OLEDD_TEXT_GLYPH_CACHE_H

#include <stddef.h>

#include "text/glyph.h"

#define GLYPH_CACHE_SLOTS 4096

struct cached_word {
	const uint32_t *codes;
	const struct shaped_glyph *glyphs;
	int code_count, glyph_count;
};

struct cache_entry {
	uint64_t key; /* 0 in a free slot; the caller's key tells which member below is in use */
	union {
		struct glyph glyph;
		struct glyph_bitmap bitmap;
		struct cached_word word;
	};
};

struct glyph_cache {
	size_t count, bytes_used;
	struct cache_entry slots[GLYPH_CACHE_SLOTS];
	_Alignas(uint32_t) uint8_t bytes[2 * GLYPH_MAX_BYTES]; /* what the entries point to */
};

void glyph_cache_clear(struct glyph_cache *cache);

/* Returns the entry with that key, or a free slot. Either is valid until the next reservation. */
static inline struct cache_entry *glyph_cache_find(struct glyph_cache *cache, uint64_t key)
{
	size_t i = (size_t)(key * UINT64_C(0x9e3779b97f4a7c15) >> 48) % GLYPH_CACHE_SLOTS;

	while (cache->slots[i].key && cache->slots[i].key != key)
		i = (i + 1) % GLYPH_CACHE_SLOTS;
	return &cache->slots[i];
}

/* Makes room for one entry, and returns GLYPH_MAX_BYTES of space, aligned for uint32_t. */
uint8_t *glyph_cache_reserve(struct glyph_cache *cache);

/* Adds the entry that was reserved, which uses `size` bytes, and returns the copy. */
struct cache_entry *glyph_cache_add(struct glyph_cache *cache, struct cache_entry entry,
				    size_t size);

#endif
