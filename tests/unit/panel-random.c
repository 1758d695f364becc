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

/* Across the COM lines, whichever way the clients' frame is turned. */
static void scroll_glass(int rows)
{
	int width = driven.box.width;

	if ((driven.setup.rotate % 180 == 0) != driven.setup.profile->controller->is_sideways) {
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
	const struct profile *profile = driven.setup.profile;
	int height = profile->controller->is_sideways ? profile->width : profile->height;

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

/* The row of RAM that holds the picture's first COM line. */
static int top_row(void)
{
	const struct profile *profile = driven.setup.profile;
	const struct opcode *opcode = controller_role(profile->controller, OPCODE_START_LINE);
	int line = virtual_register(driven.chip, opcode->first)[0],
	    rows = profile->controller->ram_rows;
	uint8_t first_line = 0;

	profile_parameters(profile, OPCODE_START_LINE, &first_line, 1);
	return ((opcode->parameters ? line : line - opcode->first) - first_line + rows) % rows;
}

/* Around the cells of RAM that the new frame changes, if the start line stays. */
static struct box changed_cells(void)
{
	const struct controller *controller = driven.setup.profile->controller;
	int top = top_row();
	struct box all = { 0 };

	for (int i = 0; i < driven.box.width * driven.box.height; i++) {
		struct box cell;

		if (driven.frame[i] == before[i])
			continue;
		cell = driven_place(i % driven.box.width, i / driven.box.width);
		if (controller->is_sideways)
			cell = box_transpose(cell);
		cell.x = (cell.x + driven.setup.column_offset) / controller->cell_width;
		cell.y = (cell.y + top) % controller->ram_rows / controller->cell_height;
		all = box_union(all, cell);
	}
	return controller->is_sideways ? box_transpose(all) : all;
}

/* What a driver that sends one box, with all its address commands, would take. */
static uint64_t box_ns(struct box cells)
{
	const struct controller *controller = driven.setup.profile->controller;
	const struct bus_cost *cost = &driven.bus.cost;
	size_t width = (size_t)cells.width, height = (size_t)cells.height;
	uint64_t data = bus_run_ns(cost, BUS_DATA, width * height * driven.bus.pixel_bytes);

	if (box_is_empty(cells))
		return 0;
	if (!controller->has_window_mode)
		return height *
		       (bus_run_ns(cost, BUS_COMMAND, 3) + bus_run_ns(cost, BUS_DATA, width));
	if (controller->parameter_kind == BUS_COMMAND)
		return bus_run_ns(cost, BUS_COMMAND, controller->has_page_mode ? 8 : 6) + data;
	return 3 * bus_run_ns(cost, BUS_COMMAND, 1) + 2 * bus_run_ns(cost, BUS_DATA, 2) + data;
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
