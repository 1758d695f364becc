// SPDX-License-Identifier: MIT
#include "text/font.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#include "text/font-builtin.h"
#include "text/font-private.h"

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

/* Up to this size, "monospace" is the built-in font of fixed width. Outlines are illegible there.
 */
#define LARGEST_FIXED_SIZE 10

/* Up to this size, the default font on mono is the built-in one. */
#define LARGEST_MONO_BUILTIN_SIZE 9

/* Limits the time spent on text that alternates among many faces. Further glyphs are boxes. */
#define MAX_OPENS_PER_SELECTION 32

int fonts_new(struct fonts **out)
{
	*out = calloc(1, sizeof(**out));
	return *out ? 0 : -ENOMEM;
}

static void close_face(struct open_face *open)
{
	shaper_free(open->shaper);
	face_close(open->face);
	*open = (struct open_face){ 0 };
}

/* Also drops the selected fonts and cached glyphs, which came from those faces. */
static void close_faces(struct fonts *fonts)
{
	for (size_t i = 0; i < OPEN_FACES; i++)
		close_face(&fonts->open[i]);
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

void fonts_close_overwritten(struct fonts *fonts)
{
	for (size_t i = 0; i < OPEN_FACES && fonts->open[i].face; i++) {
		if (face_was_overwritten(fonts->open[i].face))
			close_faces(fonts);
	}
}

/* If a font was missing or unreadable, this looks again, at most once a second. */
static void retry_missing_fonts(struct fonts *fonts)
{
	if (!fonts->catalog || !(fonts->font_was_missing || fonts->open_failed) ||
	    fonts->last_check == time(NULL))
		return;
	fonts->last_check = time(NULL);
	if (catalog_is_stale(fonts->catalog))
		close_installed(fonts);
	else if (fonts->open_failed)
		close_faces(fonts);
}

static int load_catalog(struct fonts *fonts, struct error *error)
{
	int err;

	if (fonts->catalog)
		return 0;
	if (*MISSING_LIBRARIES)
		return fail(error, -ENOTSUP,
			    "oledd was built without %s; rebuild it, or use \"builtin\"",
			    MISSING_LIBRARIES);
	err = face_load_library(error);
	return err ? err : catalog_new(&fonts->catalog, error);
}

/* Makes the face open[0], in place of the least recently used. -EAGAIN after too many opens. */
static int get_face(struct fonts *fonts, int number)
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
		close_face(&open[i]);
	}
	memmove(&open[1], &open[0], i * sizeof(*open));
	open[0] = found;
	return 0;
}

static struct face_request own_request(const struct font *font, int height)
{
	return (struct face_request){ .fit = font->mono && !font->named ? FIT_TIGHT : FIT_ACCENTS,
				      .height = height,
				      .mono = font->mono };
}

int font_open_face(const struct font *font, int number, struct open_face **out)
{
	struct face_request fallback = { FIT_FALLBACK, font->line.height, font->line.baseline,
					 font->mono };
	int err = get_face(font->fonts, number);

	if (err)
		return err;
	*out = &font->fonts->open[0];
	face_fit((*out)->face,
		 number == font->number ? own_request(font, font->line.height) : fallback);
	return 0;
}

int font_builtin_scale(const struct font *font)
{
	return max_int(font->line.height / BUILTIN_ROWS, 1);
}

static void use_builtin(struct font *font, int number, int size)
{
	struct line_metrics *line = &font->line;

	font->number = number;
	line->height = max_int(size, BUILTIN_ROWS);
	font->gap = font_builtin_scale(font);
	line->body = BUILTIN_ROWS * font->gap;
	line->baseline = (line->height - line->body) / 2 + BUILTIN_BASELINE * font->gap;
}

static int use_installed(struct font *font, const char *name, int size, struct error *error)
{
	struct fonts *fonts = font->fonts;
	struct error cause;
	int err = load_catalog(fonts, &cause);

	if (err == -ENOMEM)
		return fail_no_memory(error);
	if (err)
		return fail(error, -ENOENT, "font \"%.80s\": %.400s", name, cause.text);

	font->number = catalog_find(fonts->catalog, name, size, font->named, error);
	if (font->number < 0)
		return font->number;
	err = get_face(fonts, font->number);
	if (err == -ENOMEM)
		return fail_no_memory(error);
	if (err)
		return fail(error, -ENOENT, "font \"%.80s\": %s; reinstall it, or choose another",
			    name, err == -EINVAL ? "its file is damaged" : strerror(-err));
	font->line = face_fit(fonts->open[0].face, own_request(font, size));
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
		use_builtin(font, FACE_BUILTIN, size);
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

bool names_monospace_font(const char *name)
{
	return name && (!strcasecmp(name, "monospace") || !strcasecmp(name, "mono"));
}

static bool wants_builtin(const char *name, int size, bool mono)
{
	if (*name)
		return !names_installed_font(name);
	return size <= TEXT_BUILTIN_SIZE || (mono && size <= LARGEST_MONO_BUILTIN_SIZE);
}

int font_select(struct font *font, struct fonts *fonts, const char *name, int size, bool mono,
		struct error *error)
{
	int err = 0;

	*font = (struct font){ .fonts = fonts, .mono = mono, .named = names_installed_font(name) };
	retry_missing_fonts(fonts);
	fonts->opens_left = MAX_OPENS_PER_SELECTION;
	name = name ? name : "";
	size = clamp_int(size, SMALLEST_SIZE, TEXT_MAX_SIZE);

	if (wants_builtin(name, size, mono)) {
		use_builtin(font, FACE_BUILTIN, size);
		return 0;
	}
	if (size <= LARGEST_FIXED_SIZE && names_monospace_font(name)) {
		use_builtin(font, FACE_FIXED, size);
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

int fonts_next_with_character(struct fonts *fonts, uint32_t code, bool color, int *position)
{
	struct error ignored;
	int number = -ENOENT;

	if (!load_catalog(fonts, &ignored))
		number = color ? catalog_next_with_emoji(fonts->catalog, code, position) :
				 catalog_next_with_character(fonts->catalog, code, position);
	fonts->font_was_missing |= number < 0;
	return number;
}

bool fonts_have_character(struct fonts *fonts, uint32_t code)
{
	int position = 0;

	retry_missing_fonts(fonts);
	return fonts_next_with_character(fonts, code, false, &position) >= 0;
}
