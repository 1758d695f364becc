// SPDX-License-Identifier: MIT
/* How scripts share the panel: layers, transactions, pages, widgets, splash and farewell. */
#include "support/daemon.h"

#define LONG_TITLE "'A title that is far too long for one line'"

static struct picture_copy before, other;

START_TEST(layers_stack_by_z_and_then_by_age)
{
	start(COLOR_PANEL, QUIET);
	run("clear red --layer a\nclear lime --layer b\nclear blue --layer c --z -1");
	ck_assert_uint_eq(pixel_at(0, 0), LIME);
	run("clear red --layer A");
	ck_assert_uint_eq(pixel_at(0, 0), LIME);
	run("pixel 5 5 --layer a --z 1\nclear red --layer a");
	ck_assert_uint_eq(pixel_at(0, 0), RED);
	run("drop a\ndrop b");
	ck_assert_uint_eq(pixel_at(0, 0), BLUE);
	run("drop --all");
	ck_assert_uint_eq(pixel_at(0, 0), COLOR_BLACK);
}
END_TEST

START_TEST(alpha_blends_and_replace_clears_only_its_layer)
{
	start(COLOR_PANEL, QUIET);
	run("clear blue\nclear ff000080 --layer tint");
	ck_assert_uint_eq(pixel_at(0, 0), 0xff80007f);
	run("pixel 1 0 --color lime --layer tint --replace");
	ck_assert_uint_eq(pixel_at(0, 0), BLUE);
	ck_assert_uint_eq(pixel_at(1, 0), LIME);
}
END_TEST

START_TEST(a_lifetime_runs_from_the_last_drawing)
{
	start(COLOR_PANEL, QUIET);
	run("test");
	remember(&before);
	run("clear red --layer a --ttl 10s");
	pass(9999);
	run("pixel 5 5 --layer a");
	set_wall_clock(now.wall_ms + HOUR_MS);
	ck_assert_int_eq(pass(9999), 0);
	ck_assert_uint_eq(pixel_at(0, 0), RED);
	pass(1);
	ck_assert(shows(&before));

	run("clear red --layer a --ttl 10s\npixel 5 5 --layer a --ttl off");
	ck_assert_int_eq(deadline, NEVER);
}
END_TEST

START_TEST(a_failed_update_changes_nothing)
{
	start(COLOR_PANEL, QUIET);
	run("test\ngraph 0 0 20 20 1");
	remember(&before);
	assert_has(say(&session, "begin\ngraph 0 0 20 20 2 --z 4\nclear red --layer new\noff\n"
				 "drop --all\nicon 0 0 nonsense\ncommit\n"),
		   "error input #5 ");
	ck_assert(shows(&before) && is_on());
	ck_assert_uint_eq(display.scene.count, 1);
	ck_assert_int_eq(display.scene.layers[0]->settings.z, 0);
	ck_assert_uint_eq(display.scene.layers[0]->graphs.items[0]->spec.count, 1);
	ck_assert(!display.scene.open_transactions && !display.scene.uncommitted_layers);
}
END_TEST

/* Stops it with its first drawing made, and more to come. */
static void begin_transaction(struct session *client, const char *lines)
{
	*client = new_session();
	feed(client, lines);
	while (!client->update.transaction.count)
		ck_assert(session_step(client, now));
}

START_TEST(a_transaction_holds_up_only_its_own_layers)
{
	struct session slow;

	start(COLOR_PANEL, QUIET);
	begin_transaction(&slow, "begin --layer a\nclear red\npixel 1 0 --color lime\ncommit\n");
	run("pixel 2 0 --layer b");
	ck_assert_uint_eq(pixel_at(0, 0), COLOR_BLACK);
	ck_assert_str_eq(say(&session, "pixel 1 0 --color blue --layer A\n"), "");

	ck_assert_str_eq(settle(&slow), "ok\nok\nok\nok\n");
	ck_assert_str_eq(settle(&session), "ok\n");
	ck_assert_uint_eq(pixel_at(0, 0), RED);
	ck_assert_uint_eq(pixel_at(1, 0), BLUE);
	ck_assert_uint_eq(pixel_at(2, 0), COLOR_WHITE);
	session_finish(&slow);
}
END_TEST

