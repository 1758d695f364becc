// SPDX-License-Identifier: MIT
#include "scene/screens.h"

#include <string.h>

#include "protocol/side.h"

static bool overlaps_screen(struct box box, const struct screens *screens)
{
	return box_overlaps(box, screens->rows) || box_overlaps(box, screens->drawn);
}

bool screens_cover(const struct screens *upper, const struct screens *lower)
{
	return overlaps_screen(upper->rows, lower) || overlaps_screen(upper->drawn, lower) ||
	       overlaps_screen(upper->picture, lower);
}

static void forget_drawn(struct screens *screens)
{
	screens->drawn = (struct box){ 0 };
	screens->is_log = false;
	memset(screens->spared, 0, sizeof(screens->spared));
}

static bool is_spared(const struct screens *screens, struct box pixel)
{
	for (size_t i = 0; i < ARRAY_SIZE(screens->spared); i++)
		if (box_overlaps(pixel, screens->spared[i]))
			return true;
	return false;
}

void screens_erase_drawn(struct layer *layer)
{
	struct box box = layer->screens.drawn;

	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			if (!is_spared(&layer->screens, (struct box){ x, y, 1, 1 }))
				layer->canvas.pixels[y * layer->canvas.width + x] = COLOR_CLEAR;
	layer->canvas.damage = box_union(layer->canvas.damage, box);
	forget_drawn(&layer->screens);
}

void screens_erase_rows_in(struct layer *layer, struct box box)
{
	if (!box_overlaps(box, layer->screens.rows))
		return;
	layer_remove_widget(layer, layer_find_rows(layer));
	layer->screens.rows = (struct box){ 0 };
}

void screens_note_painted_over(struct layer *layer, struct box box)
{
	struct screens *screens = &layer->screens;

	if (box_contains(box, screens->drawn)) {
		forget_drawn(screens);
	} else if (box_overlaps(box, screens->drawn)) {
		memmove(screens->spared + 1, screens->spared,
			sizeof(screens->spared) - sizeof(*screens->spared));
		screens->spared[0] = box_intersect(box, screens->drawn);
	}
}

/* A layer records only one drawn screen, so the earlier one goes even if it is not in the way. */
void screens_begin_side(struct layer *layer)
{
	screens_erase_drawn(layer);
	screens_erase_rows_in(layer, side_of(layer->canvas.width, layer->canvas.height).square);
	layer->has_new_side = true;
}

void screens_note_rows(struct layer *layer)
{
	const struct widget *rows = layer_find_rows(layer);

	layer->screens.rows = rows ? rows_screen(rows) : (struct box){ 0 };
	if (box_overlaps(layer->screens.rows, layer->screens.drawn))
		screens_erase_drawn(layer);
}

int screens_put_rows(struct layer *layer, const struct layer *shown, int64_t turn_ms,
		     const struct widget_context *context, struct error *error)
{
	struct side side = side_of(layer->canvas.width, layer->canvas.height);
	struct screens *screens = &layer->screens;
	bool has_side = layer->has_new_side;
	int err;

	layer->has_new_side = false;
	if (!layer->new_rows.count && has_side && box_is_empty(screens->drawn))
		return fail(error, FAULT_LIMIT,
			    "the picture does not fit in a square of %d pixels; leave out --side",
			    side.square.width);
	if (!layer->new_rows.count)
		return 0;

	if (has_side && !side.has_room_for_both)
		screens_erase_drawn(layer);
	screens->is_side = has_side && !box_is_empty(screens->drawn);
	err = layer_put_rows(layer, shown, turn_ms, context, error);
	if (!err)
		screens_note_rows(layer);
	return err;
}
