// SPDX-License-Identifier: MIT
#include "text/text.h"

#include <string.h>

#include "base/utf8.h"
#include "text/line.h"
#include "text/unicode.h"

#define NAMED_FONT_SIZE 12
#define SMALLEST_NAMED_SIZE 10
#define DETAILED_SCRIPT_SIZE 16

/* The blank rows that must remain above and below text that is fitted by its ink. */
#define INK_MARGIN 1

/* A text with the font and the measurements that were chosen for it. Lengths are in pixels. */
struct layout {
	struct fonts *fonts;
	const char *text;
	const struct text_style *style;
	bool mono;
	struct font font;
	int max_width;	  /* of a line */
	int line_spacing; /* from the top of one line to the top of the next */
	enum overflow overflow;
};

bool text_is_rtl(const char *text)
{
	enum direction direction;

	while (!(direction = unicode_direction(text, SIZE_MAX)) && (text = strchr(text, '\n')))
		text++;
	return direction == DIRECTION_RTL;
}

static int set_size(struct layout *layout, int size, struct error *error)
{
	int err = font_select(&layout->font, layout->fonts, layout->style->font, size, layout->mono,
			      error);

	layout->line_spacing = layout->font.line.height;
	return err;
}

/* Chinese, Japanese and Korean, and the scripts from Arabic to Khmer, are illegible in 8 rows. */
static bool is_detailed(uint32_t code)
{
	return (code >= 0x600 && code < 0x10a0) || (code >= 0x1780 && code < 0x1800) ||
	       unicode_is_wide(code);
}

/* A detailed script needs a larger size, unless no font has it and boxes are drawn instead. */
static int smallest_legible_size(const struct layout *layout)
{
	const char *text = layout->text, *name = layout->style->font;
	struct cluster cluster;

	for (const char *rest = text; *text; text = rest) {
		if ((uint8_t)*rest < 0x80)
			rest++;
		else if (is_detailed(utf8_next(&rest)))
			break;
	}
	if (unicode_next(&text, &cluster) && fonts_have_character(layout->fonts, cluster.codes[0]))
		return DETAILED_SCRIPT_SIZE;
	return names_installed_font(name) && !names_monospace_font(name) ? SMALLEST_NAMED_SIZE :
									   TEXT_BUILTIN_SIZE;
}

static int requested_size(const struct text_style *style)
{
	if (style->size > 0)
		return min_int(style->size, TEXT_MAX_SIZE);
	return names_installed_font(style->font) ? NAMED_FONT_SIZE : TEXT_BUILTIN_SIZE;
}

static struct layout layout_init(const struct canvas *canvas, struct fonts *fonts, const char *text,
				 const struct text_style *style)
{
	return (struct layout){
		.fonts = fonts, .text = text, .style = style, .mono = depth_is_mono(canvas->depth)
	};
}

/* Sets the style's size. If it has none, the default grows to a legible size, up to `height`. */
static int set_default_size(struct layout *layout, int height, struct error *error)
{
	int size = requested_size(layout->style);

	if (layout->style->size <= 0)
		size = max_int(size, min_int(smallest_legible_size(layout), height));
	return set_size(layout, size, error);
}

int text_default_size(const struct canvas *canvas, struct fonts *fonts, const char *text)
{
	const struct text_style style = { 0 };
	struct layout layout = layout_init(canvas, fonts, text, &style);

	return max_int(TEXT_BUILTIN_SIZE, min_int(smallest_legible_size(&layout), canvas->height));
}

static struct line break_line(const struct layout *layout, const char *text)
{
	return line_break(&layout->font, text, layout->max_width, layout->overflow);
}

struct line_count {
	int lines;
	bool broken;   /* some line is broken, as in struct line */
	bool too_wide; /* a single cluster is wider than max_width */
};

/* Stops counting at max_lines + 1. */
static struct line_count count_lines(const struct layout *layout, int max_lines)
{
	struct line_count count = { 0 };