START_TEST(no_other_name_waits_for_a_transaction)
{
	struct session slow;

	start(MONO_PANEL, QUIET);
	begin_transaction(
		&slow, "begin --layer pillow\nclear\nclear --layer Zed\nclear --layer a\ncommit\n");
	run("pixel 0 0\nnotify hello\npixel 0 0 --layer pillo\npixel 0 0 --layer pillows");
	for (int i = 0; i < 500; i++)
		run("pixel 0 0 --layer n%d\ndrop n%d", i, i);
	ck_assert_str_eq(say(&session, "begin\nclear --layer b\nclear --layer zED\ncommit\n"),
			 "ok\nok\nok\n");
	session_finish(&slow);
	ck_assert_str_eq(settle(&session), "ok\n");
}
END_TEST

START_TEST(an_update_that_names_more_layers_than_can_exist_holds_the_last_one_too)
{
	struct buffer lines = { 0 };
	struct session slow;

	start(MONO_PANEL, QUIET);
	buffer_add_text(&lines, "begin\n");
	for (int i = 0; i < SCENE_MAX_LAYERS; i++)
		buffer_printf(&lines, "clear --layer n%d\ndrop n%d\n", i, i);
	buffer_add_text(&lines, "clear --layer last\ncommit\n");
	begin_transaction(&slow, lines.data);
	ck_assert_str_eq(say(&session, "pixel 0 0 --layer last\n"), "");
	ck_assert_ptr_null(strstr(settle(&slow), "error"));
	ck_assert_str_eq(settle(&session), "ok\n");
	ck_assert_uint_eq(pixel_at(0, 0), COLOR_WHITE);
	session_finish(&slow);
	buffer_finish(&lines);
}
END_TEST

START_TEST(an_update_of_many_layers_is_not_overtaken_for_ever)
{
	struct session a, b, all = new_session();

	start(COLOR_PANEL, QUIET);
	begin_transaction(&a, "begin --layer a\nclear\nclear\ncommit\nclear red --layer a\n");
	begin_transaction(&b, "begin --layer b\nclear\nclear\ncommit\n");
	ck_assert_str_eq(say(&all, "drop --all\n"), "");
	run("pixel 0 0 --layer c");
	ck_assert_str_eq(settle(&a), "ok\nok\nok\nok\n");
	settle(&b);
	if (_i)
		ck_assert_str_eq(settle(&all), "ok\n");
	session_finish(&all);
	ck_assert_str_eq(settle(&a), "ok\n");
	ck_assert_uint_eq(display.scene.count, _i ? 1 : 3);
	session_finish(&a);
	session_finish(&b);
}
END_TEST

START_TEST(a_layer_may_expire_under_its_transaction)
{
	struct session slow;

	start(COLOR_PANEL, QUIET);
	run("clear red --ttl 1s");
	begin_transaction(&slow, "begin\npixel 1 0\npixel 2 0\ncommit\n");
	pass(SECOND_MS);
	settle(&slow);
	ck_assert_uint_eq(pixel_at(0, 0), RED);
	ck_assert_int_eq(deadline, now.ms + SECOND_MS);
	session_finish(&slow);
}
END_TEST

