// SPDX-License-Identifier: MIT
/* The states of rows, their turns, their icons and split glass, as pictures on a fake clock. */
#include "support/suite.h"

#include <errno.h>
#include <stdio.h>

#include "protocol/request.h"
#include "update/row.h"
#include "widget/rows/alarm.h"
#include "widget/rows/rows.h"

#define WIDTH 128
#define HEIGHT 64
#define PIXELS (WIDTH * HEIGHT)
#define TURN_MS 10000
#define MANY "row a 1\nrow b 2\nrow c 3\nrow d 4\nrow e 5\nrow f 6\nrow g 7\nrow h 8\nrow i 9\n"

/* The row under test is last, so that its options can be appended. */
static const char *const forms[] = {
	"row --heading nas\nrow --bar 42 CPU 42%\nrow --bar 93 Disk 93%",
	"row --bar 42 Processor 42%\nrow --bar 93 Storage 93%",
	"row Link up\nrow Address fe80::1234:5678:9abc:de",
	"row --big 87C",
	"row --gauge 42 CPU 42%\nrow --gauge 93 Disk 93%",
	"row --heading RAID",
	"row --icon warning 5",
	"row --graph 7",
	"row a 1\nrow b 2\nrow c 3\nrow d 4\nrow e 5\nrow f 6\nrow g 7\nrow h 8",
};

static struct canvas canvas;
static struct widget_context context;
static struct widget *widget;
static struct error error;

static void use_panel(enum depth depth)
{
	canvas_finish(&canvas);
	ck_assert_int_eq(canvas_init(&canvas, WIDTH, HEIGHT, depth), 0);
}

static void forget(void)
{
	if (widget)
		widget_unref(widget);
	widget = NULL;
}

static void setup(void)
{
	context = (struct widget_context){ &canvas, .now.ms = 1234 };
	ck_assert_int_eq(fonts_new(&context.fonts), 0);
	use_panel(DEPTH_MONO);
}

static void teardown(void)
{
	forget();
	canvas_finish(&canvas);
	fonts_free(context.fonts);
}

static int add_line(struct row_list *list, const char *line, size_t length)
{
	struct row_option options[ROW_MAX_OPTIONS];
	struct request request = { 0 };
	struct row row;
	int err;

	ck_assert_msg(!request_parse_line(&request, line, length, SCOPE_SOCKET, &error), "%s",
		      error.text);
	ck_assert_int_eq(row_read_options(&row, options, &request, &error), 0);
	row.cell_count = (int)request_list_count(&request);
	for (int i = 0; i < row.cell_count; i++)
		row.cells[i] = request_list(&request)[i].text;
	err = row_list_add(list, &row, widget ? widget->spec.rows : NULL, &context, &error);
	request_finish(&request);
	return err;
}

/* Draws the widget as it is at that time. Returns the time of its next change. */
static int64_t draw_at(int64_t ms)
{
	struct box damage = { 0 };
	int64_t next;

	context.now.ms = ms;
	next = rows_widget.advance(widget, context.now, &damage);
	canvas_set(&canvas, canvas_box(&canvas), COLOR_BLACK);
	widget_draw(widget, &canvas, context.fonts);
	return next;
}

/* Replaces the rows, as an update does, and draws them. */
static int64_t send(const char *lines, const char *last_options)
{
	struct row_list list = { 0 };
	struct widget_spec spec = { &rows_widget, .rows = &list, .turn_ms = TURN_MS };
	struct widget *next;
	char text[1024];

	snprintf(text, sizeof(text), "%s %s\n", lines, last_options);
	for (const char *line = text; *line; line += strcspn(line, "\n") + 1)
		ck_assert_msg(!add_line(&list, line, strcspn(line, "\n")), "%s", error.text);
	ck_assert_int_eq(widget_new(&next, &spec, widget, &context, &error), 0);
	forget();
	widget = next;
	return draw_at(context.now.ms);
}

static uint32_t picture_hash(void)
{
	uint32_t hash = 0;

	for (int i = 0; i < PIXELS; i++)
		hash = hash * 16777619 + canvas.pixels[i];
	return hash;
}

static uint32_t picture_of(const char *lines, const char *last_options)
{
	forget();
	send(lines, last_options);
	return picture_hash();
}

static int light_in(struct box box)
{
	int sum = 0;

	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			sum += color_brightest(canvas.pixels[y * WIDTH + x]);
	return sum;
}

static enum severity state_of(const char *line)
{
	send(line, "");
	return widget->spec.rows->rows[0]->severity;
}

