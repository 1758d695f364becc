/* SPDX-License-Identifier: MIT */
/*
 * Splits text into clusters with utf8proc, and knows the properties that layout needs. A cluster is
 * what a reader takes for one character, such as a letter with its accents, a syllable or a flag.
 *
 * Simple characters are Latin, Greek and Cyrillic letters, punctuation and symbols. Each is a
 * cluster unless another kind follows, so text that has no others loads no library. Without
 * utf8proc every character is a cluster, and combining accents are invisible.
 */
#ifndef OLEDD_TEXT_UNICODE_H
#define OLEDD_TEXT_UNICODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Further characters of a cluster are left out. The longest emoji has 10. */
#define CLUSTER_MAX_CODES 12

#define ZERO_WIDTH_SPACE 0x200b

/* No lower character is an emoji by itself. */
#define UNICODE_FIRST_EMOJI 0x231a

enum direction { DIRECTION_NEUTRAL, DIRECTION_LTR, DIRECTION_RTL };

struct cluster {
	uint32_t codes[CLUSTER_MAX_CODES]; /* composed (NFC); the first is the base character */
	int count;
	enum direction direction;
	bool invisible; /* such as a direction mark, or an accent that follows no letter */
};

/*
 * Steps past one cluster, or returns false at a newline or the end of the text. A tab, and a
 * carriage return within a line, give a space. Other controls give UTF8_INVALID.
 */
bool unicode_next_general(const char **text, struct cluster *cluster);

/* The same, but quicker for a printable ASCII character that is followed by more ASCII. */
static inline bool unicode_next(const char **text, struct cluster *cluster)
{
	uint32_t code = (uint8_t)(*text)[0];

	if (code < ' ' || code > '~' || (uint8_t)(*text)[1] >= 0x80)
		return unicode_next_general(text, cluster);
	(*text)++;
	cluster->codes[0] = code;
	cluster->count = 1;
	cluster->direction = (code | 0x20) - 'a' < 26 ? DIRECTION_LTR : DIRECTION_NEUTRAL;
	cluster->invisible = false;
	return true;
}

/* Returns the direction of the first letter in the first `length` bytes and before a newline. */
enum direction unicode_direction(const char *text, size_t length);

/* Whether the cluster is meant to be drawn as a picture in colour. */
bool unicode_is_emoji(const struct cluster *cluster);

/* Whether the character has no glyph of its own, as a joiner or a variation selector. */
bool unicode_is_ignorable(uint32_t code);

static inline bool unicode_is_simple(uint32_t code)
{
	if (code < 0x483)
		return code < 0x300 ? code != 0xad : code >= 0x370;
	return (code >= 0x48a && code < 0x530) || (code >= 0x1e00 && code < 0x200b) ||
	       (code >= 0x2010 && code < 0x202a) || (code >= 0x202f && code < 0x2060) ||
	       (code >= 0x2070 && code < 0x20d0) || (code >= 0x2100 && code < 0x2c00) ||
	       code == 0xfffd;
}

/* Whether the character is Chinese, Japanese or Korean. */
static inline bool unicode_is_wide(uint32_t code)
{
	return code >= 0x1100 &&
	       (code < 0x1200 || (code >= 0x2e80 && code < 0xa4d0) ||
		(code >= 0xac00 && code < 0xd800) || (code >= 0xf900 && code < 0xfb00) ||
		(code >= 0xfe30 && code < 0xfe50) || (code >= 0xff00 && code < 0xffa0) ||
		(code >= 0x20000 && code < 0x40000));
}

static inline bool unicode_is_private(uint32_t code)
{
	return (code >= 0xe000 && code < 0xf900) || code >= 0xf0000;
}

/* Whether a line may end between two characters of which neither is a space. */
bool unicode_may_break(uint32_t before, uint32_t after);

#endif