START_TEST(two_transactions_cannot_both_have_the_last_layer)
{
	struct session slow;

	start(MONO_PANEL, QUIET);
	for (int i = 1; i < LIMIT_LAYERS; i++)
		run("pixel 0 0 --layer %d", i);
	begin_transaction(&slow, "begin --layer a\npixel 1 0\npixel 2 0\ncommit\n");
	run("pixel 0 0 --layer b");
	assert_has(settle(&slow), "error limit layers are limited to 64");
	assert_has(say(&session, "pixel 0 0 --layer c\n"), "error limit layers");
	run("pixel 0 0 --layer 1\nnotify full\nbegin\ndrop b\npixel 0 0 --layer c\ncommit");
	ck_assert_uint_eq(display.scene.count, LIMIT_LAYERS + 1);
	session_finish(&slow);
}
END_TEST

START_TEST(pages_take_turns)
{
	start(COLOR_PANEL, QUIET);
	run("clear red --layer a --page one");
	ck_assert_int_eq(deadline, NEVER);
	run("clear lime --layer b --page two\nclear blue --layer c --page three\npixel 9 9");
	pass(9999);
	ck_assert_uint_eq(pixel_at(0, 0), RED);
	pass(1);
	ck_assert_uint_eq(pixel_at(0, 0), LIME);
	ck_assert_uint_eq(pixel_at(9, 9), COLOR_WHITE);
	ck_assert_int_eq(pass(25 * SECOND_MS), 2);
	ck_assert_uint_eq(pixel_at(0, 0), RED);

	run("page prev");
	ck_assert_uint_eq(pixel_at(0, 0), BLUE);
	ck_assert_int_eq(deadline, now.ms + 10 * SECOND_MS);
	run("page TWO");
	ck_assert_uint_eq(pixel_at(0, 0), LIME);
	assert_has(say(&session, "page tow\n"), "there is no page \"tow\"");
	run("drop b");
	ck_assert_uint_eq(pixel_at(0, 0), RED);
	run("pixel 5 5 --layer c --page none");
	ck_assert_uint_eq(pixel_at(0, 0), BLUE);
	ck_assert_int_eq(deadline, NEVER);
}
END_TEST

START_TEST(a_marquee_rests_and_moves_and_is_not_restarted)
{
	start(MONO_PANEL, QUIET);
	run("marquee 0 0 128 fits");
	ck_assert_int_eq(deadline, NEVER);
	run("marquee 0 0 128 " LONG_TITLE);
	remember(&before);
	ck_assert_int_eq(pass(1500), 0);
	ck_assert_int_eq(pass(SECOND_MS), 25);
	for (int y = 0; y < 8; y++)
		ck_assert_mem_eq(&fake_worker.frame[128 * y], &before.pixels[128 * y + 25],
				 100 * sizeof(uint32_t));

	remember(&other);
	run("marquee 0 0 128 --replace " LONG_TITLE);
	ck_assert(shows(&other));
	ck_assert_int_eq(pass(SECOND_MS), 25);
	run("marquee 0 0 128 " LONG_TITLE "!");
	ck_assert(shows(&before));
}
END_TEST

static const char *const hidings[][2] = {
	{ "off", "on" },
	{ "brightness 0", "brightness 100" },
	{ "clear black --layer lid", "drop lid" },
	{ "pixel 0 0 --layer lid --page two\npage two", "page one" },
};

START_TEST(widgets_cost_nothing_while_unseen)
{
	start(MONO_PANEL, QUIET "page_every = \"off\";");
	run("clock 0 16 '12:34:56'");
	remember(&before);
	run("clock 0 16 %%T --page one\nmarquee 0 0 128 " LONG_TITLE);
	run("%s", hidings[_i][0]);
	ck_assert_int_eq(deadline, NEVER);
	pass(12 * HOUR_MS + 34 * MINUTE_MS + 56 * SECOND_MS);
	run("%s", hidings[_i][1]);
	ck_assert_mem_eq(&fake_worker.frame[128 * 16], &before.pixels[128 * 16],
			 sizeof(uint32_t) * 128 * 16);
	ck_assert_int_le(deadline, now.ms + SECOND_MS);
}
END_TEST

