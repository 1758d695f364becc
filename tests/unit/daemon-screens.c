// SPDX-License-Identifier: MIT
/* Screens that share the panel, side pictures, split glass, and what alarms and turns do to pages.
 */
#include "support/daemon.h"

#include "protocol/side.h"
#include "scene/screens.h"

#define PANEL "ssd1306-128x64"
#define ROWS "begin\nrow --heading Title\nrow a 1\nrow b 2\nrow c 3\ncommit"
#define LOG "begin\nlogline 1\nlogline 2\nlogline 3\nlogline 4\nlogline 5\nlogline 6\ncommit"
#define TWELVE_ROWS                                                                            \
	"row a\nrow b\nrow c\nrow d\nrow e\nrow f\nrow g\nrow h\nrow i\nrow j\nrow k\nrow l\n" \
	"commit"

static void set_up(void)
{
	start(PANEL, QUIET);
}

static void run_on(const char *layer, const char *lines)
{
	if (!strncmp(lines, "begin", strlen("begin")))
		run("begin --layer %s%s", layer, lines + strlen("begin"));
	else
		run("%s --layer %s", lines, layer);
}

static void send_picture(struct box box, const char *options)
{
	size_t length = (size_t)box.width / 8 * (size_t)box.height;
	char line[160];

	snprintf(line, sizeof(line), "pixels %d %d %d %d %zu %s\n", box.x, box.y, box.width,
		 box.height, length, options);
	feed(&session, line);
	while (length--)
		feed(&session, "\x55");
}

/* Each of these fills the middle of the panel. */
static const char *const large_screens[] = {
	ROWS,	    LOG, "message Hello", "test", "row --big 42",
#ifdef HAVE_LIBQRENCODE
	"qr hello",
#endif
};

START_TEST(a_large_screen_looks_the_same_after_any_other_and_above_any_other)
{
	struct picture_copy alone;

	run_on("main", large_screens[_i]);
	remember(&alone);
	for (size_t i = 0; i < ARRAY_SIZE(large_screens); i++) {
		if (i == (size_t)_i)
			continue;
		for (int is_below = 0; is_below <= 1; is_below++) {
			run("drop --all");
			run_on(is_below ? "lower" : "main", large_screens[i]);
			run_on("main", large_screens[_i]);
			ck_assert_msg(shows(&alone), "after %s", large_screens[i]);
		}
	}
}
END_TEST

START_TEST(a_covered_layer_returns_when_the_screen_above_goes)
{
	struct picture_copy lower;

	run_on("lower", ROWS);
	remember(&lower);
	run("message Hello --ttl 1s");
	assert_has(say(&session, "status\n"), "\"visible\":false");
	assert_has(say(&session, "status\n"), "\"hidden_by\":\"main\"");
	pass(SECOND_MS);
	ck_assert(shows(&lower));
	run("message Hello --page one\npixel 0 0 --color black --layer other --page two\npage two");
	ck_assert(shows(&lower));
}
END_TEST

static int lit_in(struct box box)
{
	int count = 0;

	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			count += pixel_at(x, y) != COLOR_BLACK;
	return count;
}

START_TEST(screens_that_do_not_overlap_both_show)
{
	run("row --heading Title");
	run_on(_i ? "main" : "upper", "logline one");
	ck_assert_int_gt(lit_in((struct box){ 0, 0, 128, 32 }), 0);
	ck_assert_int_gt(lit_in((struct box){ 0, 56, 128, 8 }), 0);
}
END_TEST

START_TEST(a_wallpaper_and_drawing_with_coordinates_stay)
{
	const char *layer = _i ? "main" : "lower";
	char options[64];

	snprintf(options, sizeof(options), "--replace --whole --layer %s", layer);
	run_on(layer, "message Hello");
	send_picture((struct box){ 0, 0, 128, 64 }, options);
	run(ROWS);
	run("row --area 0,0,64x32 --layer upper x");
	for (int y = 0; y < 64; y++)
		ck_assert_int_ge(lit_in((struct box){ 0, y, 128, 1 }), 64);
	ck_assert_int_gt(lit_in((struct box){ 0, 32, 128, 32 }), 64 * 32);
}
END_TEST

START_TEST(a_logo_outlasts_the_message_that_it_was_drawn_over)
{
	struct picture_copy clean;

	send_picture((struct box){ 8, 24, 16, 16 }, "");
	run(ROWS);
	remember(&clean);
	run("message Hello");
	send_picture((struct box){ 8, 24, 16, 16 }, "");
	run(ROWS);
	ck_assert(shows(&clean));
}
END_TEST

