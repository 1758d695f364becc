// SPDX-License-Identifier: MIT
/* Places the glyphs of a line in the order in which they are shown, and draws them. */
#include <stdlib.h>

#include "text/bidi.h"
#include "text/font-glyph.h"
#include "text/line.h"
#include "text/shape.h"

/* A pass over the glyphs of a line. Each is drawn if there is a canvas, and otherwise measured. */
struct pass {
	const struct font *font;
	struct canvas *canvas;
	uint32_t color;
	int left, right; /* glyphs outside these columns are skipped */
	int x, y;	 /* the left edge of the next span, and the top of the line */
	int shift;	 /* how far attached glyphs are moved down */
	struct box ink, attached_ink;
};

/* Returns the canvas pixels that a part of the bitmap covers when the glyph is drawn at x,y. */
static struct box place(const struct glyph_bitmap *glyph, struct box part, int x, int y)
{
	int scale = glyph->scale;

	return (struct box){ x + glyph->left + part.x * scale, y + glyph->top + part.y * scale,
			     part.width * scale, part.height * scale };
}

static bool is_blank(const uint8_t *coverage, int count, int step)
{
	for (int i = 0; i < count; i++) {
		if (coverage[i * step])
			return false;
	}
	return true;
}

/* Trims blank rows and columns, of which a bitmap has few. */
static struct box glyph_ink(const struct glyph_bitmap *glyph)
{
	const uint8_t *coverage = glyph->coverage;
	int width = glyph->width, left = 0, right = width, top = 0, bottom = glyph->height;

	while (top < bottom && is_blank(&coverage[top * width], width, 1))
		top++;
	while (top < bottom && is_blank(&coverage[(bottom - 1) * width], width, 1))
		bottom--;
	while (left < right && is_blank(&coverage[left], glyph->height, width))
		left++;
	while (left < right && is_blank(&coverage[right - 1], glyph->height, width))
		right--;
	return (struct box){ left, top, right - left, bottom - top };
}

static void draw_colors(struct canvas *canvas, const struct glyph_bitmap *glyph, int x, int y,
			uint8_t opacity)
{
	for (int row = 0; row < glyph->height; row++) {
		for (int column = 0; column < glyph->width; column++) {
			uint32_t color =
				canvas_ink(canvas, glyph->colors[row * glyph->width + column]);
			uint32_t alpha = (uint32_t)color_alpha(color) * opacity / 255;

			color = (color & ~COLOR_BLACK) | alpha << 24;
			canvas_blend_row(canvas, x + glyph->left + column, y + glyph->top + row,
					 &color, 1);
		}
	}
}

static void draw_glyph(struct canvas *canvas, const struct glyph_bitmap *glyph, int x, int y,
		       uint32_t color)
{
	struct box whole = { 0, 0, glyph->width, glyph->height };

	if (glyph->colors) {
		draw_colors(canvas, glyph, x, y, color_alpha(color));
		return;
	}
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

/* Returns how far rows must move down so that the edge of the line cuts as few as possible. */
static int shift_into_line(const struct font *font, int top, int rows)
{
	int spare = font->line.height - rows;

	return clamp_int(top, min_int(spare, 0), max_int(spare, 0)) - top;
}

static void visit_glyph(struct pass *pass, const struct run_glyph *item, int x)
{
	const struct glyph_bitmap *bitmap;
	struct box ink;
	int y = pass->y + item->y;

	if (x + item->glyph.advance <= pass->left || x >= pass->right)
		return;
	bitmap = font_render_glyph(pass->font, item->glyph);
	y += item->attached ?
		     pass->shift :
		     shift_into_line(pass->font, bitmap->top, bitmap->height * bitmap->scale);
	if (pass->canvas) {
		draw_glyph(pass->canvas, bitmap, x + item->x, y, pass->color);
		return;
	}
	ink = place(bitmap, glyph_ink(bitmap), x + item->x, y);
	if (item->attached)
		pass->attached_ink = box_union(pass->attached_ink, ink);
	else
		pass->ink = box_union(pass->ink, ink);
}

static int span_width(const struct font *font, struct bidi_span span)
{
	struct glyph_run run;
	int width = 0;

	do {
		shape_run(&run, font, span.start, span.end, LINE_UNLIMITED, span.rtl);
		span.start = run.end;
		width += run.width;
	} while (run.count && span.start != span.end);
	return width;
}

static void visit_span(struct pass *pass, struct bidi_span span)
{
	struct glyph_run run;
	int x;

	if (span.rtl)
		pass->x += span_width(pass->font, span);
	x = pass->x;
	do {
		shape_run(&run, pass->font, span.start, span.end, LINE_UNLIMITED, span.rtl);
		span.start = run.end;
		for (int i = 0; i < run.count; i++) {
			int advance = run.glyphs[i].glyph.advance;

			visit_glyph(pass, &run.glyphs[i], span.rtl ? x - advance : x);
			x += span.rtl ? -advance : advance;
		}
	} while (run.count && span.start != span.end &&
		 (span.rtl ? x > pass->left : x < pass->right));
	if (!span.rtl)
		pass->x = x;
}

/* The ellipsis stands where the paragraph's direction ends the line. */
static void visit_line(struct pass *pass, const struct line *line)
{
	struct bidi_span ellipsis = { .start = LINE_ELLIPSIS }, *spans = NULL;
	size_t count = 0;

	if (line->complex_text || line->rtl)
		spans = bidi_reorder(line->start, line->end, line->rtl, &count);
	if (line->ellipsis && line->rtl)
		visit_span(pass, ellipsis);
	if (!spans)
		visit_span(pass, (struct bidi_span){ line->start, line->end, false });
	for (size_t i = 0; spans && i < count; i++)
		visit_span(pass, spans[i]);
	if (line->ellipsis && !line->rtl)
		visit_span(pass, ellipsis);
	free(spans);
}

/* Attached glyphs, such as joined letters and their marks, move into the line together. */
static struct pass measure(const struct font *font, const struct line *line)
{
	struct pass pass = { .font = font, .left = -LINE_UNLIMITED, .right = LINE_UNLIMITED };

	visit_line(&pass, line);
	pass.shift = shift_into_line(font, pass.attached_ink.y, pass.attached_ink.height);
	pass.attached_ink.y += pass.shift;
	return pass;
}

struct box line_ink(const struct font *font, const struct line *line)
{
	struct pass pass = measure(font, line);

	return box_union(pass.ink, pass.attached_ink);
}

void line_draw(struct canvas *canvas, const struct font *font, const struct line *line, int x,
	       int y, uint32_t color)
{
	struct box saved = canvas->clip;
	struct box clip =
		box_intersect(saved, (struct box){ saved.x, y, saved.width, font->line.height });
	/* A glyph may reach beyond its advance, so glyphs just outside the clip are drawn too. */
	struct box near = box_inset(clip, -font->line.height);
	struct pass pass = { font, canvas, color, near.x, near.x + near.width, .x = x, .y = y };

	if (box_is_empty(clip))
		return;
	if (line->complex_text)
		pass.shift = measure(font, line).shift;
	canvas->clip = clip;
	visit_line(&pass, line);
	canvas->clip = saved;
}
