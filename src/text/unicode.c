// SPDX-License-Identifier: MIT
#include "text/unicode.h"

#include <string.h>
#include <uchar.h>

#include "base/utf8.h"
#include "base/util.h"

#define LINE_SEPARATOR 0x2028
#define PARAGRAPH_SEPARATOR 0x2029

static enum direction simple_direction(uint32_t code)
{
	bool is_letter = code < 0xc0 ? (code | 0x20) >= 'a' && (code | 0x20) <= 'z' :
				       code < 0x2000 && code != u'×' && code != u'÷';

	return is_letter ? DIRECTION_LTR : DIRECTION_NEUTRAL;
}

/* The common invisible characters and the combining accents, for use without utf8proc. */
static bool is_in_zero_width_block(uint32_t code)
{
	return code == 0xad || (code >= 0x300 && code < 0x370) ||
	       (code >= 0x200b && code < 0x2070 && !unicode_is_simple(code)) ||
	       (code >= 0xfe00 && code < 0xfe10) || code == 0xfeff;
}

/* Describes a single character by its block, for use without utf8proc. */
static void describe_by_block(struct cluster *cluster)
{
	uint32_t code = cluster->codes[0];

	cluster->invisible = is_in_zero_width_block(code);
	if (code >= 0x590 && code < 0x900)
		cluster->direction = DIRECTION_RTL;
	else if (unicode_is_simple(code))
		cluster->direction = simple_direction(code);
	else if (!cluster->invisible && (code < 0x2000 || unicode_is_wide(code)))
		cluster->direction = DIRECTION_LTR;
}

#ifdef HAVE_UTF8PROC

#include <utf8proc.h>

#include "base/library.h"

#define UTF8PROC_FUNCTIONS(F)               \
	F(utf8proc_decompose)               \
	F(utf8proc_get_property)            \
	F(utf8proc_grapheme_break_stateful) \
	F(utf8proc_normalize_utf32)
LIBRARY(utf8proc, UTF8PROC_SONAME, UTF8PROC_FUNCTIONS);

#define TEXT_SELECTOR 0xfe0e
#define EMOJI_SELECTOR 0xfe0f
#define VIRAMA_CLASS 9
#define LONGEST_DECOMPOSITION 4

static const utf8proc_property_t *property_of(uint32_t code)
{
	return utf8proc.utf8proc_get_property((int32_t)code);
}

/* A virama joins two consonants into one cluster, which Unicode before 15.1 takes for two. */
static bool continues_cluster(uint32_t last, uint32_t next, int32_t *state)
{
	if (!next || (unicode_is_simple(last) && unicode_is_simple(next)))
		return false;
	return !utf8proc.utf8proc_grapheme_break_stateful((int32_t)last, (int32_t)next, state) ||
	       (property_of(last)->combining_class == VIRAMA_CLASS && last >> 7 == next >> 7 &&
		property_of(next)->category == UTF8PROC_CATEGORY_LO);
}

/* Leaves the cluster as it is if its bytes are not valid UTF-8. */
static void compose(struct cluster *cluster, const char *start, const char *end)
{
	const utf8proc_option_t options = UTF8PROC_COMPOSE | UTF8PROC_STABLE;
	int32_t codes[CLUSTER_MAX_CODES * LONGEST_DECOMPOSITION];
	utf8proc_ssize_t count = utf8proc.utf8proc_decompose((const uint8_t *)start, end - start,
							     codes, ARRAY_SIZE(codes), options);

	if (count <= 0 || (size_t)count > ARRAY_SIZE(codes))
		return;
	count = utf8proc.utf8proc_normalize_utf32(codes, count, options);
	cluster->count = clamp_int((int)count, 1, CLUSTER_MAX_CODES);
	memcpy(cluster->codes, codes, (size_t)cluster->count * sizeof(*codes));
}

static void describe(struct cluster *cluster)
{
	const utf8proc_property_t *base = property_of(cluster->codes[0]);

	cluster->invisible = base->category == UTF8PROC_CATEGORY_MN ||
			     base->category == UTF8PROC_CATEGORY_ME ||
			     (base->category == UTF8PROC_CATEGORY_CF &&
			      base->boundclass != UTF8PROC_BOUNDCLASS_PREPEND);
	if (base->bidi_class == UTF8PROC_BIDI_CLASS_R || base->bidi_class == UTF8PROC_BIDI_CLASS_AL)
		cluster->direction = DIRECTION_RTL;
	else if (base->bidi_class == UTF8PROC_BIDI_CLASS_L &&
		 !unicode_is_private(cluster->codes[0]))
		cluster->direction = DIRECTION_LTR;
}