START_TEST(only_a_whole_picture_hides_lower_screens)
{
	run_on("lower", ROWS);
	send_picture((struct box){ 32, 0, 64, 64 }, _i ? "--whole" : "");
	settle(&session);
	ck_assert_int_eq(lit_in((struct box){ 0, 0, 32, 64 }) == 0, _i);
}
END_TEST

/* Composes one visible layer alone, and marks its pixels. Rows and pixels count apart. */
static void mark_ink(const struct layer *layer, bool of_rows, uint8_t *marks)
{
	struct widget *rows = layer_find_rows(layer);
	struct canvas alone;

	ck_assert_int_eq(canvas_init(&alone, 128, 64, DEPTH_MONO), 0);
	if (!of_rows)
		canvas_blend_canvas(&alone, &layer->canvas, layer->extent);
	else if (rows)
		widget_draw(rows, &alone, display.fonts);
	for (int i = 0; i < 128 * 64; i++)
		if (color_alpha(alone.pixels[i]) && marks[i]++)
			ck_abort_msg("two screens have the pixel %d,%d", i % 128, i / 128);
	canvas_finish(&alone);
}

START_TEST(no_sequence_of_screens_overprints)
{
	static const char *const screens[] = {
		ROWS,
		LOG,
		"message Hello",
		"message -",
		"test",
		"row --big 42",
		"row one 1",
		"row --heading Title",
		"logline x",
		"logline y",
		"logline wider",
		"clear",
		("begin\n" TWELVE_ROWS),
	};
	static const char *const layers[] = { "a", "b", "c" }, *const pages[] = { "none", "p",
										  "q" };

	start(PANEL, _i % 2 ? QUIET "split_at = 16;" : QUIET);
	random_seed((uint32_t)_i + 1);
	for (int round = 0; round < 150; round++) {
		const char *layer = layers[random_between(0, 2)];
		uint8_t marks[128 * 64] = { 0 };

		if (!random_between(0, 4))
			run("begin --layer %s --z %d --page %s\ncommit", layer,
			    random_between(0, 2), pages[random_between(0, 2)]);
		run_on(layer, screens[random_between(0, ARRAY_SIZE(screens) - 1)]);
		pass(random_between(0, 5) * SECOND_MS);
		for (size_t i = 0; i < 2 * display.scene.count; i++)
			if (scene_shows_layer(&display.scene, display.scene.layers[i / 2]))
				mark_ink(display.scene.layers[i / 2], i % 2, marks);
		for (int i = 0; i < 128 * 64; i++)
			if (!marks[i] && fake_worker.frame[i] != COLOR_BLACK)
				ck_abort_msg("the pixel %d,%d is left over", i % 128, i / 128);
	}
}
END_TEST

START_TEST(rows_use_what_a_side_picture_leaves)
{
	struct picture_copy alone;

	run("row Title");
	remember(&alone);
	feed(&session, "begin\nrow Title\n");
	send_picture(side_of(128, 64).square, "--side");
	run("commit");
	ck_assert_int_eq(lit_in((struct box){ 0, 0, 64, 64 }), 64 * 32);
	ck_assert_int_gt(lit_in((struct box){ 64, 0, 64, 64 }), 0);
	run("row Title");
	ck_assert(shows(&alone));
}
END_TEST

START_TEST(a_panel_without_room_for_both_shows_only_the_rows)
{
	struct picture_copy alone;

	start("ssd1306-96x16", QUIET);
	run("row Title");
	remember(&alone);
	feed(&session, "begin --replace\n");
	send_picture(side_of(96, 16).square, "--side");
	run("row Title\ncommit");
	ck_assert(shows(&alone));
#ifdef HAVE_LIBQRENCODE
	run("begin\nqr --side hello\nrow Title\ncommit");
	ck_assert(shows(&alone));
	assert_has(say(&session, "qr --side hello\n"), "leave out --side");
#endif
}
END_TEST

static const char *const lettered[] = {
	"message Hg",
	"message A message that needs several lines of text",
	"notify A notice that needs several lines of text",
	(LOG "\nlogline --size 14 g\nlogline --size 14 g"),
	"menu Aggy Bggy Cggy Dggy Eggy",
	"menu --title Tggy Aggy Bggy Cggy Dggy Eggy",
	"ask A question that needs several lines of text",
};

/* The sides are left out, because a notice has its frame there. */
START_TEST(no_letter_crosses_the_gap_of_split_glass)
{
	int gap = _i % 2 ? 48 : 16;

	start(PANEL,
	      _i % 2 ? NO_REFRESH "split_at = 16; rotate = 180;" : NO_REFRESH "split_at = 16;");
	feed(&session, lettered[_i / 2]);
	say(&session, "\n");
	for (int shifts = 0; shifts < 12; shifts++) {
		ck_assert_int_gt(lit_in((struct box){ 0, 0, 128, 64 }), 0);
		for (int x = 4; x < 124; x++)
			ck_assert_int_lt(lit_in((struct box){ x, gap - 1, 1, 2 }), 2);
		if (display.scene.count && display.scene.layers[0]->settings.ttl)
			break;
		pass(600 * SECOND_MS);
	}
}
END_TEST

