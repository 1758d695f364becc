// SPDX-License-Identifier: MIT
/*
 * A box can be written whole or trimmed to its dirty cells, and either to its end or only to its
 * last dirty cell. Less data leaves the pointer where the next box may need another address
 * command, so the choices are made together: a shortest path through the shapes of each box.
 */
#include "panel/trim.h"

#include <string.h>

enum { SHAPE_TRIMMED = 1, SHAPE_STOPS_EARLY = 2, SHAPES = 4 };

#define NO_PATH INT64_MAX

/* The cheapest way found to write the boxes so far, ending in one shape. */
struct path {
	int64_t cost;
	struct cursor cursor;
};

static void find_shapes(const struct tariff *tariff, const struct dirty *dirty,
			const struct box *box, bool is_last, struct window shapes[SHAPES])
{
	struct box trimmed = dirty_trim(dirty, *box);
	int last_y = trimmed.y + trimmed.height - 1;
	int last_x = bits_find_last(&dirty->lines[last_y], box->x + box->width);
	/* If the next box lies below, a range left open lets the pointer run on into it. */
	bool open = !is_last && box[1].y > last_y;

	for (int shape = 0; shape < SHAPES; shape++) {
		struct box used = shape & SHAPE_TRIMMED ? trimmed : *box;
		int right = used.x + used.width - 1, bottom = used.y + used.height - 1;

		shapes[shape] = (struct window){
			.left = (uint8_t)used.x,
			.right = (uint8_t)right,
			.top = (uint8_t)used.y,
			.bottom = (uint8_t)(open ? tariff->lines - 1 : bottom),
			.last_x = (uint8_t)(shape & SHAPE_STOPS_EARLY ? last_x : right),
			.last_y = (uint8_t)(shape & SHAPE_STOPS_EARLY ? last_y : bottom),
		};
	}
}

static bool is_repeat(const struct window shapes[SHAPES], int shape)
{
	for (int i = 0; i < shape; i++) {
		if (!memcmp(&shapes[i], &shapes[shape], sizeof(shapes[i])))
			return true;
	}
	return false;
}

/* Takes the paths over one more box, and notes which shape each came from. */
static void extend(const struct tariff *tariff, struct path paths[SHAPES],
		   const struct window shapes[SHAPES], uint8_t came_from[SHAPES])
{
	struct path longer[SHAPES];

	for (int shape = 0; shape < SHAPES; shape++) {
		longer[shape] = (struct path){ .cost = NO_PATH };
		came_from[shape] = 0;
		if (is_repeat(shapes, shape))
			continue;

		for (int from = 0; from < SHAPES; from++) {
			struct path path = paths[from];

			if (path.cost == NO_PATH)
				continue;
			path.cost += tariff_write(tariff, &path.cursor, ADDRESSING_WINDOW,
						  &shapes[shape]);
			if (path.cost < longer[shape].cost) {
				longer[shape] = path;
				came_from[shape] = (uint8_t)from;
			}
		}
	}
	memcpy(paths, longer, sizeof(longer));
}

void trim_boxes(const struct tariff *tariff, struct cursor cursor, const struct dirty *dirty,
		const struct box *boxes, int count, struct plan *plan)
{
	struct path paths[SHAPES] = {
		{ 0, cursor }, { .cost = NO_PATH }, { .cost = NO_PATH }, { .cost = NO_PATH }
	};
	uint8_t came_from[PLAN_MAX_WINDOWS][SHAPES];
	struct window shapes[SHAPES];
	int best = 0;

	for (int i = 0; i < count; i++) {
		find_shapes(tariff, dirty, &boxes[i], i == count - 1, shapes);
		extend(tariff, paths, shapes, came_from[i]);
	}
	for (int shape = 1; shape < SHAPES; shape++) {
		if (paths[shape].cost < paths[best].cost)
			best = shape;
	}

	plan->addressing = ADDRESSING_WINDOW;
	plan->cost = paths[best].cost;
	plan->count = count;
	for (int i = count - 1; i >= 0; i--) {
		find_shapes(tariff, dirty, &boxes[i], i == count - 1, shapes);
		plan->windows[i] = shapes[best];
		best = came_from[i][best];
	}
}
