// SPDX-License-Identifier: MIT
/* The columns of rows with --in-table. */
#include "support/suite.h"

#include <stdio.h>

#include "panel/profile.h"
#include "text/line.h"
#include "widget/composite.h"
#include "widget/parts.h"
#include "widget/rows/layout.h"
#include "widget/rows/place.h"

#define MAX_ROWS 40
#define ROUNDS 12

static struct canvas canvas;
static struct widget_context context;
static struct row_list list;
static struct row_layout row_layouts[MAX_ROWS];
static struct area_layout layout;
static struct buffer parts;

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

/* Adds a row whose cells are separated by '|'. The first row is the heading. */
static void add(const char *line, bool has_bar, bool has_icon)
{
	static const double value = 50;
	struct row_option options[3] = { { .id = OPT_IN_TABLE } };
	struct row row = { .options = { options, 1 } };
	char copy[1024], *rest = copy;
	struct error error;

	snprintf(copy, sizeof(copy), "%s", line);
	while (rest)
		row.cells[row.cell_count++] = strsep(&rest, "|");
	if (!list.count)
		options[row.options.count++] = (struct row_option){ .id = OPT_HEADING };
	if (has_icon)
		options[row.options.count++] = (struct row_option){ OPT_ICON, .value.text = "cpu" };
	if (has_bar)
		row.meter = (struct widget_spec){ &bar_widget, .values = &value, .count = 1 };
	ck_assert_msg(!row_list_add(&list, &row, NULL, &context, &error), "%s", error.text);
}

static void choose_layout(void)
{
	for (int i = 0; i < list.count; i++)
		row_layouts[i] = (struct row_layout){ .row = list.rows[i] };
	layout = (struct area_layout){ row_layouts, list.count, .context = &context };
	layout_choose(&layout);
	/* The parts of all turns are kept together. */
	buffer_truncate(&parts, 0);
	for (int turn = 0; turn < layout.turns; turn++)
		place_turn(&layout, turn, &parts);
}

static void show_table(int width, const char *const *lines, bool has_bars)
{
	ck_assert_int_eq(canvas_init(&canvas, width, 32, DEPTH_MONO), 0);
	for (; *lines; lines++)
		add(*lines, has_bars && list.count, false);
	choose_layout();
}

/* Returns the part that shows the cell or the end of it, or NULL. */
static const struct widget_spec *find_cell(int row, int column)
{
	const struct part *all = (const void *)parts.data;

	for (size_t i = 0; i < parts.length / sizeof(*all); i++)
		for (const char *at = list.rows[row]->cells[column]; *at; at++)
			if (all[i].spec.text == at)
				return &all[i].spec;
	return NULL;
}

static bool is_whole(const struct widget_spec *spec)
{
	return spec && spec->box.width >= label_width(&context, spec->text, spec->style.size);
}

static int pick(int count)
{
	return (int)(random_next() % (uint32_t)count);
}

enum kind { KIND_HEADING, KIND_TEXT, KIND_NUMBER, KIND_PERCENTAGE };

static void add_random_row(const enum kind *kinds, int count, bool has_bar, bool has_icon)
{
	static const char *const texts[][5] = {
		[KIND_HEADING] = { "N", "SIZE", "Use%", "Mounted on", "buff/cache" },
		[KIND_TEXT] = { "up", "DEGRADED", "/dev/mapper/store-archive", "東京", "" },
		[KIND_NUMBER] = { "0", "1.9Gi", "612Mi", "-12.5", "" },
		[KIND_PERCENTAGE] = { "0%", "7%", "85%", "100%", "99.5%" },
	};
	struct buffer line = { 0 };

	for (int i = 0; i < count; i++) {
		buffer_add_text(&line, i ? "|" : "");
		buffer_add_text(&line, texts[list.count ? kinds[i] : KIND_HEADING][pick(5)]);
	}
	buffer_add(&line, "", 1);
	add(line.data, has_bar, has_icon);
	buffer_finish(&line);
}

/* The column, with its heading, must lie to the right of *end, which then moves to its own end. */
static void check_column(int column, enum kind kind, int *end)
{
	const struct widget_spec *heading = find_cell(0, column);
	int previous_end = *end;

	for (int row = 0; row < list.count; row++) {
		const struct widget_spec *cell = find_cell(row, column);

		if (!*list.rows[row]->cells[column])
			continue;
		ck_assert_msg(!cell == !heading, "column %d is left out of only some rows", column);
		if (!cell)
			continue;
		ck_assert_int_gt(cell->box.x, previous_end);
		*end = max_int(*end, cell->box.x + cell->box.width);
		if (!row || !column)
			continue;
		if (kind == KIND_TEXT) {
			ck_assert_int_eq(cell->box.x, heading->box.x);
		} else {
			ck_assert_int_eq(cell->box.x + cell->box.width,
					 heading->box.x + heading->box.width);
			ck_assert_msg(is_whole(cell), "%s is cut", cell->text);
		}
	}
}

