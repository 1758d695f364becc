// SPDX-License-Identifier: MIT
#include "text/font.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#include "base/utf8.h"
#include "text/font-builtin.h"
#include "text/font-catalog.h"
#include "text/glyph-cache.h"

#if !defined(HAVE_FREETYPE) && !defined(HAVE_FONTCONFIG)
#define MISSING_LIBRARIES "FreeType and fontconfig"
#elif !defined(HAVE_FREETYPE)
#define MISSING_LIBRARIES "FreeType"
#elif !defined(HAVE_FONTCONFIG)
#define MISSING_LIBRARIES "fontconfig"
#else
#define MISSING_LIBRARIES ""
#endif

#define SMALLEST_SIZE 6
#define OPEN_FACES 8
#define RECENT_FONTS 32

/* Limits the time spent on text that alternates among many faces. Further glyphs are boxes. */
#define MAX_OPENS_PER_SELECTION 32

struct fonts {
	struct catalog *catalog; /* NULL until an installed font is needed */
	bool font_was_missing;	 /* the default font or a fallback was not found */
	bool open_failed;
	time_t last_check; /* when installed or repaired fonts were last looked for */

	struct open_face {
		struct face *face;
		int number;
	} open[OPEN_FACES]; /* the most recently used comes first */
	int opens_left;

	struct recent_font {
		char name[64]; /* empty for the default */
		int size;
		struct font font;
	} recent[RECENT_FONTS]; /* results of font_select(), which save searching the catalog */
	size_t next_recent;

	struct glyph_cache cache;
};

int fonts_new(struct fonts **out)
{
	*out = calloc(1, sizeof(**out));
	return *out ? 0 : -ENOMEM;
}

/* Also drops the selected fonts and cached glyphs, which came from those faces. */
static void close_faces(struct fonts *fonts)
{
	for (size_t i = 0; i < OPEN_FACES; i++) {
		face_close(fonts->open[i].face);
		fonts->open[i].face = NULL;
	}
	memset(fonts->recent, 0, sizeof(fonts->recent));
	glyph_cache_clear(&fonts->cache);
	fonts->font_was_missing = fonts->open_failed = false;
}

static void close_installed(struct fonts *fonts)
{
	close_faces(fonts);
	catalog_free(fonts->catalog);
	fonts->catalog = NULL;
}

void fonts_free(struct fonts *fonts)
{
	if (!fonts)
		return;
	close_installed(fonts);
	free(fonts);
}

/* Closes overwritten files. If a font was missing or unreadable, retries at most once a second. */
static void reload_changed_fonts(struct fonts *fonts)
{
	for (size_t i = 0; i < OPEN_FACES && fonts->open[i].face; i++) {
		if (face_was_overwritten(fonts->open[i].face))
			close_faces(fonts);
	}
	if (!fonts->catalog || !(fonts->font_was_missing || fonts->open_failed) ||
	    fonts->last_check == time(NULL))
		return;
	fonts->last_check = time(NULL);
	if (catalog_is_stale(fonts->catalog))
		close_installed(fonts);
	else if (fonts->open_failed)
		close_faces(fonts);
}

static int load_catalog(struct fonts *fonts)
{
	if (*MISSING_LIBRARIES)
		return -ENOENT;
	return fonts->catalog ? 0 : catalog_new(&fonts->catalog);
}

/* Opens the face if needed, in place of the least recently used. -EAGAIN after too many opens. */
static int get_face(struct fonts *fonts, int number, struct face **out)
{
	struct open_face *open = fonts->open, found = { .number = number };
	size_t i = 0;

	while (i < OPEN_FACES - 1 && open[i].face && open[i].number != number)
		i++;
	if (open[i].face && open[i].number == number) {
		found = open[i];
	} else {
		int index, err;
		const char *path = catalog_path(fonts->catalog, number, &index);

		if (!fonts->opens_left)
			return -EAGAIN;
		fonts->opens_left--;
		err = face_open(&found.face, path, index);
		if (err) {
			fonts->open_failed = true;
			return err;
		}
		face_close(open[i].face);
	}
	memmove(&open[1], &open[0], i * sizeof(*open));
	open[0] = found;
	*out = found.face;
	return 0;
}

static int builtin_scale(const struct font *font)
{
	return max_int(font->line.height / BUILTIN_ROWS, 1);
}

