// SPDX-License-Identifier: MIT
/* The row layout, on the sizes of all profiles. */
#include "support/suite.h"

#include <math.h>
#include <stdlib.h>

#include "panel/profile.h"
#include "widget/parts.h"
#include "widget/rows/place.h"
#include "widget/rows/rows.h"

#define MAX_ROWS 24
#define TURN_MS 1000
#define ROUNDS 25
#define ROW(...)                  \
	.cells = { __VA_ARGS__ }, \
	.cell_count = sizeof((const char *[]){ __VA_ARGS__ }) / sizeof(char *)
#define OPTIONS(...)                                             \
	.options = { (const struct row_option[]){ __VA_ARGS__ }, \
		     sizeof((struct row_option[]){ __VA_ARGS__ }) / sizeof(struct row_option) }

static struct canvas canvas;
static struct widget_context context;
static struct row_list list;
static struct row_layout row_layouts[MAX_ROWS];
static struct area_layout layout;
static struct buffer parts;
static struct error error;

static void setup(void)
{
	ck_assert_int_eq(fonts_new(&context.fonts), 0);
	context.canvas = &canvas;
}

static void teardown(void)
{
	row_list_finish(&list);
	buffer_finish(&parts);
	canvas_finish(&canvas);
	fonts_free(context.fonts);
}

static void use_panel(int width, int height, enum depth depth)
{
	canvas_finish(&canvas);
	ck_assert_int_eq(canvas_init(&canvas, width, height, depth), 0);
}

static void add(struct row row)
{
	ck_assert_msg(!row_list_add(&list, &row, NULL, &context, &error), "%s", error.text);
}

static struct widget_spec meter(const struct widget_type *type, const double *value)
{
	return (struct widget_spec){ type, .values = value, .count = 1 };
}

static void lay_out(void)
{
	memset(row_layouts, 0, sizeof(row_layouts));
	for (int i = 0; i < list.count; i++)
		row_layouts[i].row = list.rows[i];
	layout = (struct area_layout){ row_layouts, list.count, .context = &context,
				       .bounds = row_area(list.rows[0]) };
	layout_choose(&layout);
}

static int place(int turn)
{
	buffer_truncate(&parts, 0);
	place_turn(&layout, turn, &parts);
	return (int)(parts.length / sizeof(struct part));
}

static const struct part *part_at(int index)
{
	return (const struct part *)(void *)parts.data + index;
}

static const struct part *find_text(const char *text)
{
	for (size_t i = 0; i < parts.length / sizeof(struct part); i++)
		if (part_at((int)i)->spec.text && !strcmp(part_at((int)i)->spec.text, text))
			return part_at((int)i);
	return NULL;
}

static bool same_box(struct box a, struct box b)
{
	return !memcmp(&a, &b, sizeof(a));
}

/* Shows the list, in place of `previous`, which is released. */
static struct widget *show(struct widget *previous)
{
	struct widget_spec spec = { &rows_widget, .rows = &list, .turn_ms = TURN_MS };
	struct widget *widget;

	ck_assert_int_eq(widget_new(&widget, &spec, previous, &context, &error), 0);
	if (previous)
		widget_unref(previous);
	return widget;
}

/* Draws the widget at that time, and returns a hash of the pixels in the box. */
static uint32_t picture(struct widget *widget, int64_t ms, struct box box)
{
	struct box damage = { 0 };
	uint32_t hash = 0;

	context.now.ms = ms;
	rows_widget.advance(widget, context.now, &damage);
	canvas_set(&canvas, canvas_box(&canvas), COLOR_BLACK);
	widget_draw(widget, &canvas, context.fonts);
	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			hash = hash * 31 + canvas.pixels[y * canvas.width + x];
	return hash;
}

static int pick(int count)
{
	return (int)(random_next() % (uint32_t)count);
}

