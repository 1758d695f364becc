// SPDX-License-Identifier: MIT
#include "image/fitter.h"

#include <endian.h>
#include <errno.h>
#include <string.h>

#include "base/color.h"
#include "pixel/dither.h"

static struct box frame_for(const struct placement *placement, int width, int height)
{
	struct box frame = { 0, 0, placement->panel_width, placement->panel_height };

	if (placement->has_at)
		frame = (struct box){ placement->frame.x, placement->frame.y, width, height };
	if (placement->has_size) {
		frame.width = placement->frame.width;
		frame.height = placement->frame.height;
	}
	return frame;
}

/* Returns length * to / from, rounded. The result is at least 1, so a thin image stays visible. */
static int in_proportion(int length, int to, int from)
{
	return (int)max_int64(((int64_t)length * to + from / 2) / from, 1);
}

/* Where the whole image goes, also those parts that the frame cuts off. */
static struct box place_in(struct box frame, enum fit fit, int width, int height)
{
	bool wider = (int64_t)width * frame.height > (int64_t)height * frame.width;
	struct box box = frame;

	if (fit == FIT_NONE)
		return (struct box){ frame.x, frame.y, width, height };
	if (fit == FIT_STRETCH)
		return frame;
	if (wider == (fit == FIT_CONTAIN))
		box.height = in_proportion(height, frame.width, width);
	else
		box.width = in_proportion(width, frame.height, height);
	box.x += (frame.width - box.width) / 2;
	box.y += (frame.height - box.height) / 2;
	return box;
}

static struct box transposed_if(bool transpose, struct box box)
{
	return transpose ? box_transpose(box) : box;
}

/* The image is scaled as it is stored, so that only the small result has to be turned. */
void fitter_place(struct fitter *fitter, int width, int height, struct exif_orientation orientation)
{
	const struct placement *placement = fitter->placement;
	struct box panel = { 0, 0, placement->panel_width, placement->panel_height };
	struct box upright =
		transposed_if(orientation.transpose, (struct box){ 0, 0, width, height });
	struct box frame = frame_for(placement, upright.width, upright.height);
	struct box whole = place_in(frame, placement->fit, upright.width, upright.height);
	struct box window;

	fitter->orientation = orientation;
	fitter->frame = box_intersect(frame, panel);
	fitter->visible = box_intersect(whole, fitter->frame);

	whole = transposed_if(orientation.transpose, whole);
	window = transposed_if(orientation.transpose, fitter->visible);
	window.x -= whole.x;
	window.y -= whole.y;
	if (orientation.flip_x)
		window.x = whole.width - window.x - window.width;
	if (orientation.flip_y)
		window.y = whole.height - window.y - window.height;
	fitter->scaling = (struct scaling){ width, height, whole.width, whole.height, window };
}

static bool has_background(const struct fitter *fitter)
{
	return color_alpha(fitter->placement->background);
}

/* Without a background or a rotation, the scaler writes straight into the picture. */
static bool needs_arranging(const struct fitter *fitter)
{
	struct exif_orientation orientation = fitter->orientation;

	return has_background(fitter) || orientation.flip_x || orientation.flip_y ||
	       orientation.transpose;
}

static struct box picture_box(const struct fitter *fitter)
{
	return has_background(fitter) ? fitter->frame : fitter->visible;
}

static int area(struct box box)
{
	return box.width * box.height;
}

int fitter_begin_rows(struct fitter *fitter, int width, int height)
{
	struct picture *picture = fitter->picture;
	int shown = area(picture_box(fitter));
	int scratch = needs_arranging(fitter) ? area(fitter->visible) : 0;

	picture->box = (struct box){ 0 };
	buffer_truncate(&picture->memory, 0);
	picture->colors = buffer_extend(&picture->memory,
					(size_t)(shown + scratch + width) * sizeof(uint32_t));
	if (!picture->colors)
		return fail_no_memory(fitter->error);
	fitter->row = picture->colors + shown + scratch;
	fitter->scaling.source_width = width;
	fitter->scaling.source_height = height;
	if (scaler_begin(&picture->scaler, &fitter->scaling,
			 picture->colors + (scratch ? shown : 0)))
		return fail_no_memory(fitter->error);
	return 0;
}

int fitter_begin(struct fitter *fitter, int width, int height)
{
	fitter_place(fitter, width, height, (struct exif_orientation){ 0 });
	return fitter_begin_rows(fitter, width, height);
}

void fitter_add_row(struct fitter *fitter, int y, const uint32_t *colors)
{
	scaler_add_row(&fitter->picture->scaler, y, colors);
}

/* Loads four bytes for each pixel, except for the last, where that would read past the row. */
static void colors_from_rgb(uint32_t *restrict colors, const uint8_t *restrict rgb, int count)
{
	for (int x = 0; x < count - 1; x++, rgb += 3) {
		uint32_t word;

		memcpy(&word, rgb, sizeof(word));
		colors[x] = COLOR_BLACK | be32toh(word) >> 8;
	}
	colors[count - 1] = color_make(rgb[0], rgb[1], rgb[2], 255);
}

