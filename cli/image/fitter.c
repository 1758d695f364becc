// SPDX-License-Identifier: MIT
#include "image/fitter.h"

#include <endian.h>
#include <errno.h>
#include <string.h>

#include "base/color.h"
#include "image/paint.h"
#include "pixel/artwork.h"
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
static struct box place_in(struct box frame, enum fit fit, int width, int height,
			   bool by_whole_number)
{
	bool wider = (int64_t)width * frame.height > (int64_t)height * frame.width;
	struct box box = frame;

	if (fit == FIT_NONE)
		return (struct box){ frame.x, frame.y, width, height };
	if (fit == FIT_STRETCH)
		return frame;
	if (by_whole_number) {
		int factor = min_int(frame.width / width, frame.height / height);

		box.width = factor * width;
		box.height = factor * height;
	} else if (wider == (fit == FIT_CONTAIN)) {
		box.height = in_proportion(height, frame.width, width);
	} else {
		box.width = in_proportion(width, frame.height, height);
	}
	box.x += (frame.width - box.width) / 2;
	box.y += (frame.height - box.height) / 2;
	return box;
}

static struct box transposed_if(bool transpose, struct box box)
{
	return transpose ? box_transpose(box) : box;
}

/* The image is scaled as it is stored, so that only the small result has to be turned. */
static void place(struct fitter *fitter, int width, int height, bool by_whole_number)
{
	struct exif_orientation orientation = fitter->orientation;
	const struct placement *placement = fitter->placement;
	struct box panel = { 0, 0, placement->panel_width, placement->panel_height };
	struct box upright =
		transposed_if(orientation.transpose, (struct box){ 0, 0, width, height });
	struct box frame = frame_for(placement, upright.width, upright.height);
	struct box whole =
		place_in(frame, placement->fit, upright.width, upright.height, by_whole_number);
	struct box window;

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

void fitter_place(struct fitter *fitter, int width, int height, struct exif_orientation orientation)
{
	fitter->orientation = orientation;
	place(fitter, width, height, false);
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

static int begin_scaling(struct fitter *fitter, int width, int height)
{
	struct picture *picture = fitter->picture;
	int shown = area(picture_box(fitter));
	int scratch = needs_arranging(fitter) ? area(fitter->visible) : 0;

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

/* Whether the depth and the options leave it to the fitter to tell artwork from a photograph. */
static bool looks_for_artwork(const struct fitter *fitter)
{
	const struct placement *placement = fitter->placement;

	return placement->dither == DITHER_AUTO && !depth_has_color(placement->depth) &&
	       !fitter->animated;
}

/* A small image's size on mono depends on whether it has only two colours, so it is read first. */
static bool must_hold_original(const struct fitter *fitter, int width, int height)
{
	const struct placement *placement = fitter->placement;

	return looks_for_artwork(fitter) && depth_is_mono(placement->depth) &&
	       placement->fit == FIT_CONTAIN && fitter->scaling.width > width &&
	       fitter->scaling.height > height &&
	       width * height <= placement->panel_width * placement->panel_height;
}

static int begin_holding(struct fitter *fitter, int width, int height)
{
	struct scaling copy = { width, height, width, height, { 0, 0, width, height } };
	struct picture *picture = fitter->picture;
	uint32_t *original;

	buffer_truncate(&picture->original, 0);
	original = buffer_extend(&picture->original,
				 (size_t)(width * height + width) * sizeof(uint32_t));
	if (!original || scaler_begin(&picture->scaler, &copy, original))
		return fail_no_memory(fitter->error);
	fitter->row = original + width * height;
	return 0;
}

static bool has_two_colors(const uint32_t *colors, int count)
{
	uint32_t seen[2];
	int kinds = 0;

	for (int i = 0; i < count; i++) {
		uint32_t color = color_alpha(colors[i]) ? colors[i] : COLOR_CLEAR;

		if ((kinds > 0 && color == seen[0]) || (kinds > 1 && color == seen[1]))
			continue;
		if (kinds == 2)
			return false;
		seen[kinds++] = color;
	}
	return kinds == 2;
}

/* Only enlarging by a whole number keeps all the lines of a bitmap equally thick. */
static int enlarge_original(struct fitter *fitter)
{
	struct scaler *scaler = &fitter->picture->scaler;
	int width = scaler->scaling.width, height = scaler->scaling.height, err;
	const uint32_t *original = scaler->out;

	place(fitter, width, height, has_two_colors(original, width * height));
	err = begin_scaling(fitter, width, height);
	for (int y = 0; y < height && !err; y++)
		scaler_add_row(scaler, y, original + y * width);
	return err;
}

int fitter_begin_rows(struct fitter *fitter, int width, int height)
{
	fitter->picture->box = (struct box){ 0 };
	fitter->holds_original = must_hold_original(fitter, width, height);
	return fitter->holds_original ? begin_holding(fitter, width, height) :
					begin_scaling(fitter, width, height);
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

/* Looks only at the image itself, and not at the background around it. */
static int prepare_artwork(const struct fitter *fitter, uint32_t *colors, struct box box)
{
	const struct scaling *scaling = &fitter->scaling;
	struct box visible = fitter->visible;
	int enlargement = min_int(in_proportion(1, scaling->width, scaling->source_width),
				  in_proportion(1, scaling->height, scaling->source_height));

	if (!looks_for_artwork(fitter) || box_is_empty(visible))
		return 0;
	colors += (visible.y - box.y) * box.width + visible.x - box.x;
	return artwork_prepare(fitter->placement->depth,
			       &(struct artwork_image){ colors, visible.width, visible.height,
							box.width, enlargement });
}

static int reduce(const struct fitter *fitter, uint32_t *colors, struct box box)
{
	enum depth depth = fitter->placement->depth;
	int is_artwork = prepare_artwork(fitter, colors, box);

	if (is_artwork < 0)
		return is_artwork;
	switch (is_artwork ? DITHER_NONE : choose_dither(fitter)) {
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

/* Then the picture is meant to be dark, to show against a lower layer. */
static bool is_painted_black(const struct placement *placement)
{
	return placement->has_color && !color_brightest(placement->color);
}

int fitter_end(struct fitter *fitter)
{
	struct picture *picture = fitter->picture;
	int err = fitter->holds_original ? enlarge_original(fitter) : 0;
	struct box box = picture_box(fitter);
	bool has_content;

	if (err)
		return err;
	scaler_end(&picture->scaler);
	paint_image(fitter->placement, picture->scaler.out, area(fitter->visible));
	has_content = !is_painted_black(fitter->placement) &&
		      paint_has_content(picture->scaler.out, area(fitter->visible));
	if (needs_arranging(fitter))
		arrange(fitter, picture->colors, box);
	if (reduce(fitter, picture->colors, box))
		return fail_no_memory(fitter->error);
	picture->box = box;
	picture->opaque = colors_are_opaque(picture->colors, area(box));
	picture->came_out_blank = has_content && paint_is_dark(picture->colors, area(box));
	return 0;
}

void picture_finish(struct picture *picture)
{
	scaler_finish(&picture->scaler);
	buffer_finish(&picture->memory);
	buffer_finish(&picture->original);
	*picture = (struct picture){ 0 };
}
