// SPDX-License-Identifier: MIT
#include "text/text.h"

#include "text/line.h"
#include "text/unicode.h"

#define NAMED_FONT_SIZE 12
#define SMALLEST_NAMED_SIZE 10
#define WIDE_SIZE 16

/* Dark rows that text keeps above and below it when it is fitted by its lit pixels. */
#define INK_MARGIN 1

/* A text, and how it is being set. */
struct layout {
	struct fonts *fonts;
	const char *text;
	const struct text_style *style;
	bool mono;
	struct font font;
	int room;  /* the width for a line */
	int pitch; /* from one line to the next */
	enum overflow overflow;
};

static int set_size(struct layout *layout, int size, struct error *error)
{
	int err = font_select(&layout->font, layout->fonts, layout->style->font, size, layout->mono,
			      error);

	layout->pitch = layout->font.line.height;
	return err;
}

/* Chinese, Japanese and Korean cannot be read in eight rows. Boxes in their stead can. */
static int smallest_legible(const struct layout *layout)
{
	const char *text = layout->text;
	uint32_t code;

	while ((code = unicode_next(&text))) {
		if (unicode_is_wide(code))
			break;
	}
	if (code && fonts_cover(layout->fonts, code))
		return WIDE_SIZE;
	return names_installed_font(layout->style->font) ? SMALLEST_NAMED_SIZE : TEXT_BUILTIN_SIZE;
}

static int usual_size(const struct text_style *style)
{
	if (style->size > 0)
		return min_int(style->size, TEXT_MAX_SIZE);
	return names_installed_font(style->font) ? NAMED_FONT_SIZE : TEXT_BUILTIN_SIZE;
}

static struct layout layout_of(const struct canvas *canvas, struct fonts *fonts, const char *text,
			       const struct text_style *style)
{
	return (struct layout){
		.fonts = fonts, .text = text, .style = style, .mono = depth_is_mono(canvas->depth)
	};
}

/* Without a size, lines grow as far as legibility asks and the height allows. */
static int set_own_size(struct layout *layout, int height, struct error *error)
{
	int size = usual_size(layout->style);

	if (layout->style->size <= 0)
		size = max_int(size, min_int(smallest_legible(layout), height));
	return set_size(layout, size, error);
}

static struct line take(const struct layout *layout, const char *text)
{
	return line_take(&layout->font, text, layout->room, layout->overflow);
}

struct tally {
	int lines;
	bool spoilt;
	bool too_wide; /* even one character was */
};

/* Stops counting past `most`. */
static struct tally count_lines(const struct layout *layout, int most)
{
	struct tally tally = { 0 };

	for (const char *text = layout->text; text && tally.lines <= most; tally.lines++) {
		struct line line = take(layout, text);

		tally.spoilt |= line.spoilt;
		tally.too_wide |= line.width - layout->font.gap > layout->room;
		text = line.next;
	}
	return tally;
}

/* The nth of at most `most` lines. The last one shows if there would be more. */
static struct line take_within(const struct layout *layout, const char *text, int nth, int most)
{
	struct line line = take(layout, text);

	if (nth == most - 1 && line.next) {
		line = line_take_cut(&layout->font, text, layout->room);
		line.next = NULL;
	}
	return line;
}

/* The rows from the highest lit pixel to the lowest. */
static struct box ink_rows(const struct layout *layout, int most)
{
	const char *text = layout->text;
	struct box rows = { 0 };

	for (int i = 0; text; i++) {
		struct line line = take_within(layout, text, i, most);
		struct box ink = line_ink(&layout->font, &line);

		ink.y += i * layout->pitch;
		rows = box_union(rows, ink);
		text = line.next;
	}
	return rows;
}

/* What a size must achieve. */
struct goal {
	int height;
	bool by_ink; /* blank rows above the first line and below the last need no room */
	bool may_break_words;
};

