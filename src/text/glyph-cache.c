// SPDX-License-Identifier: MIT
#include "text/glyph-cache.h"

#include <string.h>

void glyph_cache_clear(struct glyph_cache *cache)
{
	memset(cache->slots, 0, sizeof(cache->slots));
	cache->count = 0;
	cache->bytes_used = 0;
}

uint8_t *glyph_cache_reserve(struct glyph_cache *cache)
{
	if (cache->count >= GLYPH_CACHE_SLOTS * 3 / 4 ||
	    cache->bytes_used + GLYPH_MAX_BYTES > sizeof(cache->bytes))
		glyph_cache_clear(cache);
	return &cache->bytes[cache->bytes_used];
}

struct cache_entry *glyph_cache_add(struct glyph_cache *cache, struct cache_entry entry,
				    size_t size)
{
	struct cache_entry *slot = glyph_cache_find(cache, entry.key);

	cache->count++;
	cache->bytes_used += (size + sizeof(uint32_t) - 1) / sizeof(uint32_t) * sizeof(uint32_t);
	*slot = entry;
	return slot;
}