	for (const char *text = layout->text; text && count.lines <= max_lines; count.lines++) {
		struct line line = break_line(layout, text);

		count.broken |= line.broken;
		count.too_wide |= line.width - layout->font.gap > layout->max_width;
		text = line.next;
	}
	return count;
}

/* Returns line `nth`, from 0. The last line allowed ends in an ellipsis if more text follows. */
static struct line break_line_within(const struct layout *layout, const char *text, int nth,
				     int max_lines)
{
	struct line line = break_line(layout, text);

	if (nth == max_lines - 1 && line.next) {
		line = line_ellipsize(&layout->font, text, layout->max_width);
		line.next = NULL;
	}
	return line;
}

/* Returns the bounding box of the pixels that the text would light if it were drawn at 0,0. */
static struct box ink_rows(const struct layout *layout, int max_lines)
{
	const char *text = layout->text;
	struct box rows = { 0 };

	for (int i = 0; text; i++) {
		struct line line = break_line_within(layout, text, i, max_lines);
		struct box ink = line_ink(&layout->font, &line);

		ink.y += i * layout->line_spacing;
		rows = box_union(rows, ink);
		text = line.next;
	}
	return rows;
}

/* The conditions under which text counts as fitting. */
struct fit {
	int height;
	bool by_ink; /* blank rows above the first line and below the last do not count */
	bool may_break_words;
};

static bool fits(const struct layout *layout, struct fit fit)
{
	int full_lines = fit.height / layout->line_spacing;
	struct line_count count = count_lines(layout, full_lines + 1);

	if (count.too_wide || (count.broken && !fit.may_break_words))
		return false;
	if (fit.by_ink && count.lines == full_lines + 1)
		return ink_rows(layout, count.lines).height + 2 * INK_MARGIN <= fit.height;
	return count.lines <= full_lines;
}

/* Sets the largest size that fits, up to `largest`, or else the smallest legible size. */
static int set_best_size(struct layout *layout, int largest, struct fit fit, struct error *error)
{
	int best = min_int(smallest_legible_size(layout), largest);
	int low = best + 1, high = largest;

	if (!layout->style->font)
		low = max_int(low, FONT_SMALLEST_CLEAR_SIZE);
	while (low <= high) {
		int size = (low + high) / 2, err = set_size(layout, size, error);

		if (err)
			return err;
		if (fits(layout, fit)) {
			best = size;
			low = size + 1;
		} else {
			high = size - 1;
		}
	}
	return set_size(layout, best, error);
}

/* Reduces the size until the text fits. Unwrapped lines keep their spacing, so no row moves. */
static int shrink(struct layout *layout, int height, struct error *error)
{
	bool wrap = layout->overflow == OVERFLOW_WRAP;
	struct fit fit = { .height = wrap ? height : LINE_UNLIMITED };
	int line_spacing = layout->line_spacing, err;

	if (fits(layout, fit))
		return 0;
	err = set_best_size(layout, line_spacing, fit, error);
	if (!wrap)
		layout->line_spacing = line_spacing;
	return err;
}

/* Gives a line its paragraph's direction. `rtl` carries that from one line to the next. */
static void follow_paragraph(const struct layout *layout, struct line *line, bool *rtl)
{
	if (line->start == layout->text || line->start[-1] == '\n')
		*rtl = line->rtl || (line->next && line->next[-1] != '\n' &&
				     unicode_direction(line->start, SIZE_MAX) == DIRECTION_RTL);
	line->rtl = *rtl;
}

static enum align align_of(const struct text_style *style, const struct line *line)
{
	if (style->align != ALIGN_START)
		return style->align;
	return line->rtl ? ALIGN_RIGHT : ALIGN_LEFT;
}

/* Of a line that is too wide, the start of the text is shown. */
static int align_offset(enum align align, const struct line *line, int spare)
{
	if (spare < 0)
		return line->rtl ? spare : 0;
	if (align == ALIGN_LEFT)
		return 0;
	return align == ALIGN_CENTER ? spare / 2 : spare;
}