static void add_random_row(struct box area)
{
	static const char *const texts[] = {
		"CPU",
		"42%",
		"7",
		"-3.5°C",
		"On time",
		"192.168.100.200",
		"/var/lib/docker/overlay2",
		"A sentence that is far too long for any of the panels",
		"i",
		"東京",
		"שלום",
		"--bar",
	};
	static const struct widget_type *const meters[] = { &bar_widget, &gauge_widget,
							    &graph_widget };
	static const double values[] = { 0, 42, 100, NAN };
	static const struct {
		struct row_option option;
		int one_in;
	} chances[] = {
		{ { .id = OPT_HEADING }, 8 },
		{ { .id = OPT_BIG }, 8 },
		{ { .id = OPT_SCROLL }, 6 },
		{ { .id = OPT_IN_TABLE }, 4 },
		{ { OPT_ICON, .value.text = "cpu" }, 3 },
		{ { OPT_CLOCK, .value.text = "%H:%M" }, 10 },
	};
	struct row_option options[ROW_MAX_OPTIONS] = { { OPT_AREA, .value.area = area } };
	struct row row = { .options = { options, 1 } };

	for (size_t i = 0; i < ARRAY_SIZE(chances); i++)
		if (!pick(chances[i].one_in))
			options[row.options.count++] = chances[i].option;
	row.cell_count = pick(20) ? pick(4) : ROW_MAX_CELLS - 1;
	for (int i = 0; i < row.cell_count; i++)
		row.cells[i] = texts[pick(ARRAY_SIZE(texts))];
	if (pick(2) || !row.cell_count)
		row.meter = meter(meters[pick(list.graphs < ROWS_MAX_GRAPHS ? 3 : 2)],
				  &values[pick(4)]);
	add(row);
}

/* Only a gauge's value may lie within another part: its ring. */
static bool may_overlap(const struct part *first, const struct part *second)
{
	return first->row == second->row && first->spec.type == &gauge_widget &&
	       same_box(box_intersect(first->clip, second->clip), second->clip);
}

static void require(bool condition, const char *fault, const struct part *part)
{
	const struct row_layout *at = row_layouts;
	struct box box = part->spec.box;

	while (at->row != part->row)
		at++;
	ck_assert_msg(condition,
		      "%s: \"%s\" at %d,%d,%dx%d in an area of %dx%d; form %d, size %d, %d cells",
		      fault, part->spec.text ? part->spec.text : "", box.x, box.y, box.width,
		      box.height, layout.box.width, layout.box.height, at->form, at->size,
		      at->row->cell_count);
}

static void check_turn(int turn, struct box area, bool *seen)
{
	int count = place(turn);

	for (int i = 0; i < count; i++) {
		const struct part *part = part_at(i);
		bool is_large =
			row_has(part->row, OPT_BIG) || part->row->meter.type == &gauge_widget;

		require(same_box(box_intersect(part->clip, area), part->clip), "outside", part);
		require(part->clip.width == part->spec.box.width, "cut at the side", part);
		require(part->clip.height == part->spec.box.height || is_large, "cut", part);
		for (int j = 0; j < i; j++)
			require(box_is_empty(box_intersect(part_at(j)->clip, part->clip)) ||
					may_overlap(part_at(j), part),
				"overlaps", part);
		for (int j = 0; j < list.count; j++)
			seen[j] |= part->row == list.rows[j] && part->spec.type != &rule_widget;
	}
}

START_TEST(random_rows_all_appear_within_their_area_and_never_overlap)
{
	const struct profile *profile = &profiles[_i / 2];

	use_panel(_i % 2 ? profile->height : profile->width,
		  _i % 2 ? profile->width : profile->height, profile->controller->default_depth);
	random_seed((uint32_t)_i + 1);
	for (int round = 0; round < ROUNDS; round++) {
		struct box area = { 0 }, panel = canvas_box(&canvas);
		bool seen[MAX_ROWS] = { false };

		if (!pick(4))
			area = (struct box){ pick(panel.width - 15), pick(panel.height - 15),
					     16 + pick(100), 16 + pick(100) };
		for (int count = 1 + pick(pick(4) ? 5 : MAX_ROWS); count; count--)
			add_random_row(area);
		lay_out();
		for (int turn = 0; turn < layout.turns; turn++)
			check_turn(turn, box_is_empty(area) ? panel : box_intersect(area, panel),
				   seen);
		for (int i = 0; i < list.count; i++)
			ck_assert_msg(seen[i], "row %d, in form %d, is never shown in %dx%d", i,
				      row_layouts[i].form, layout.box.width, layout.box.height);
		row_list_finish(&list);
	}
}
END_TEST