START_TEST(a_new_alarm_brings_its_page_forward_once)
{
	run("row --layer a --page a A\nrow --layer b --page b --alarm 90 B 50");
	ck_assert_str_eq(display.scene.page, "a");
	run("row --layer b --alarm 90 B 95");
	ck_assert_str_eq(display.scene.page, "b");
	run("page a\nrow --layer b --alarm 90 B 96");
	ck_assert_str_eq(display.scene.page, "a");
}
END_TEST

START_TEST(a_new_alarm_wakes_a_sleeping_panel_but_not_one_that_is_off)
{
	start(PANEL, BURN_IN("sleep_after = \"1m\";"));
	run(_i ? "off" : "on");
	pass(61 * SECOND_MS);
	ck_assert(!is_on());
	run("row --state alarm Disk failed");
	ck_assert_int_eq(is_on(), !_i);
}
END_TEST

static const char *position(void)
{
	static char text[NAME_SIZE + 16];

	snprintf(text, sizeof(text), "%s %d", display.scene.page,
		 rows_turn(layer_find_rows(scene_find(&display.scene, "long"))));
	return text;
}

START_TEST(a_page_lasts_until_all_its_rows_have_been_shown)
{
	run("begin --layer long --page long\n" TWELVE_ROWS "\nrow --page short x");
	for (int round = 0; round < 2; round++) {
		ck_assert_str_eq(position(), "long 0");
		pass(conf.page_every);
		ck_assert_str_eq(position(), "long 1");
		pass(conf.page_every);
		ck_assert_str_eq(display.scene.page, "short");
		pass(conf.page_every);
	}
}
END_TEST

START_TEST(keys_go_through_the_rows_before_they_change_the_page)
{
	static const char *const steps[][2] = {
		{ "down", "long 1" }, { "down", "short 1" }, { "down", "long 0" },
		{ "up", "short 0" },  { "up", "long 1" },    { "up", "long 0" },
	};

	run("begin --layer long --page long\n" TWELVE_ROWS "\nrow --page short x");
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		run("press %s", steps[i][0]);
		ck_assert_str_eq(position(), steps[i][1]);
	}
}
END_TEST

START_TEST(a_signed_brightness_is_a_change)
{
	run("brightness 40\nbrightness +10");
	ck_assert_int_eq(display.controls.brightness, 5000);
	run("begin\nbrightness +30\nbrightness 20\nbrightness -2.5%%\ncommit");
	ck_assert_int_eq(display.controls.brightness, 1750);
	run("brightness -90");
	ck_assert_int_eq(display.controls.brightness, 0);
	run("brightness +90\nbrightness +90");
	ck_assert_int_eq(display.controls.brightness, 10000);
	assert_has(say(&session, "brightness +-5\n"), "is not a percentage");
}
END_TEST

void add_tests(TCase *tests)
{
	daemon_add_fixture(tests);
	tcase_add_checked_fixture(tests, set_up, NULL);
	tcase_add_loop_test(tests,
			    a_large_screen_looks_the_same_after_any_other_and_above_any_other, 0,
			    ARRAY_SIZE(large_screens));
	tcase_add_test(tests, a_covered_layer_returns_when_the_screen_above_goes);
	tcase_add_loop_test(tests, screens_that_do_not_overlap_both_show, 0, 2);
	tcase_add_loop_test(tests, a_wallpaper_and_drawing_with_coordinates_stay, 0, 2);
	tcase_add_test(tests, a_logo_outlasts_the_message_that_it_was_drawn_over);
	tcase_add_loop_test(tests, only_a_whole_picture_hides_lower_screens, 0, 2);
	tcase_add_loop_test(tests, no_sequence_of_screens_overprints, 0, 6);
	tcase_add_test(tests, rows_use_what_a_side_picture_leaves);
	tcase_add_test(tests, a_panel_without_room_for_both_shows_only_the_rows);
	tcase_add_loop_test(tests, no_letter_crosses_the_gap_of_split_glass, 0,
			    2 * ARRAY_SIZE(lettered));
	tcase_add_test(tests, a_new_alarm_brings_its_page_forward_once);
	tcase_add_loop_test(tests, a_new_alarm_wakes_a_sleeping_panel_but_not_one_that_is_off, 0,
			    2);
	tcase_add_test(tests, a_page_lasts_until_all_its_rows_have_been_shown);
	tcase_add_test(tests, keys_go_through_the_rows_before_they_change_the_page);
	tcase_add_test(tests, a_signed_brightness_is_a_change);
}
