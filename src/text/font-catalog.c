// SPDX-License-Identifier: MIT
#include "text/font-catalog.h"

#include <errno.h>

#ifdef HAVE_FONTCONFIG

#include <fontconfig/fontconfig.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/library.h"
#include "base/suggest.h"
#include "text/unicode.h"

#define FONTCONFIG_FUNCTIONS(F)           \
	F(FcCharSetCount)                 \
	F(FcCharSetFirstPage)             \
	F(FcCharSetHasChar)               \
	F(FcCharSetNextPage)              \
	F(FcConfigBuildFonts)             \
	F(FcConfigDestroy)                \
	F(FcConfigGetFontDirs)            \
	F(FcConfigGetFonts)               \
	F(FcConfigParseAndLoadFromMemory) \
	F(FcConfigSubstitute)             \
	F(FcDefaultSubstitute)            \
	F(FcFontSetAdd)                   \
	F(FcFontSetCreate)                \
	F(FcFontSetDestroy)               \
	F(FcFontSort)                     \
	F(FcInitLoadConfig)               \
	F(FcInitLoadConfigAndFonts)       \
	F(FcPatternBuild)                 \
	F(FcPatternDestroy)               \
	F(FcPatternGetBool)               \
	F(FcPatternGetCharSet)            \
	F(FcPatternGetInteger)            \
	F(FcPatternGetString)             \
	F(FcPatternReference)             \
	F(FcStrListDone)                  \
	F(FcStrListNext)
LIBRARY(fc, FONTCONFIG_SONAME, FONTCONFIG_FUNCTIONS);

#define SEPARATORS " -_:" /* between the words of a font's name */

struct catalog {
	FcConfig *config;
	FcFontSet *installed; /* belongs to the configuration */
	FcFontSet *fallbacks; /* best first; made on first need */
	FcFontSet *bitmaps;   /* hidden or not; numbered after `installed`; made on first need */
	uint64_t directory_times;
};

static const struct {
	char name[12], family[12];
} generics[] = {
	{ "sans-serif", "sans-serif" }, { "sans", "sans-serif" }, { "serif", "serif" },
	{ "monospace", "monospace" },	{ "mono", "monospace" },
};

/*
 * A sum that changes when a file is added to or removed from a font directory. FcConfigUptoDate()
 * is no substitute: it never notices a change made in the same second as an earlier call.
 */
static uint64_t sum_directory_times(FcConfig *config)
{
	FcStrList *directories = fc.FcConfigGetFontDirs(config);
	const FcChar8 *path;
	struct stat status;
	uint64_t sum = 0;

	if (!directories)
		return 0;
	while ((path = fc.FcStrListNext(directories))) {
		if (!stat((const char *)path, &status))
			sum += (uint64_t)status.st_ctim.tv_sec * 1000000000 +
			       (uint64_t)status.st_ctim.tv_nsec;
	}
	fc.FcStrListDone(directories);
	return sum;
}

int catalog_new(struct catalog **out, struct error *error)
{
	int err = library_load(&fc_library, error);
	struct catalog *catalog;

	if (err)
		return err;
	catalog = calloc(1, sizeof(*catalog));
	if (!catalog)
		return fail_no_memory(error);
	catalog->config = fc.FcInitLoadConfigAndFonts();
	if (catalog->config)
		catalog->installed = fc.FcConfigGetFonts(catalog->config, FcSetSystem);
	if (!catalog->installed) {
		catalog_free(catalog);
		return fail_no_memory(error);
	}
	catalog->directory_times = sum_directory_times(catalog->config);
	*out = catalog;
	return 0;
}

void catalog_free(struct catalog *catalog)
{
	if (!catalog)
		return;
	if (catalog->fallbacks)
		fc.FcFontSetDestroy(catalog->fallbacks);
	if (catalog->bitmaps)
		fc.FcFontSetDestroy(catalog->bitmaps);
	if (catalog->config)
		fc.FcConfigDestroy(catalog->config);
	free(catalog);
}

bool catalog_is_stale(const struct catalog *catalog)
{
	return sum_directory_times(catalog->config) != catalog->directory_times;
}

static const char *get_string(const FcPattern *font, const char *property, int nth)
{
	FcChar8 *value;

	return fc.FcPatternGetString(font, property, nth, &value) == FcResultMatch ?
		       (const char *)value :
		       NULL;
}

static int get_int(const FcPattern *font, const char *property, int nth, int fallback)
{
	int value;

	return fc.FcPatternGetInteger(font, property, nth, &value) == FcResultMatch ? value :
										      fallback;
}

static bool is_usable(const FcPattern *font)
{
	return get_string(font, FC_FILE, 0);
}

