// SPDX-License-Identifier: MIT
#include "text/glyph-cache.h"

#include <string.h>

void glyph_cache_clear(struct glyph_cache *cache)
{
	memset(cache->slots, 0, sizeof(cache->slots));
	cache->count = 0;
	cache->bytes_used = 0;
}

/* The slot that has the key, or else the empty one where it belongs. */
static struct cached_glyph *slot_for(struct glyph_cache *cache, uint64_t key)
{
	size_t i = (size_t)(key * UINT64_C(0x9e3779b97f4a7c15) >> 48) % GLYPH_CACHE_SLOTS;

	while (cache->slots[i].key && cache->slots[i].key != key)
		i = (i + 1) % GLYPH_CACHE_SLOTS;
	return &cache->slots[i];
}

const struct glyph *glyph_cache_find(struct glyph_cache *cache, uint64_t key)
{
	const struct cached_glyph *slot = slot_for(cache, key);

	return slot->key ? &slot->glyph : NULL;
}

uint8_t *glyph_cache_reserve(struct glyph_cache *cache)
{
	if (cache->count >= GLYPH_CACHE_SLOTS * 3 / 4 ||
	    cache->bytes_used + GLYPH_MAX_BYTES > sizeof(cache->bytes))
		glyph_cache_clear(cache);
	return &cache->bytes[cache->bytes_used];
}

const struct glyph *glyph_cache_store(struct glyph_cache *cache, uint64_t key,
				      const struct glyph *glyph)
{
	struct cached_glyph *slot = slot_for(cache, key);

	cache->count += !slot->key;
	if (glyph->coverage)
		cache->bytes_used += (size_t)glyph->width * (size_t)glyph->height;
	*slot = (struct cached_glyph){ key, *glyph };
	return &slot->glyph;
}
