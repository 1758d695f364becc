// SPDX-License-Identifier: MIT
#include "display/shift.h"

#include <stdlib.h>
#include <string.h>

/* The offsets form a loop in steps of one pixel, over an inner and an outer ring. */
static const struct offset path[] = {
	{ 0, 0 },   { 1, 0 },  { 1, 1 },  { 0, 1 },  { -1, 1 }, { -1, 0 },  { -1, -1 },
	{ 0, -1 },  { 1, -1 }, { 2, -1 }, { 2, 0 },  { 2, 1 },	{ 2, 2 },   { 1, 2 },
	{ 0, 2 },   { -1, 2 }, { -2, 2 }, { -2, 1 }, { -2, 0 }, { -2, -1 }, { -2, -2 },
	{ -1, -2 }, { 0, -2 }, { 1, -2 }, { 1, -1 },
};

static bool is_dark(const struct canvas *frame, struct box box)
{
	uint32_t any = 0;

	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			any |= frame->pixels[y * frame->width + x];
	return !(any & ~COLOR_BLACK);
}

/* Returns the columns that a move of `x` pixels to the right would push out of the box. */
static struct box lost_columns(struct box box, int x)
{
	return (struct box){ x > 0 ? box.width - x : 0, 0, abs(x), box.height };
}

/* Reduces the offset until it pushes no lit pixel over the edge. */
static struct offset fit(const struct shift *shift, struct offset offset,
			 const struct canvas *frame)
{
	struct box whole = canvas_box(frame);

	if (shift->is_only_sideways)
		offset.y = 0;
	while (offset.x && !is_dark(frame, lost_columns(whole, offset.x)))
		offset.x += offset.x > 0 ? -1 : 1;
	while (offset.y &&
	       !is_dark(frame, box_transpose(lost_columns(box_transpose(whole), offset.y))))
		offset.y += offset.y > 0 ? -1 : 1;
	return offset;
}

static bool same_offset(struct offset a, struct offset b)
{
	return a.x == b.x && a.y == b.y;
}

void shift_advance(struct shift *shift, const struct canvas *frame)
{
	for (size_t tries = 0; tries < ARRAY_SIZE(path); tries++) {
		shift->step = (shift->step + 1) % (unsigned int)ARRAY_SIZE(path);
		shift->wanted = fit(shift, path[shift->step], frame);
		if (!same_offset(shift->wanted, shift->shown))
			break;
	}
}

struct box shift_apply(struct shift *shift, const struct canvas *frame, struct box damage,
		       bool temporary, struct canvas *picture)
{
	struct offset offset = fit(shift, shift->wanted, frame);
	struct box whole = canvas_box(frame), copied;
	bool moved = !same_offset(offset, shift->shown);

	shift->shown = offset;
	if (!temporary)
		shift->wanted = offset;
	if (moved) {
		canvas_set(picture, whole, COLOR_BLACK);
		damage = whole;
	}

	damage.x += offset.x;
	damage.y += offset.y;
	copied = box_intersect(damage, whole);
	for (int y = copied.y; y < copied.y + copied.height; y++)
		memcpy(&picture->pixels[y * whole.width + copied.x],
		       &frame->pixels[(y - offset.y) * whole.width + copied.x - offset.x],
		       (size_t)copied.width * sizeof(*frame->pixels));
	return moved ? whole : copied;
}
