/* SPDX-License-Identifier: MIT */
/*
 * A hash table of glyphs and bitmaps in a fixed amount of memory, so that drawing never fails. It
 * empties itself when it is full. A structure of all zeros is an empty cache.
 */
#ifndef OLEDD_TEXT_GLYPH_CACHE_H
#define OLEDD_TEXT_GLYPH_CACHE_H

#include <stddef.h>

#include "text/glyph.h"

#define GLYPH_CACHE_SLOTS 4096

struct cache_entry {
	uint64_t key; /* 0 in a free slot; the caller's key tells which member below is in use */
	union {
		struct glyph glyph;
		struct glyph_bitmap bitmap;
	};
};

struct glyph_cache {
	size_t count, bytes_used;
	struct cache_entry slots[GLYPH_CACHE_SLOTS];
	uint8_t bytes[2 * GLYPH_MAX_BYTES]; /* the coverage of all bitmaps */
};

void glyph_cache_clear(struct glyph_cache *cache);

/* Returns the entry with that key, or a free slot. Either is valid until the next reservation. */
struct cache_entry *glyph_cache_find(struct glyph_cache *cache, uint64_t key);

/* Makes room for one entry, and returns GLYPH_MAX_BYTES of space for its coverage. */
uint8_t *glyph_cache_reserve(struct glyph_cache *cache);

/* Adds the entry that was reserved, whose coverage takes `size` bytes, and returns the copy. */
struct cache_entry *glyph_cache_add(struct glyph_cache *cache, struct cache_entry entry,
				    size_t size);

#endif