START_TEST(icons_bars_and_values_line_up)
{
	static const double value = 50;
	const struct part *first, *second;
	int count;

	use_panel(128, 64, DEPTH_MONO);
	add((struct row){ ROW("CPU", "7%"), OPTIONS({ OPT_ICON, .value.text = "cpu" }),
			  .meter = meter(&bar_widget, &value) });
	add((struct row){ ROW("Storage", "100%"), .meter = meter(&bar_widget, &value) });
	lay_out();
	count = place(0);
	ck_assert_int_eq(find_text("CPU")->clip.x, find_text("Storage")->clip.x);
	ck_assert_int_eq(find_text("7%")->clip.x + find_text("7%")->clip.width, 126);
	ck_assert_int_eq(find_text("100%")->clip.x + find_text("100%")->clip.width, 126);
	for (first = part_at(0); first->spec.type != &bar_widget;)
		first++;
	for (second = part_at(count - 1); second->spec.type != &bar_widget;)
		second--;
	ck_assert(first != second && first->clip.x == second->clip.x);
	ck_assert_int_eq(first->clip.width, second->clip.width);
}
END_TEST

START_TEST(the_longest_label_is_cut_and_the_value_stays_whole)
{
	const char *name = "London Paddington via Reading";

	use_panel(128, 32, DEPTH_MONO);
	add((struct row){ ROW("14:32", name, "On time") });
	lay_out();
	place(0);
	ck_assert_int_ge(find_text("14:32")->clip.width, label_width(layout.context, "14:32", 8));
	ck_assert_int_eq(find_text("On time")->clip.width,
			 label_width(layout.context, "On time", 8));
	ck_assert_int_lt(find_text(name)->clip.width, label_width(layout.context, name, 8));
}
END_TEST

START_TEST(columns_are_left_out_before_a_number_is_cut)
{
	use_panel(96, 16, DEPTH_MONO);
	add((struct row){ ROW("Mem", "1000", "2000", "3000", "4000", "5000") });
	add((struct row){ ROW("Swap", "1", "2", "3", "4", "5") });
	lay_out();
	place(0);
	ck_assert_int_eq(find_text("1000")->clip.width, label_width(layout.context, "1000", 8));
	ck_assert_int_eq(find_text("5000")->clip.width, label_width(layout.context, "5000", 8));
	ck_assert(!find_text("4000"));
}
END_TEST

START_TEST(a_tall_script_enlarges_neither_the_value_nor_the_icon)
{
	use_panel(96, 16, DEPTH_MONO);
	add((struct row){ ROW("東京", "10:05"),
			  OPTIONS({ .id = OPT_HEADING }, { OPT_ICON, .value.text = "sun" }) });
	lay_out();
	place(0);
	ck_assert_int_eq(find_text("東京")->spec.style.size, row_layouts[0].legible_size);
	ck_assert_int_eq(find_text("10:05")->spec.style.size, layout.size);
	ck_assert_int_eq(find_text("sun")->spec.box.width, layout.size);
}
END_TEST

START_TEST(the_margin_never_leaves_a_heading_on_its_own)
{
	use_panel(128, 32, DEPTH_MONO);
	add((struct row){ ROW("東京"), OPTIONS({ .id = OPT_HEADING }) });
	add((struct row){ ROW("大阪") });
	add((struct row){ ROW("Time") });
	lay_out();
	for (int turn = 0; turn < layout.turns; turn++) {
		place(turn);
		ck_assert(find_text("東京") && (find_text("大阪") || find_text("Time")));
	}
}
END_TEST

START_TEST(cells_do_not_scroll_for_the_sake_of_a_larger_font)
{
	use_panel(160, 128, DEPTH_RGB565);
	add((struct row){ ROW("raspberrypi", "192.168.100.200"), OPTIONS({ .id = OPT_SCROLL }) });
	lay_out();
	place(0);
	ck_assert(find_text("raspberrypi")->spec.type != &marquee_widget);
	ck_assert(find_text("192.168.100.200")->spec.type != &marquee_widget);
}
END_TEST

START_TEST(a_graph_with_height_to_spare_has_the_whole_width)
{
	static const double value = 1;
	const struct part *graph;

	use_panel(64, 128, DEPTH_MONO);
	add((struct row){ ROW("Download", "1023 kB/s"), .meter = meter(&graph_widget, &value) });
	lay_out();
	place(0);
	ck_assert_int_eq(row_layouts[0].form, FORM_WRAPPED);
	for (graph = part_at(0); graph->spec.type != &graph_widget;)
		graph++;
	ck_assert_int_eq(graph->clip.width, layout.box.width);
}
END_TEST

