// SPDX-License-Identifier: MIT
#include "text/unicode.h"

#include <uchar.h>

#include "base/utf8.h"
#include "base/util.h"

/* No composed letter in the table below has more accents than this. */
#define MAX_ACCENTS 2

struct range {
	uint32_t first, last;
};

static const struct range invisible[] = {
	{ 0x00ad, 0x00ad },   /* soft hyphen */
	{ 0x061c, 0x061c },   /* Arabic letter mark */
	{ 0x180b, 0x180f },   /* Mongolian variation selectors */
	{ 0x200b, 0x200f },   /* zero-width space, joiners, direction marks */
	{ 0x202a, 0x202e },   /* direction overrides */
	{ 0x2060, 0x206f },   /* word joiner, direction isolates */
	{ 0xfe00, 0xfe0f },   /* variation selectors */
	{ 0xfeff, 0xfeff },   /* byte order mark */
	{ 0x1f3fb, 0x1f3ff }, /* skin tones */
	{ 0xe0000, 0xe0fff }, /* tags, more variation selectors */
};

static const struct range accents[] = {
	{ 0x0300, 0x036f }, { 0x0483, 0x0489 }, { 0x1ab0, 0x1aff }, { 0x1dc0, 0x1dff },
	{ 0x20d0, 0x20ff }, { 0x3099, 0x309a }, { 0xfe20, 0xfe2f },
};

static const struct range wide[] = {
	{ 0x1100, 0x11ff }, { 0x2e80, 0xa4cf }, { 0xac00, 0xd7ff },   { 0xf900, 0xfaff },
	{ 0xfe30, 0xfe4f }, { 0xff00, 0xff9f }, { 0x20000, 0x3ffff },
};

/* Pairs of a letter and its composed form. Decomposed text is common in file names from macOS. */
static const struct {
	char16_t accent;
	char16_t pairs[33];
} compositions[] = {
	{ 0x0300, u"AÀEÈIÌOÒUÙaàeèiìoòuùÂẦâầĂẰăằÊỀêề" },
	{ 0x0300, u"ÔỒôồƠỜơờƯỪưừYỲyỳ" },
	{ 0x0301, u"AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺ" },
	{ 0x0301, u"NŃnńRŔrŕSŚsśZŹzźΑΆΕΈΗΉΙΊΟΌΥΎΩΏϊΐ" },
	{ 0x0301, u"αάεέηήιίϋΰοόυύωώÂẤâấĂẮăắÊẾêếÔỐôố" },
	{ 0x0301, u"ƠỚơớƯỨưứ" },
	{ 0x0302, u"AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥ" },
	{ 0x0302, u"JĴjĵSŜsŝWŴwŵYŶyŷẠẬạậẸỆẹệỌỘọộ" },
	{ 0x0303, u"AÃNÑOÕaãnñoõIĨiĩUŨuũÂẪâẫĂẴăẵEẼeẽ" },
	{ 0x0303, u"ÊỄêễÔỖôỗƠỠơỡƯỮưữYỸyỹ" },
	{ 0x0304, u"AĀaāEĒeēIĪiīOŌoōUŪuū" },
	{ 0x0306, u"AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуў" },
	{ 0x0306, u"ẠẶạặ" },
	{ 0x0307, u"CĊcċEĖeėGĠgġIİZŻzż" },
	{ 0x0308, u"AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋ" },
	{ 0x0308, u"ЕЁІЇеёії" },
	{ 0x0309, u"AẢaảÂẨâẩĂẲăẳEẺeẻÊỂêểIỈiỉOỎoỏÔỔôổ" },
	{ 0x0309, u"ƠỞơởUỦuủƯỬưửYỶyỷ" },
	{ 0x030a, u"AÅaåUŮuů" },
	{ 0x030b, u"OŐoőUŰuű" },
	{ 0x030c, u"CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtť" },
	{ 0x030c, u"ZŽzž" },
	{ 0x031b, u"OƠoơUƯuư" },
	{ 0x0323, u"AẠaạEẸeẹIỊiịOỌoọƠỢơợUỤuụƯỰưựYỴyỵ" },
	{ 0x0326, u"SȘsșTȚtț" },
	{ 0x0327, u"CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ" },
	{ 0x0328, u"AĄaąEĘeęIĮiįUŲuų" },
	{ 0x3099, u"かがきぎくぐけげこごさざしじすずせぜそぞただちぢつづてでとどはば" },
	{ 0x3099, u"ひびふぶへべほぼうゔゝゞカガキギクグケゲコゴサザシジスズセゼソゾ" },
	{ 0x3099, u"タダチヂツヅテデトドハバヒビフブヘベホボウヴ" },
	{ 0x309a, u"はぱひぴふぷへぺほぽハパヒピフプヘペホポ" },
};

/* The ranges must be in ascending order. */
static bool in_ranges(uint32_t code, const struct range *ranges, size_t count)
{
	for (size_t i = 0; i < count && code >= ranges[i].first; i++) {
		if (code <= ranges[i].last)
			return true;
	}
	return false;
}

static bool is_zero_width(uint32_t code)
{
	return in_ranges(code, invisible, ARRAY_SIZE(invisible)) ||
	       in_ranges(code, accents, ARRAY_SIZE(accents));
}

static uint32_t compose(uint32_t letter, uint32_t accent)
{
	for (size_t i = 0; i < ARRAY_SIZE(compositions); i++) {
		if (compositions[i].accent != accent)
			continue;
		for (const char16_t *pair = compositions[i].pairs; *pair; pair += 2) {
			if (pair[0] == letter)
				return pair[1];
		}
	}
	return letter;
}

uint32_t unicode_next(const char **text)
{
	const char *ahead;
	uint32_t code = (uint8_t)(*text)[0], next;

	/* The common case: a printable ASCII character that is followed by more ASCII. */
	if (code >= ' ' && code <= '~' && (uint8_t)(*text)[1] < 0x80) {
		(*text)++;
		return code;
	}

	do {
		code = utf8_next(text);
	} while (is_zero_width(code) || (code == '\r' && **text == '\n'));
	if (!code || code == '\n')
		return code;

	ahead = *text;
	for (int i = 0; is_zero_width(next = utf8_next(&ahead)); i++) {
		if (i < MAX_ACCENTS)
			code = compose(code, next);
		*text = ahead;
	}
	if (code == '\t')
		return ' ';
	return utf8_is_control(code) ? UTF8_INVALID : code;
}

bool unicode_is_wide(uint32_t code)
{
	return in_ranges(code, wide, ARRAY_SIZE(wide));
}

static bool is_among(uint32_t code, const char16_t *set)
{
	while (*set && *set != code)
		set++;
	return *set;
}

bool unicode_may_break(uint32_t before, uint32_t after)
{
	return (unicode_is_wide(before) || unicode_is_wide(after)) &&
	       !is_among(before, u"([“「『（【〈《") &&
	       !is_among(after, u")].,:;!?…”、。，．：；！？」』）】〉》ー々・っゃゅょッャュョ");
}
