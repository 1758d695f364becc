// SPDX-License-Identifier: MIT
/*
 * A log line scrolls the pixels in its box up, and shows `text` at the bottom in `style`, wrapped
 * or ended with an ellipsis. The text may hold tabs and a terminal's colour sequences. A line that
 * `is_unfinished` is replaced by its successor, which reuses its rows.
 */
#include "widget/logline.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/escapes.h"
#include "text/line.h"

/* Tab stops are as far apart as this text is wide, so they line up in a proportional font too. */
#define TAB_WIDTH_TEXT "00000000"

/* The contents of widget->data. Lengths are in pixels. */
struct placement {
	int font_size, row_height;
	int height;   /* from the top of the line to the bottom of the box */
	int scroll;   /* how far the older lines move up */
	int reusable; /* the part of `height`, at the bottom, that the next line may take */
};

struct layout {
	char text[WIDGET_MAX_TEXT + 1]; /* without escape sequences; a NUL stands for each tab */
	struct rendition renditions[WIDGET_MAX_TEXT + 1]; /* of each byte */
	size_t length;
	const struct widget *widget;
	struct font font;
	bool rtl;
};

static void parse(struct layout *layout, const char *text)
{
	struct rendition rendition = { 0 };

	while (*text) {
		if (*text == ESC) {
			struct escape escape = escape_next(&text);

			rendition_apply(&rendition, &escape);
			continue;
		}
		layout->renditions[layout->length] = rendition;
		layout->text[layout->length++] = (char)(*text == '\t' ? '\0' : *text);
		text++;
	}
	layout->rtl = text_is_rtl(layout->text);
}

static int width_of(const struct font *font, const char *text)
{
	return line_break(font, text, LINE_UNLIMITED, OVERFLOW_CLIP).width;
}

/* Returns the width of the bytes from `start` up to `end`. */
static int width_between(struct layout *layout, size_t start, size_t end)
{
	char saved = layout->text[end];
	int width;

	layout->text[end] = '\0';
	width = width_of(&layout->font, layout->text + start);
	layout->text[end] = saved;
	return width;
}

/* Returns the colours to draw in. A background of 0 leaves that of the style. */
static struct rendition resolve(struct rendition wanted, const struct text_style *style,
				enum depth depth)
{
	uint32_t color = wanted.color ? wanted.color : style->color;

	/* Without colour, two hues may look the same, so any background becomes reverse video. */
	if (!depth_has_color(depth) && (wanted.reverse || wanted.background > COLOR_BLACK))
		return (struct rendition){ .color = COLOR_BLACK, .background = COLOR_WHITE };
	if (wanted.reverse)
		return (struct rendition){ .color = wanted.background | COLOR_BLACK,
					   .background = color };
	/* Black text is meant for a light terminal, and would be invisible here. */
	if (color == COLOR_BLACK && !wanted.background)
		color = style->color;
	return (struct rendition){ .color = color, .background = wanted.background };
}

/* Boxes are laid out from the left. For right-to-left text, this mirrors one within the area. */
static struct box place(const struct layout *layout, struct box box)
{
	struct box area = layout->widget->box;

	if (layout->rtl)
		box.x = 2 * area.x + area.width + layout->font.gap - box.x - box.width;
	return box;
}

/*
 * Draws the line once for each run of one rendition, clipped to that run, so that a change of
 * colour does not change how the letters are shaped.
 */
static void draw_runs(struct layout *layout, const struct line *line, struct box box,
		      struct canvas *canvas)
{
	size_t start = (size_t)(line->start - layout->text),
	       end = (size_t)(line->end - layout->text);
	int top = box.y + (box.height - layout->font.line.height) / 2, left = 0;
	struct box clip = canvas->clip,
		   whole = place(layout, (struct box){ box.x, box.y, line->width, box.height });

	for (size_t run = start, next; run < end; run = next) {
		struct rendition colors = resolve(layout->renditions[run],
						  &layout->widget->spec.style, canvas->depth);
		int right;

		next = run + 1;
		while (next < end &&
		       rendition_equal(layout->renditions[next], layout->renditions[run]))
			next++;
		right = next < end ? width_between(layout, start, next) :
				     box.width + layout->font.gap;
		canvas->clip = box_intersect(
			clip, place(layout,
				    (struct box){ box.x + left, box.y, right - left, box.height }));
		canvas_fill(canvas, whole, colors.background);
		line_draw(canvas, &layout->font, line, whole.x, top,
			  canvas_ink(canvas, colors.color));
		left = right;
	}
	canvas->clip = clip;
}

