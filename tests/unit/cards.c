// SPDX-License-Identifier: MIT
#include "widget/notice.h"
#include "widget/test-card.h"

#include <errno.h>

#include "support/drawing.h"

static const struct {
	int width, height;
	bool mono;
} panels[] = {
	{ 128, 128, false }, { 128, 96, false },  { 96, 128, false },
	{ 160, 128, false }, { 128, 160, false }, { 128, 64, true },
	{ 64, 128, true },   { 128, 32, true },	  { 32, 128, true },
};

static struct fonts *fonts;
static struct error error;

static void load_fonts(void)
{
	ck_assert_int_eq(fonts_new(&fonts), 0);
}

static void free_fonts(void)
{
	fonts_free(fonts);
}

static struct canvas new_panel(int index)
{
	return new_canvas(panels[index].width, panels[index].height, panels[index].mono);
}

/* Whether the outermost pixels of the box all have the colour. */
static bool is_ringed(const struct canvas *canvas, struct box box, uint32_t color)
{
	return count_in(canvas, box, color) - count_in(canvas, box_inset(box, 1), color) ==
	       2 * (box.width + box.height) - 4;
}

static struct box extent_of(const struct canvas *canvas, uint32_t color)
{
	struct box extent = { 0 };

	for (int i = 0; i < canvas->width * canvas->height; i++) {
		if (canvas->pixels[i] == color)
			extent = box_union(
				extent, (struct box){ i % canvas->width, i / canvas->width, 1, 1 });
	}
	return extent;
}

START_TEST(the_test_card_has_a_border_and_a_corner_mark)
{
	struct canvas canvas = new_panel(_i);

	ck_assert_int_eq(test_card_draw(&canvas, fonts, &error), 0);
	ck_assert(is_ringed(&canvas, canvas_box(&canvas), COLOR_WHITE));
	ck_assert(is_ringed(&canvas, box_inset(canvas_box(&canvas), 1), COLOR_BLACK));
	ck_assert_int_eq(count_of(&canvas, COLOR_CLEAR), 0);

	ck_assert_int_eq(count_in(&canvas, (struct box){ 2, 2, 4, 4 }, COLOR_WHITE), 16);
	ck_assert_int_eq(count_in(&canvas, (struct box){ 6, 6, 3, 3 }, COLOR_WHITE), 0);
	/* Its label. */
	ck_assert_int_gt(count_in(&canvas, (struct box){ 10, 2, 20, 8 }, COLOR_WHITE), 10);
	canvas_finish(&canvas);
}
END_TEST

START_TEST(the_heading_stays_clear_on_a_panel_of_16_rows)
{
	struct canvas canvas = new_canvas(96, 16, true);

	ck_assert_int_eq(test_card_draw(&canvas, fonts, &error), 0);
	ck_assert_int_eq(count_in(&canvas, (struct box){ 50, 2, 12, 10 }, COLOR_WHITE), 0);
	ck_assert_uint_eq(pixel_of(&canvas, 93, 13), COLOR_WHITE);
	canvas_finish(&canvas);
}
END_TEST

START_TEST(the_bars_are_red_green_and_blue_with_labels)
{
	struct canvas canvas = new_panel(_i);
	struct box red, green, blue;

	ck_assert_int_eq(test_card_draw(&canvas, fonts, &error), 0);
	red = extent_of(&canvas, RED);
	green = extent_of(&canvas, GREEN);
	blue = extent_of(&canvas, BLUE);
	if (depth_is_mono(canvas.depth)) {
		ck_assert_int_eq(count_of(&canvas, COLOR_WHITE) + count_of(&canvas, COLOR_BLACK),
				 canvas.width * canvas.height);
	} else {
		ck_assert_int_lt(red.x + red.y, green.x + green.y);
		ck_assert_int_lt(green.x + green.y, blue.x + blue.y);
		ck_assert_int_gt(count_in(&canvas, red, COLOR_WHITE), 20);
		ck_assert_int_gt(count_in(&canvas, green, COLOR_BLACK), 20);
		ck_assert_int_gt(count_in(&canvas, blue, COLOR_WHITE), 20);
	}
	canvas_finish(&canvas);
}
END_TEST