START_TEST(a_heading_always_stands_over_its_own_column)
{
	const struct profile *profile = &profiles[_i];

	ck_assert_int_eq(canvas_init(&canvas, profile->width, profile->height,
				     profile->controller->default_depth),
			 0);
	random_seed((uint32_t)_i + 1);
	for (int round = 0; round < ROUNDS; round++) {
		int count = 3 + pick(pick(2) ? 3 : ROW_MAX_CELLS - 2), end = -1, percentage = 0;
		bool has_bars = pick(2), has_icons = !pick(3);
		enum kind kinds[ROW_MAX_CELLS] = { KIND_TEXT };

		for (int i = 1; i < count; i++) {
			kinds[i] = (enum kind)(KIND_TEXT + pick(3));
			percentage = kinds[i] == KIND_PERCENTAGE ? i : percentage;
		}
		for (int rows = 2 + pick(pick(4) ? 4 : MAX_ROWS - 1); rows; rows--)
			add_random_row(kinds, count, has_bars && list.count && pick(4),
				       has_icons && pick(2));
		choose_layout();
		for (int i = 0; i < count; i++)
			check_column(i, kinds[i], &end);
		ck_assert_int_le(end, layout.box.x + layout.box.width);
		ck_assert(find_cell(0, 0));
		ck_assert(profile->width < 96 || find_cell(0, percentage));
		row_list_finish(&list);
	}
}
END_TEST

START_TEST(the_name_the_percentage_and_the_last_column_that_says_something_stay)
{
	show_table(128,
		   (const char *[]){ "NAME|SIZE|ALLOC|FRAG|CAP|DEDUP|HEALTH|ALTROOT",
				     "tank|3.62T|3.08T|11%|85%|1.00x|ONLINE|-",
				     "pond|928G|112G|0%|12%|1.00x|ONLINE|-", NULL },
		   true);
	for (int i = 0; i < 8; i++)
		ck_assert_int_eq(is_whole(find_cell(1, i)), i == 0 || i == 4 || i == 6);
}
END_TEST

START_TEST(no_column_is_left_out_for_the_sake_of_a_larger_font)
{
	ck_assert_int_eq(canvas_init(&canvas, 128 + 8 * _i, 128, DEPTH_MONO), 0);
	add("Name|A|B|C|D", false, false);
	add("Mem|100|200|300|400", false, false);
	choose_layout();
	for (int i = 0; i < 5; i++)
		ck_assert(is_whole(find_cell(1, i)));
}
END_TEST

START_TEST(a_name_that_is_cut_keeps_what_tells_it_apart)
{
	show_table(96,
		   (const char *[]){ "Name|Use%", "/dev/mapper/storage/home|1%",
				     "production-cluster-web|2%", "production-cluster-db|3%",
				     "an unrelated name that is long|4%", NULL },
		   true);
	ck_assert_str_eq(find_cell(1, 0)->text, "/home");
	for (int row = 2; row <= 3; row++)
		ck_assert(is_whole(find_cell(row, 0)));
	ck_assert_ptr_eq(find_cell(4, 0)->text, list.rows[4]->cells[0]);
}
END_TEST

START_TEST(text_is_cut_before_a_number)
{
	show_table(96, (const char *[]){ "A|B|C", "a|Up for 12345678901234 s|1", NULL }, false);
	ck_assert_int_eq(find_cell(1, 1)->box.width,
			 label_width(&context, "Up for " LINE_ELLIPSIS, TEXT_BUILTIN_SIZE));
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, setup, teardown);
	tcase_add_loop_test(tests, a_heading_always_stands_over_its_own_column, 0,
			    (int)profile_count);
	tcase_add_test(tests, the_name_the_percentage_and_the_last_column_that_says_something_stay);
	tcase_add_loop_test(tests, no_column_is_left_out_for_the_sake_of_a_larger_font, 0, 8);
	tcase_add_test(tests, a_name_that_is_cut_keeps_what_tells_it_apart);
	tcase_add_test(tests, text_is_cut_before_a_number);
}
