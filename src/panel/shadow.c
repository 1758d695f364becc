// SPDX-License-Identifier: MIT
#include "panel/shadow.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Pixels are compared this many at a time. */
#define BLOCK 32

/* Transposes the box if the controller is sideways. Doing it twice gives the same box again. */
static struct box turned(const struct controller *controller, struct box box)
{
	return controller->is_sideways ? box_transpose(box) : box;
}

/* Converts an index or a step among the pixels of the glass to one in the shadow's rows. */
static int restride(const struct profile *profile, int index, int stride)
{
	struct box pixel =
		turned(profile->controller,
		       (struct box){ index % profile->width, index / profile->width, 1, 1 });

	return pixel.y * stride + pixel.x;
}

static int cell_bytes(const struct controller *controller, enum depth depth)
{
	if (controller->cell_bytes)
		return controller->cell_bytes;
	return (int)pixel_row_bytes(depth, controller->cell_width * controller->cell_height);
}

static struct box all_cells(const struct controller *controller)
{
	return turned(controller,
		      (struct box){ 0, 0, controller->ram_columns / controller->cell_width,
				    controller->ram_rows / controller->cell_height });
}

size_t shadow_ram_bytes(const struct panel_setup *setup)
{
	struct box cells = all_cells(setup->profile->controller);

	return (size_t)cells.width * (size_t)cells.height *
	       (size_t)cell_bytes(setup->profile->controller, setup->depth);
}

int shadow_init(struct shadow *shadow, const struct panel_setup *setup)
{
	const struct profile *profile = setup->profile;
	const struct controller *controller = profile->controller;
	int stride = (controller->ram_columns + BLOCK - 1) / BLOCK * BLOCK;
	struct box place = turned(controller, (struct box){ setup->column_offset, setup->row_offset,
							    profile->width, profile->height });
	struct orientation view = panel_orientation(setup);

	*shadow = (struct shadow){
		.controller = controller,
		.depth = setup->depth,
		.rows = controller->ram_rows,
		.stride = stride,
		.cells = all_cells(controller),
		.cell_bytes = cell_bytes(controller, setup->depth),
		.home = place.y,
		.glass = { place.x, 0, place.width, place.height },
		.view = { view.width, view.height, restride(profile, view.origin, stride) + place.x,
			  restride(profile, view.x_step, stride),
			  restride(profile, view.y_step, stride) },
	};
	shadow->stored =
		calloc(((size_t)shadow->rows + (size_t)shadow->glass.height) * (size_t)stride +
			       2 * (size_t)shadow->view.width,
		       sizeof(*shadow->stored));
	if (!shadow->stored)
		return -ENOMEM;
	shadow->picture = shadow->stored + shadow->rows * stride;
	shadow->scratch = shadow->picture + shadow->glass.height * stride;
	return 0;
}

void shadow_destroy(struct shadow *shadow)
{
	free(shadow->stored);
}

static void dim_row(const uint32_t *restrict colors, int width, uint32_t scale,
		    uint32_t *restrict dimmed)
{
	for (int x = 0; x < width; x++) {
		uint32_t red_blue = (colors[x] & 0xff00ff) * scale,
			 green = (colors[x] & 0x00ff00) * scale;

		dimmed[x] = (red_blue >> 8 & 0xff00ff) | (green >> 8 & 0x00ff00);
	}
}

static int index_of(const struct shadow *shadow, int x, int y)
{
	return shadow->view.origin + x * shadow->view.x_step + y * shadow->view.y_step;
}

static struct box place_of(const struct shadow *shadow, int x, int y)
{
	int index = index_of(shadow, x, y);

	return (struct box){ index % shadow->stride, index / shadow->stride, 1, 1 };
}

struct box shadow_load(struct shadow *shadow, const uint32_t *frame, struct box damage, int scale)
{
	uint32_t *dimmed = shadow->scratch, *codes = dimmed + shadow->view.width;
	int step = shadow->view.x_step;

	if (box_is_empty(damage))
		return (struct box){ 0 };

	for (int y = damage.y; y < damage.y + damage.height; y++) {
		const uint32_t *colors = frame + y * shadow->view.width + damage.x;
		uint32_t *first = shadow->picture + index_of(shadow, damage.x, y);

		if (scale != SHADOW_FULL_SCALE) {
			dim_row(colors, damage.width, (uint32_t)scale, dimmed);
			colors = dimmed;
		}
		pixel_formats[shadow->depth].encode(colors, damage.width,
						    step == 1 ? first : codes);
		for (int x = 0; step != 1 && x < damage.width; x++)
			first[x * step] = codes[x];
	}
	return box_union(
		place_of(shadow, damage.x, damage.y),
		place_of(shadow, damage.x + damage.width - 1, damage.y + damage.height - 1));
}