START_TEST(costly_widgets_leave_time_over)
{
	start(MONO_PANEL, QUIET);
	run("marquee 0 0 128 " LONG_TITLE);
	pass(2 * SECOND_MS);
	remember(&before);
	display_note_render_time(&display, now.ms - 100, now.ms);
	pass(299);
	ck_assert(shows(&before));
	display_note_render_time(&display, now.ms - 100, now.ms);
	pass(1);
	ck_assert(!shows(&before));
}
END_TEST

static void assert_clock_reads(const char *text)
{
	remember(&before);
	run("text 0 0 --layer lid --background black --width 128 '%s'", text);
	ck_assert_msg(shows(&before), "the clock does not read %s", text);
	run("drop lid");
}

START_TEST(a_clock_follows_midnight_and_jumps)
{
	now.wall_ms = NEW_YEAR_2024_MS - 1500;
	start(MONO_PANEL, QUIET);
	run("clock 0 0 '%%F %%R'");
	ck_assert_int_eq(pass(1499), 0);
	assert_clock_reads("2023-12-31 23:59");
	ck_assert_int_eq(pass(1), 1);
	assert_clock_reads("2024-01-01 00:00");
	ck_assert_int_eq(pass(HOUR_MS), 60);

	set_wall_clock(59 * SECOND_MS);
	assert_clock_reads("1970-01-01 00:00");
	pass(SECOND_MS);
	assert_clock_reads("1970-01-01 00:01");
	run("clock 0 0 %%T");
	ck_assert_int_eq(pass(MINUTE_MS), 60);
	assert_clock_reads("00:02:00");
}
END_TEST

START_TEST(widgets_are_limited)
{
	start(MONO_PANEL, QUIET);
	for (int i = 0; i < SCENE_MAX_WIDGETS; i++)
		run("clock %d 0 --layer %d", i, i / LAYER_MAX_WIDGETS);
	assert_has(say(&session, "clock 99 0 --layer 0\n"), "error limit a layer is limited to 16");
	assert_has(say(&session, "clock 99 0\n"), "limited to 64 in all");
	run("clock 0 0 --layer 0\nclock 99 0 --layer 1 --replace");
	assert_has(say(&session, "clock 0 0 %999Y\n"), "error input the clock's format");
}
END_TEST

START_TEST(a_graph_is_known_by_layer_and_place_and_outlives_replace)
{
	const struct widget_spec *history;

	start(COLOR_PANEL, QUIET);
	run("graph 0 0 60 30 1\ngraph 0 0 60 30 9\ngraph 0 0 60 30 4");
	remember(&before);
	run("drop main\ngraph 0 0 60 30 1\ngraph 1 0 60 30 7\ngraph 0 0 60 30 7 --layer b\ndrop b");
	run("graph 0 0 60 30 9 --replace\ngraph 0 0 60 30 4 --replace");
	ck_assert(shows(&before));

	run("drop main");
	for (int i = 0; i < 200; i++)
		run("graph 0 0 60 30 %d", i);
	history = &display.scene.layers[0]->graphs.items[0]->spec;
	ck_assert_uint_eq(history->count, GRAPH_MIN_HISTORY);
	ck_assert_double_eq(history->values[0], 200 - GRAPH_MIN_HISTORY);
	for (int i = 1; i <= LAYER_MAX_WIDGETS; i++)
		run("graph %d 0 60 30 1", i);
	ck_assert_int_eq(display.scene.layers[0]->graphs.items[0]->box.x, 1);
}
END_TEST

START_TEST(a_notice_wakes_covers_and_uncovers)
{
	start(COLOR_PANEL, QUIET);
	run("notify hello");
	remember(&other);
	run("drop notify\nclear red --z 1000000");
	remember(&before);
	run("off\nnotify hello");
	pass(4999);
	ck_assert(is_on() && shows(&other));
	pass(1);
	ck_assert(shows(&before));

	run("notify long --ttl 1m\nnotify short");
	ck_assert_int_eq(deadline, now.ms + 5 * SECOND_MS);
}
END_TEST

