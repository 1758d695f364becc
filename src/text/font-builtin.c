// SPDX-License-Identifier: MIT
#include "text/font-builtin.h"

#include <string.h>

#include "base/utf8.h"

/* Pairs of a character and another character whose picture is drawn for it. */
static const char16_t lookalikes[] =
	/* Cyrillic */
	u"АAВBЕEКKМMНHОOРPСCТTХXЅSІIЈJЁËЇÏаaеeоoрpсcуyхxѕsіiјjёëїï"
	/* Greek */
	u"ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXΓГΠПΦФΪÏΫŸοoνvκкμµόó"
	/* Spaces, hyphens and the ohm sign */
	u"\u00a0 \u2002 \u2003 \u2009 \u202f \u2010-\u2011-\u2012–\u2015—\u2126Ω"
	/* The rest */
	u"ĐÐ‚,′'″\"∙·►▶◄◀⏵▶⏹■⏺●❤♥✔✓✅✓✕✗✖✗✘✗❌✗♬♫⭐★➜→➡→⬅←⬆↑⬇↓╭┌╮┐╰└╯┘";

static uint32_t drawn_as(uint32_t code)
{
	for (const char16_t *pair = lookalikes; *pair; pair += 2) {
		if (pair[0] == code)
			return pair[1];
	}
	return code;
}

/* Finds the strip and column of a character's picture. Returns the picture's width, or -1. */
static int find_picture(uint32_t code, const struct glyph_strip **strip, size_t *column)
{
	/* The font has nothing this high but the box, so CJK text needs no search. */
	if (code >= 0x2c00 && code != UTF8_INVALID)
		return -1;

	code = drawn_as(code);
	for (*strip = glyph_strips; *strip < glyph_strips + glyph_strip_count; (*strip)++) {
		for (size_t i = 0; (*strip)->characters[i]; i++) {
			const char *row = (*strip)->rows[0];

			if ((*strip)->characters[i] != code)
				continue;
			for (*column = 0; i; i--)
				*column += strcspn(&row[*column], " ") + 1;
			return (int)strcspn(&row[*column], " ");
		}
	}
	return -1;
}

int builtin_advance(uint32_t code)
{
	const struct glyph_strip *strip;
	size_t column;
	int width = find_picture(code, &strip, &column);

	/* Box-drawing and block characters touch their neighbours. Others leave a blank column. */
	code = drawn_as(code);
	return width < 0 || (code >= u'─' && code <= u'▓') ? width : width + 1;
}

void builtin_render(uint32_t code, struct glyph_bitmap *bitmap)
{
	const struct glyph_strip *strip = NULL;
	uint8_t *out = bitmap->coverage;
	size_t column = 0;

	bitmap->width = find_picture(code, &strip, &column);
	bitmap->height = BUILTIN_ROWS;
	for (int y = 0; y < bitmap->height; y++) {
		for (int x = 0; x < bitmap->width; x++)
			*out++ = strip->rows[y][column + (size_t)x] == '#' ? 255 : 0;
	}
}