START_TEST(the_ramp_rises_from_black_to_white)
{
	struct canvas canvas = new_panel(_i);
	int bottom = canvas.height - 3, before = -1;

	ck_assert_int_eq(test_card_draw(&canvas, fonts, &error), 0);
	ck_assert_uint_eq(pixel_of(&canvas, 2, bottom), COLOR_BLACK);
	ck_assert_uint_eq(pixel_of(&canvas, canvas.width - 3, bottom), COLOR_WHITE);
	for (int x = 2; x + 4 <= canvas.width - 2; x += 12) {
		int light = 0;

		for (int i = 0; i < 16; i++)
			light += color_green(pixel_of(&canvas, x + i % 4, bottom - i / 4));
		ck_assert_int_gt(light, before);
		before = light;
	}
	canvas_finish(&canvas);
}
END_TEST

START_TEST(a_notice_is_framed_and_hides_what_was_there)
{
	struct canvas canvas = new_panel(_i);
	struct text_style style = { .font = "builtin", .color = COLOR_WHITE };
	struct box all = canvas_box(&canvas);

	canvas_set(&canvas, all, RED);
	ck_assert_int_eq(notice_draw(&canvas, fonts, canvas_box(&canvas), "The backup is done",
				     &style, &error),
			 0);
	ck_assert_int_eq(count_of(&canvas, COLOR_WHITE) + count_of(&canvas, COLOR_BLACK),
			 all.width * all.height);
	ck_assert_uint_eq(pixel_of(&canvas, all.width / 2, 0), COLOR_WHITE);
	ck_assert_uint_eq(pixel_of(&canvas, all.width / 2, all.height - 1), COLOR_WHITE);
	ck_assert_uint_eq(pixel_of(&canvas, 0, all.height / 2), COLOR_WHITE);
	ck_assert_uint_eq(pixel_of(&canvas, all.width - 1, all.height / 2), COLOR_WHITE);
	ck_assert(is_ringed(&canvas, box_inset(all, 2), COLOR_BLACK));
	ck_assert_int_gt(count_in(&canvas, box_inset(all, 2), COLOR_WHITE), 100);
	canvas_finish(&canvas);
}
END_TEST

START_TEST(a_translucent_background_lies_once_on_black)
{
	struct canvas canvas = new_canvas(64, 32, false);
	struct text_style style = { .font = "builtin", .color = GREEN, .background = 0x80ff0000 };

	ck_assert_int_eq(notice_draw(&canvas, fonts, canvas_box(&canvas), "Hi", &style, &error), 0);
	/* Three pixels of each corner lie outside the frame. */
	ck_assert_int_eq(count_of(&canvas, COLOR_BLACK), 12);
	ck_assert_int_eq(count_of(&canvas, GREEN) + count_of(&canvas, 0xff800000), 64 * 32 - 12);
	canvas_finish(&canvas);
}
END_TEST

START_TEST(a_notice_in_an_unknown_font_draws_nothing)
{
	struct canvas canvas = new_canvas(64, 32, false);
	struct text_style style = { .font = "No Such Family", .color = GREEN };

	ck_assert_int_eq(notice_draw(&canvas, fonts, canvas_box(&canvas), "Hi", &style, &error),
			 -ENOENT);
	ck_assert(box_is_empty(canvas.damage));
	canvas_finish(&canvas);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, load_fonts, free_fonts);
	tcase_add_loop_test(tests, the_test_card_has_a_border_and_a_corner_mark, 0,
			    ARRAY_SIZE(panels));
	tcase_add_test(tests, the_heading_stays_clear_on_a_panel_of_16_rows);
	tcase_add_loop_test(tests, the_bars_are_red_green_and_blue_with_labels, 0,
			    ARRAY_SIZE(panels));
	tcase_add_loop_test(tests, the_ramp_rises_from_black_to_white, 0, ARRAY_SIZE(panels));
	tcase_add_loop_test(tests, a_notice_is_framed_and_hides_what_was_there, 0,
			    ARRAY_SIZE(panels));
	tcase_add_test(tests, a_translucent_background_lies_once_on_black);
	tcase_add_test(tests, a_notice_in_an_unknown_font_draws_nothing);
}
