// SPDX-License-Identifier: MIT
#include "widget/widget.h"

#include <errno.h>

#include "support/drawing.h"

static int qr_draw(struct canvas *canvas, struct box box, const char *text, struct error *error)
{
	return draw_widget(canvas, (struct widget_spec){ &qr_widget, .box = box, .text = text },
			   error);
}

#ifdef HAVE_LIBQRENCODE

#include <qrencode.h>

#define URL "https://example.org/oledd"
#define WIFI "WIFI:T:WPA;S:Workshop;P:correct horse battery;;"

static const struct {
	const char *text;
	int width, height;
	QRecLevel level;
	int scale;
	struct box light;
} layouts[] = {
	{ "hi", 128, 128, QR_ECLEVEL_H, 5, { 0, 0, 128, 128 } },
	{ "hi", 23, 23, QR_ECLEVEL_H, 1, { 0, 0, 23, 23 } },
	{ URL, 160, 128, QR_ECLEVEL_M, 4, { 14, 0, 132, 128 } },
	{ URL, 128, 32, QR_ECLEVEL_M, 1, { 47, 0, 33, 32 } },
	{ WIFI, 128, 64, QR_ECLEVEL_L, 2, { 27, 0, 74, 64 } },
	{ WIFI, 32, 128, QR_ECLEVEL_L, 1, { 0, 45, 32, 37 } },
};

START_TEST(a_code_is_as_large_and_then_as_strong_as_fits)
{
	struct canvas canvas = new_canvas(layouts[_i].width, layouts[_i].height, false);
	QRcode *code = QRcode_encodeString(layouts[_i].text, 0, layouts[_i].level, QR_MODE_8, 1);
	struct box light = layouts[_i].light;
	int scale = layouts[_i].scale, dark = 0;
	int left = (canvas.width - code->width * scale) / 2,
	    top = (canvas.height - code->width * scale) / 2;
	struct error error;

	ck_assert_int_eq(qr_draw(&canvas, canvas_box(&canvas), layouts[_i].text, &error), 0);
	for (int i = 0; i < code->width * code->width; i++) {
		struct box module = { left + i % code->width * scale, top + i / code->width * scale,
				      scale, scale };
		int expected = (code->data[i] & 1) * scale * scale;

		ck_assert_int_eq(count_in(&canvas, module, COLOR_BLACK), expected);
		dark += expected;
	}
	assert_same_box(canvas.damage, light);
	ck_assert_int_eq(count_of(&canvas, COLOR_WHITE), light.width * light.height - dark);
	QRcode_free(code);
	canvas_finish(&canvas);
}
END_TEST

START_TEST(a_code_stays_in_its_box)
{
	struct canvas canvas = new_canvas(64, 64, true);
	struct error error;

	ck_assert_int_eq(qr_draw(&canvas, (struct box){ 10, 20, 28, 27 }, URL, &error), 0);
	assert_box(canvas.damage, 10, 20, 28, 27);
	ck_assert_int_eq(qr_draw(&canvas, (struct box){ 0, 0, 32767, 32767 }, URL, &error), 0);
	ck_assert_int_eq(count_of(&canvas, COLOR_WHITE), 64 * 64);
	canvas_finish(&canvas);
}
END_TEST

/* The capacities are the standard's, for versions 3 and 40 at the lowest correction. */
static const struct {
	char character;
	int side;
	size_t capacity;
	const char *advice;
} capacities[] = {
	{ 'x', 32, 53, "from 9999 bytes to 53" },
	{ 'X', 32, 77, "from 9999 bytes to 77" },
	{ '7', 32, 127, "from 9999 bytes to 127" },
	{ '7', 200, 7089, "from 9999 bytes to 7089" },
};

START_TEST(a_long_text_is_told_how_much_fits)
{
	struct canvas canvas = new_canvas(capacities[_i].side, capacities[_i].side, true);
	struct box box = canvas_box(&canvas);
	char text[10000] = { 0 };
	struct error error;

	memset(text, capacities[_i].character, sizeof(text) - 1);
	assert_fails(qr_draw(&canvas, box, text, &error), -E2BIG, &error, capacities[_i].advice);
	text[capacities[_i].capacity + 1] = '\0';
	assert_fails(qr_draw(&canvas, box, text, &error), -E2BIG, &error, "too long");
	ck_assert(box_is_empty(canvas.damage));
	text[capacities[_i].capacity] = '\0';
	ck_assert_int_eq(qr_draw(&canvas, box, text, &error), 0);
	canvas_finish(&canvas);
}
END_TEST

START_TEST(no_text_and_no_room_are_refused)
{
	struct canvas canvas = new_canvas(32, 32, true);
	struct error error;

	assert_fails(qr_draw(&canvas, canvas_box(&canvas), "", &error), -EINVAL, &error, "empty");
	assert_fails(qr_draw(&canvas, (struct box){ 0, 0, 32, 22 }, "1", &error), -E2BIG, &error,
		     "at least 23");
	ck_assert(box_is_empty(canvas.damage));
	canvas_finish(&canvas);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, a_code_is_as_large_and_then_as_strong_as_fits, 0,
			    ARRAY_SIZE(layouts));
	tcase_add_test(tests, a_code_stays_in_its_box);
	tcase_add_loop_test(tests, a_long_text_is_told_how_much_fits, 0, ARRAY_SIZE(capacities));
	tcase_add_test(tests, no_text_and_no_room_are_refused);
}

#else

START_TEST(the_missing_library_is_named)
{
	struct canvas canvas = new_canvas(32, 32, true);
	struct error error;

	assert_fails(qr_draw(&canvas, canvas_box(&canvas), "hi", &error), -ENOTSUP, &error,
		     "libqrencode");
	ck_assert(box_is_empty(canvas.damage));
	canvas_finish(&canvas);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, the_missing_library_is_named);
}

#endif
