// SPDX-License-Identifier: MIT
#include "text/line.h"

#include <string.h>

#include "text/shape.h"
#include "text/unicode.h"

static const char *skip_spaces(const char *text)
{
	const char *ahead = text;
	struct cluster cluster;

	while (unicode_next(&ahead, &cluster) && (cluster.invisible || cluster.codes[0] == ' '))
		text = ahead;
	return text;
}

static bool at_line_end(const char *text)
{
	return !*text || *text == '\n';
}

static const char *after_newline(const char *text)
{
	text = strchr(text, '\n');
	return text && text[1] ? text + 1 : NULL;
}

/* The places at which a line could end, given a maximum width. */
struct line_ends {
	struct line fitting;  /* after the last cluster that fits */
	struct line at_break; /* at the last break opportunity that fits; empty if none does */
	struct line clipped;  /* after the first cluster that does not fit, or else as `fitting` */
};

static struct line_ends find_ends(const struct font *font, const char *text, int max_width)
{
	struct line line = { .start = text, .end = text }, at_break = line;
	uint32_t before = ' ';
	struct glyph_run run;

	max_width += font->gap;
	do {
		shape_run(&run, font, line.end, NULL, max_width - line.width, false);
		for (int i = 0; i < run.count;) {
			const struct run_glyph *first = &run.glyphs[i];
			struct line longer = line;

			while (i < run.count && run.glyphs[i].cluster == first->cluster)
				longer.width += run.glyphs[i++].glyph.advance;
			longer.complex_text |=
				first->attached || (!unicode_is_simple(first->character) &&
						    !unicode_is_wide(first->character));
			longer.end = i < run.count ? run.glyphs[i].cluster : run.end;

			if (before != ' ' && (first->character == ' ' ||
					      unicode_may_break(before, first->character)))
				at_break = line;
			if (longer.width > max_width) {
				line.broken = longer.broken = !at_line_end(skip_spaces(line.end));
				return (struct line_ends){ line, at_break, longer };
			}
			line = longer;
			before = first->character;
		}
	} while (run.count);
	return (struct line_ends){ line, at_break, line };
}

static struct line with_direction(struct line line)
{
	line.rtl = line.complex_text &&
		   unicode_direction(line.start, (size_t)(line.end - line.start)) == DIRECTION_RTL;
	return line;
}

/* Ends the line between words if possible, or else within a word but after at least one cluster. */
static struct line wrap(const struct line_ends *ends)
{
	struct line line = ends->at_break;

	if (line.end == line.start)
		line = ends->fitting;
	if (line.end == line.start)
		line = ends->clipped;
	line.next = skip_spaces(line.end);
	if (at_line_end(line.next))
		line.next = after_newline(line.next);
	return line;
}

struct line line_ellipsize(const struct font *font, const char *text, int max_width)
{
	struct glyph_run ellipsis;
	struct line_ends ends;
	struct line line;

	shape_run(&ellipsis, font, LINE_ELLIPSIS, NULL, LINE_UNLIMITED, false);
	ends = find_ends(font, text, max_width - ellipsis.width);
	line = ends.fitting;
	/* No spaces are left in front of the ellipsis. */
	if (ends.at_break.end != text && skip_spaces(ends.at_break.end) >= line.end)
		line = ends.at_break;
	line.width += ellipsis.width;
	line.ellipsis = true;
	line.broken = true;
	line.next = after_newline(line.end);
	return with_direction(line);
}

struct line line_break(const struct font *font, const char *text, int max_width,
		       enum overflow overflow)
{
	struct line_ends ends = find_ends(font, text, max_width);
	struct line line = overflow == OVERFLOW_CLIP ? ends.clipped : ends.fitting;

	if (line.broken && overflow == OVERFLOW_WRAP)
		return with_direction(wrap(&ends));
	if (line.broken && overflow == OVERFLOW_ELLIPSIS)
		return line_ellipsize(font, text, max_width);
	line.next = after_newline(line.end);
	return with_direction(line);
}
