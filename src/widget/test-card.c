// SPDX-License-Identifier: MIT
#include "widget/test-card.h"

#include <stdio.h>

#include "gfx/shapes.h"

#define LINE TEXT_BUILTIN_SIZE
#define GAP 2

/* The border and a dark line inside it, against which a missing edge stands out. */
#define MARGIN 2

/* From this width, both labels of the heading fit. */
#define WIDE_HEADING 80

static const struct primary {
	const char *name, *initial;
	uint32_t color, label_color;
} primaries[] = {
	{ "RED", "R", 0xffff0000, COLOR_WHITE },
	{ "GREEN", "G", 0xff00ff00, COLOR_BLACK },
	{ "BLUE", "B", 0xff0000ff, COLOR_WHITE },
};

/* Takes rows off the top of the box, and a gap beneath them, unless there are none. */
static struct box take_rows(struct box *box, int height)
{
	struct box taken = { box->x, box->y, box->width, min_int(height, box->height) };

	if (box_is_empty(taken))
		return taken;
	box->y += height + GAP;
	box->height -= height + GAP;
	return taken;
}

/* Splits the longer side of the box into `count` parts with gaps, and returns part `index`. */
static struct box split_box(struct box box, int index, int count)
{
	bool stacked = box.height > box.width;
	int length = (stacked ? box.height : box.width) + GAP;
	int start = length * index / count, size = length * (index + 1) / count - start - GAP;

	if (stacked)
		return (struct box){ box.x, box.y + start, box.width, size };
	return (struct box){ box.x + start, box.y, size, box.height };
}

/* Draws `text` if it fits in the box, or else `shorter` if that fits, or else nothing. */
static int draw_label(struct canvas *canvas, struct fonts *fonts, struct box box, const char *text,
		      const char *shorter, struct text_style style, struct error *error)
{
	const char *choices[] = { text, shorter };

	style.font = "builtin";
	style.size = LINE;
	for (size_t i = 0; i < ARRAY_SIZE(choices); i++) {
		int width, height;
		int err = text_measure(canvas, fonts, choices[i], &style, &width, &height, error);

		if (err)
			return err;
		if (width <= box.width && height <= box.height)
			return text_draw(canvas, fonts, box.x,
					 box.y + (box.height - height + 1) / 2, box.width,
					 choices[i], &style, error);
	}
	return 0;
}

/* Draws a labelled triangle in the top left corner, and the canvas size if there is room. */
static int draw_heading(struct canvas *canvas, struct fonts *fonts, struct box box,
			struct error *error)
{
	struct text_style left = { .color = COLOR_WHITE };
	struct text_style right = { .color = COLOR_WHITE, .align = ALIGN_RIGHT };
	struct box rest = { box.x + LINE + 1, box.y, box.width - LINE - 1, box.height };
	char size[32];
	int err;

	for (int row = 0; row < LINE - 1; row++)
		canvas_fill(canvas, (struct box){ box.x, box.y + row, LINE - 1 - row, 1 },
			    COLOR_WHITE);

	snprintf(size, sizeof(size), "%dx%d", canvas->width, canvas->height);
	err = draw_label(canvas, fonts, rest, "top left", "top", left, error);
	if (err || rest.width < WIDE_HEADING)
		return err;
	return draw_label(canvas, fonts, rest, size, "", right, error);
}

static int draw_primaries(struct canvas *canvas, struct fonts *fonts, struct box box,
			  struct error *error)
{
	int count = ARRAY_SIZE(primaries), err = 0;

	for (int i = 0; i < count && !err; i++) {
		const struct primary *primary = &primaries[i];
		struct text_style style = { .color = primary->label_color, .align = ALIGN_CENTER };
		struct box bar = split_box(box, i, count);

		canvas_fill(canvas, bar, primary->color);
		err = draw_label(canvas, fonts, bar, primary->name, primary->initial, style, error);
	}
	return err;
}

/* Draws line patterns, which reveal rows or columns that are doubled or out of order. */
static void draw_patterns(struct canvas *canvas, struct box box)
{
	struct box rows = split_box(box, 0, 3), slopes = split_box(box, 1, 3),
		   columns = split_box(box, 2, 3);

	for (int y = 0; y < rows.height; y += 2)
		canvas_fill(canvas, (struct box){ rows.x, rows.y + y, rows.width, 1 }, COLOR_WHITE);
	for (int y = 0; y < slopes.height; y++) {
		for (int x = y % 4; x < slopes.width; x += 4)
			canvas_fill(canvas, (struct box){ slopes.x + x, slopes.y + y, 1, 1 },
				    COLOR_WHITE);
	}
	for (int x = 0; x < columns.width; x += 2)
		canvas_fill(canvas, (struct box){ columns.x + x, columns.y, 1, columns.height },
			    COLOR_WHITE);
}

/* Draws a gradient from black at the left to white at the right, dithered on mono. */
static void draw_ramp(struct canvas *canvas, struct box box)
{
	static const uint8_t order[4][4] = {
		{ 0, 8, 2, 10 },
		{ 12, 4, 14, 6 },
		{ 3, 11, 1, 9 },
		{ 15, 7, 13, 5 },
	};

	for (int y = 0; y < box.height; y++) {
		for (int x = 0; x < box.width; x++) {
			uint32_t grey = (uint32_t)(255 * x / max_int(box.width - 1, 1));

			if (depth_is_mono(canvas->depth))
				grey = grey > order[y % 4][x % 4] * 16U + 8 ? 255 : 0;
			canvas_fill(canvas, (struct box){ box.x + x, box.y + y, 1, 1 },
				    color_make(grey, grey, grey, 255));
		}
	}
}

int test_card_draw(struct canvas *canvas, struct fonts *fonts, struct error *error)
{
	struct box rest = box_inset(canvas_box(canvas), MARGIN);
	struct box heading = take_rows(&rest, LINE);
	struct box bars = take_rows(&rest, rest.height - GAP - max_int(rest.height / 4, LINE - 1));
	int err;

	canvas_set(canvas, canvas_box(canvas), COLOR_BLACK);
	shape_rect(canvas, canvas_box(canvas), COLOR_WHITE, false);
	draw_ramp(canvas, rest);
	err = draw_heading(canvas, fonts, heading, error);
	if (err)
		return err;
	if (depth_has_color(canvas->depth))
		return draw_primaries(canvas, fonts, bars, error);
	draw_patterns(canvas, bars);
	return 0;
}