static int row_of(const struct shadow *shadow, int top, int y)
{
	return top + y < shadow->rows ? top + y : top + y - shadow->rows;
}

/* Bit i is set if pixel i of the block differs. Older vector units cannot shift by i, hence the
 * table. */
static uint32_t differences(const uint32_t *a, const uint32_t *b)
{
#define FOUR(n) 1U << (n), 2U << (n), 4U << (n), 8U << (n)
	static const uint32_t bit[BLOCK] = { FOUR(0),  FOUR(4),	 FOUR(8),  FOUR(12),
					     FOUR(16), FOUR(20), FOUR(24), FOUR(28) };
	uint32_t pixels = 0;

	for (int i = 0; i < BLOCK; i++)
		pixels |= bit[i] & -(uint32_t)(a[i] != b[i]);
	return pixels;
}

/* Marks the cells that hold the differing pixels of the block that starts at column x of the row.
 */
static void mark_dirty(const struct controller *controller, int x, int row, uint32_t pixels,
		       struct dirty *dirty)
{
	int width = controller->cell_width, line = row / controller->cell_height;

	if (width == 1) {
		dirty->lines[line].words[x / BITS_PER_WORD] |= (uint64_t)pixels
							       << x % BITS_PER_WORD;
		return;
	}
	for (int column = x / width; pixels; column++, pixels >>= width) {
		struct box cell = turned(controller, (struct box){ column, line, 1, 1 });

		if (pixels & ((1U << width) - 1))
			dirty->lines[cell.y].words[cell.x / BITS_PER_WORD] |=
				UINT64_C(1) << cell.x % BITS_PER_WORD;
	}
}

void shadow_compare(const struct shadow *shadow, struct box box, int top, struct dirty *dirty)
{
	memset(dirty->lines, 0, (size_t)shadow->cells.height * sizeof(dirty->lines[0]));
	for (int y = box.y; y < box.y + box.height; y++) {
		int row = row_of(shadow, top, y);
		const uint32_t *wanted = shadow->picture + y * shadow->stride;
		const uint32_t *stored = shadow->stored + row * shadow->stride;

		if (!memcmp(wanted + box.x, stored + box.x, (size_t)box.width * sizeof(*stored)))
			continue;
		for (int x = box.x - box.x % BLOCK; x < box.x + box.width; x += BLOCK)
			mark_dirty(shadow->controller, x, row, differences(wanted + x, stored + x),
				   dirty);
	}
	dirty_measure(dirty, shadow->cells.height);
}

void shadow_store(struct shadow *shadow, struct box box, int top)
{
	for (int y = box.y; y < box.y + box.height; y++)
		memcpy(shadow->stored + row_of(shadow, top, y) * shadow->stride + box.x,
		       shadow->picture + y * shadow->stride + box.x,
		       (size_t)box.width * sizeof(*shadow->stored));
}

struct box shadow_glass_cells(const struct shadow *shadow, int top)
{
	int cell_width = shadow->controller->cell_width,
	    cell_height = shadow->controller->cell_height;
	int left = shadow->glass.x / cell_width;
	int width = (shadow->glass.x + shadow->glass.width - 1) / cell_width - left + 1;
	int bottom = row_of(shadow, top, shadow->glass.height - 1);

	if (bottom < top) {
		top = 0;
		bottom = shadow->rows - 1;
	}
	return turned(shadow->controller,
		      (struct box){ left, top / cell_height, width,
				    bottom / cell_height - top / cell_height + 1 });
}

void shadow_pack(const struct shadow *shadow, struct box cells, uint8_t *out)
{
	const struct controller *controller = shadow->controller;
	int width;

	/* A sideways controller is written a page at a time, which is one cell of each row here. */
	cells = turned(controller, cells);
	width = cells.width * controller->cell_width;
	for (int line = cells.y; line < cells.y + cells.height; line++) {
		const uint32_t *codes = shadow->stored +
					line * controller->cell_height * shadow->stride +
					cells.x * controller->cell_width;

		if (controller->ops->pack)
			controller->ops->pack(codes, shadow->stride, width, out);
		else
			pixel_formats[shadow->depth].pack(codes, width, out);
		out += cells.width * shadow->cell_bytes;
	}
}