static bool meets(const struct layout *layout, struct goal goal)
{
	int whole = goal.height / layout->pitch;
	struct tally tally = count_lines(layout, whole + 1);

	if (tally.too_wide || (tally.spoilt && !goal.may_break_words))
		return false;
	if (goal.by_ink && tally.lines == whole + 1)
		return ink_rows(layout, tally.lines).height + 2 * INK_MARGIN <= goal.height;
	return tally.lines <= whole;
}

/* Sets the largest size up to `largest` that meets the goal, or else the smallest that is legible.
 */
static int set_best_size(struct layout *layout, int largest, struct goal goal, struct error *error)
{
	int best = min_int(smallest_legible(layout), largest);
	int low = best + 1, high = largest;

	if (!layout->style->font)
		low = max_int(low, FONT_SMALLEST_CLEAR_SIZE);
	while (low <= high) {
		int size = (low + high) / 2, err = set_size(layout, size, error);

		if (err)
			return err;
		if (meets(layout, goal)) {
			best = size;
			low = size + 1;
		} else {
			high = size - 1;
		}
	}
	return set_size(layout, best, error);
}

/* Lines that are not wrapped keep their pitch, so that shrinking moves no other row. */
static int shrink(struct layout *layout, int height, struct error *error)
{
	bool wrap = layout->overflow == OVERFLOW_WRAP;
	struct goal goal = { .height = wrap ? height : LINE_UNLIMITED };
	int pitch = layout->pitch, err;

	if (meets(layout, goal))
		return 0;
	err = set_best_size(layout, pitch, goal, error);
	if (!wrap)
		layout->pitch = pitch;
	return err;
}

static int indent(enum align align, int spare)
{
	if (align == ALIGN_LEFT || spare < 0)
		return 0;
	return align == ALIGN_CENTER ? spare / 2 : spare;
}

static void draw_lines(struct canvas *canvas, const struct layout *layout, int x, int y,
		       bool fill_room)
{
	const struct text_style *style = layout->style;
	const struct font *font = &layout->font;
	int bottom = canvas->clip.y + canvas->clip.height;

	for (const char *text = layout->text; text && y < bottom; y += layout->pitch) {
		struct line line = take(layout, text);
		int left = x + indent(style->align, layout->room - (line.width - font->gap));
		struct box behind = { fill_room ? x : left, y,
				      fill_room ? layout->room : line.width, layout->pitch };

		canvas_fill(canvas, behind, canvas_paint(canvas, style->background));
		line_draw(canvas, font, &line, left, y + (layout->pitch - font->line.height) / 2,
			  canvas_ink(canvas, style->color));
		text = line.next;
	}
}

int text_draw(struct canvas *canvas, struct fonts *fonts, int x, int y, int width, const char *text,
	      const struct text_style *style, struct error *error)
{
	struct layout layout = layout_of(canvas, fonts, text, style);
	struct box saved = canvas->clip;
	int err = set_own_size(&layout, canvas->height - y, error);

	layout.room = width > 0 ? width : canvas->width - x;
	if (style->wrap)
		layout.overflow = OVERFLOW_WRAP;
	else if (width > 0 || style->shrink)
		layout.overflow = OVERFLOW_ELLIPSIS;
	if (!err && style->shrink)
		err = shrink(&layout, canvas->height - y, error);
	if (err || layout.room <= 0)
		return err;

	if (width > 0)
		canvas->clip = box_intersect(saved, (struct box){ x, 0, width, canvas->height });
	draw_lines(canvas, &layout, x, y, width > 0);
	canvas->clip = saved;
	return 0;
}

int text_measure(const struct canvas *canvas, struct fonts *fonts, const char *text,
		 const struct text_style *style, int *width, int *height, struct error *error)
{
	struct layout layout = layout_of(canvas, fonts, text, style);
	int err = set_own_size(&layout, canvas->height, error);

	if (err)
		return err;
	layout.room = LINE_UNLIMITED;
	*width = *height = 0;
	while (text && *height < LINE_UNLIMITED) {
		struct line line = take(&layout, text);

		*width = max_int(*width, line.width);
		*height += layout.pitch;
		text = line.next;
	}
	return 0;
}