static bool has_color(const FcPattern *font)
{
	FcBool color;

	return fc.FcPatternGetBool(font, FC_COLOR, 0, &color) == FcResultMatch && color;
}

static bool has_character(const FcPattern *font, uint32_t code)
{
	FcCharSet *characters;

	return fc.FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) == FcResultMatch &&
	       fc.FcCharSetHasChar(characters, code);
}

static int count_characters(const FcPattern *font)
{
	FcCharSet *characters;

	if (fc.FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) != FcResultMatch)
		return 0;
	return (int)fc.FcCharSetCount(characters);
}

/*
 * An icon font has mostly private-use characters, or is a text font that icons were added to.
 * Other fonts keep alternative letters there, and Unifont CSUR has invented scripts.
 */
static bool has_icons(const FcPattern *font)
{
	const char *family = get_string(font, FC_FAMILY, 0);
	FcChar32 bits[FC_CHARSET_MAP_SIZE], next, icons = 0;
	FcCharSet *characters;

	if (!family || strstr(family, "Unifont") ||
	    fc.FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) != FcResultMatch)
		return false;
	if (strstr(family, "Nerd Font") || strstr(family, "Powerline"))
		return true;
	for (FcChar32 page = fc.FcCharSetFirstPage(characters, bits, &next);
	     page != FC_CHARSET_DONE; page = fc.FcCharSetNextPage(characters, bits, &next)) {
		for (size_t i = 0; unicode_is_private(page) && i < ARRAY_SIZE(bits); i++)
			icons += (FcChar32)__builtin_popcount(bits[i]);
	}
	return icons * 2 >= fc.FcCharSetCount(characters);
}

/* Returns the rest of the name after `words`, ignoring case and separators, or NULL. */
static const char *skip_prefix(const char *name, const char *words)
{
	for (;;) {
		name += strspn(name, SEPARATORS);
		words += strspn(words, SEPARATORS);
		if (!*words)
			return name;
		if (strncasecmp(name++, words++, 1) != 0)
			return NULL;
	}
}

static bool same_name(const char *name, const char *words)
{
	const char *rest = skip_prefix(name, words);

	return rest && !*rest;
}

struct style {
	int weight, slant;
};

/* Parses regular, bold, italic and oblique, which work whatever a family calls its styles. */
static bool parse_style(const char *words, struct style *style)
{
	const char *rest = skip_prefix(words, "bold");

	style->weight = rest ? FC_WEIGHT_BOLD : FC_WEIGHT_REGULAR;
	words = rest ? rest : words;
	style->slant = same_name(words, "italic") || same_name(words, "oblique") ? FC_SLANT_ITALIC :
										   FC_SLANT_ROMAN;
	return style->slant != FC_SLANT_ROMAN || !*words || same_name(words, "regular");
}

/* Returns 0 if the font has exactly that style, more for a worse match, or INT_MAX for none. */
static int style_distance(const FcPattern *font, const char *words)
{
	int weight = get_int(font, FC_WEIGHT, 0, FC_WEIGHT_REGULAR);
	int slant = get_int(font, FC_SLANT, 0, FC_SLANT_ROMAN);
	int width = get_int(font, FC_WIDTH, 0, FC_WIDTH_NORMAL);
	int distance = abs(width - FC_WIDTH_NORMAL);
	struct style style;
	const char *own;

	if (parse_style(words, &style)) {
		if ((style.weight == FC_WEIGHT_BOLD && weight < FC_WEIGHT_DEMIBOLD) ||
		    (style.slant != FC_SLANT_ROMAN && slant == FC_SLANT_ROMAN))
			return INT_MAX;
		return distance + abs(weight - style.weight) + abs(slant - style.slant);
	}
	for (int i = 0; (own = get_string(font, FC_STYLE, i)); i++) {
		if (same_name(words, own))
			return distance;
	}
	return INT_MAX;
}

static int name_distance(const FcPattern *font, const char *name)
{
	const char *family, *words;
	int best = INT_MAX;

	for (int i = 0; (family = get_string(font, FC_FAMILY, i)); i++) {
		words = skip_prefix(name, family);
		if (words)
			best = min_int(best, style_distance(font, words));
	}
	return best;
}

/* Some bitmap families have a file for each size. A smaller size is preferred to a taller one. */
static int size_distance(const FcPattern *font, int size)
{
	int best = INT_MAX, strike;

	for (int i = 0; (strike = get_int(font, FC_PIXEL_SIZE, i, 0)); i++)
		best = min_int(best, strike > size ? strike : size - strike);
	return best == INT_MAX ? 0 : best;
}