static void draw_lines(struct canvas *canvas, const struct layout *layout, int x, int y,
		       bool fill_width)
{
	const struct text_style *style = layout->style;
	const struct font *font = &layout->font;
	int bottom = canvas->clip.y + canvas->clip.height;
	bool rtl = false;

	for (const char *text = layout->text; text && y < bottom; y += layout->line_spacing) {
		struct line line = break_line(layout, text);
		struct box background = { x, y, layout->max_width, layout->line_spacing };
		int left;

		follow_paragraph(layout, &line, &rtl);
		left = x + align_offset(align_of(style, &line), &line,
					layout->max_width - (line.width - font->gap));
		if (!fill_width) {
			background.x = left;
			background.width = line.width;
		}
		canvas_fill(canvas, background, canvas_paint(canvas, style->background));
		line_draw(canvas, font, &line, left,
			  y + (layout->line_spacing - font->line.height) / 2,
			  canvas_ink(canvas, style->color));
		text = line.next;
	}
}

int text_draw(struct canvas *canvas, struct fonts *fonts, int x, int y, int width, const char *text,
	      const struct text_style *style, struct error *error)
{
	struct text_style placed = *style;
	struct layout layout = layout_init(canvas, fonts, text, &placed);
	struct box saved = canvas->clip;
	int err = set_default_size(&layout, canvas->height - y, error);

	if (style->align == ALIGN_START && width <= 0 && !style->wrap)
		placed.align = ALIGN_LEFT;
	layout.max_width = width > 0 ? width : canvas->width - x;
	if (style->wrap)
		layout.overflow = OVERFLOW_WRAP;
	else if (width > 0 || style->shrink)
		layout.overflow = OVERFLOW_ELLIPSIS;
	if (!err && style->shrink)
		err = shrink(&layout, canvas->height - y, error);
	if (err || layout.max_width <= 0)
		return err;

	/* Right-to-left text that is too wide runs out to the left, and is cut at x. */
	if (width > 0 || text_is_rtl(text))
		canvas->clip = box_intersect(
			saved, (struct box){ x, 0, layout.max_width, canvas->height });
	draw_lines(canvas, &layout, x, y, width > 0);
	canvas->clip = saved;
	return 0;
}

int text_measure(const struct canvas *canvas, struct fonts *fonts, const char *text,
		 const struct text_style *style, int *width, int *height, struct error *error)
{
	struct layout layout = layout_init(canvas, fonts, text, style);
	int err = set_default_size(&layout, canvas->height, error);

	if (err)
		return err;
	layout.max_width = LINE_UNLIMITED;
	*width = *height = 0;
	while (text && *height < LINE_UNLIMITED) {
		struct line line = break_line(&layout, text);

		*width = max_int(*width, line.width);
		*height += layout.line_spacing;
		text = line.next;
	}
	return 0;
}

int text_measure_start(const struct canvas *canvas, struct fonts *fonts, const char *text,
		       const struct text_style *style, int max_width, struct box *size,
		       struct error *error)
{
	struct layout layout = layout_init(canvas, fonts, text, style);
	int err = set_default_size(&layout, canvas->height, error);

	layout.max_width = max_width;
	if (!err)
		*size = (struct box){ 0, 0, break_line(&layout, text).width, layout.line_spacing };
	return err;
}

int text_fits(const struct canvas *canvas, struct fonts *fonts, int width, const char *text,
	      const struct text_style *style, bool *fitting, struct error *error)
{
	struct layout layout = layout_init(canvas, fonts, text, style);
	int err = set_default_size(&layout, canvas->height, error);

	layout.max_width = width;
	*fitting = !err && !count_lines(&layout, LINE_UNLIMITED).broken;
	return err;
}