START_TEST(limits_apply_to_the_meter_or_else_the_last_cell)
{
	ck_assert_int_eq(state_of("row --warn 80 --alarm 90 Disk 79%"), SEVERITY_OK);
	ck_assert_int_eq(state_of("row --warn 80 --alarm 90 Disk 80%"), SEVERITY_WARN);
	ck_assert_int_eq(state_of("row --warn 80 --alarm 90 Disk 90%"), SEVERITY_ALARM);
	ck_assert_int_eq(state_of("row --warn 20 --alarm 10 Battery 5%"), SEVERITY_ALARM);
	ck_assert_int_eq(state_of("row --alarm 90 --bar 5 Disk 95G"), SEVERITY_OK);
	ck_assert_int_eq(state_of("row --alarm 90 --bar N/A Disk 95"), SEVERITY_OK);
	ck_assert_int_eq(state_of("row --alarm 0 Disk failed"), SEVERITY_OK);
	ck_assert_int_eq(state_of("row --alarm 0 --clock %H"), SEVERITY_OK);
	ck_assert_int_eq(state_of("row --alarm 90 --graph 95 Load"), SEVERITY_ALARM);
	ck_assert(rows_have_alarm(widget));
	ck_assert_int_eq(state_of("row --alarm 90 --graph 5 Load"), SEVERITY_OK);
	ck_assert(!rows_have_alarm(widget));
	ck_assert_int_eq(state_of("row --state warn --alarm 90 Disk 95"), SEVERITY_WARN);
}
END_TEST

START_TEST(the_states_differ_in_every_frame_and_an_alarm_is_brightest)
{
	const char *form = forms[_i / 2];
	uint32_t ok, warn, first;
	int ok_light;

	use_panel(_i % 2 ? DEPTH_GRAY4 : DEPTH_MONO);
	ok = picture_of(form, "");
	ok_light = light_in(canvas_box(&canvas));
	ck_assert_uint_eq(picture_of(form, "--state ok"), ok);
	warn = picture_of(form, "--state warn");
	ck_assert_uint_ne(warn, ok);
	ck_assert(draw_at(context.now.ms) == NEVER);

	first = picture_of(form, "--state alarm");
	for (int i = 0; i < 4; i++) {
		ck_assert_uint_ne(picture_hash(), warn);
		ck_assert_int_gt(light_in(canvas_box(&canvas)), ok_light);
		draw_at(context.now.ms + ALARM_STEP_MS);
	}
	ck_assert_uint_ne(picture_hash(), first);
	ck_assert_uint_eq(picture_of(form, "--state alarm"), first);
}
END_TEST

START_TEST(an_alarm_that_is_sent_every_second_lights_each_pixel_half_of_the_time)
{
	static const char *const alarms[] = {
		"row --bar 93 Disk 93%",   "row --big 87C",
		"row --gauge 93 Disk 93%", "row --bar 93 Storage-pool 93%",
		"row --heading RAID",	   "row Address fe80::1234:5678:9abc:de"
	};
	static int seconds_lit[PIXELS];
	int most = 0;

	memset(seconds_lit, 0, sizeof(seconds_lit));
	for (int second = 0; second < 60; second++) {
		context.now.ms += SECOND_MS;
		ck_assert(send(alarms[_i], "--state alarm") == alarm_next_step(context.now.ms));
		for (int i = 0; i < PIXELS; i++) {
			seconds_lit[i] += canvas.pixels[i] != COLOR_BLACK;
			most = max_int(most, seconds_lit[i]);
		}
	}
	ck_assert_int_ge(most, 30);
	ck_assert_int_le(most, 34);
}
END_TEST

START_TEST(the_first_picture_returns_after_an_alarm)
{
	uint32_t ok = picture_of("row --big 87C", "");

	send("row --big 87C", "--state alarm");
	ck_assert(send("row --big 87C", "") == NEVER);
	ck_assert_uint_eq(picture_hash(), ok);
}
END_TEST

START_TEST(alarms_come_first_and_a_new_one_is_shown_at_once)
{
	uint32_t in_order =
		picture_of("row --heading H\nrow --state alarm z 0\n" MANY "row y 0", "");

	forget();
	send("row --heading H\n" MANY "row z 0\nrow y 0", "");
	ck_assert_int_eq(rows_turn_count(widget), 2);
	draw_at(context.now.ms + TURN_MS);
	ck_assert_int_eq(rows_turn(widget), 1);
	send("row --heading H\n" MANY "row --state alarm z 0\nrow y 0", "");
	ck_assert_uint_eq(picture_hash(), in_order);

	/* An alarm that stands does not hold the turn. */
	draw_at(context.now.ms + TURN_MS);
	send("row --heading H\n" MANY "row --state alarm z 0\nrow y 0", "");
	ck_assert_int_eq(rows_turn(widget), 1);
}
END_TEST