static void use_builtin(struct font *font, int size)
{
	struct line_metrics *line = &font->line;

	font->number = FACE_BUILTIN;
	line->height = max_int(size, BUILTIN_ROWS);
	font->gap = builtin_scale(font);
	line->body = BUILTIN_ROWS * font->gap;
	line->baseline = (line->height - line->body) / 2 + BUILTIN_BASELINE * font->gap;
}

static int use_installed(struct font *font, const char *name, int size, struct error *error)
{
	struct fonts *fonts = font->fonts;
	struct face *face;
	int err = load_catalog(fonts);

	if (err == -ENOMEM)
		return fail_no_memory(error);
	if (err)
		return fail(
			error, err,
			"font \"%.80s\": oledd was built without %s; rebuild it, or use \"builtin\"",
			name, MISSING_LIBRARIES);

	font->number = catalog_find(fonts->catalog, name, size, error);
	if (font->number < 0)
		return font->number;
	err = get_face(fonts, font->number, &face);
	if (err == -ENOMEM)
		return fail_no_memory(error);
	if (err)
		return fail(error, -ENOENT, "font \"%.80s\": %s; reinstall it, or choose another",
			    name, err == -EINVAL ? "its file is damaged" : strerror(-err));
	font->line = face_fit(face, size, font->mono);
	return 0;
}

/* After a failure, reloads a stale catalog and retries, so that a new font needs no restart. */
static int use_named(struct font *font, const char *name, int size, struct error *error)
{
	struct fonts *fonts = font->fonts;
	int err = use_installed(font, name, size, error);

	if (!err || !fonts->catalog || !catalog_is_stale(fonts->catalog))
		return err;
	close_installed(fonts);
	return use_installed(font, name, size, error);
}

static void use_default(struct font *font, int size)
{
	struct error ignored;
	int err = use_installed(font, "DejaVu Sans", size, &ignored);

	if (err) {
		font->fonts->font_was_missing = true;
		err = use_installed(font, "sans", size, &ignored);
	}
	if (err || font->line.height > size)
		use_builtin(font, size);
}

static bool find_recent(struct font *font, const char *name, int size)
{
	for (size_t i = 0; i < RECENT_FONTS; i++) {
		const struct recent_font *recent = &font->fonts->recent[i];

		if (recent->size == size && recent->font.mono == font->mono &&
		    !strcmp(recent->name, name)) {
			*font = recent->font;
			return true;
		}
	}
	return false;
}

static void add_recent(const struct font *font, const char *name, int size)
{
	struct fonts *fonts = font->fonts;
	struct recent_font *recent = &fonts->recent[fonts->next_recent];
	size_t length = strlen(name);

	if (length >= sizeof(recent->name))
		return;
	memcpy(recent->name, name, length + 1);
	recent->size = size;
	recent->font = *font;
	fonts->next_recent = (fonts->next_recent + 1) % RECENT_FONTS;
}

bool names_installed_font(const char *name)
{
	return name && *name && strcasecmp(name, "builtin") != 0;
}

static bool wants_builtin(const char *name, int size, bool mono)
{
	if (*name)
		return !names_installed_font(name);
	return size <= TEXT_BUILTIN_SIZE || (mono && size < FONT_SMALLEST_CLEAR_SIZE);
}

int font_select(struct font *font, struct fonts *fonts, const char *name, int size, bool mono,
		struct error *error)
{
	int err = 0;

	*font = (struct font){ .fonts = fonts, .mono = mono };
	reload_changed_fonts(fonts);
	fonts->opens_left = MAX_OPENS_PER_SELECTION;
	name = name ? name : "";
	size = clamp_int(size, SMALLEST_SIZE, TEXT_MAX_SIZE);

	if (wants_builtin(name, size, mono)) {
		use_builtin(font, size);
		return 0;
	}
	if (find_recent(font, name, size))
		return 0;
	if (*name)
		err = use_named(font, name, size, error);
	else
		use_default(font, size);
	if (!err)
		add_recent(font, name, size);
	return err;
}

static int find_character(struct fonts *fonts, uint32_t code)
{
	int number = load_catalog(fonts) ? -ENOENT : catalog_find_character(fonts->catalog, code);

	fonts->font_was_missing |= number < 0;
	return number;
}

bool fonts_have_character(struct fonts *fonts, uint32_t code)
{
	reload_changed_fonts(fonts);
	return find_character(fonts, code) >= 0;
}

/* Opens an installed face, and sizes it either as the font itself or as a fallback for it. */
static int get_sized_face(const struct font *font, int number, struct face **face)
{
	int err = get_face(font->fonts, number, face);

	if (err)
		return err;
	if (number == font->number)
		face_fit(*face, font->line.height, font->mono);
	else
		face_fit_fallback(*face, font->line, font->mono);
	return 0;
}

