// SPDX-License-Identifier: MIT
#include "text/font-glyph.h"

#include <errno.h>
#include <string.h>

#include "base/utf8.h"
#include "text/font-builtin.h"
#include "text/font-private.h"
#include "text/glyph-color.h"

/* What a cache entry holds. The first three are glyphs, found in different ways. */
enum entry_kind { ENTRY_CHARACTER, ENTRY_EMOJI, ENTRY_IN_FACE, ENTRY_BITMAP, ENTRY_WORD };

/* Packs all that a cache entry depends on. `id` is a code point, or a bitmap's glyph index. */
static uint64_t cache_key(const struct font *font, int face, uint32_t id, enum entry_kind kind)
{
	uint64_t key = (uint64_t)(face - FACE_FIXED);

	key = key << 10 | ((uint32_t)font->line.height & 0x3ff);
	key = key << 10 | ((uint32_t)font->line.baseline & 0x3ff);
	key = key << 21 | (id & 0x1fffff);
	key = key << 1 | (face == font->number);
	key = key << 1 | font->named;
	key = key << 1 | font->mono;
	return key << 3 | kind;
}

/* The built-in face that stands in where no other has a character. */
static int last_face(const struct font *font)
{
	return font->number == FACE_FIXED ? FACE_FIXED : FACE_BUILTIN;
}

/* Returns -ENOENT if the face cannot draw the character, or another error if it does not open. */
static int find_in_face(const struct font *font, int number, uint32_t code, struct glyph *glyph)
{
	struct open_face *open;
	int err;

	*glyph = (struct glyph){ .face = number, .index = code };
	if (number == FACE_FIXED) {
		glyph->advance = BUILTIN_FIXED_ADVANCE;
		return builtin_fixed_has(code) ? 0 : -ENOENT;
	}
	if (number == FACE_BUILTIN) {
		glyph->advance = builtin_advance(code) * font_builtin_scale(font);
		return glyph->advance < 0 ? -ENOENT : 0;
	}
	err = font_open_face(font, number, &open);
	if (err)
		return err;
	return face_find_glyph(open->face, code, glyph) ? 0 : -ENOENT;
}

/*
 * Passes over each font that cannot draw the character or does not open. font.c tries a file that
 * did not open again later, and then clears the cache.
 */
static int find_in_fallback(const struct font *font, uint32_t code, bool color, struct glyph *glyph)
{
	int position = 0, number;

	while ((number = fonts_next_with_character(font->fonts, code, color, &position)) >= 0) {
		int err = find_in_face(font, number, code, glyph);

		if (!err || err == -EAGAIN)
			return err;
	}
	return -ENOENT;
}

/* Tries the font itself, and then an installed font that has the character or the built-in font. */
static int find_in_any_face(const struct font *font, uint32_t code, struct glyph *glyph)
{
	int err = -ENOENT;

	/* The private-use characters of the default font are not the icons that people mean. */
	if (code != UTF8_INVALID && (font->named || !unicode_is_private(code)))
		err = find_in_face(font, font->number, code, glyph);
	if (err == -ENOENT && code != UTF8_INVALID)
		err = find_in_fallback(font, code, false, glyph);
	return err == -ENOENT ? find_in_face(font, last_face(font), code, glyph) : err;
}

/* Returns false if the character was not found, and is drawn as a box. */
static bool find_cached(const struct font *font, int face, uint32_t code, enum entry_kind kind,
			struct glyph *glyph)
{
	struct glyph_cache *cache = &font->fonts->cache;
	uint64_t key = cache_key(font, face, code, kind);
	const struct cache_entry *cached = glyph_cache_find(cache, key);
	int err;

	if (cached->key) {
		*glyph = cached->glyph;
		return glyph->face >= 0 || glyph->index != UTF8_INVALID;
	}
	if (kind == ENTRY_IN_FACE)
		err = find_in_face(font, face, code, glyph);
	else if (kind == ENTRY_EMOJI)
		err = find_in_fallback(font, code, true, glyph);
	else
		err = find_in_any_face(font, code, glyph);
	if (err)
		find_in_face(font, last_face(font), UTF8_INVALID, glyph);

	/* A failure to open a file is not cached, because the file may open next time. */
	if (!err || err == -ENOENT) {
		glyph_cache_reserve(cache);
		glyph_cache_add(cache, (struct cache_entry){ .key = key, .glyph = *glyph }, 0);
	}
	return !err;
}

bool font_find_in_face(const struct font *font, int face, uint32_t code, struct glyph *glyph)
{
	return find_cached(font, face, code, ENTRY_IN_FACE, glyph);
}

/*
 * An emoji comes from a colour font, unless the font has a glyph of its own that serves better:
 * on mono, or in the eight rows of a built-in font. Only a colour font has flags and sequences.
 */
static bool wants_color_font(const struct font *font, const struct cluster *cluster)
{
	bool single = cluster->count == 1 ||
		      (cluster->count == 2 && unicode_is_ignorable(cluster->codes[1]));
	struct glyph own;

	if (single && (font->mono || (font->number < 0 && cluster->count == 1)) &&
	    font_find_in_face(font, font->number, cluster->codes[0], &own))
		return false;
	return cluster->codes[0] != UTF8_INVALID && unicode_is_emoji(cluster);
}