START_TEST(the_splash_lasts_until_a_drawing_and_the_farewell_covers_all)
{
	start(COLOR_PANEL, QUIET "splash = ( \"clear red\" ); farewell = ( \"pixel 1 0\" );");
	run("brightness 50\nversion\ncommit");
	say(&session, "icon 0 0 nonsense\n");
	ck_assert_uint_eq(pixel_at(0, 0), RED);
	run("pixel 2 0");
	ck_assert_uint_eq(pixel_at(0, 0), COLOR_BLACK);
	run("drop --all");
	ck_assert_uint_eq(pixel_at(0, 0), COLOR_BLACK);

	run("clear blue\noff");
	ck_assert(!display_show_farewell(&display, now));
	run("on");
	ck_assert(display_show_farewell(&display, now));
	advance();
	ck_assert_uint_eq(pixel_at(0, 0), COLOR_BLACK);
	ck_assert_uint_eq(pixel_at(1, 0), COLOR_WHITE);
}
END_TEST

#define FAREWELL "farewell = ( \"pixel 1 0\" );"

START_TEST(the_farewell_wakes_a_sleeping_panel_but_not_at_night)
{
	start(COLOR_PANEL, BURN_IN("sleep_after = \"1s\"; night = \"02:00-03:00\";") FAREWELL);
	pass(HOUR_MS);
	ck_assert(!is_on() && display_show_farewell(&display, now));
	advance();
	pass(2 * SECOND_MS);
	ck_assert(is_on() && pixel_at(1, 0) == COLOR_WHITE);

	start(COLOR_PANEL, BURN_IN("sleep_after = \"1s\"; night = \"02:00-03:00\";") FAREWELL);
	pass(HOUR_MS);
	ck_assert(!display_show_farewell(&display, now));
	advance();
	ck_assert(!is_on());
}
END_TEST

static void add_random_line(struct buffer *lines)
{
	static const char *const options[] = {
		"",	    "--replace",  "--z 1",	"--z -1",
		"--ttl 2s", "--page one", "--page two", "--page none"
	};
	int x = random_between(-9, 130), y = random_between(-9, 34), kind = random_between(0, 7);
	int layer = random_between(0, 3);

	if (kind == 0) {
		buffer_printf(lines, "drop %d\n", layer);
		return;
	}
	if (kind == 1)
		buffer_printf(lines, "marquee %d %d 50 " LONG_TITLE, x, y);
	else if (kind == 2)
		buffer_printf(lines, "clock %d %d %%T", x, y);
	else if (kind == 3)
		buffer_printf(lines, "print %d", x);
	else
		buffer_printf(lines, "circle %d %d 9 --fill --color %08x", x, y, random_next());
	buffer_printf(lines, " --layer %d %s\n", layer,
		      options[random_next() % ARRAY_SIZE(options)]);
}

START_TEST(the_damage_covers_every_change)
{
	start(_i ? MONO_PANEL : COLOR_PANEL, QUIET "page_every = \"3s\";");
	random_seed(1);
	for (int i = 0; i < 400; i++) {
		struct buffer lines = { 0 };

		buffer_add_text(&lines, "begin\n");
		for (int count = random_between(1, 3); count; count--)
			add_random_line(&lines);
		buffer_add_text(&lines, "commit\n");
		say(&session, lines.data);
		buffer_finish(&lines);
		pass(random_between(0, 400));

		remember(&before);
		display.scene.damage = canvas_box(&display.scene.frame);
		scene_compose(&display.scene, display.fonts);
		ck_assert_msg(!memcmp(before.pixels, display.scene.frame.pixels,
				      sizeof(uint32_t) * 128 * (size_t)display.picture.height),
			      "update %d", i);
	}
}
END_TEST

