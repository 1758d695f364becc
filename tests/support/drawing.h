/* SPDX-License-Identifier: MIT */
/* Looking at what was drawn on a canvas. */
#ifndef OLEDD_SUPPORT_DRAWING_H
#define OLEDD_SUPPORT_DRAWING_H

#include <string.h>

#include "gfx/canvas.h"
#include "support/suite.h"
#include "widget/widget.h"

#define RED UINT32_C(0xffff0000)
#define GREEN UINT32_C(0xff00ff00)
#define BLUE UINT32_C(0xff0000ff)

static inline struct canvas new_canvas(int width, int height, bool mono)
{
	struct canvas canvas;

	ck_assert_int_eq(canvas_init(&canvas, width, height, mono ? DEPTH_MONO : DEPTH_RGB565), 0);
	return canvas;
}

static inline void wipe(struct canvas *canvas)
{
	canvas_set(canvas, canvas_box(canvas), COLOR_CLEAR);
	canvas->damage = (struct box){ 0 };
}

static inline uint32_t pixel_of(const struct canvas *canvas, int x, int y)
{
	return canvas->pixels[y * canvas->width + x];
}

static inline int count_in(const struct canvas *canvas, struct box box, uint32_t pixel)
{
	int count = 0;

	box = box_intersect(box, canvas_box(canvas));
	for (int y = box.y; y < box.y + box.height; y++) {
		for (int x = box.x; x < box.x + box.width; x++)
			count += pixel_of(canvas, x, y) == pixel;
	}
	return count;
}

static inline int count_of(const struct canvas *canvas, uint32_t pixel)
{
	return count_in(canvas, canvas_box(canvas), pixel);
}

static inline bool same_pixels(const struct canvas *a, const struct canvas *b)
{
	return !memcmp(a->pixels, b->pixels, (size_t)(a->width * a->height) * sizeof(*a->pixels));
}

#define assert_box(actual, ...) assert_same_box(actual, (struct box){ __VA_ARGS__ })

static inline void assert_same_box(struct box box, struct box expected)
{
	ck_assert_msg(!memcmp(&box, &expected, sizeof(box)), "%dx%d at %d,%d, not %dx%d at %d,%d",
		      box.width, box.height, box.x, box.y, expected.width, expected.height,
		      expected.x, expected.y);
}

/* The rows with a space between them: '#' is white, '.' clear, 'o' black and '+' anything else. */
static inline void assert_drawing(const struct canvas *canvas, const char *expected)
{
	char drawn[512], *next = drawn;

	ck_assert_uint_le((size_t)((canvas->width + 1) * canvas->height), sizeof(drawn));
	for (int y = 0; y < canvas->height; y++) {
		for (int x = 0; x < canvas->width; x++) {
			uint32_t pixel = pixel_of(canvas, x, y);

			if (pixel == COLOR_WHITE || pixel == COLOR_BLACK)
				*next++ = pixel == COLOR_WHITE ? '#' : 'o';
			else
				*next++ = pixel == COLOR_CLEAR ? '.' : '+';
		}
		*next++ = y + 1 < canvas->height ? ' ' : '\0';
	}
	ck_assert_str_eq(drawn, expected);
}

/* Creates a widget that needs no fonts, draws it and releases it. */
static inline int draw_widget(struct canvas *canvas, struct widget_spec spec, struct error *error)
{
	struct widget_context context = { .canvas = canvas };
	struct widget *widget;
	int err = widget_new(&widget, &spec, NULL, &context, error);

	if (err)
		return err;
	widget_draw(widget, canvas, NULL);
	widget_unref(widget);
	return 0;
}

#endif
