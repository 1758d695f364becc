// SPDX-License-Identifier: MIT
#include "text/font-builtin.h"

#include <string.h>

/* Pairs of a character and the one whose picture it shares. */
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

static bool joins_neighbours(uint32_t code)
{
	return code >= u'─' && code <= u'▓';
}

static void copy_picture(const struct glyph_strip *strip, size_t index, struct glyph *glyph)
{
	uint8_t *out = glyph->coverage;
	size_t start = 0, width;

	while (index--)
		start += strcspn(&strip->rows[0][start], " ") + 1;
	width = strcspn(&strip->rows[0][start], " ");

	for (size_t y = 0; y < BUILTIN_ROWS; y++) {
		for (size_t x = 0; x < width; x++)
			*out++ = strip->rows[y][start + x] == '#' ? 255 : 0;
	}
	*glyph = (struct glyph){
		.advance = (int)width,
		.width = (int)width,
		.height = BUILTIN_ROWS,
		.scale = 1,
		.coverage = glyph->coverage,
	};
}

bool builtin_render(uint32_t code, struct glyph *glyph)
{
	/* Saves the search for the largest scripts. */
	if (code >= 0x2c00 && code != 0xfffd)
		return false;

	code = drawn_as(code);
	for (const struct glyph_strip *strip = glyph_strips;
	     strip < glyph_strips + glyph_strip_count; strip++) {
		for (size_t i = 0; strip->characters[i]; i++) {
			if (strip->characters[i] != code)
				continue;
			copy_picture(strip, i, glyph);
			glyph->advance += !joins_neighbours(code);
			return true;
		}
	}
	return false;
}