START_TEST(a_graph_leaves_the_other_rows_a_gap)
{
	static const double value = 1;

	use_panel(128, 68, DEPTH_MONO);
	add((struct row){ ROW("Load"), .meter = meter(&graph_widget, &value) });
	for (int i = 0; i < 6; i++)
		add((struct row){ ROW("a", "b") });
	lay_out();
	place(0);
	for (int i = 0; i < list.count; i++)
		ck_assert_int_gt(row_layouts[i].extra, 0);
}
END_TEST

START_TEST(a_large_heading_does_not_push_a_big_row_onto_one_line)
{
	static const double value = 64;

	use_panel(256, 64, DEPTH_MONO);
	add((struct row){ ROW("Copy"), OPTIONS({ .id = OPT_HEADING }) });
	add((struct row){ ROW("64%"), OPTIONS({ .id = OPT_BIG }),
			  .meter = meter(&bar_widget, &value) });
	lay_out();
	ck_assert_int_eq(row_layouts[1].form, FORM_BIG);
}
END_TEST

START_TEST(a_big_value_is_never_cut)
{
	const struct part *value;

	use_panel(profiles[_i].width, profiles[_i].height, profiles[_i].controller->default_depth);
	add((struct row){ ROW("18°"),
			  OPTIONS({ .id = OPT_BIG }, { OPT_ICON, .value.text = "sun" }) });
	add((struct row){ ROW("Rain", "12°") });
	lay_out();
	place(0);
	value = find_text("18°");
	ck_assert_int_eq(value->clip.width,
			 label_width(layout.context, "18°", value->spec.style.size));
	ck_assert_int_ge(value->spec.style.size, find_text("Rain")->spec.style.size);
}
END_TEST

START_TEST(the_margin_is_kept_unless_it_costs_a_row)
{
	use_panel(128, 32, DEPTH_MONO);
	for (int i = 0; i < _i; i++)
		add((struct row){ ROW("a", "b") });
	lay_out();
	ck_assert_int_eq(layout.turns, 1);
	ck_assert_int_eq(layout.box.x, 2);
	ck_assert_int_eq(layout.box.y > 0, _i < 4);
}
END_TEST

START_TEST(a_heading_stays_while_the_rows_take_turns)
{
	static const char *const names[] = { "one", "two", "three" };

	use_panel(96, 16, DEPTH_MONO);
	add((struct row){ ROW("title"), OPTIONS({ .id = OPT_HEADING }) });
	for (int i = 0; i < 3; i++)
		add((struct row){ ROW(names[i]) });
	lay_out();
	ck_assert_int_eq(layout.turns, 3);
	for (int turn = 0; turn < 3; turn++) {
		place(turn);
		ck_assert(find_text("title"));
		for (int i = 0; i < 3; i++)
			ck_assert_int_eq(find_text(names[i]) != NULL, i == turn);
	}
}
END_TEST

static struct widget *show_numbered(struct widget *previous)
{
	for (int i = 0; i < 4; i++)
		add((struct row){ ROW((const char *[]){ "1", "2", "3", "4" }[i]) });
	return show(previous);
}

START_TEST(turns_go_on_while_the_rows_are_sent_again)
{
	struct widget *widget;
	uint32_t first;

	use_panel(96, 16, DEPTH_MONO);
	widget = show_numbered(NULL);
	first = picture(widget, 0, canvas_box(&canvas));
	ck_assert_uint_eq(picture(widget, TURN_MS - 1, canvas_box(&canvas)), first);
	widget = show_numbered(widget);
	ck_assert_uint_ne(picture(widget, TURN_MS, canvas_box(&canvas)), first);
	widget = show_numbered(widget);
	ck_assert_uint_ne(picture(widget, TURN_MS + 1, canvas_box(&canvas)), first);
	/* However long the layer was hidden, the next turn follows. */
	ck_assert_uint_eq(picture(widget, 101 * TURN_MS, canvas_box(&canvas)), first);
	widget_unref(widget);
}
END_TEST

static struct widget *show_value(struct widget *previous, const char *text)
{
	static const double value = 50;

