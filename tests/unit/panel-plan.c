// SPDX-License-Identifier: MIT
#include <limits.h>
#include <stdlib.h>

#include "panel/plan/bands.h"
#include "support/driven.h"

#define COLOR_PANEL "ssd1351-128x128"
#define WHITE 0xff, 0xff

static struct dirty dirty, transposed;

static bool is_dirty(const struct dirty *map, int x, int y)
{
	return map->lines[y].words[x / BITS_PER_WORD] >> x % BITS_PER_WORD & 1;
}

static void scatter(struct box area, int count)
{
	memset(&dirty, 0, sizeof(dirty));
	while (count--) {
		int x = area.x + random_between(0, area.width - 1);

		dirty.lines[area.y + random_between(0, area.height - 1)].words[x / BITS_PER_WORD] |=
			UINT64_C(1) << x % BITS_PER_WORD;
	}
	dirty_measure(&dirty, ADDRESS_COUNT);
}

/* Tries every way to cut the band into boxes. */
static int best_band(struct box band, const struct band_costs *costs)
{
	int best[ADDRESS_COUNT + 1] = { 0 };

	for (int end = 1; end <= band.width; end++) {
		bool needed = false;

		for (int y = band.y; y < band.y + band.height; y++)
			needed |= is_dirty(&dirty, band.x + end - 1, y);
		best[end] = needed ? INT_MAX : best[end - 1];
		for (int start = 0; start < end; start++)
			best[end] = min_int(best[end],
					    best[start] + costs->further_box +
						    (end - start) * band.height * costs->cell);
	}
	return best[band.width] ? best[band.width] + costs->first_box - costs->further_box : 0;
}

/* Tries every way to cut the area into bands. */
static int best_cover(struct box area, const struct band_costs *costs)
{
	int best[ADDRESS_COUNT + 1] = { 0 };

	for (int end = 1; end <= area.height; end++) {
		best[end] = INT_MAX;
		for (int start = 0; start < end; start++) {
			struct box band = { area.x, area.y + start, area.width, end - start };

			best[end] = min_int(best[end], best[start] + best_band(band, costs));
		}
	}
	return best[area.height];
}

START_TEST(bands_are_the_cheapest_there_are)
{
	struct box boxes[256];

	random_seed(1);
	for (int round = 0; round < 300; round++) {
		struct box area = { random_between(0, 170), random_between(0, 170), 20, 16 };
		struct band_costs costs = { .cell = random_between(1, 4) };
		int count, cost = 0;

		costs.further_box = random_between(0, 40);
		costs.first_box = costs.further_box + random_between(0, 30);
		scatter(area, random_between(1, round % 2 ? 12 : 120));
		count = bands_cover(&dirty, &costs, boxes, ARRAY_SIZE(boxes));
		for (int i = 0; i < count; i++) {
			cost += i && boxes[i].y == boxes[i - 1].y ? costs.further_box :
								    costs.first_box;
			cost += boxes[i].width * boxes[i].height * costs.cell;
		}
		ck_assert_int_eq(cost, best_cover(area, &costs));
		ck_assert_int_eq(bands_cover(&dirty, &costs, boxes, count - 1), 0);
	}
}
END_TEST

START_TEST(a_search_that_does_not_pay_still_skips_what_is_clean)
{
	struct band_costs costs = {
		.cell = 1, .first_box = 50, .further_box = 30, .steps_per_cell = 1
	};
	struct box boxes[16];

	random_seed(3);
	scatter((struct box){ 0, 0, 128, 40 }, 2000);
	memcpy(&dirty.lines[100], &dirty.lines[0], 40 * sizeof(dirty.lines[0]));
	dirty_measure(&dirty, ADDRESS_COUNT);
	ck_assert_int_eq(bands_cover(&dirty, &costs, boxes, ARRAY_SIZE(boxes)), 2);
	ck_assert_int_eq(boxes[0].height + boxes[1].height, 80);
}
END_TEST

START_TEST(transposing_exchanges_columns_and_lines)
{
	int wrong = 0;

	random_seed(2);
	scatter((struct box){ 37, 3, 155, 150 }, 5000);
	dirty_transpose(&dirty, &transposed);
	for (int y = 0; y < ADDRESS_COUNT; y++) {
		for (int x = 0; x < ADDRESS_COUNT; x++)
			wrong += is_dirty(&dirty, x, y) != is_dirty(&transposed, y, x);
	}
	ck_assert_int_eq(wrong, 0);
}
END_TEST

