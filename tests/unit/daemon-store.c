// SPDX-License-Identifier: MIT
/* The stored files. The samples in tests/stored must open in every later release. */
#include "support/daemon.h"

#include <fcntl.h>
#include <ftw.h>
#include <pthread.h>
#include <semaphore.h>
#include <sys/stat.h>
#include <unistd.h>

#include "store/formats.h"
#include "store/persist.h"
#include "store/state-rows.h"

#define VERSION_OFFSET 8
#define SETTINGS QUIET "page_every = \"off\";"
#define STATE_FILE "socket.state"
#define WEAR_FILE "test-" MONO_PANEL "-virtual.wear"

static char directory[PATH_MAX];
static struct persist persist;
static struct picture_copy before;

/* The next fsync() or rename() posts `stalled`, and waits for `resumed`. */
static atomic_bool must_stall;
static sem_t stalled, resumed;
static pthread_t event_loop;

static void stall_if_asked(void)
{
	if (!atomic_exchange(&must_stall, false))
		return;
	if (pthread_equal(pthread_self(), event_loop))
		ck_abort_msg("the event loop waits for the disk");
	sem_post(&stalled);
	sem_wait(&resumed);
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */

int fsync(int fd)
{
	stall_if_asked();
	return fdatasync(fd);
}

int rename(const char *from, const char *to)
{
	stall_if_asked();
	return renameat(AT_FDCWD, from, AT_FDCWD, to);
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

/* A round of the event loop, with a disk that takes no time. */
static int64_t advance_persist(void)
{
	persist_advance(&persist, now);
	persist_wait(&persist);
	return persist_advance(&persist, now);
}

static void make_directory(void)
{
	const char *parent = getenv("TMPDIR");

	snprintf(directory, sizeof(directory), "%s/oledd-store-XXXXXX", parent ? parent : "/tmp");
	ck_assert_ptr_nonnull(mkdtemp(directory));
}

static int remove_entry(const char *path, const struct stat *status UNUSED, int type UNUSED,
			struct FTW *place UNUSED)
{
	return remove(path);
}

static void remove_directory(void)
{
	nftw(directory, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

static void start_persisting(const char *panel, const char *settings)
{
	start(panel, settings);
	persist_start(&persist, &display, "socket", ".", "test", now);
	advance();
}

static void enter_own_directory(void)
{
	char own[] = "XXXXXX";

	ck_assert(!chdir(directory) && mkdtemp(own) && !chdir(own));
}

static bool exists(const char *path)
{
	return !access(path, F_OK);
}

/* What tests/stored/state-1 was made of, with the clock at its first value. */
static void draw_everything(void)
{
	run("rect 1 1 3 2 --fill --layer back --z -5\n"
	    "graph 8 0 4 4 0.5 --layer Ünï --page one --ttl 1m\n"
	    "graph 8 0 4 4 -2 --layer Ünï\n"
	    "marquee 0 8 40 'a title that moves' --speed 10 --layer m --page two\n"
	    "clock 0 16 %%T --font builtin --size 16 --width 100 --align right --layer m\n"
	    "page two\nbrightness 40\ninvert on");
}

/* What tests/stored/state-2 and state-3 were made of. */
static void draw_rows(void)
{
	run("row --graph 1 Load 1");
	run("begin\n"
	    "row --area 0,0,64x32 --heading --clock %%S --color red\n"
	    "row --icon cpu --bar N/A --min -5 --max 5 ''\n"
	    "row --graph 2 Load 2\n"
	    "row --area 64,0,64x32 --big --scroll --gauge 42 42%%\n"
	    "commit");
}

static struct buffer save(const struct record_format *format)
{
	struct buffer bytes = { 0 };
	FILE *file = open_memstream(&bytes.data, &bytes.length);

	ck_assert(file && record_write(file, format, &(struct stored){ &display, now }));
	ck_assert_int_eq(fclose(file), 0);
	return bytes;
}

static int load_file(FILE *file, const struct record_format *format)
{
	int err;

	ck_assert_ptr_nonnull(file);
	err = record_read(file, format, &(struct stored){ &display, now }, &error);
	fclose(file);
	advance();
	return err;
}

static int load(const struct record_format *format, char *bytes, size_t length)
{
	return load_file(fmemopen(bytes, length, "r"), format);
}

static void load_stored(const struct record_format *format, const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/tests/stored/%s", getenv("SOURCE_DIR"), name);
	ck_assert_msg(!load_file(fopen(path, "re"), format), "%s", error.text);
}

static void assert_saves_as(const struct record_format *format, struct buffer *expected)
{
	struct buffer bytes = save(format);

	ck_assert_uint_eq(bytes.length, expected->length);
	ck_assert(!memcmp(bytes.data, expected->data, bytes.length));
	buffer_finish(&bytes);
	buffer_finish(expected);
}

START_TEST(the_state_comes_back_whole)
{
	const char *panel = _i ? MONO_PANEL : COLOR_PANEL;
	struct buffer bytes;

	start(panel, SETTINGS);
	draw_everything();
	run("circle 99 9 20 --fill --color 80ff4090%s", _i ? "" : "\ngpio 1 high");
	pass(3 * SECOND_MS);
	remember(&before);
	bytes = save(&state_format);

	start(panel, SETTINGS "splash = ( \"clear white\" );");
	ck_assert_int_eq(load(&state_format, bytes.data, bytes.length), 0);
	ck_assert(shows(&before));
	assert_saves_as(&state_format, &bytes);
}
END_TEST

START_TEST(state_version_1_opens_whole)
{
	const struct layer *back, *graph, *moving;

	start(MONO_PANEL, SETTINGS);
	draw_everything();
	pass(3 * SECOND_MS);
	remember(&before);
	start(MONO_PANEL, SETTINGS);
	load_stored(&state_format, "state-1");
	ck_assert(shows(&before));
	ck_assert(display.controls.on && display.controls.invert && display.drawn_on);
	ck_assert_int_eq(display.controls.brightness, 4000);
	ck_assert_str_eq(display.scene.page, "two");

	ck_assert_uint_eq(display.scene.count, 3);
	back = display.scene.layers[0];
	graph = display.scene.layers[1];
	moving = display.scene.layers[2];
	ck_assert_str_eq(back->settings.name, "back");
	ck_assert(back->settings.z == -5 && back->settings.expires == NEVER);
	ck_assert_str_eq(graph->settings.name, "Ünï");
	ck_assert_str_eq(graph->settings.page, "one");
	ck_assert(graph->settings.ttl == MINUTE_MS &&
		  graph->settings.expires == now.ms + 57 * SECOND_MS);
	ck_assert(graph->graphs.count == 1 && graph->graphs.items[0]->box.x == 8 &&
		  graph->graphs.items[0]->spec.count == 2);
	ck_assert(graph->graphs.items[0]->spec.values[0] == 0.5 &&
		  graph->graphs.items[0]->spec.values[1] == -2);
	ck_assert(moving->widgets.count == 2 && moving->widgets.items[0]->offset == 15);
	ck_assert_str_eq(moving->widgets.items[1]->spec.style.font, "builtin");
}
END_TEST

static const struct row_list *shown_rows(void)
{
	return layer_find_rows(display.scene.layers[0])->spec.rows;
}

START_TEST(state_versions_2_and_3_open_whole)
{
	const struct row_list *list;
	struct buffer bytes;

	start(MONO_PANEL, SETTINGS);
	draw_rows();
	remember(&before);
	bytes = save(&state_format);
	start(MONO_PANEL, SETTINGS);
	load_stored(&state_format, _i == 2 ? "state-2" : "state-3");
	ck_assert(shows(&before));
	assert_saves_as(&state_format, &bytes);

	list = shown_rows();
	ck_assert_int_eq(list->count, 4);
	ck_assert(list->rows[1]->meter.has_min && list->rows[1]->meter.min == -5);
	ck_assert(list->rows[2]->meter.count == 2 && list->rows[2]->meter.values[0] == 1);
}
END_TEST

START_TEST(what_is_a_screen_is_saved_with_its_layer)
{
	struct picture_copy alone;
	struct buffer bytes;

	start(COLOR_PANEL, SETTINGS);
	run("row --big 42");
	remember(&alone);
	run("row --big 7 --layer lower --z -1\nmessage Hello");
	remember(&before);
	bytes = save(&state_format);
	start(COLOR_PANEL, SETTINGS);
	ck_assert_int_eq(load(&state_format, bytes.data, bytes.length), 0);
	ck_assert(shows(&before));
	run("row --big 42");
	ck_assert(shows(&alone));
	buffer_finish(&bytes);
}
END_TEST

START_TEST(every_option_of_a_row_comes_back_exactly)
{
	static const char *const numbers[] = { "0.1",	"1.234",  "-1234.5", "1e-7", "1e20",
					       "1e300", "5e-300", "1.9Gi",   "42%" };

	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++) {
		const struct row *row;
		struct buffer bytes;
		double number;

		start(COLOR_PANEL, SETTINGS);
		run("row --heading --big --scroll --area -1,2,99x40 --color 01020380 --icon cpu "
		    "--clock \"-- it's \\\\ %%H\" --min -1e301 --max %s --bar %s -- --big",
		    numbers[i], numbers[i]);
		number = shown_rows()->rows[0]->meter.max;
		remember(&before);
		bytes = save(&state_format);
		start(COLOR_PANEL, SETTINGS);
		ck_assert_int_eq(load(&state_format, bytes.data, bytes.length), 0);
		ck_assert(shows(&before));
		assert_saves_as(&state_format, &bytes);

		row = shown_rows()->rows[0];
		ck_assert_int_eq(row->options.count, 10);
		ck_assert(row->meter.max == number && row->meter.values[0] == number);
		ck_assert_uint_eq(row_value(row, OPT_COLOR).color, 0x80010203);
		ck_assert_str_eq(row_text(row, OPT_CLOCK), "-- it's \\ %H");
		ck_assert_str_eq(row->cells[0], "--big");
	}
}
END_TEST

static void write_rows_of_a_later_release(struct record *record, void *context UNUSED)
{
	static const char *const lines[] = { "row --of-a-later-release", "row --big" };

	record_put(record, ARRAY_SIZE(lines));
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		record_put_text(record, lines[i]);
		state_put_values(record, NULL, 0);
		record_put(record, 1);
		record_put_text(record, "cell");
	}
}

static int read_only_the_big_row(struct record *record, void *context UNUSED, struct error *why)
{
	struct row_list list = { 0 };

	state_get_rows(record, &list,
		       &(struct widget_context){ &display.scene.frame, display.fonts, .now = now });
	ck_assert(list.count == 1 && row_has(list.rows[0], OPT_BIG));
	row_list_finish(&list);
	return record_end(record, why);
}

START_TEST(a_row_with_an_unknown_option_is_left_out)
{
	static const struct record_format format = { "testROWS", 3, false,
						     write_rows_of_a_later_release,
						     read_only_the_big_row };
	struct buffer bytes;

	start(MONO_PANEL, SETTINGS);
	bytes = save(&format);
	ck_assert_int_eq(load(&format, bytes.data, bytes.length), 0);
	buffer_finish(&bytes);
}
END_TEST

START_TEST(wear_version_1_opens_whole)
{
	start(MONO_PANEL, SETTINGS);
	load_stored(&wear_format, "wear-1");
	for (size_t i = 0; i < 128 * 32; i++)
		ck_assert_uint_eq(wear_get(&display.wear, i, now.ms), i == 1 ? 5000 * HOUR_MS :
								      i == 128 * 32 - 1 ? 1500 :
											  0);
}
END_TEST

static const struct record_format *const formats[] = { &state_format, &wear_format };

START_TEST(any_damage_is_refused_and_changes_nothing)
{
	const struct record_format *format = formats[_i];
	struct buffer bytes, untouched;

	start(MONO_PANEL, SETTINGS);
	draw_everything();
	pass(SECOND_MS);
	bytes = save(format);
	start(MONO_PANEL, SETTINGS);
	run("pixel 5 5");
	untouched = save(format);

	/* Between its ends the wear map is all alike. */
	for (size_t at = 0; at < bytes.length;
	     at += _i && at > 64 && at + 200 < bytes.length ? 101 : 1) {
		char good = bytes.data[at];
		bool in_version = at >= VERSION_OFFSET && at < VERSION_OFFSET + 4;

		ck_assert_int_eq(load(format, bytes.data, at), -EBADMSG);
		bytes.data[at] = (char)(good ^ 1 << at % 8);
		/* Flipping the lowest bit of an odd version does not give a later one. */
		ck_assert_int_eq(load(format, bytes.data, bytes.length),
				 in_version && (at != VERSION_OFFSET || format->version % 2 == 0) ?
					 -ENOTSUP :
					 -EBADMSG);
		bytes.data[at] = (char)~good;
		ck_assert_int_eq(load(format, bytes.data, bytes.length),
				 in_version ? -ENOTSUP : -EBADMSG);
		bytes.data[at] = good;
	}
	ck_assert_int_eq(load(format, bytes.data, bytes.length + 1), -EBADMSG);
	ck_assert_int_eq(load(formats[!_i], bytes.data, bytes.length), -EBADMSG);
	assert_saves_as(format, &untouched);
	ck_assert_int_eq(load(format, bytes.data, bytes.length), 0);

	bytes.data[VERSION_OFFSET]++;
	assert_fails(load(format, bytes.data, bytes.length), -ENOTSUP, &error,
		     _i ? "it is in format 2" : "it is in format 4");
	buffer_finish(&bytes);
}
END_TEST

START_TEST(a_file_for_another_panel_is_refused)
{
	struct buffer bytes;

	start(MONO_PANEL, SETTINGS);
	bytes = save(formats[_i]);
	start(COLOR_PANEL, SETTINGS);
	assert_fails(load(formats[_i], bytes.data, bytes.length), -EBADMSG, &error,
		     _i ? "damaged" : "another panel, " MONO_PANEL);
	buffer_finish(&bytes);
}
END_TEST

START_TEST(lifetimes_run_on_while_the_daemon_is_down_but_not_over_a_reboot)
{
	start_persisting(MONO_PANEL, SETTINGS);
	run("pixel 0 0 --layer brief --ttl 15s\npixel 1 0 --ttl 1m");
	pass(10 * SECOND_MS);
	persist_save_state(&persist, now);

	now.ms += 20 * SECOND_MS;
	now.wall_ms = 0;
	start_persisting(MONO_PANEL, SETTINGS);
	ck_assert_uint_eq(display.scene.count, 1);
	ck_assert_int_eq(deadline, now.ms + 30 * SECOND_MS);

	now.ms = 7;
	start_persisting(MONO_PANEL, SETTINGS);
	ck_assert_int_eq(deadline, now.ms + 5 * SECOND_MS);
}
END_TEST

START_TEST(an_edited_configuration_shows_after_a_restart)
{
	start_persisting(MONO_PANEL, SETTINGS);
	run("clear white\nbrightness 40");
	persist_save_state(&persist, now);
	start_persisting(MONO_PANEL, SETTINGS "brightness = 70; rotate = 90;");
	ck_assert_int_eq(display.controls.brightness, 7000);
	ck_assert(pixel_at(31, 31) == COLOR_WHITE && pixel_at(31, 32) == COLOR_BLACK);
}
END_TEST

START_TEST(the_state_is_written_within_a_second_however_often_it_changes)
{
	start_persisting(MONO_PANEL, SETTINGS);
	run("off");
	for (int i = 0; i < 9; i++) {
		run("pixel %d 0", i);
		ck_assert_int_gt(advance_persist(), now.ms);
		pass(100);
	}
	ck_assert(exists(STATE_FILE) && !exists(STATE_FILE ".new"));
	pass(SECOND_MS);
	ck_assert_int_eq(advance_persist(), NEVER);
}
END_TEST

START_TEST(a_state_that_could_not_be_written_is_tried_again)
{
	int64_t due;

	start_persisting(MONO_PANEL, SETTINGS);
	ck_assert_int_eq(mkdir(STATE_FILE ".new", 0700), 0);
	run("off");
	persist_save_state(&persist, now);
	ck_assert_int_eq(rmdir(STATE_FILE ".new"), 0);

	due = advance_persist();
	ck_assert(!exists(STATE_FILE) && due <= now.ms + MINUTE_MS);
	pass(due - now.ms);
	ck_assert_int_eq(advance_persist(), NEVER);
	ck_assert(exists(STATE_FILE));
}
END_TEST

START_TEST(wear_is_written_hourly_while_lit_and_adds_up_over_restarts)
{
	start_persisting(MONO_PANEL, SETTINGS);
	run("pixel 0 0");
	for (int minutes = 0; minutes <= 150; minutes += 10) {
		advance_persist();
		ck_assert_int_eq(!unlink(WEAR_FILE), minutes == 60 || minutes == 120);
		pass(10 * MINUTE_MS);
	}
	persist_save_wear(&persist, now);

	now.ms = 7;
	start_persisting(MONO_PANEL, SETTINGS);
	pass(20 * MINUTE_MS);
	run("off");
	persist_save_state(&persist, now);
	persist_save_wear(&persist, now);
	ck_assert_int_eq(advance_persist(), NEVER);
	start_persisting(MONO_PANEL, SETTINGS);
	ck_assert_uint_eq(wear_get(&display.wear, 0, now.ms), 3 * HOUR_MS);
}
END_TEST

START_TEST(a_stalled_disk_holds_up_nothing_and_loses_no_change)
{
	const char *path = _i ? WEAR_FILE : STATE_FILE;

	ck_assert(!sem_init(&stalled, 0, 0) && !sem_init(&resumed, 0, 0));
	event_loop = pthread_self();
	start_persisting(MONO_PANEL, SETTINGS);
	run("pixel 0 0");
	if (_i)
		persist_save_state(&persist, now);
	persist_advance(&persist, now);
	pass(_i ? HOUR_MS : SECOND_MS);
	must_stall = true;
	persist_advance(&persist, now);
	sem_wait(&stalled);

	run("pixel 1 0");
	for (int i = 0; i < 2; i++) {
		pass(HOUR_MS);
		ck_assert_int_gt(persist_advance(&persist, now), now.ms);
	}
	ck_assert(!exists(path));
	sem_post(&resumed);
	persist_wait(&persist);
	ck_assert(exists(path));
	advance_persist();

	start_persisting(MONO_PANEL, SETTINGS);
	ck_assert_uint_eq(pixel_at(1, 0), COLOR_WHITE);
	ck_assert_uint_eq(wear_get(&display.wear, 1, now.ms), 2 * HOUR_MS);
}
END_TEST

#define SLEEPY BURN_IN("dim_after = \"5m\"; sleep_after = \"10m\";")

START_TEST(a_restart_is_not_activity)
{
	start_persisting(MONO_PANEL, SLEEPY);
	if (_i) {
		pass(HOUR_MS);
		run("pixel 0 0 --wake");
	}
	advance_persist();
	pass(6 * MINUTE_MS);
	advance_persist();

	start_persisting(MONO_PANEL, SLEEPY);
	ck_assert_int_eq(display.idle, IDLE_DIMMED);
	ck_assert_int_eq(deadline, now.ms + 4 * MINUTE_MS);
	pass(4 * MINUTE_MS);
	start_persisting(MONO_PANEL, SLEEPY);
	ck_assert(!is_on() && display.idle == IDLE_ASLEEP);

	now.ms = 7;
	start_persisting(MONO_PANEL, SLEEPY);
	ck_assert(is_on());
	ck_assert_int_eq(deadline, now.ms + 5 * MINUTE_MS);
}
END_TEST

START_TEST(activity_version_1_opens_whole)
{
	start(MONO_PANEL, SETTINGS);
	load_stored(&activity_format, "activity-1");
	ck_assert_int_eq(display.activity.last, 400 * SECOND_MS);
}
END_TEST

START_TEST(what_cannot_be_used_is_set_aside)
{
	ck_assert_int_eq(_i ? mkfifo(STATE_FILE, 0600) : symlink("elsewhere", STATE_FILE), 0);
	start(MONO_PANEL, SETTINGS);
	ck_assert_int_lt(
		record_load(STATE_FILE, &state_format, &(struct stored){ &display, now }, &error),
		0);
	assert_has(error.text, "set aside as " STATE_FILE ".bad");
	ck_assert_int_eq(unlink(STATE_FILE ".bad"), 0);
}
END_TEST

/* A format of this test's own. Version 1 has a width, and version 2 adds a height. */
static void write_size_1(struct record *record, void *context)
{
	record_put(record, ((struct box *)context)->width);
}

static void write_size_2(struct record *record, void *context)
{
	write_size_1(record, context);
	record_put(record, ((struct box *)context)->height);
}

static int read_size(struct record *record, void *context, struct error *why)
{
	int width = record_get_int(record, 0, 99);
	int height = record->version >= 2 ? record_get_int(record, 0, 99) : width;
	int err = record_end(record, why);

	if (!err)
		*(struct box *)context = (struct box){ .width = width, .height = height };
	return err;
}

static void save_to(const char *path, const struct record_format *format, void *context)
{
	struct replacement replacement;

	ck_assert_int_eq(record_prepare(&replacement, path, format, context), 0);
	ck_assert_int_eq(file_replace_commit(&replacement, false), 0);
}

START_TEST(every_older_version_is_read)
{
	static const struct record_format versions[] = {
		{ "testSIZE", 1, false, write_size_1, read_size },
		{ "testSIZE", 2, false, write_size_2, read_size },
	};
	struct box size = { 0 };

	save_to("size", &versions[_i], &(struct box){ .width = 3, .height = 4 });
	ck_assert_int_eq(record_load("size", &versions[1], &size, &error), 0);
	ck_assert_int_eq(size.width, 3);
	ck_assert_int_eq(size.height, _i ? 4 : 3);
}
END_TEST

START_TEST(a_later_version_is_left_intact_with_one_warning)
{
	static const char *const paths[] = { STATE_FILE, WEAR_FILE, "socket.activity" };
	struct record_format later = _i < 2 ? *formats[_i] : activity_format;
	struct buffer original = { 0 }, after = { 0 }, log = { 0 };
	int saved_stderr = dup(STDERR_FILENO), log_fd = creat("log", 0600);

	later.version++;
	start(MONO_PANEL, SLEEPY);
	save_to(paths[_i], &later, &(struct stored){ &display, now });
	ck_assert_int_eq(file_read(paths[_i], SIZE_MAX, &original), 0);

	ck_assert_int_eq(dup2(log_fd, STDERR_FILENO), STDERR_FILENO);
	start_persisting(MONO_PANEL, SLEEPY);
	for (int hour = 0; hour < 3; hour++) {
		run("pixel %d 0 --wake", hour);
		ck_assert_int_gt(advance_persist(), now.ms);
		pass(HOUR_MS);
	}
	persist_save_state(&persist, now);
	persist_save_wear(&persist, now);
	ck_assert(dup2(saved_stderr, STDERR_FILENO) >= 0 && !close(saved_stderr) && !close(log_fd));

	ck_assert(exists(paths[0]) && exists(paths[1]) && exists(paths[2]));
	ck_assert_int_eq(file_read(paths[_i], SIZE_MAX, &after), 0);
	ck_assert_uint_eq(after.length, original.length);
	ck_assert(!memcmp(after.data, original.data, after.length));
	ck_assert_int_eq(file_read("log", SIZE_MAX, &log), 0);
	assert_has(log.data, "left intact");
	ck_assert_ptr_eq(strchr(log.data, '\n'), log.data + log.length - 1);
	buffer_finish(&original);
	buffer_finish(&after);
	buffer_finish(&log);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_unchecked_fixture(tests, make_directory, remove_directory);
	tcase_add_checked_fixture(tests, enter_own_directory, NULL);
	daemon_add_fixture(tests);
	tcase_add_test(tests, state_version_1_opens_whole);
	tcase_add_loop_test(tests, state_versions_2_and_3_open_whole, 2, 4);
	tcase_add_test(tests, what_is_a_screen_is_saved_with_its_layer);
	tcase_add_test(tests, every_option_of_a_row_comes_back_exactly);
	tcase_add_test(tests, a_row_with_an_unknown_option_is_left_out);
	tcase_add_test(tests, wear_version_1_opens_whole);
	tcase_add_test(tests, lifetimes_run_on_while_the_daemon_is_down_but_not_over_a_reboot);
	tcase_add_test(tests, an_edited_configuration_shows_after_a_restart);
	tcase_add_test(tests, the_state_is_written_within_a_second_however_often_it_changes);
	tcase_add_test(tests, a_state_that_could_not_be_written_is_tried_again);
	tcase_add_test(tests, wear_is_written_hourly_while_lit_and_adds_up_over_restarts);
	tcase_add_test(tests, activity_version_1_opens_whole);
	tcase_add_loop_test(tests, a_stalled_disk_holds_up_nothing_and_loses_no_change, 0, 2);
	tcase_add_loop_test(tests, every_older_version_is_read, 0, 2);
	tcase_add_loop_test(tests, a_later_version_is_left_intact_with_one_warning, 0, 3);
	tcase_add_loop_test(tests, a_restart_is_not_activity, 0, 2);
	tcase_add_loop_test(tests, the_state_comes_back_whole, 0, 2);
	tcase_add_loop_test(tests, any_damage_is_refused_and_changes_nothing, 0, 2);
	tcase_add_loop_test(tests, a_file_for_another_panel_is_refused, 0, 2);
	tcase_add_loop_test(tests, what_cannot_be_used_is_set_aside, 0, 2);
}
