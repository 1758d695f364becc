// SPDX-License-Identifier: MIT
#include "text/line.h"

#include <string.h>

#include "text/shape.h"
#include "text/unicode.h"

#define ELLIPSIS "…"

/* Combining marks have no advance. At most this many are drawn in one place, to limit the time. */
#define MAX_STACKED 3

static const char *skip_spaces(const char *text)
{
	const char *ahead = text;

	while (unicode_next(&ahead) == ' ')
		text = ahead;
	return text;
}

static bool at_line_end(const char *text)
{
	uint32_t code = unicode_next(&text);

	return !code || code == '\n';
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
		shape_run(&run, font, line.end, NULL, max_width - line.width);
		for (int i = 0; i < run.count;) {
			const struct run_glyph *first = &run.glyphs[i];
			struct line longer = line;

			while (i < run.count && run.glyphs[i].cluster == first->cluster)
				longer.width += run.glyphs[i++].glyph.advance;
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

	shape_run(&ellipsis, font, ELLIPSIS, NULL, LINE_UNLIMITED);
	ends = find_ends(font, text, max_width - ellipsis.width);
	line = ends.fitting;
	/* No spaces are left in front of the ellipsis. */
	if (ends.at_break.end != text && skip_spaces(ends.at_break.end) >= line.end)
		line = ends.at_break;
	line.width += ellipsis.width;
	line.ellipsis = true;
	line.broken = true;
	line.next = after_newline(line.end);
	return line;
}

struct line line_break(const struct font *font, const char *text, int max_width,
		       enum overflow overflow)
{
	struct line_ends ends = find_ends(font, text, max_width);
	struct line line = overflow == OVERFLOW_CLIP ? ends.clipped : ends.fitting;

	if (line.broken && overflow == OVERFLOW_WRAP)
		return wrap(&ends);
	if (line.broken && overflow == OVERFLOW_ELLIPSIS)
		return line_ellipsize(font, text, max_width);
	line.next = after_newline(line.end);
	return line;
}

/* Steps through the glyphs of a line and of its ellipsis, and places their runs side by side. */
struct glyph_iterator {
	const struct font *font;
	struct line rest; /* the part that is not shaped yet */
	struct glyph_run run;
	int run_x;   /* the left edge of the run */
	int next;    /* index into the run */
	int stacked; /* how many glyphs in a row had no advance */
};

static bool next_run(struct glyph_iterator *iter)
{
	iter->run_x += iter->run.width;
	iter->next = 0;
	shape_run(&iter->run, iter->font, iter->rest.start, iter->rest.end, LINE_UNLIMITED);
	iter->rest.start = iter->run.end;
	if (!iter->run.count && iter->rest.ellipsis) {
		shape_run(&iter->run, iter->font, ELLIPSIS, NULL, LINE_UNLIMITED);
		iter->rest.ellipsis = false;
	}
	return iter->run.count > 0;
}

/* Returns NULL after the last glyph. */
static const struct run_glyph *next_glyph(struct glyph_iterator *iter)
{
	while (iter->next < iter->run.count || next_run(iter)) {
		const struct run_glyph *item = &iter->run.glyphs[iter->next++];

		iter->stacked = item->glyph.advance ? 0 : iter->stacked + 1;
		if (iter->stacked <= MAX_STACKED)
			return item;
	}
	return NULL;
}

/* Returns the canvas pixels that a part of the bitmap covers when the glyph is drawn at x,y. */
static struct box place(const struct glyph_bitmap *glyph, struct box part, int x, int y)
{
	int scale = glyph->scale;

	return (struct box){ x + glyph->left + part.x * scale, y + glyph->top + part.y * scale,
			     part.width * scale, part.height * scale };
}

static struct box glyph_ink(const struct glyph_bitmap *glyph)
{
	struct box ink = { 0 };

	for (int y = 0; y < glyph->height; y++) {
		const uint8_t *row = &glyph->coverage[y * glyph->width];
		int left = 0, right = glyph->width;

		while (left < right && !row[left])
			left++;
		while (left < right && !row[right - 1])
			right--;
		ink = box_union(ink, (struct box){ left, y, right - left, 1 });
	}
	return ink;
}

struct box line_ink(const struct font *font, const struct line *line)
{
	struct glyph_iterator iter = { .font = font, .rest = *line };
	const struct run_glyph *item;
	struct box ink = { 0 };

	while ((item = next_glyph(&iter))) {
		const struct glyph_bitmap *bitmap = font_render_glyph(font, item->glyph);

		ink = box_union(ink,
				place(bitmap, glyph_ink(bitmap), iter.run_x + item->x, item->y));
	}
	return ink;
}

static void draw_glyph(struct canvas *canvas, const struct glyph_bitmap *glyph, int x, int y,
		       uint32_t color)
{
	struct box whole = { 0, 0, glyph->width, glyph->height };

	if (glyph->scale == 1) {
		canvas_blend_mask(canvas, place(glyph, whole, x, y), glyph->coverage, glyph->width,
				  color);
		return;
	}
	for (int row = 0; row < glyph->height; row++) {
		for (int column = 0; column < glyph->width; column++) {
			if (glyph->coverage[row * glyph->width + column] >= 128)
				canvas_fill(canvas,
					    place(glyph, (struct box){ column, row, 1, 1 }, x, y),
					    color);
		}
	}
}

void line_draw(struct canvas *canvas, const struct font *font, const struct line *line, int x,
	       int y, uint32_t color)
{
	struct box saved = canvas->clip;
	struct box clip =
		box_intersect(saved, (struct box){ saved.x, y, saved.width, font->line.height });
	struct glyph_iterator iter = { .font = font, .rest = *line, .run_x = x };
	const struct run_glyph *item;
	/* A glyph may reach beyond its advance, so glyphs just outside the clip are drawn too. */
	struct box near = box_inset(clip, -(font->line.height / 2));

	if (box_is_empty(clip))
		return;
	canvas->clip = clip;
	while ((item = next_glyph(&iter)) && iter.run_x < near.x + near.width) {
		int left = iter.run_x + item->x;

		if (left + item->glyph.advance > near.x && left < near.x + near.width)
			draw_glyph(canvas, font_render_glyph(font, item->glyph), left, y + item->y,
				   color);
	}
	canvas->clip = saved;
}