static void light(int x, int y, int width, int height)
{
	driven_fill((struct box){ x, y, width, height }, COLOR_WHITE);
}

static void start(const char *name, struct bus_cost cost, uint32_t color)
{
	driven_prepare(name);
	driven.bus.cost = cost;
	driven_start(color);
}

static void show(void)
{
	driven_update(driven.box);
	assert_shows_frame();
}

START_TEST(a_change_that_the_depth_hides_costs_nothing)
{
	start(profiles[_i].name, SPI_COST, COLOR_WHITE);
	driven_update(driven_fill(driven.box, 0xfffefefe));
	ck_assert_str_eq(driven.traffic.events, "");
	ck_assert_uint_eq(panel_counters(driven.panel).frames, 1);
}
END_TEST

START_TEST(a_window_is_written_whole)
{
	start(COLOR_PANEL, SPI_COST, COLOR_BLACK);
	light(10, 20, 3, 1);
	light(10, 21, 1, 1);
	show();
	assert_sent(0x15, 10, 12, 0x75, 20, 21, 0x5c, WHITE, WHITE, WHITE, WHITE, 0, 0, 0, 0);
}
END_TEST

START_TEST(boxes_side_by_side_share_their_rows)
{
	start(COLOR_PANEL, SPI_COST, COLOR_BLACK);
	light(10, 20, 1, 2);
	light(100, 20, 1, 2);
	show();
	assert_sent(0x15, 10, 10, 0x75, 20, 21, 0x5c, WHITE, WHITE, 0x15, 100, 100, 0x5c, WHITE,
		    WHITE);
}
END_TEST

START_TEST(boxes_one_above_the_other_share_their_columns)
{
	start(COLOR_PANEL, SPI_COST, COLOR_BLACK);
	light(10, 20, 2, 1);
	light(11, 100, 1, 1);
	show();
	assert_sent(0x15, 10, 11, 0x75, 20, 20, 0x5c, WHITE, WHITE, 0x75, 100, 100, 0x5c, 0, 0,
		    WHITE);
}
END_TEST

START_TEST(the_same_box_again_needs_no_address)
{
	start(COLOR_PANEL, SPI_COST, COLOR_BLACK);
	light(10, 20, 1, 2);
	show();
	driven_fill(driven.box, COLOR_BLACK);
	show();
	assert_sent(0x5c, 0, 0, 0, 0);
}
END_TEST

START_TEST(a_gap_is_bridged_only_where_addressing_is_dear)
{
	start(COLOR_PANEL, _i ? SPI_COST : (struct bus_cost){ .byte_ns = 2250 }, COLOR_BLACK);
	light(10, 20, 1, 1);
	light(20, 20, 1, 1);
	show();
	ck_assert_uint_eq(driven.traffic.bytes, _i ? 7 + 22 : 7 + 2 + 4 + 2);
}
END_TEST

START_TEST(mono_takes_pages_for_specks_and_a_window_for_blocks)
{
	start("ssd1306-128x64", I2C_COST, COLOR_BLACK);
	light(0x21, 8, 1, 1);
	light(0x2c, 9, 1, 1);
	light(0x2c, 63, 1, 1);
	show();
	assert_sent(0x20, 0x02, 0xb1, 0x01, 0x12, 0x01, 0x0c, 0x02, 0xb7, 0x0c, 0x80);

	light(100, 0, 1, 32);
	show();
	assert_sent(0x20, 0x00, 0x21, 100, 100, 0x22, 0, 3, WHITE, WHITE);

	/* Page mode would wrap at the end of that narrow window. */
	light(0x11, 0, 1, 1);
	light(0x12, 24, 1, 1);
	light(0x13, 56, 1, 1);
	light(0x71, 40, 1, 1);
	show();
	ck_assert_mem_eq(driven.traffic.first, ((uint8_t[]){ 0x21, 0, 127, 0x20, 0x02 }), 5);
}
END_TEST

