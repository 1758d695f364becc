// SPDX-License-Identifier: MIT
#include "widget/notice.h"

/* From this width and height, the text gets a wider padding. */
#define LARGE_CANVAS 64

/* Draws a frame that is one pixel wide and has rounded corners. */
static void draw_frame(struct canvas *canvas, struct box box, uint32_t color)
{
	int left = box.x, top = box.y, right = left + box.width - 1, bottom = top + box.height - 1;
	const struct box parts[] = {
		{ left + 2, top, box.width - 4, 1 },  { left + 2, bottom, box.width - 4, 1 },
		{ left, top + 2, 1, box.height - 4 }, { right, top + 2, 1, box.height - 4 },
		{ left + 1, top + 1, 1, 1 },	      { right - 1, top + 1, 1, 1 },
		{ left + 1, bottom - 1, 1, 1 },	      { right - 1, bottom - 1, 1, 1 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
		canvas_fill(canvas, parts[i], canvas_ink(canvas, color));
}

int notice_draw(struct canvas *canvas, struct fonts *fonts, struct box body, const char *text,
		const struct text_style *style, struct error *error)
{
	struct box all = canvas_box(canvas);
	int padding = min_int(all.width, all.height) >= LARGE_CANVAS ? 6 : 3;
	struct text_style text_style = *style;
	int width, height;
	/* Check the font before anything is drawn. */
	int err = text_measure(canvas, fonts, "", style, &width, &height, error);

	if (err)
		return err;

	/* Black first, so that nothing shows through a background that is not opaque. */
	canvas_set(canvas, all, COLOR_BLACK);
	canvas_fill(canvas, box_inset(all, 1), canvas_paint(canvas, style->background));
	draw_frame(canvas, all, style->color);
	text_style.background = COLOR_CLEAR;
	return text_draw_fitted(canvas, fonts, box_intersect(box_inset(all, padding), body), text,
				&text_style, error);
}