/* Returns the position in the set of the best font, or of the first among equals, or -ENOENT. */
static int find_named(const FcFontSet *set, const char *name, int size)
{
	int64_t best = INT64_MAX;
	int found = -ENOENT;

	for (int i = 0; i < set->nfont; i++) {
		const FcPattern *font = set->fonts[i];
		int64_t distance = name_distance(font, name);

		if (distance == INT_MAX || !is_usable(font))
			continue;
		distance = distance << 32 | size_distance(font, size);
		if (distance < best) {
			best = distance;
			found = i;
		}
	}
	return found;
}

static int most_characters_first(const void *a, const void *b)
{
	return count_characters(*(FcPattern *const *)b) - count_characters(*(FcPattern *const *)a);
}

/*
 * X11 fonts come as a file for each encoding, all with one name. A file in an encoding that
 * FreeType cannot map to Unicode has no characters, and is left out. The fullest file comes first.
 */
static FcFontSet *select_bitmap_fonts(const FcFontSet *all)
{
	FcFontSet *bitmaps = fc.FcFontSetCreate();

	for (int i = 0; bitmaps && all && i < all->nfont; i++) {
		FcPattern *font = all->fonts[i];

		if (get_int(font, FC_PIXEL_SIZE, 0, 0) && count_characters(font) &&
		    fc.FcFontSetAdd(bitmaps, font))
			fc.FcPatternReference(font);
	}
	if (bitmaps && bitmaps->nfont)
		qsort(bitmaps->fonts, (size_t)bitmaps->nfont, sizeof(FcPattern *),
		      most_characters_first);
	return bitmaps;
}

/*
 * Lists the fonts again with a rule that accepts bitmap fonts, which overrides any pattern that
 * rejects them. The rule gets a configuration of its own, so that no other search is affected.
 */
static FcFontSet *list_bitmap_fonts(void)
{
	static const FcChar8 rule[] = "<fontconfig><selectfont><acceptfont><pattern>"
				      "<patelt name='scalable'><bool>false</bool></patelt>"
				      "</pattern></acceptfont></selectfont></fontconfig>";
	FcConfig *config = fc.FcInitLoadConfig();
	FcFontSet *bitmaps = NULL;

	if (!config)
		return NULL;
	if (fc.FcConfigParseAndLoadFromMemory(config, rule, FcFalse) &&
	    fc.FcConfigBuildFonts(config))
		bitmaps = select_bitmap_fonts(fc.FcConfigGetFonts(config, FcSetSystem));
	fc.FcConfigDestroy(config);
	return bitmaps;
}

static int find_hidden(struct catalog *catalog, const char *name, int size)
{
	int found;

	if (!catalog->bitmaps)
		catalog->bitmaps = list_bitmap_fonts();
	found = catalog->bitmaps ? find_named(catalog->bitmaps, name, size) : -ENOENT;
	return found < 0 ? found : catalog->installed->nfont + found;
}

/* Returns all the fonts, by best match. `family` is a constant. */
static FcFontSet *sort_fonts(const struct catalog *catalog, const char *family, struct style style)
{
	FcPattern *pattern =
		fc.FcPatternBuild(NULL, FC_FAMILY, FcTypeString, family, FC_WEIGHT, FcTypeInteger,
				  style.weight, FC_SLANT, FcTypeInteger, style.slant, FC_SCALABLE,
				  FcTypeBool, FcTrue, FC_COLOR, FcTypeBool, FcFalse, (char *)NULL);
	FcFontSet *sorted;
	FcResult result;

	if (!pattern)
		return NULL;
	fc.FcConfigSubstitute(catalog->config, pattern, FcMatchPattern);
	fc.FcDefaultSubstitute(pattern);
	sorted = fc.FcFontSort(catalog->config, pattern, FcFalse, NULL, &result);
	fc.FcPatternDestroy(pattern);
	return sorted;
}

static int font_number(const struct catalog *catalog, const FcPattern *font)
{
	for (int i = 0; i < catalog->installed->nfont; i++) {
		if (catalog->installed->fonts[i] == font)
			return is_usable(font) ? i : -ENOENT;
	}
	return -ENOENT;
}

static int find_generic(const struct catalog *catalog, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(generics); i++) {
		const char *words = skip_prefix(name, generics[i].name);
		struct style style;
		FcFontSet *sorted;
		int found;

		if (!words || !parse_style(words, &style))
			continue;
		sorted = sort_fonts(catalog, generics[i].family, style);
		if (!sorted)
			break;
		found = sorted->nfont ? font_number(catalog, sorted->fonts[0]) : -ENOENT;
		fc.FcFontSetDestroy(sorted);
		return found;
	}
	return -ENOENT;
}