static struct glyph find_for_cluster(const struct font *font, const struct cluster *cluster)
{
	uint32_t code = cluster->codes[0];
	struct glyph glyph, mark, beside_mark;

	if ((cluster->count > 1 || code >= UNICODE_FIRST_EMOJI) &&
	    wants_color_font(font, cluster) &&
	    find_cached(font, font->number, code, ENTRY_EMOJI, &glyph))
		return glyph;
	find_cached(font, font->number, code, ENTRY_CHARACTER, &glyph);

	/* If the letter's face lacks its mark, both come from a face that has the mark. */
	if (cluster->count > 1 && !unicode_is_ignorable(cluster->codes[1]) &&
	    !font_find_in_face(font, glyph.face, cluster->codes[1], &mark) &&
	    find_cached(font, font->number, cluster->codes[1], ENTRY_CHARACTER, &mark) &&
	    font_find_in_face(font, mark.face, code, &beside_mark))
		return beside_mark;
	return glyph;
}

struct glyph font_find_glyph(const struct font *font, const struct cluster *cluster)
{
	uint64_t key = cache_key(font, font->number, cluster->codes[0], ENTRY_CHARACTER);
	const struct cache_entry *cached = glyph_cache_find(&font->fonts->cache, key);

	if (cached->key && cluster->count == 1 && cluster->codes[0] < UNICODE_FIRST_EMOJI)
		return cached->glyph;
	return find_for_cluster(font, cluster);
}

/* An FNV-1a hash of the font and the characters. The kind of entry keeps its place in the key. */
static uint64_t word_key(const struct font *font, const struct word *word)
{
	uint64_t key = cache_key(font, word->glyphs[0].face, 0, ENTRY_WORD);

	for (int i = 0; i < word->count; i++)
		key = (key ^ word->codes[i]) * UINT64_C(0x100000001b3);
	return key << 3 | ENTRY_WORD;
}

static int shape(const struct font *font, const struct word *word,
		 struct shaped_glyph out[WORD_MAX_GLYPHS])
{
	struct open_face *open;

	if (font_open_face(font, word->glyphs[0].face, &open))
		return 0;
	if (word->simple && face_kern(open->face, word, out))
		return word->count;
	if (!open->shaper)
		open->shaper = shaper_new(open->face);
	return open->shaper ? shaper_shape(open->shaper, word, out) : 0;
}

const struct shaped_glyph *font_shape_word(const struct font *font, const struct word *word,
					   int *count)
{
	struct glyph_cache *cache = &font->fonts->cache;
	struct cache_entry entry = { .key = word_key(font, word) };
	const struct cache_entry *cached = glyph_cache_find(cache, entry.key);
	size_t size = (size_t)word->count * sizeof(*word->codes);
	struct shaped_glyph *glyphs;
	uint8_t *space;

	if (cached->key && cached->word.code_count == word->count &&
	    !memcmp(cached->word.codes, word->codes, size)) {
		*count = cached->word.glyph_count;
		return cached->word.glyphs;
	}
	space = glyph_cache_reserve(cache);
	glyphs = (void *)&space[size];
	*count = shape(font, word, glyphs);
	entry.word = (struct cached_word){ memcpy(space, word->codes, size), glyphs, word->count,
					   *count };
	if (*count)
		glyph_cache_add(cache, entry, size + (size_t)*count * sizeof(*glyphs));
	return glyphs;
}

/* The built-in font stands on the font's baseline, as far as it then stays within the line. */
static void render_builtin(const struct font *font, uint32_t code, struct glyph_bitmap *bitmap)
{
	int scale = font_builtin_scale(font);
	int top = min_int(font->line.baseline - BUILTIN_BASELINE * scale,
			  font->line.height - BUILTIN_ROWS * scale);

	builtin_render(code, bitmap);
	bitmap->scale = scale;
	bitmap->top = max_int(top, 0);
}

const struct glyph_bitmap *font_render_glyph(const struct font *font, struct glyph glyph)
{
	struct glyph_cache *cache = &font->fonts->cache;
	uint64_t key = cache_key(font, glyph.face, glyph.index, ENTRY_BITMAP);
	const struct cache_entry *cached = glyph_cache_find(cache, key);
	struct glyph_bitmap bitmap = { .scale = 1 };
	struct open_face *open = NULL;

	/* If the file cannot be opened now, the glyph is drawn as a box. */
	if (!cached->key && glyph.face >= 0 && font_open_face(font, glyph.face, &open)) {
		glyph = (struct glyph){ .face = last_face(font), .index = UTF8_INVALID };
		key = cache_key(font, glyph.face, glyph.index, ENTRY_BITMAP);
		cached = glyph_cache_find(cache, key);
	}
	if (cached->key)
		return &cached->bitmap;

	bitmap.coverage = glyph_cache_reserve(cache);
	if (glyph.face == FACE_FIXED)
		builtin_fixed_render(glyph.index, font->line.height, &bitmap);
	else if (!open)
		render_builtin(font, glyph.index, &bitmap);
	else if (!face_render(open->face, glyph.index, &bitmap))
		bitmap.width = bitmap.height = 0;
	cached = glyph_cache_add(cache, (struct cache_entry){ .key = key, .bitmap = bitmap },
				 glyph_bitmap_size(&bitmap));
	return &cached->bitmap;
}
