// SPDX-License-Identifier: MIT
/* The dialogs "number" and "input": how far a move goes, their states, and split glass. */
#include <string.h>

#include "support/suite.h"
#include "widget/dialog/dialog-type.h"

static struct canvas canvas;
static struct fonts *fonts;
static struct widget_context context;
static const struct dialog_type *type;
static struct widget *widget;

static void set_up(void)
{
	ck_assert_int_eq(canvas_init(&canvas, 128, 64, DEPTH_MONO), 0);
	ck_assert_int_eq(fonts_new(&fonts), 0);
	context = (struct widget_context){ .canvas = &canvas, .fonts = fonts };
	widget = NULL;
}

static void tear_down(void)
{
	widget_unref(widget);
	fonts_free(fonts);
	canvas_finish(&canvas);
}

static void open_dialog(const char *line)
{
	struct request request = { 0 };
	struct error error;

	if (widget)
		widget_unref(widget);
	ck_assert_int_eq(request_parse_line(&request, line, strlen(line), SCOPE_SOCKET, &error), 0);
	type = request_id(&request) == CMD_NUMBER ? &number_dialog : &input_dialog;
	ck_assert_int_eq(type->create(&widget, &(struct dialog_spec){ .request = &request },
				      &context, &error),
			 0);
	request_finish(&request);
}

static void assert_answer(const char *wanted)
{
	struct buffer answer = { 0 };

	type->write_answer(widget, &answer);
	ck_assert_str_eq(answer.data, wanted);
	buffer_finish(&answer);
}

static void turn_quickly(int step, int detents)
{
	for (int i = 0; i < detents; i++)
		type->move(widget,
			   (struct dialog_move){ .step = step, .is_turn = true, .quick_count = i });
}

START_TEST(quick_moves_take_longer_steps)
{
	open_dialog("number --max 250");
	turn_quickly(1, 3);
	assert_answer("3");
	turn_quickly(1, 23);
	assert_answer("250");
	turn_quickly(-1, 1);
	assert_answer("249");
	turn_quickly(-1, 1000);
	assert_answer("0");

	open_dialog("input");
	turn_quickly(1, 10);
	type->press_ok(widget);
	assert_answer("text r");
}
END_TEST

START_TEST(a_value_between_steps_moves_to_the_next_step)
{
	open_dialog("number --min 1 --max 10 --step 4 --default 5.5");
	assert_answer("5.5");
	turn_quickly(1, 1);
	assert_answer("9");
	turn_quickly(1, 1);
	assert_answer("10");
	turn_quickly(-1, 1);
	assert_answer("9");
}
END_TEST

START_TEST(the_only_key_raises_a_number_and_wraps_around)
{
	struct dialog_move move = { .step = 1, .is_only_key = true };

	open_dialog("number --min -0.1 --max 0 --step 0.1");
	type->move(widget, move);
	assert_answer("0.0");
	type->move(widget, move);
	assert_answer("-0.1");
}
END_TEST

START_TEST(a_state_that_does_not_fit_is_refused)
{
	static const char *const states[] = { "", "4,0,", "0,0,6", "0,0,zz", "0,0,0a", "0,0,c3" };

	open_dialog("input --chars ab");
	for (size_t i = 0; i < ARRAY_SIZE(states); i++)
		ck_assert_msg(!type->read_state(widget, states[i]), "took %s", states[i]);
	open_dialog("number --max 1");
	ck_assert(!type->read_state(widget, "1000001"));
	ck_assert(type->read_state(widget, "1000000"));
}
END_TEST

START_TEST(only_the_title_is_in_the_band)
{
	static const char *const lines[] = { "number --unit kg", "input --default Wg" };

	context.band = (struct box){ 0, _i * 48, 128, 16 };
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		int lit[2] = { 0 };

		open_dialog(lines[i]);
		widget_draw(widget, &canvas, fonts);
		for (int at = 0; at < 128 * 64; at++)
			lit[box_contains(context.band, (struct box){ at % 128, at / 128, 1, 1 })] +=
				canvas.pixels[at] != 0;
		ck_assert_int_gt(lit[false], 0);
		ck_assert_int_eq(lit[true], 0);
	}
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, set_up, tear_down);
	tcase_add_test(tests, quick_moves_take_longer_steps);
	tcase_add_test(tests, a_value_between_steps_moves_to_the_next_step);
	tcase_add_test(tests, the_only_key_raises_a_number_and_wraps_around);
	tcase_add_test(tests, a_state_that_does_not_fit_is_refused);
	tcase_add_loop_test(tests, only_the_title_is_in_the_band, 0, 2);
}