/* Breaks the text into rows, and returns their height. Draws them too, unless `canvas` is NULL. */
static int lay_out(struct layout *layout, struct canvas *canvas)
{
	const struct placement *placement = layout->widget->data;
	struct box area = layout->widget->box;
	bool wrap = layout->widget->spec.style.wrap;
	int tab_width = max_int(width_of(&layout->font, TAB_WIDTH_TEXT), 1), x = 0, y = 0;
	int top = area.y + area.height - placement->height;

	for (const char *text = layout->text; text <= layout->text + layout->length;) {
		struct line line = line_break(&layout->font, text, area.width - x,
					      wrap ? OVERFLOW_WRAP : OVERFLOW_ELLIPSIS);
		struct box box = { area.x + x, top + y, area.width - x, placement->row_height };
		bool starts_next_row = wrap && x && line.broken;

		line.rtl = layout->rtl;
		if (!starts_next_row) {
			if (canvas && !box_is_empty(box_intersect(box, canvas->clip)))
				draw_runs(layout, &line, box, canvas);
			text = line.next ? line.next : text + strlen(text) + 1;
			x = ((x + line.width) / tab_width + 1) * tab_width;
			starts_next_row = line.next ||
					  (x >= area.width && text < layout->text + layout->length);
		}
		if (!wrap && (starts_next_row || line.ellipsis))
			break;
		if (starts_next_row) {
			x = 0;
			y += placement->row_height;
		}
	}
	return y + placement->row_height;
}

static int select_font(struct layout *layout, const struct canvas *canvas, struct fonts *fonts,
		       struct error *error)
{
	const struct placement *placement = layout->widget->data;

	return font_select(&layout->font, fonts, layout->widget->spec.style.font,
			   placement->font_size, depth_is_mono(canvas->depth), error);
}

/* Text that needs a larger size takes a whole number of rows, so that all stay on one grid. */
static int choose_size(struct placement *placement, const struct widget_spec *spec,
		       const struct widget_context *context, struct error *error)
{
	int width, row = 1, height = 1;
	int err = text_measure(context->canvas, context->fonts, "", &spec->style, &width, &row,
			       error);

	if (!err)
		err = text_measure(context->canvas, context->fonts, spec->text, &spec->style,
				   &width, &height, error);
	placement->font_size = spec->style.size ? spec->style.size : height;
	placement->row_height = (height + row - 1) / row * row;
	return err;
}

static int logline_init(struct widget *widget, const struct widget *previous,
			const struct widget_context *context, struct error *error)
{
	const struct widget_spec *spec = &widget->spec;
	struct layout layout = { .widget = widget };
	struct placement *placement;
	int reused = 0, height, err;

	if (strlen(spec->text) > WIDGET_MAX_TEXT || strchr(spec->text, '\n'))
		return fail(error, -EINVAL,
			    "a line of a log is limited to %d bytes and has no newline; split it",
			    WIDGET_MAX_TEXT);
	placement = widget->data = calloc(1, sizeof(*placement));
	if (!placement)
		return fail_no_memory(error);
	widget->box = box_intersect(spec->box, canvas_box(context->canvas));
	err = choose_size(placement, spec, context, error);
	if (!err)
		err = select_font(&layout, context->canvas, context->fonts, error);
	if (err || box_is_empty(widget->box))
		return err;

	if (previous && !memcmp(&previous->box, &widget->box, sizeof(widget->box)))
		reused = ((const struct placement *)previous->data)->reusable;
	parse(&layout, spec->text);
	height = lay_out(&layout, NULL);
	placement->height = max_int(height, reused);
	placement->scroll = placement->height - reused;
	placement->reusable =
		min_int(placement->height - (spec->is_unfinished ? 0 : height), widget->box.height);
	return 0;
}

struct box logline_filled_box(const struct widget *widget, int earlier_height)
{
	const struct placement *placement = widget->data;
	int height = max_int(earlier_height + placement->scroll, placement->height);
	struct box box = widget->box;

	box_take_top(&box, max_int(box.height - height, 0));
	return box;
}

static void scroll_up(struct canvas *canvas, struct box box, int rows)
{
	for (int y = box.y; y + rows < box.y + box.height; y++) {
		uint32_t *row = &canvas->pixels[y * canvas->width + box.x];

		memcpy(row, row + rows * canvas->width, (size_t)box.width * sizeof(*row));
	}
	canvas->damage = box_union(canvas->damage, box);
}

static void logline_draw(const struct widget *widget, struct canvas *canvas, struct fonts *fonts)
{
	const struct placement *placement = widget->data;
	struct layout layout = { .widget = widget };
	struct box rows = widget->box;
	struct error ignored;

	rows.y += rows.height - placement->height;
	rows.height = placement->height;
	if (placement->scroll)
		scroll_up(canvas, canvas->clip, placement->scroll);
	canvas_set(canvas, rows, canvas_paint(canvas, widget->spec.style.background));
	parse(&layout, widget->spec.text);
	if (!select_font(&layout, canvas, fonts, &ignored))
		lay_out(&layout, canvas);
}

const struct widget_type logline_widget = { logline_init, logline_draw, .has_history = true };
