// SPDX-License-Identifier: MIT
/* Random frames through every panel, depth and rotation, on buses of very different costs. */
#include "support/driven.h"

#ifndef FRAMES
#define FRAMES 20
#endif

static uint32_t before[TEST_MAX_PIXELS];

static struct bus_cost pick_cost(int number)
{
	const struct bus_cost costs[] = {
		SPI_COST,
		I2C_COST,
		{ .byte_ns = 2000, .chunk_bytes = 3640, .chunk_ns = 25000 }, /* 3-wire */
		{ .byte_ns = 10000, .run_ns = 5000 },			     /* parallel */
		{ .byte_ns = 90000,
		  .run_ns = 225000,
		  .chunk_bytes = 32,
		  .chunk_ns = 225000 }, /* SMBus */
		{ .byte_ns = 1, .run_ns = 1000000 },
		{ .byte_ns = 1000000000, .run_ns = 30000 },
	};

	return costs[(size_t)number % ARRAY_SIZE(costs)];
}

static struct box random_box(int largest)
{
	return (struct box){ random_between(-4, driven.box.width - 1),
			     random_between(-4, driven.box.height - 1), random_between(1, largest),
			     random_between(1, largest) };
}

static struct box fill_boxes(int count, int largest)
{
	struct box damage = { 0 };

	while (count--)
		damage = box_union(damage,
				   driven_fill(random_box(largest), random_between(0, 1) ?
									    COLOR_CLEAR :
									    driven_random_color()));
	return damage;
}

/* Up or down on the glass, whichever way the clients' frame is turned. */
static void scroll_glass(int rows)
{
	int width = driven.box.width;

	if (driven.setup.rotate % 180 == 0) {
		driven_scroll(rows);
		return;
	}
	for (int i = 0; i < width * driven.box.height; i++) {
		int x = i % width + rows;

		driven.frame[i] = x >= 0 && x < width ? before[i + rows] : driven_random_color();
	}
}

static struct box change_frame(void)
{
	int height = driven.setup.profile->height;

	switch (random_between(0, 9)) {
	case 0:
		return random_box(200);
	case 1:
		return driven_fill(driven.box, COLOR_CLEAR);
	case 2:
		return fill_boxes(random_between(1, 3000), 1);
	case 3:
		scroll_glass(random_between(1 - height, height - 1));
		return driven.box;
	case 4:
	case 5:
		scroll_glass(random_between(-height / 4, height / 4));
		fill_boxes(random_between(0, 3), 12);
		return driven.box;
	case 6:
		return fill_boxes(random_between(1, 4), 100);
	default:
		return fill_boxes(random_between(1, 12), 12);
	}
}

/* The RAM row at the top of the glass. */
static int top_row(void)
{
	if (driven.setup.depth == DEPTH_MONO)
		return virtual_register(driven.chip, 0x40)[0] & 0x3f;
	return (virtual_register(driven.chip, 0xa1)[0] +
		(driven.setup.profile->height == 96 ? 32 : 0)) %
	       driven.setup.profile->controller->ram_rows;
}

/* Around the cells of RAM that the new frame changes, if the start line stays. */
static struct box changed_cells(void)
{
	int top = top_row(), rows = driven.setup.profile->controller->ram_rows;
	struct box all = { 0 };

	for (int i = 0; i < driven.box.width * driven.box.height; i++) {
		struct box cell;

		if (driven.frame[i] == before[i])
			continue;
		cell = driven_place(i % driven.box.width, i / driven.box.width);
		cell.y = (cell.y + top) % rows / (driven.setup.depth == DEPTH_MONO ? 8 : 1);
		all = box_union(all, cell);
	}
	return all;
}

/* What a driver that sends one box, with all its address commands, would take. */
static uint64_t box_ns(struct box cells)
{
	const struct bus_cost *cost = &driven.bus.cost;
	size_t width = (size_t)cells.width, height = (size_t)cells.height;

	if (box_is_empty(cells))
		return 0;
	if (!driven.setup.profile->controller->has_window_mode)
		return height *
		       (bus_run_ns(cost, BUS_COMMAND, 3) + bus_run_ns(cost, BUS_DATA, width));
	if (driven.setup.depth == DEPTH_MONO)
		return bus_run_ns(cost, BUS_COMMAND, 8) +
		       bus_run_ns(cost, BUS_DATA, width * height);
	return 3 * bus_run_ns(cost, BUS_COMMAND, 1) + 2 * bus_run_ns(cost, BUS_DATA, 2) +
	       bus_run_ns(cost, BUS_DATA,
			  pixel_row_bytes(driven.setup.depth, cells.width) * height);
}

static void run_frames(void)
{
	for (int i = 0; i < FRAMES; i++) {
		struct box damage;
		uint64_t limit;

		memcpy(before, driven.frame, sizeof(before));
		damage = change_frame();
		limit = box_ns(changed_cells());
		driven_update(damage);
		assert_shows_frame();
		ck_assert_uint_le(driven.traffic.ns, limit);
	}
}

START_TEST(the_glass_equals_the_frame_for_no_more_than_one_box)
{
	const struct profile *profile = &profiles[_i / 4];

	random_seed((uint32_t)_i + 1);
	for (int depth = 0; depth < DEPTH_COUNT; depth++) {
		if (!(profile->controller->depths & 1U << depth))
			continue;
		driven_prepare(profile->name);
		driven.setup.depth = (enum depth)depth;
		driven.setup.rotate = _i % 4 * 90;
		driven.setup.mirror = random_between(0, 1);
		driven.bus.cost = pick_cost(_i + 3 * depth);
		driven_start(COLOR_CLEAR);
		assert_shows_frame();
		run_frames();
	}
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, NULL, driven_stop);
	tcase_add_loop_test(tests, the_glass_equals_the_frame_for_no_more_than_one_box, 0,
			    4 * (int)profile_count);
}
