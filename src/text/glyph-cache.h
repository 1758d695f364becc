/* SPDX-License-Identifier: MIT */
/*
 * Glyphs that were measured or drawn lately, in a fixed amount of memory, so that drawing never
 * fails. When it is full it starts afresh. All zeros is an empty cache.
 */
#ifndef OLEDD_TEXT_GLYPH_CACHE_H
#define OLEDD_TEXT_GLYPH_CACHE_H

#include <stddef.h>

#include "text/glyph.h"

#define GLYPH_CACHE_SLOTS 4096

struct glyph_cache {
	size_t count, bytes_used;
	struct cached_glyph {
		uint64_t key;
		struct glyph glyph;
	} slots[GLYPH_CACHE_SLOTS];
	uint8_t bytes[2 * GLYPH_MAX_BYTES];
};

void glyph_cache_clear(struct glyph_cache *cache);

/* NULL if it is not there. No key is 0. */
const struct glyph *glyph_cache_find(struct glyph_cache *cache, uint64_t key);

/* Room for the coverage of the next glyph to be stored. Glyphs found before are no longer valid. */
uint8_t *glyph_cache_reserve(struct glyph_cache *cache);

/* After glyph_cache_reserve(). The glyph has its coverage there, or none. */
const struct glyph *glyph_cache_store(struct glyph_cache *cache, uint64_t key,
				      const struct glyph *glyph);

#endif
