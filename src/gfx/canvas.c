// SPDX-License-Identifier: MIT
#include "gfx/canvas.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Multiplies each channel by factor / 255, rounded. One multiplication handles two channels. */
static inline uint32_t scale(uint32_t pixel, uint32_t factor)
{
	uint32_t even = (pixel & 0x00ff00ff) * factor + 0x00800080;
	uint32_t odd = (pixel >> 8 & 0x00ff00ff) * factor + 0x00800080;

	even = (even + (even >> 8 & 0x00ff00ff)) >> 8 & 0x00ff00ff;
	odd = (odd + (odd >> 8 & 0x00ff00ff)) & 0xff00ff00;
	return even | odd;
}

static inline uint32_t premultiply(uint32_t color)
{
	return scale(color | COLOR_BLACK, color_alpha(color));
}

static inline uint32_t over(uint32_t top, uint32_t bottom)
{
	return top + scale(bottom, 255U - color_alpha(top));
}

static uint32_t *pixel_at(const struct canvas *canvas, int x, int y)
{
	return &canvas->pixels[y * canvas->width + x];
}

/* Clips a box that is about to be drawn, adds it to the damage, and returns it. */
static struct box clip_and_damage(struct canvas *canvas, struct box box)
{
	box = box_intersect(box, canvas->clip);
	canvas->damage = box_union(canvas->damage, box);
	return box;
}

/* Level 4 of 15: the darkest grey in which text on black is easily read. */
#define DARKEST_INK 0x44

int canvas_init(struct canvas *canvas, int width, int height, enum depth depth)
{
	*canvas = (struct canvas){
		.width = width,
		.height = height,
		.depth = depth,
		.pixels = calloc((size_t)width * (size_t)height, sizeof(*canvas->pixels)),
		.clip = { 0, 0, width, height },
	};
	return canvas->pixels ? 0 : -ENOMEM;
}

void canvas_finish(struct canvas *canvas)
{
	free(canvas->pixels);
	canvas->pixels = NULL;
}

static uint32_t lit_or_dark(uint32_t color, bool lit)
{
	return lit ? color | ~COLOR_BLACK : color & COLOR_BLACK;
}

uint32_t canvas_ink(const struct canvas *canvas, uint32_t color)
{
	uint32_t grey;

	if (depth_has_color(canvas->depth) || !(color & ~COLOR_BLACK))
		return color;
	if (depth_is_mono(canvas->depth))
		return lit_or_dark(color, true);
	/* The luminance alone would make blue and red too dark to read. A grey keeps its level. */
	grey = (uint32_t)max_int((color_luminance(color) + color_brightest(color)) / 2,
				 DARKEST_INK);
	return color_make(grey, grey, grey, color_alpha(color));
}

uint32_t canvas_paint(const struct canvas *canvas, uint32_t color)
{
	return depth_is_mono(canvas->depth) ? lit_or_dark(color, color_luminance(color) >= 128) :
					      color;
}

void canvas_set(struct canvas *canvas, struct box box, uint32_t color)
{
	uint32_t pixel = premultiply(color);

	box = clip_and_damage(canvas, box);
	for (int y = box.y; y < box.y + box.height; y++) {
		uint32_t *row = pixel_at(canvas, box.x, y);

		for (int x = 0; x < box.width; x++)
			row[x] = pixel;
	}
}

void canvas_fill(struct canvas *canvas, struct box box, uint32_t color)
{
	uint32_t pixel = premultiply(color);

	if (!color_alpha(color))
		return;
	if (color_alpha(color) == 255) {
		canvas_set(canvas, box, color);
		return;
	}
	box = clip_and_damage(canvas, box);
	for (int y = box.y; y < box.y + box.height; y++) {
		uint32_t *row = pixel_at(canvas, box.x, y);

		for (int x = 0; x < box.width; x++)
			row[x] = over(pixel, row[x]);
	}
}

void canvas_blend_row(struct canvas *canvas, int x, int y, const uint32_t *colors, int count)
{
	struct box box = clip_and_damage(canvas, (struct box){ x, y, count, 1 });
	uint32_t *row = pixel_at(canvas, box.x, box.y);

	if (box_is_empty(box))
		return;
	colors += box.x - x;
	if (colors_are_opaque(colors, box.width)) {
		memcpy(row, colors, (size_t)box.width * sizeof(*row));
		return;
	}
	for (int i = 0; i < box.width; i++)
		row[i] = over(premultiply(colors[i]), row[i]);
}

void canvas_blend_mask(struct canvas *canvas, struct box box, const uint8_t *coverage, int stride,
		       uint32_t color)
{
	struct box part = clip_and_damage(canvas, box);
	uint32_t pixel = premultiply(color);

	for (int y = part.y; y < part.y + part.height; y++) {
		const uint8_t *mask = coverage + (y - box.y) * stride + (part.x - box.x);
		uint32_t *row = pixel_at(canvas, part.x, y);

		/* Most of a glyph is either blank or solid. */
		for (int x = 0; x < part.width; x++) {
			if ((mask[x] & color_alpha(color)) == 255)
				row[x] = pixel;
			else if (mask[x])
				row[x] = over(scale(pixel, mask[x]), row[x]);
		}
	}
}

void canvas_blend_canvas(struct canvas *canvas, const struct canvas *source, struct box box)
{
	box = clip_and_damage(canvas, box_intersect(box, canvas_box(source)));
	for (int y = box.y; y < box.y + box.height; y++) {
		const uint32_t *restrict top = pixel_at(source, box.x, y);
		uint32_t *restrict row = pixel_at(canvas, box.x, y);

		if (colors_are_opaque(top, box.width)) {
			memcpy(row, top, (size_t)box.width * sizeof(*row));
			continue;
		}
		for (int x = 0; x < box.width; x++)
			row[x] = over(top[x], row[x]);
	}
}

struct box canvas_difference(const struct canvas *canvas, const struct canvas *other,
			     struct box box)
{
	int left = box.width, right = 0, top = box.height, bottom = 0;

	for (int y = 0; y < box.height; y++) {
		const uint32_t *a = pixel_at(canvas, box.x, box.y + y),
			       *b = pixel_at(other, box.x, box.y + y);
		int first = 0, end = box.width;

		if (!memcmp(a, b, (size_t)box.width * sizeof(*a)))
			continue;
		while (first < left && a[first] == b[first])
			first++;
		while (end > right && a[end - 1] == b[end - 1])
			end--;
		left = first;
		right = end;
		top = min_int(top, y);
		bottom = y + 1;
	}
	return bottom ? (struct box){ box.x + left, box.y + top, right - left, bottom - top } :
			(struct box){ 0 };
}

void canvas_scroll_up(struct canvas *canvas, int rows)
{
	int gone = clamp_int(rows, 0, canvas->height), kept = canvas->height - gone;

	memmove(canvas->pixels, pixel_at(canvas, 0, gone),
		(size_t)(kept * canvas->width) * sizeof(*canvas->pixels));
	canvas_set(canvas, (struct box){ 0, kept, canvas->width, gone }, COLOR_CLEAR);
	canvas->damage = canvas_box(canvas);
}