	add((struct row){ ROW("Net", text), .meter = meter(&bar_widget, &value) });
	add((struct row){ ROW("Disk", "71%"), .meter = meter(&bar_widget, &value) });
	return show(previous);
}

START_TEST(other_rows_stay_put_while_a_value_changes_its_width)
{
	struct box lower = { 0, 32, 128, 32 };
	struct widget *widget;
	uint32_t before;

	use_panel(128, 64, _i ? DEPTH_RGB565 : DEPTH_MONO);
	widget = show_value(NULL, "9%");
	before = picture(widget, 0, lower);
	widget = show_value(widget, "100%");
	ck_assert_uint_eq(picture(widget, 0, lower), before);

	/* A far wider value moves the column once, and it then stays there. */
	widget = show_value(widget, "1023.5 kB/s");
	before = picture(widget, 0, lower);
	widget = show_value(widget, "0 B/s");
	ck_assert_uint_eq(picture(widget, 0, lower), before);
	widget_unref(widget);
}
END_TEST

static struct widget *show_backup(struct widget *previous, const char *state, enum param_id option)
{
	add((struct row){ ROW("Backup", "7%", state), OPTIONS({ .id = option }) });
	add((struct row){ ROW("Disk", "71%") });
	return show(previous);
}

START_TEST(the_first_picture_returns_after_a_long_value)
{
	static const enum param_id options[] = { OPT_SCROLL, OPT_BIG, OPT_IN_TABLE };
	static const char *const errors[] = { "rsync: connection unexpectedly closed (code 12)",
					      "connection refused", "disk is full" };
	struct widget *widget;
	uint32_t first;

	use_panel(128, 64, DEPTH_MONO);
	widget = show_backup(NULL, "ok", options[_i]);
	first = picture(widget, 0, canvas_box(&canvas));
	for (size_t i = 0; i < ARRAY_SIZE(errors); i++) {
		widget = show_backup(widget, errors[i], options[_i]);
		ck_assert_uint_ne(picture(widget, 0, canvas_box(&canvas)), first);
		widget = show_backup(widget, "ok", options[_i]);
		ck_assert_uint_eq(picture(widget, 0, canvas_box(&canvas)), first);
	}
	widget_unref(widget);
}
END_TEST

START_TEST(a_heading_has_its_rule_although_the_first_turn_has_no_heading)
{
	use_panel(128, 32, DEPTH_MONO);
	for (int i = 0; i < 3; i++)
		add((struct row){ ROW("a") });
	add((struct row){ ROW("title"), OPTIONS({ .id = OPT_HEADING }) });
	add((struct row){ ROW("b") });
	lay_out();
	place(1);
	ck_assert(part_at(0)->spec.type == &rule_widget);
	ck_assert_int_eq(part_at(0)->clip.width, layout.box.width);
}
END_TEST

static struct widget *show_song(struct widget *previous, const char *time)
{
	add((struct row){ ROW("A title that is much too long for this panel"),
			  OPTIONS({ .id = OPT_SCROLL }) });
	add((struct row){ ROW("Time", time) });
	return show(previous);
}

START_TEST(a_scrolling_cell_keeps_its_place)
{
	struct box top = { 0, 0, 96, 8 };
	struct widget *widget;
	uint32_t start, moved;

	use_panel(96, 16, DEPTH_MONO);
	widget = show_song(NULL, "0:01");
	start = picture(widget, 0, top);
	moved = picture(widget, 3000, top);
	ck_assert_uint_ne(moved, start);
	widget = show_song(widget, "0:04");
	ck_assert_uint_eq(picture(widget, 3000, top), moved);
	widget_unref(widget);
}
END_TEST

START_TEST(a_clock_runs)
{
	struct widget *widget;
	uint32_t before;

	use_panel(128, 32, DEPTH_MONO);
	add((struct row){ OPTIONS({ OPT_CLOCK, .value.text = "%S" }, { .id = OPT_BIG }) });
	widget = show(NULL);
	before = picture(widget, 0, canvas_box(&canvas));
	context.now.wall_ms += 1000;
	ck_assert_uint_ne(picture(widget, 1000, canvas_box(&canvas)), before);
	widget_unref(widget);
}
END_TEST