START_TEST(a_scroll_of_any_distance_sends_only_the_new_rows)
{
	static const int distances[] = { 1, 8, -3, 5, -8, 7, 7, -1 };
	const struct controller *controller = profiles[_i].controller;

	driven_prepare(profiles[_i].name);
	driven.bus.cost = I2C_COST;
	driven.setup.rotate = controller->is_sideways ? 90 : 0;
	driven_start(COLOR_CLEAR);
	for (size_t i = 0; i < ARRAY_SIZE(distances); i++) {
		int rows = distances[i] * driven.box.height / (controller->has_page_mode ? 32 : 24);
		int lines =
			(abs(rows) + 2 * (controller->cell_height - 1)) / controller->cell_height;
		/* Each of an SH1107's 16 pages has its own address, twice where RAM wraps. */
		size_t addressing = controller->is_sideways ? 100 : 30;

		driven_scroll(rows);
		show();
		ck_assert_uint_le(driven.traffic.bytes,
				  addressing + driven.bus.pixel_bytes *
						       (size_t)(lines * driven.box.width /
								controller->cell_width));
	}
}
END_TEST

START_TEST(a_scroll_is_found_beside_something_that_stays)
{
	static uint32_t before[TEST_MAX_PIXELS];

	start(COLOR_PANEL, SPI_COST, COLOR_CLEAR);
	memcpy(before, driven.frame, sizeof(before));
	driven_scroll(10);
	for (int y = 0; y < 128; y++)
		memcpy(driven.frame + y * 128, before + y * 128, 12 * sizeof(*before));
	show();
	assert_register(0xa1, 10);
}
END_TEST

START_TEST(the_start_line_stays_unless_moving_is_much_cheaper)
{
	static uint32_t header[40 * 128];

	start(COLOR_PANEL, SPI_COST, COLOR_CLEAR);
	memcpy(header, driven.frame, sizeof(header));
	driven_scroll(20);
	memcpy(driven.frame, header, sizeof(header));
	show();
	assert_register(0xa1, 0);
}
END_TEST

START_TEST(a_whole_new_picture_lines_the_pages_up_again)
{
	start("NHD-2.23-12832UC", I2C_COST, COLOR_CLEAR);
	driven_scroll(3);
	show();
	assert_register(0x40, 0x43);
	driven_fill(driven.box, COLOR_CLEAR);
	show();
	assert_register(0x40, 0x40);
}
END_TEST

START_TEST(without_partial_updates_every_frame_is_whole)
{
	size_t whole;

	driven_prepare(profiles[_i].name);
	driven.setup.partial_updates = false;
	driven_start(COLOR_CLEAR);
	whole = driven.bus.pixel_bytes * (size_t)(driven.box.width * driven.box.height /
						  profiles[_i].controller->cell_width /
						  profiles[_i].controller->cell_height);

	driven_scroll(8);
	show();
	ck_assert_uint_gt(driven.traffic.bytes, whole);
	driven_update(driven_fill((struct box){ 5, 5, 4, 4 }, COLOR_WHITE));
	assert_shows_frame();
	ck_assert_uint_gt(driven.traffic.bytes, whole);
	ck_assert_uint_le(driven.traffic.bytes,
			  whole + (profiles[_i].controller->is_sideways ? 48 : 24));
	show();
	ck_assert_uint_eq(driven.traffic.bytes, 0);
}
END_TEST

void add_tests(TCase *tests)
{
	int all = (int)profile_count;

	tcase_add_checked_fixture(tests, NULL, driven_stop);
	tcase_add_test(tests, bands_are_the_cheapest_there_are);
	tcase_add_test(tests, a_search_that_does_not_pay_still_skips_what_is_clean);
	tcase_add_test(tests, transposing_exchanges_columns_and_lines);
	tcase_add_loop_test(tests, a_change_that_the_depth_hides_costs_nothing, 0, all);
	tcase_add_test(tests, a_window_is_written_whole);
	tcase_add_test(tests, boxes_side_by_side_share_their_rows);
	tcase_add_test(tests, boxes_one_above_the_other_share_their_columns);
	tcase_add_test(tests, the_same_box_again_needs_no_address);
	tcase_add_loop_test(tests, a_gap_is_bridged_only_where_addressing_is_dear, 0, 2);
	tcase_add_test(tests, mono_takes_pages_for_specks_and_a_window_for_blocks);
	tcase_add_loop_test(tests, a_scroll_of_any_distance_sends_only_the_new_rows, 0, all);
	tcase_add_test(tests, a_scroll_is_found_beside_something_that_stays);
	tcase_add_test(tests, the_start_line_stays_unless_moving_is_much_cheaper);
	tcase_add_test(tests, a_whole_new_picture_lines_the_pages_up_again);
	tcase_add_loop_test(tests, without_partial_updates_every_frame_is_whole, 0, all);
}