/* Evens out the lines: finds the smallest max_width that adds no line and breaks no word. */
static void balance(struct layout *layout)
{
	struct line_count original = count_lines(layout, LINE_UNLIMITED);
	int low = 1, high = layout->max_width;

	while (original.lines > 1 && !original.broken && low < high) {
		struct line_count count;

		layout->max_width = (low + high) / 2;
		count = count_lines(layout, original.lines);
		if (count.lines == original.lines && !count.broken && !count.too_wide)
			high = layout->max_width;
		else
			low = layout->max_width + 1;
	}
	layout->max_width = high;
}

/* Chooses the size and the width. Returns how many lines may be drawn, or a negative errno. */
static int fit_to_box(struct layout *layout, struct box box, struct error *error)
{
	struct fit fit = { .height = box.height, .by_ink = true };
	/* Capitals and digits do not fill a line, so the line may be taller than the box. */
	int largest = clamp_int(box.height * 4 / 3, 1, TEXT_MAX_SIZE), err;

	if (layout->style->size > 0)
		largest = min_int(largest, layout->style->size);
	err = set_best_size(layout, largest, fit, error);
	if (!err && !fits(layout, fit)) {
		/* Words must be broken. The size is limited so that a piece has about 8 letters. */
		fit.may_break_words = true;
		err = set_best_size(layout,
				    min_int(largest, max_int(box.width / 4, TEXT_BUILTIN_SIZE)),
				    fit, error);
	}
	if (err)
		return err;
	if (!fits(layout, fit))
		return max_int(box.height / layout->line_spacing, 1);

	balance(layout);
	/* A bitmap font may be much smaller than the size. Keep its lines close together. */
	layout->line_spacing = min_int(layout->line_spacing, layout->font.line.body * 5 / 4);
	return LINE_UNLIMITED;
}

int text_draw_fitted(struct canvas *canvas, struct fonts *fonts, struct box box, const char *text,
		     const struct text_style *style, struct error *error)
{
	struct layout layout = layout_init(canvas, fonts, text, style);
	struct box saved = canvas->clip, rows;
	bool rtl = false;
	int max_lines, y;

	layout.max_width = box.width;
	layout.overflow = OVERFLOW_WRAP;
	max_lines = fit_to_box(&layout, box, error);
	if (max_lines < 0)
		return max_lines;

	/* Centre the lit pixels, because the blank margins of a font are uneven. */
	rows = ink_rows(&layout, max_lines);
	y = box.y + (box.height - rows.height) / 2 - rows.y;
	canvas->clip = box_intersect(saved, box);
	canvas_fill(canvas, box, canvas_paint(canvas, style->background));
	for (int i = 0; text; i++, y += layout.line_spacing) {
		struct line line = break_line_within(&layout, text, i, max_lines);
		int x = box.x;

		follow_paragraph(&layout, &line, &rtl);
		if (align_of(style, &line) != ALIGN_LEFT) {
			struct box ink = line_ink(&layout.font, &line);

			x += align_offset(align_of(style, &line), &line, box.width - ink.width) -
			     ink.x;
		}
		line_draw(canvas, &layout.font, &line, x, y, canvas_ink(canvas, style->color));
		text = line.next;
	}
	canvas->clip = saved;
	return 0;
}

int text_print(struct canvas *canvas, struct fonts *fonts, const char *text,
	       const struct text_style *style, struct error *error)
{
	struct layout layout = layout_init(canvas, fonts, text, style);
	int err = set_size(&layout, requested_size(style), error);
	int row = layout.line_spacing, height;

	if (!err)
		err = set_default_size(&layout, canvas->height, error);
	if (err)
		return err;

	/* Taller text takes a whole number of rows, so that all rows stay on one grid. */
	layout.line_spacing = (layout.line_spacing + row - 1) / row * row;
	layout.max_width = canvas->width;
	layout.overflow = style->wrap ? OVERFLOW_WRAP : OVERFLOW_ELLIPSIS;
	height = count_lines(&layout, LINE_UNLIMITED / layout.line_spacing).lines *
		 layout.line_spacing;
	canvas_scroll_up(canvas, height);
	draw_lines(canvas, &layout, 0, canvas->height - height, true);
	return 0;
}