static struct widget *show_seconds(void)
{
	add((struct row){ ROW("Up"), OPTIONS({ OPT_CLOCK, .value.text = "%s" }) });
	return show(NULL);
}

START_TEST(a_clock_that_grows_gets_more_room)
{
	struct widget *grown, *fresh;

	use_panel(128, 32, DEPTH_MONO);
	context.now.wall_ms = 9000;
	grown = show_seconds();
	context.now.wall_ms = INT64_C(1000000000000);
	fresh = show_seconds();
	ck_assert_uint_eq(picture(grown, 0, canvas_box(&canvas)),
			  picture(fresh, 0, canvas_box(&canvas)));
	widget_unref(grown);
	widget_unref(fresh);
}
END_TEST

static size_t history_after(const char *old_cell, const char *new_cell)
{
	static const double value = 1;
	struct row row = { ROW(old_cell), .meter = meter(&graph_widget, &value) };
	struct row_list old = { 0 };
	size_t count;

	ck_assert_int_eq(row_list_add(&old, &row, NULL, &context, &error), 0);
	row.cells[0] = new_cell;
	ck_assert_int_eq(row_list_add(&list, &row, &old, &context, &error), 0);
	count = list.rows[0]->meter.count;
	row_list_finish(&old);
	row_list_finish(&list);
	return count;
}

START_TEST(a_graph_is_known_by_its_first_cell_unless_that_is_its_value)
{
	use_panel(128, 64, DEPTH_MONO);
	ck_assert_uint_eq(history_after("eth0", "eth0"), 2);
	ck_assert_uint_eq(history_after("eth0", "eth1"), 1);
	ck_assert_uint_eq(history_after("21.5°", "-0.5°"), 2);
}
END_TEST

START_TEST(a_long_cell_is_cut_between_characters)
{
	char text[WIDGET_MAX_TEXT + 4] = "a";

	use_panel(128, 64, DEPTH_MONO);
	for (size_t i = 1; i + 2 < sizeof(text); i += 2)
		memcpy(text + i, "é", 3);
	add((struct row){ ROW(text, "two\nlines") });
	ck_assert_uint_eq(strlen(list.rows[0]->cells[0]), WIDGET_MAX_TEXT - 1);
	ck_assert_str_eq(list.rows[0]->cells[1], "two lines");
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, setup, teardown);
	tcase_add_loop_test(tests, random_rows_all_appear_within_their_area_and_never_overlap, 0,
			    2 * (int)profile_count);
	tcase_add_test(tests, icons_bars_and_values_line_up);
	tcase_add_test(tests, the_longest_label_is_cut_and_the_value_stays_whole);
	tcase_add_test(tests, columns_are_left_out_before_a_number_is_cut);
	tcase_add_test(tests, a_tall_script_enlarges_neither_the_value_nor_the_icon);
	tcase_add_test(tests, the_margin_never_leaves_a_heading_on_its_own);
	tcase_add_test(tests, cells_do_not_scroll_for_the_sake_of_a_larger_font);
	tcase_add_test(tests, a_graph_with_height_to_spare_has_the_whole_width);
	tcase_add_test(tests, a_graph_leaves_the_other_rows_a_gap);
	tcase_add_test(tests, a_large_heading_does_not_push_a_big_row_onto_one_line);
	tcase_add_loop_test(tests, a_big_value_is_never_cut, 0, (int)profile_count);
	tcase_add_loop_test(tests, the_margin_is_kept_unless_it_costs_a_row, 1, 5);
	tcase_add_test(tests, a_heading_stays_while_the_rows_take_turns);
	tcase_add_test(tests, turns_go_on_while_the_rows_are_sent_again);
	tcase_add_loop_test(tests, other_rows_stay_put_while_a_value_changes_its_width, 0, 2);
	tcase_add_loop_test(tests, the_first_picture_returns_after_a_long_value, 0, 3);
	tcase_add_test(tests, a_heading_has_its_rule_although_the_first_turn_has_no_heading);
	tcase_add_test(tests, a_scrolling_cell_keeps_its_place);
	tcase_add_test(tests, a_clock_runs);
	tcase_add_test(tests, a_clock_that_grows_gets_more_room);
	tcase_add_test(tests, a_graph_is_known_by_its_first_cell_unless_that_is_its_value);
	tcase_add_test(tests, a_long_cell_is_cut_between_characters);
}