START_TEST(a_screen_that_is_sent_again_damages_only_what_differs)
{
	struct layer *layer;

	start(COLOR_PANEL, QUIET);
	run("clear red");
	layer = scene_new_layer(&display.scene);
	layer_copy(layer, display.scene.layers[0]);
	canvas_set(&layer->canvas, canvas_box(&layer->canvas), RED);
	canvas_set(&layer->canvas, (struct box){ 3, 4, 1, 1 }, BLUE);
	scene_put(&display.scene, layer);
	ck_assert_mem_eq(&display.scene.damage, (&(struct box){ 3, 4, 1, 1 }), sizeof(struct box));
}
END_TEST

START_TEST(repeated_updates_allocate_no_canvas)
{
	const struct layer *spare;

	start(COLOR_PANEL, QUIET);
	run("clear red\nclear blue");
	spare = display.scene.spare;
	run("clear lime");
	ck_assert_ptr_eq(display.scene.layers[0], spare);
}
END_TEST

START_TEST(uncommitted_layers_count_toward_the_limit)
{
	static struct transaction transactions[2];
	static struct layer_set locks[2];
	struct layer *layer;
	char name[16];

	start(MONO_PANEL, QUIET);
	for (int i = 0; i < 2; i++)
		ck_assert(transaction_begin(&transactions[i], &display.scene, &locks[i]));
	for (int i = 0; i <= SCENE_MAX_LAYERS; i++) {
		snprintf(name, sizeof(name), "n%d", i);
		ck_assert_int_eq(transaction_layer(&transactions[i % 2], name, &layer, &error),
				 i < SCENE_MAX_LAYERS ? 0 : FAULT_LIMIT);
	}
	for (int i = 0; i < 2; i++)
		transaction_discard(&transactions[i]);
}
END_TEST

void add_tests(TCase *tests)
{
	daemon_add_fixture(tests);
	tcase_add_test(tests, a_screen_that_is_sent_again_damages_only_what_differs);
	tcase_add_test(tests, repeated_updates_allocate_no_canvas);
	tcase_add_test(tests, uncommitted_layers_count_toward_the_limit);
	tcase_add_test(tests, layers_stack_by_z_and_then_by_age);
	tcase_add_test(tests, alpha_blends_and_replace_clears_only_its_layer);
	tcase_add_test(tests, a_lifetime_runs_from_the_last_drawing);
	tcase_add_test(tests, a_failed_update_changes_nothing);
	tcase_add_test(tests, a_transaction_holds_up_only_its_own_layers);
	tcase_add_test(tests, no_other_name_waits_for_a_transaction);
	tcase_add_test(tests,
		       an_update_that_names_more_layers_than_can_exist_holds_the_last_one_too);
	tcase_add_test(tests, a_layer_may_expire_under_its_transaction);
	tcase_add_test(tests, two_transactions_cannot_both_have_the_last_layer);
	tcase_add_test(tests, pages_take_turns);
	tcase_add_test(tests, a_marquee_rests_and_moves_and_is_not_restarted);
	tcase_add_test(tests, costly_widgets_leave_time_over);
	tcase_add_test(tests, a_clock_follows_midnight_and_jumps);
	tcase_add_test(tests, widgets_are_limited);
	tcase_add_test(tests, a_graph_is_known_by_layer_and_place_and_outlives_replace);
	tcase_add_test(tests, a_notice_wakes_covers_and_uncovers);
	tcase_add_test(tests, the_splash_lasts_until_a_drawing_and_the_farewell_covers_all);
	tcase_add_test(tests, the_farewell_wakes_a_sleeping_panel_but_not_at_night);
	tcase_add_loop_test(tests, widgets_cost_nothing_while_unseen, 0, ARRAY_SIZE(hidings));
	tcase_add_loop_test(tests, an_update_of_many_layers_is_not_overtaken_for_ever, 0, 2);
	tcase_add_loop_test(tests, the_damage_covers_every_change, 0, 2);
}