START_TEST(an_alarm_takes_its_heading_to_the_front)
{
	const char *last =
		"row --heading A\n" MANY "row j 0\nrow --heading B\nrow y 0\nrow --state alarm z 0";
	const char *first =
		"row --heading B\nrow --state alarm z 0\nrow y 0\nrow --heading A\n" MANY "row j 0";

	ck_assert_uint_eq(picture_of(last, ""), picture_of(first, ""));
}
END_TEST

START_TEST(a_mark_beside_the_text_shows_the_turn)
{
	struct box upper = { WIDTH - 3, 0, 3, HEIGHT / 2 },
		   lower = { WIDTH - 3, HEIGHT / 2, 3, HEIGHT / 2 };

	send(MANY "row j 0", "");
	ck_assert_int_gt(light_in(upper), 2 * light_in(lower));
	ck_assert_int_eq(light_in((struct box){ WIDTH - 5, 0, 2, HEIGHT }), 0);
	rows_show_turn(widget, 1, 5000);
	ck_assert(draw_at(5000) == 5000 + TURN_MS);
	ck_assert_int_gt(light_in(lower), 2 * light_in(upper));
}
END_TEST

START_TEST(an_icon_follows_the_meter_unless_it_has_a_level)
{
	const char *battery = "row --icon battery --bar 2 --max 8 Battery";
	uint32_t following = picture_of(battery, "");
	struct row_list list = { 0 };

	ck_assert_uint_eq(picture_of(battery, "--level 25"), following);
	ck_assert_uint_ne(picture_of(battery, "--level 100"), following);
	assert_fails(add_line(&list, "row --level 5", 13), -EINVAL, &error, "needs an icon");
	assert_fails(add_line(&list, "row --level 5 --icon cpu", 24), -EINVAL, &error,
		     "cannot show a level");
	row_list_finish(&list);
}
END_TEST

START_TEST(a_character_serves_as_an_icon)
{
	ck_assert_uint_ne(picture_of("row --icon € Price 5", ""),
			  picture_of("row --icon $ Price 5", ""));
}
END_TEST

START_TEST(the_first_row_alone_is_in_the_band_of_split_glass)
{
	static const char *const firsts[] = { "row --heading Top\n", "row First 1\n",
					      "row --heading A B C\n" };
	char lines[512];
	int in_band;

	context.band = (struct box){ 0, _i % 2 ? HEIGHT - 16 : 0, WIDTH, 16 };
	snprintf(lines, sizeof(lines), "%s%srow j k 0", firsts[_i / 2], MANY);
	send(lines, "");
	in_band = light_in(context.band);
	ck_assert_int_gt(in_band, 0);
	ck_assert_int_gt(rows_turn_count(widget), 1);
	for (int turn = 1; turn < rows_turn_count(widget); turn++) {
		draw_at(context.now.ms + TURN_MS);
		ck_assert_int_eq(light_in(context.band), in_band);
		ck_assert_int_gt(light_in(widget_body(&context)), 0);
	}
}
END_TEST

START_TEST(a_lone_big_row_keeps_off_the_band_and_an_area_stays)
{
	uint32_t unsplit = picture_of("row --area 0,8,128x20 Across", "");

	context.band = (struct box){ 0, 0, WIDTH, 16 };
	ck_assert_uint_eq(picture_of("row --area 0,8,128x20 Across", ""), unsplit);
	ck_assert(box_is_empty(rows_screen(widget)));
	send("row --big 87C", "");
	ck_assert_int_eq(light_in(context.band), 0);
	ck_assert_int_gt(light_in(widget_body(&context)), 0);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, setup, teardown);
	tcase_add_test(tests, limits_apply_to_the_meter_or_else_the_last_cell);
	tcase_add_loop_test(tests, the_states_differ_in_every_frame_and_an_alarm_is_brightest, 0,
			    2 * ARRAY_SIZE(forms));
	tcase_add_loop_test(
		tests, an_alarm_that_is_sent_every_second_lights_each_pixel_half_of_the_time, 0, 6);
	tcase_add_test(tests, the_first_picture_returns_after_an_alarm);
	tcase_add_test(tests, alarms_come_first_and_a_new_one_is_shown_at_once);
	tcase_add_test(tests, an_alarm_takes_its_heading_to_the_front);
	tcase_add_test(tests, a_mark_beside_the_text_shows_the_turn);
	tcase_add_test(tests, an_icon_follows_the_meter_unless_it_has_a_level);
	tcase_add_test(tests, a_character_serves_as_an_icon);
	tcase_add_loop_test(tests, the_first_row_alone_is_in_the_band_of_split_glass, 0, 6);
	tcase_add_test(tests, a_lone_big_row_keeps_off_the_band_and_an_area_stays);
}