/* Narrows the room while that costs nothing, so that no last word is left on its own. */
static void balance(struct layout *layout)
{
	struct tally widest = count_lines(layout, LINE_UNLIMITED);
	int low = 1, high = layout->room;

	while (widest.lines > 1 && !widest.spoilt && low < high) {
		struct tally tally;

		layout->room = (low + high) / 2;
		tally = count_lines(layout, widest.lines);
		if (tally.lines == widest.lines && !tally.spoilt && !tally.too_wide)
			high = layout->room;
		else
			low = layout->room + 1;
	}
	layout->room = high;
}

/* Returns the most lines to draw, or a negative errno. */
static int fit_to_box(struct layout *layout, struct box box, struct error *error)
{
	struct goal goal = { .height = box.height, .by_ink = true };
	/* Capitals and digits take about two thirds of a line. */
	int largest = clamp_int(box.height * 4 / 3, 1, TEXT_MAX_SIZE), err;

	if (layout->style->size > 0)
		largest = min_int(largest, layout->style->size);
	err = set_best_size(layout, largest, goal, error);
	if (!err && !meets(layout, goal)) {
		/* Words in pieces of less than about eight letters cannot be read. */
		goal.may_break_words = true;
		err = set_best_size(layout,
				    min_int(largest, max_int(box.width / 4, TEXT_BUILTIN_SIZE)),
				    goal, error);
	}
	if (err)
		return err;
	if (!meets(layout, goal))
		return max_int(box.height / layout->pitch, 1);

	balance(layout);
	/* A bitmap font between two of its sizes would have its lines drift apart. */
	layout->pitch = min_int(layout->pitch, layout->font.line.body * 5 / 4);
	return LINE_UNLIMITED;
}

int text_draw_fitted(struct canvas *canvas, struct fonts *fonts, struct box box, const char *text,
		     const struct text_style *style, struct error *error)
{
	struct layout layout = layout_of(canvas, fonts, text, style);
	struct box saved = canvas->clip, rows;
	int most, y;

	layout.room = box.width;
	layout.overflow = OVERFLOW_WRAP;
	most = fit_to_box(&layout, box, error);
	if (most < 0)
		return most;

	/* The eye goes by the lit pixels, not by the blank ones that a font keeps around them. */
	rows = ink_rows(&layout, most);
	y = box.y + (box.height - rows.height) / 2 - rows.y;
	canvas->clip = box_intersect(saved, box);
	canvas_fill(canvas, box, canvas_paint(canvas, style->background));
	for (int i = 0; text; i++, y += layout.pitch) {
		struct line line = take_within(&layout, text, i, most);
		struct box ink = line_ink(&layout.font, &line);
		int x = box.x;

		if (style->align != ALIGN_LEFT)
			x += indent(style->align, box.width - ink.width) - ink.x;
		line_draw(canvas, &layout.font, &line, x, y, canvas_ink(canvas, style->color));
		text = line.next;
	}
	canvas->clip = saved;
	return 0;
}

int text_print(struct canvas *canvas, struct fonts *fonts, const char *text,
	       const struct text_style *style, struct error *error)
{
	struct layout layout = layout_of(canvas, fonts, text, style);
	int err = set_size(&layout, usual_size(style), error);
	int row = layout.pitch, height;

	if (!err)
		err = set_own_size(&layout, canvas->height, error);
	if (err)
		return err;

	/* Text that needs more height takes whole rows, so that the others stay in step. */
	layout.pitch = (layout.pitch + row - 1) / row * row;
	layout.room = canvas->width;
	layout.overflow = style->wrap ? OVERFLOW_WRAP : OVERFLOW_ELLIPSIS;
	height = count_lines(&layout, LINE_UNLIMITED / layout.pitch).lines * layout.pitch;
	canvas_scroll_up(canvas, height);
	draw_lines(canvas, &layout, 0, canvas->height - height, true);
	return 0;
}