/* The cluster has its first character, which lies between `start` and `*text`. */
static void complete(struct cluster *cluster, const char *start, const char **text)
{
	const char *ahead = *text, *kept_end = *text;
	uint32_t last = cluster->codes[0], next;
	int32_t state = 0;

	if (!library_is_available(&utf8proc_library)) {
		describe_by_block(cluster);
		return;
	}
	for (; continues_cluster(last, next = utf8_next(&ahead), &state); last = next) {
		*text = ahead;
		if (cluster->count < CLUSTER_MAX_CODES) {
			cluster->codes[cluster->count++] = next;
			kept_end = ahead;
		}
	}
	if (cluster->count > 1)
		compose(cluster, start, kept_end);
	describe(cluster);
}

bool unicode_is_emoji(const struct cluster *cluster)
{
	uint32_t second = cluster->count > 1 ? cluster->codes[1] : 0;
	const utf8proc_property_t *base;

	if (second == EMOJI_SELECTOR || second == TEXT_SELECTOR)
		return second == EMOJI_SELECTOR;
	if (cluster->codes[0] < UNICODE_FIRST_EMOJI || !library_is_available(&utf8proc_library))
		return false;
	/* Of the pictographs, those that are emoji by default are the ones of double width. */
	base = property_of(cluster->codes[0]);
	return base->boundclass == UTF8PROC_BOUNDCLASS_REGIONAL_INDICATOR ||
	       (base->boundclass == UTF8PROC_BOUNDCLASS_EXTENDED_PICTOGRAPHIC &&
		(base->charwidth == 2 || second));
}

bool unicode_is_ignorable(uint32_t code)
{
	return library_is_available(&utf8proc_library) ? property_of(code)->ignorable :
							 is_in_zero_width_block(code);
}

#else

static void complete(struct cluster *cluster, const char *start UNUSED, const char **text UNUSED)
{
	describe_by_block(cluster);
}

bool unicode_is_emoji(const struct cluster *cluster)
{
	return cluster->codes[0] >= 0x1f300 && cluster->codes[0] < 0x1fb00;
}

bool unicode_is_ignorable(uint32_t code)
{
	return is_in_zero_width_block(code);
}

#endif

static bool starts_simple(const char *text)
{
	return (uint8_t)*text < 0x80 || unicode_is_simple(utf8_next(&text));
}

bool unicode_next_general(const char **text, struct cluster *cluster)
{
	const char *start = *text;
	uint32_t code = (uint8_t)*start;

	if (!code || code == '\n')
		return false;
	if (code < 0x80)
		(*text)++;
	else
		code = utf8_next(text);
	cluster->codes[0] = code;
	cluster->count = 1;
	cluster->direction = DIRECTION_NEUTRAL;
	cluster->invisible = false;

	if (code == '\r') {
		*text += strspn(*text, "\r");
		cluster->invisible = !**text || **text == '\n';
		cluster->codes[0] = ' ';
	} else if (code == '\t' || code == LINE_SEPARATOR || code == PARAGRAPH_SEPARATOR) {
		cluster->codes[0] = ' ';
	} else if (code < ' ' || (code > '~' && code < 0xa0)) {
		cluster->codes[0] = UTF8_INVALID;
	} else if (unicode_is_simple(code) && starts_simple(*text)) {
		cluster->direction = simple_direction(code);
	} else {
		complete(cluster, start, text);
	}
	return true;
}

enum direction unicode_direction(const char *text, size_t length)
{
	struct cluster cluster;

	for (const char *rest = text;
	     (size_t)(rest - text) < length && unicode_next(&rest, &cluster);) {
		if (cluster.direction != DIRECTION_NEUTRAL)
			return cluster.direction;
	}
	return DIRECTION_NEUTRAL;
}

static bool is_among(uint32_t code, const char16_t *set)
{
	while (*set && *set != code)
		set++;
	return *set;
}

bool unicode_may_break(uint32_t before, uint32_t after)
{
	if (before == ZERO_WIDTH_SPACE)
		return true;
	return (unicode_is_wide(before) || unicode_is_wide(after)) &&
	       !is_among(before, u"([“「『（【〈《") &&
	       !is_among(after, u")].,:;!?…”、。，．：；！？」』）】〉》ー々・っゃゅょッャュョ");
}
