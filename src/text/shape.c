// SPDX-License-Identifier: MIT
#include "text/shape.h"

#include "text/unicode.h"

/* Each cluster becomes one glyph, and the glyphs are placed from left to right. */
void shape_run(struct glyph_run *run, const struct font *font, const char *text, const char *end,
	       int max_width)
{
	run->end = text;
	run->width = run->count = 0;
	while (run->count < RUN_MAX_GLYPHS && (!end || text < end)) {
		uint32_t character = unicode_next(&text);
		struct glyph glyph;

		if (!character || character == '\n')
			break;
		glyph = font_find_glyph(font, character);
		run->glyphs[run->count++] = (struct run_glyph){
			.glyph = glyph, .x = run->width, .cluster = run->end, .character = character
		};
		run->end = text;
		run->width += glyph.advance;
		if (run->width > max_width)
			break;
	}
}
