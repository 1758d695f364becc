// SPDX-License-Identifier: MIT
#include "text/line.h"

#include <string.h>

#include "text/unicode.h"

#define ELLIPSIS u'…'

/* Marks without a width pile up on one spot; more than these would only cost time. */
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

/* Takes characters while they fit. `soft` gets the longest part that ends where a line may. */
static struct line fill(const struct font *font, const char *text, int room, struct line *soft)
{
	struct line line = { .start = text, .end = text };
	uint32_t before = ' ', code;

	*soft = line;
	for (; (code = unicode_next(&text)) && code != '\n'; before = code) {
		int width = line.width + font_advance(font, code);

		if (before != ' ' && (code == ' ' || unicode_may_break(before, code)))
			*soft = line;
		if (width - font->gap > room) {
			line.spoilt = !at_line_end(skip_spaces(line.end));
			break;
		}
		line.end = text;
		line.width = width;
	}
	return line;
}

static void take_one_more(const struct font *font, struct line *line)
{
	line->width += font_advance(font, unicode_next(&line->end));
}

static struct line wrap(const struct font *font, struct line line, struct line soft)
{
	if (soft.end != soft.start)
		line = soft;
	else if (line.end == line.start)
		take_one_more(font, &line);

	line.next = skip_spaces(line.end);
	if (at_line_end(line.next))
		line.next = after_newline(line.next);
	return line;
}

struct line line_take_cut(const struct font *font, const char *text, int room)
{
	int dots = font_advance(font, ELLIPSIS);
	struct line soft, line = fill(font, text, room - dots, &soft);

	if (soft.end != soft.start && skip_spaces(soft.end) >= line.end)
		line = soft;
	line.width += dots;
	line.ellipsis = true;
	line.spoilt = true;
	line.next = after_newline(line.end);
	return line;
}

struct line line_take(const struct font *font, const char *text, int room, enum overflow overflow)
{
	struct line soft, line = fill(font, text, room, &soft);

	if (line.spoilt && overflow == OVERFLOW_WRAP)
		return wrap(font, line, soft);
	if (line.spoilt && overflow == OVERFLOW_ELLIPSIS)
		return line_take_cut(font, text, room);
	if (overflow == OVERFLOW_CLIP && !at_line_end(line.end))
		take_one_more(font, &line);
	line.next = after_newline(line.end);
	return line;
}

/* Steps through the characters of a line, and then its ellipsis. */
struct pen {
	const struct font *font;
	struct line rest;
	uint32_t code;
	int x, advance, stacked;
};

static bool pen_next(struct pen *pen)
{
	pen->x += pen->advance;
	do {
		if (pen->rest.start < pen->rest.end) {
			pen->code = unicode_next(&pen->rest.start);
		} else if (pen->rest.ellipsis) {
			pen->code = ELLIPSIS;
			pen->rest.ellipsis = false;
		} else {
			return false;
		}
		pen->advance = font_advance(pen->font, pen->code);
		pen->stacked = pen->advance ? 0 : pen->stacked + 1;
	} while (pen->stacked > MAX_STACKED);
	return true;
}

/* Where some pixels of a glyph's coverage land, with the pen at x,y. */
static struct box place(const struct glyph *glyph, struct box part, int x, int y)
{
	int scale = glyph->scale;

	return (struct box){ x + glyph->left + part.x * scale, y + glyph->top + part.y * scale,
			     part.width * scale, part.height * scale };
}

static struct box glyph_ink(const struct glyph *glyph)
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
	struct pen pen = { .font = font, .rest = *line };
	struct box ink = { 0 };

	while (pen_next(&pen)) {
		const struct glyph *glyph = font_glyph(font, pen.code);

		ink = box_union(ink, place(glyph, glyph_ink(glyph), pen.x, 0));
	}
	return ink;
}

static void draw_glyph(struct canvas *canvas, const struct glyph *glyph, int x, int y,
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
	struct pen pen = { .font = font, .rest = *line, .x = x };
	int overhang = font->line.height / 2; /* of a glyph beyond its advance */

	if (box_is_empty(clip))
		return;
	canvas->clip = clip;
	while (pen_next(&pen) && pen.x - overhang < clip.x + clip.width) {
		if (pen.x + pen.advance + overhang > clip.x)
			draw_glyph(canvas, font_glyph(font, pen.code), pen.x, y, color);
	}
	canvas->clip = saved;
}