static void colors_from_rgba(uint32_t *restrict colors, const uint8_t *restrict rgba, int count)
{
	for (int x = 0; x < count; x++, rgba += 4)
		colors[x] = color_make(rgba[0], rgba[1], rgba[2], rgba[3]);
}

void fitter_add_samples(struct fitter *fitter, int y, const uint8_t *samples, int channels)
{
	struct scaler *scaler = &fitter->picture->scaler;
	int left = scaler->needed.x, count = scaler->needed.width;

	if (!scaler_needs_row(scaler, y))
		return;
	if (channels == 4)
		colors_from_rgba(fitter->row + left, samples + 4 * left, count);
	else
		colors_from_rgb(fitter->row + left, samples + 3 * left, count);
	scaler_add_row(scaler, y, fitter->row);
}

/* Rounds the background to the panel's depth, as "clear" does, so that it is not dithered. */
static uint32_t plain_background(const struct placement *placement)
{
	uint8_t packed[sizeof(uint32_t)];
	uint32_t color;

	pixel_pack_row(placement->depth, &placement->background, 1, packed);
	pixel_unpack_row(placement->depth, packed, 1, &color);
	return color & (placement->background | ~COLOR_BLACK);
}

static uint32_t mix(uint32_t a, uint32_t a_weight, uint32_t b, uint32_t b_weight)
{
	uint32_t total = a_weight + b_weight;

	return (a * a_weight + b * b_weight + total / 2) / total;
}

static uint32_t over(uint32_t top, uint32_t bottom)
{
	uint32_t upper = color_alpha(top) * 255U,
		 lower = color_alpha(bottom) * (255U - color_alpha(top));

	if (!upper)
		return bottom;
	if (!lower)
		return top;
	return color_make(mix(color_red(top), upper, color_red(bottom), lower),
			  mix(color_green(top), upper, color_green(bottom), lower),
			  mix(color_blue(top), upper, color_blue(bottom), lower),
			  (upper + lower + 127) / 255);
}

/* The scaled pixel that belongs at x, y of the visible box. */
static uint32_t upright_pixel(const struct fitter *fitter, int x, int y)
{
	struct exif_orientation orientation = fitter->orientation;
	struct box window = fitter->scaling.window;
	int column = orientation.transpose ? y : x, row = orientation.transpose ? x : y;

	if (orientation.flip_x)
		column = window.width - 1 - column;
	if (orientation.flip_y)
		row = window.height - 1 - row;
	return fitter->picture->scaler.out[row * window.width + column];
}

static void arrange(const struct fitter *fitter, uint32_t *colors, struct box box)
{
	uint32_t background = plain_background(fitter->placement);
	struct box visible = fitter->visible;

	for (int i = 0; i < area(box); i++)
		colors[i] = background;
	for (int y = 0; y < visible.height; y++) {
		uint32_t *row = colors + (visible.y - box.y + y) * box.width + visible.x - box.x;

		for (int x = 0; x < visible.width; x++)
			row[x] = over(upright_pixel(fitter, x, y), background);
	}
}

/*
 * Error diffusion looks better with few levels. But it spreads a small change over the whole
 * picture, so an animation would flicker and fill the bus. With five bits or more, the pattern of
 * ordered dithering is invisible.
 */
static enum dither_choice choose_dither(const struct fitter *fitter)
{
	const struct placement *placement = fitter->placement;
	bool coarse = pixel_formats[placement->depth].bits[0] < 5;

	if (placement->dither != DITHER_AUTO)
		return placement->dither;
	return coarse && !fitter->animated ? DITHER_DIFFUSE : DITHER_ORDERED;
}

static int reduce(const struct fitter *fitter, uint32_t *colors, struct box box)
{
	enum depth depth = fitter->placement->depth;

	switch (choose_dither(fitter)) {
	case DITHER_DIFFUSE:
		return dither_diffuse(depth, colors, box);
	case DITHER_ORDERED:
		dither_ordered(depth, colors, box);
		return 0;
	default:
		dither_nearest(depth, colors, box);
		return 0;
	}
}

int fitter_end(struct fitter *fitter)
{
	struct picture *picture = fitter->picture;
	struct box box = picture_box(fitter);

	scaler_end(&picture->scaler);
	if (needs_arranging(fitter))
		arrange(fitter, picture->colors, box);
	if (reduce(fitter, picture->colors, box))
		return fail_no_memory(fitter->error);
	picture->box = box;
	picture->opaque = colors_are_opaque(picture->colors, area(box));
	return 0;
}

void picture_finish(struct picture *picture)
{
	scaler_finish(&picture->scaler);
	buffer_finish(&picture->memory);
	*picture = (struct picture){ 0 };
}