/* Returns -ENOENT if the face lacks the character, or another error if it cannot be opened. */
static int find_in_face(const struct font *font, int number, uint32_t code, struct glyph *glyph)
{
	struct face *face;
	int err;

	*glyph = (struct glyph){ .face = number, .index = code };
	if (number == FACE_BUILTIN) {
		glyph->advance = builtin_advance(code) * builtin_scale(font);
		return glyph->advance < 0 ? -ENOENT : 0;
	}
	err = get_sized_face(font, number, &face);
	if (err)
		return err;
	return face_find_glyph(face, code, glyph) ? 0 : -ENOENT;
}

/* Tries the font itself, and then an installed font that has the character or the built-in font. */
static int find_in_any_face(const struct font *font, uint32_t code, struct glyph *glyph)
{
	int err =
		find_in_face(font, code == UTF8_INVALID ? FACE_BUILTIN : font->number, code, glyph);
	int fallback = err == -ENOENT ? find_character(font->fonts, code) : -ENOENT;

	if (fallback >= 0)
		err = find_in_face(font, fallback, code, glyph);
	return err == -ENOENT ? find_in_face(font, FACE_BUILTIN, code, glyph) : err;
}

/* Packs all that a cache entry depends on. `id` is a code point, or a bitmap's glyph index. */
static uint64_t cache_key(const struct font *font, int face, uint32_t id, bool is_bitmap)
{
	uint64_t key = (uint64_t)(face - FACE_BUILTIN);

	key = key << 11 | ((uint32_t)font->line.height & 0x7ff);
	key = key << 11 | ((uint32_t)font->line.baseline & 0x7ff);
	key = key << 21 | (id & 0x1fffff);
	key = key << 1 | (face == font->number);
	key = key << 1 | font->mono;
	return key << 1 | is_bitmap;
}

struct glyph font_find_glyph(const struct font *font, uint32_t code)
{
	struct glyph_cache *cache = &font->fonts->cache;
	uint64_t key = cache_key(font, font->number, code, false);
	const struct cache_entry *cached = glyph_cache_find(cache, key);
	struct glyph glyph;
	int err;

	if (cached->key)
		return cached->glyph;
	err = find_in_any_face(font, code, &glyph);
	if (err)
		find_in_face(font, FACE_BUILTIN, UTF8_INVALID, &glyph);

	/* A failure to open a file is not cached, because the file may open next time. */
	if (!err || err == -ENOENT) {
		glyph_cache_reserve(cache);
		glyph_cache_add(cache, (struct cache_entry){ .key = key, .glyph = glyph }, 0);
	}
	return glyph;
}

/* The built-in font stands on the font's baseline, as far as it then stays within the line. */
static void render_builtin(const struct font *font, uint32_t code, struct glyph_bitmap *bitmap)
{
	int scale = builtin_scale(font);
	int top = min_int(font->line.baseline - BUILTIN_BASELINE * scale,
			  font->line.height - BUILTIN_ROWS * scale);

	builtin_render(code, bitmap);
	bitmap->scale = scale;
	bitmap->top = max_int(top, 0);
}

const struct glyph_bitmap *font_render_glyph(const struct font *font, struct glyph glyph)
{
	struct glyph_cache *cache = &font->fonts->cache;
	uint64_t key = cache_key(font, glyph.face, glyph.index, true);
	const struct cache_entry *cached = glyph_cache_find(cache, key);
	struct glyph_bitmap bitmap = { .scale = 1 };
	struct face *face = NULL;

	/* If the file cannot be opened now, the glyph is drawn as a box. */
	if (!cached->key && glyph.face != FACE_BUILTIN && get_sized_face(font, glyph.face, &face)) {
		glyph.index = UTF8_INVALID;
		key = cache_key(font, FACE_BUILTIN, glyph.index, true);
		cached = glyph_cache_find(cache, key);
	}
	if (cached->key)
		return &cached->bitmap;

	bitmap.coverage = glyph_cache_reserve(cache);
	if (!face)
		render_builtin(font, glyph.index, &bitmap);
	else if (!face_render(face, glyph.index, &bitmap))
		bitmap.width = bitmap.height = 0;
	cached = glyph_cache_add(cache, (struct cache_entry){ .key = key, .bitmap = bitmap },
				 (size_t)bitmap.width * (size_t)bitmap.height);
	return &cached->bitmap;
}
