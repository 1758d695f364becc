// SPDX-License-Identifier: MIT
#include "panel/shadow.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define PAGE_SHIFT 3
#define PAGE_ROWS (1 << PAGE_SHIFT)

/* From indexes on the glass to indexes in rows of another length. */
static struct orientation restride(struct orientation view, int width, int stride)
{
	view.origin = view.origin / width * stride + view.origin % width;
	view.x_step = view.x_step / width * stride + view.x_step % width;
	view.y_step = view.y_step / width * stride + view.y_step % width;
	return view;
}

int shadow_init(struct shadow *shadow, const struct panel_setup *setup)
{
	const struct profile *profile = setup->profile;
	bool mono = setup->depth == DEPTH_MONO;

	shadow->depth = setup->depth;
	shadow->columns = profile->controller->ram_columns;
	shadow->rows = profile->controller->ram_rows;
	shadow->stride = (shadow->columns + BITS_PER_WORD - 1) / BITS_PER_WORD * BITS_PER_WORD;
	shadow->line_shift = mono ? PAGE_SHIFT : 0;
	shadow->lines = shadow->rows >> shadow->line_shift;
	shadow->cell_bytes = mono ? 1 : pixel_formats[setup->depth].bits_per_pixel / 8;
	shadow->height = profile->height;
	shadow->view = restride(panel_orientation(setup), profile->width, shadow->stride);
	shadow->view.origin += setup->column_offset;

	shadow->stored = calloc((size_t)(shadow->rows + shadow->height) * (size_t)shadow->stride,
				sizeof(*shadow->stored));
	if (!shadow->stored)
		return -ENOMEM;
	shadow->picture = shadow->stored + shadow->rows * shadow->stride;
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
	uint32_t dimmed[PANEL_MAX_SIDE], codes[PANEL_MAX_SIDE];
	int step = shadow->view.x_step;

	if (box_is_empty(damage))
		return (struct box){ 0 };

	for (int y = damage.y; y < damage.y + damage.height; y++) {
		const uint32_t *colors = frame + y * shadow->view.width + damage.x;
		uint32_t *first = shadow->picture + index_of(shadow, damage.x, y);

		if (scale != RAM_FULL_SCALE) {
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

/* The table stands in for a shift by `i`, which older vector units lack. */
static uint32_t differences(const uint32_t *a, const uint32_t *b)
{
#define FOUR(n) 1U << (n), 2U << (n), 4U << (n), 8U << (n)
	static const uint32_t bit[BITS_PER_WORD] = { FOUR(0),  FOUR(4),	 FOUR(8),  FOUR(12),
						     FOUR(16), FOUR(20), FOUR(24), FOUR(28) };
	uint32_t word = 0;

	for (int i = 0; i < BITS_PER_WORD; i++)
		word |= bit[i] & -(uint32_t)(a[i] != b[i]);
	return word;
}

void shadow_compare(const struct shadow *shadow, struct box box, int top, struct dirty *dirty)
{
	memset(dirty->lines, 0, sizeof(dirty->lines));
	for (int y = box.y; y < box.y + box.height; y++) {
		int row = row_of(shadow, top, y);
		const uint32_t *wanted = shadow->picture + y * shadow->stride;
		const uint32_t *stored = shadow->stored + row * shadow->stride;
		struct bits *line = &dirty->lines[row >> shadow->line_shift];

		if (!memcmp(wanted + box.x, stored + box.x, (size_t)box.width * sizeof(*stored)))
			continue;
		for (int x = box.x - box.x % BITS_PER_WORD; x < box.x + box.width;
		     x += BITS_PER_WORD)
			line->words[x / BITS_PER_WORD] |= differences(wanted + x, stored + x);
	}
	dirty_measure(dirty);
}

void shadow_store(struct shadow *shadow, struct box box, int top)
{
	for (int y = box.y; y < box.y + box.height; y++)
		memcpy(shadow->stored + row_of(shadow, top, y) * shadow->stride + box.x,
		       shadow->picture + y * shadow->stride + box.x,
		       (size_t)box.width * sizeof(*shadow->stored));
}

struct box shadow_cells(const struct shadow *shadow, struct box box, int top)
{
	int first = row_of(shadow, top, box.y), last = row_of(shadow, top, box.y + box.height - 1);

	if (last < first)
		return (struct box){ box.x, 0, box.width, shadow->lines };
	first >>= shadow->line_shift;
	last >>= shadow->line_shift;
	return (struct box){ box.x, first, box.width, last - first + 1 };
}

/* A page's byte is a column of its rows, with the top one in bit 0. */
static void pack_page(const uint32_t *restrict codes, int stride, int count, uint8_t *restrict out)
{
	memset(out, 0, (size_t)count);
	for (int row = 0; row < PAGE_ROWS; row++, codes += stride) {
		for (int x = 0; x < count; x++)
			out[x] |= (uint8_t)(codes[x] << row);
	}
}

uint8_t *shadow_pack(const struct shadow *shadow, int line, int left, int count, uint8_t *out)
{
	const uint32_t *codes =
		shadow->stored + (line << shadow->line_shift) * shadow->stride + left;

	if (shadow->depth == DEPTH_MONO)
		pack_page(codes, shadow->stride, count, out);
	else
		pixel_formats[shadow->depth].pack(codes, count, out);
	return out + count * shadow->cell_bytes;
}