static void offer_names(struct suggestion *suggestion, const FcFontSet *set)
{
	for (int i = 0; set && i < set->nfont; i++) {
		const FcPattern *font = set->fonts[i];
		const char *family = get_string(font, FC_FAMILY, 0);
		const char *full = get_string(font, FC_FULLNAME, 0);

		if (!family || !is_usable(font))
			continue;
		suggestion_offer(suggestion, family);
		if (full && name_distance(font, full) != INT_MAX)
			suggestion_offer(suggestion, full);
	}
}

static int fail_unknown(const struct catalog *catalog, const char *name, struct error *error)
{
	struct suggestion suggestion = { .typed = name };

	if (strchr(name, '/'))
		return fail(
			error, -ENOENT,
			"unknown font \"%.80s\"; give the name of an installed font, not a file (\"fc-list : family\" lists them)",
			name);
	suggestion_offer(&suggestion, "builtin");
	if (!catalog->installed->nfont) {
		offer_names(&suggestion, catalog->bitmaps);
		return fail(error, -ENOENT, "unknown font \"%.80s\": no %s are installed; %s", name,
			    catalog->bitmaps && catalog->bitmaps->nfont ? "scalable fonts" :
									  "fonts",
			    suggestion_hint(&suggestion, "install one, or use \"builtin\""));
	}

	for (size_t i = 0; i < ARRAY_SIZE(generics); i++)
		suggestion_offer(&suggestion, generics[i].name);
	offer_names(&suggestion, catalog->installed);
	offer_names(&suggestion, catalog->bitmaps);
	return fail(error, -ENOENT, "unknown font \"%.80s\"; %s", name,
		    suggestion_hint(&suggestion, "\"fc-list : family\" lists the installed ones"));
}

int catalog_find(struct catalog *catalog, const char *name, int size, bool hidden_too,
		 struct error *error)
{
	int found = find_named(catalog->installed, name, size);

	if (found < 0)
		found = find_generic(catalog, name);
	if (found < 0 && hidden_too)
		found = find_hidden(catalog, name, size);
	return found < 0 ? fail_unknown(catalog, name, error) : found;
}

static int next_of_kind(const struct catalog *catalog, uint32_t code, int *position,
			bool (*is_of_kind)(const FcPattern *font))
{
	while (*position < catalog->installed->nfont) {
		int i = (*position)++;
		const FcPattern *font = catalog->installed->fonts[i];

		if (has_character(font, code) && is_of_kind(font) && is_usable(font))
			return i;
	}
	return -ENOENT;
}

int catalog_next_with_emoji(const struct catalog *catalog, uint32_t code, int *position)
{
	return next_of_kind(catalog, code, position, has_color);
}

int catalog_next_with_character(struct catalog *catalog, uint32_t code, int *position)
{
	if (unicode_is_private(code))
		return next_of_kind(catalog, code, position, has_icons);
	if (!catalog->fallbacks)
		catalog->fallbacks = sort_fonts(
			catalog, "sans-serif", (struct style){ FC_WEIGHT_REGULAR, FC_SLANT_ROMAN });

	while (catalog->fallbacks && *position < catalog->fallbacks->nfont) {
		const FcPattern *font = catalog->fallbacks->fonts[(*position)++];

		if (has_character(font, code) && is_usable(font))
			return font_number(catalog, font);
	}
	return -ENOENT;
}

const char *catalog_path(const struct catalog *catalog, int font, int *index)
{
	int count = catalog->installed->nfont;
	const FcPattern *pattern = font < count ? catalog->installed->fonts[font] :
						  catalog->bitmaps->fonts[font - count];

	*index = get_int(pattern, FC_INDEX, 0, 0);
	return get_string(pattern, FC_FILE, 0);
}

#else

int catalog_new(struct catalog **out UNUSED, struct error *error UNUSED)
{
	return -ENOTSUP;
}

void catalog_free(struct catalog *catalog UNUSED)
{
}

bool catalog_is_stale(const struct catalog *catalog UNUSED)
{
	return false;
}

int catalog_find(struct catalog *catalog UNUSED, const char *name UNUSED, int size UNUSED,
		 bool hidden_too UNUSED, struct error *error UNUSED)
{
	return -ENOENT;
}

int catalog_next_with_emoji(const struct catalog *catalog UNUSED, uint32_t code UNUSED,
			    int *position UNUSED)
{
	return -ENOENT;
}

int catalog_next_with_character(struct catalog *catalog UNUSED, uint32_t code UNUSED,
				int *position UNUSED)
{
	return -ENOENT;
}

const char *catalog_path(const struct catalog *catalog UNUSED, int font UNUSED, int *index)
{
	*index = 0;
	return "";
}

#endif
