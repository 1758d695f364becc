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

int ram_init(struct ram *ram, const struct panel_setup *setup)
{
	const struct profile *profile = setup->profile;
	bool mono = setup->depth == DEPTH_MONO;

	ram->depth = setup->depth;
	ram->columns = profile->controller->ram_columns;
	ram->rows = profile->controller->ram_rows;
	ram->stride = (ram->columns + BITS_PER_WORD - 1) / BITS_PER_WORD * BITS_PER_WORD;
	ram->line_shift = mono ? PAGE_SHIFT : 0;
	ram->lines = ram->rows >> ram->line_shift;
	ram->cell_bytes = mono ? 1 : depths[setup->depth].pixel_bytes;
	ram->height = profile->height;
	ram->view = restride(panel_orientation(setup), profile->width, ram->stride);
	ram->view.origin += setup->column_offset;

	ram->held =
		calloc((size_t)(ram->rows + ram->height) * (size_t)ram->stride, sizeof(*ram->held));
	if (!ram->held)
		return -ENOMEM;
	ram->picture = ram->held + ram->rows * ram->stride;
	return 0;
}

void ram_destroy(struct ram *ram)
{
	free(ram->held);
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

static int index_of(const struct ram *ram, int x, int y)
{
	return ram->view.origin + x * ram->view.x_step + y * ram->view.y_step;
}

static struct box place_of(const struct ram *ram, int x, int y)
{
	int index = index_of(ram, x, y);

	return (struct box){ index % ram->stride, index / ram->stride, 1, 1 };
}

struct box ram_load(struct ram *ram, const uint32_t *frame, struct box damage, int scale)
{
	uint32_t dimmed[PANEL_MAX_SIDE], codes[PANEL_MAX_SIDE];
	int step = ram->view.x_step;

	if (box_is_empty(damage))
		return (struct box){ 0 };

	for (int y = damage.y; y < damage.y + damage.height; y++) {
		const uint32_t *colors = frame + y * ram->view.width + damage.x;
		uint32_t *first = ram->picture + index_of(ram, damage.x, y);

		if (scale != RAM_FULL_SCALE) {
			dim_row(colors, damage.width, (uint32_t)scale, dimmed);
			colors = dimmed;
		}
		pixel_encode_row(ram->depth, colors, damage.width, step == 1 ? first : codes);
		for (int x = 0; step != 1 && x < damage.width; x++)
			first[x * step] = codes[x];
	}
	return box_union(place_of(ram, damage.x, damage.y),
			 place_of(ram, damage.x + damage.width - 1, damage.y + damage.height - 1));
}

static int row_of(const struct ram *ram, int top, int y)
{
	return top + y < ram->rows ? top + y : top + y - ram->rows;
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

void ram_compare(const struct ram *ram, struct box box, int top, struct dirty *dirty)
{
	memset(dirty->lines, 0, sizeof(dirty->lines));
	for (int y = box.y; y < box.y + box.height; y++) {
		int row = row_of(ram, top, y);
		const uint32_t *wanted = ram->picture + y * ram->stride;
		const uint32_t *held = ram->held + row * ram->stride;
		struct bits *line = &dirty->lines[row >> ram->line_shift];

		if (!memcmp(wanted + box.x, held + box.x, (size_t)box.width * sizeof(*held)))
			continue;
		for (int x = box.x - box.x % BITS_PER_WORD; x < box.x + box.width;
		     x += BITS_PER_WORD)
			line->words[x / BITS_PER_WORD] |= differences(wanted + x, held + x);
	}
	dirty_measure(dirty);
}

void ram_store(struct ram *ram, struct box box, int top)
{
	for (int y = box.y; y < box.y + box.height; y++)
		memcpy(ram->held + row_of(ram, top, y) * ram->stride + box.x,
		       ram->picture + y * ram->stride + box.x,
		       (size_t)box.width * sizeof(*ram->held));
}

struct box ram_cells(const struct ram *ram, struct box box, int top)
{
	int first = row_of(ram, top, box.y), last = row_of(ram, top, box.y + box.height - 1);

	if (last < first)
		return (struct box){ box.x, 0, box.width, ram->lines };
	first >>= ram->line_shift;
	last >>= ram->line_shift;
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

uint8_t *ram_pack(const struct ram *ram, int line, int left, int count, uint8_t *out)
{
	const uint32_t *codes = ram->held + (line << ram->line_shift) * ram->stride + left;

	if (ram->depth == DEPTH_MONO)
		pack_page(codes, ram->stride, count, out);
	else
		pixel_pack_codes(ram->depth, codes, count, out);
	return out + count * ram->cell_bytes;
}
