// SPDX-License-Identifier: MIT
/* What keys do, and menus and questions, on a fake clock. */
#include "support/daemon.h"

#include <sys/socket.h>
#include <unistd.h>

#include "client/clients.h"

#define PANEL "ssd1306-128x64"
#define MENU "menu a b c\n"

static struct session asker;

static void end_asker(void)
{
	session_finish(&asker);
	asker = new_session();
}

/* Like the daemon's loop, this runs a round after each event. */
static void send_event(const char *name, enum key_kind kind, int64_t pressed_at)
{
	keys_handle(&keys, &(struct key_event){ name, kind, .pressed_at = pressed_at }, now.ms);
	advance();
}

/* Returns the time at which the key went down. */
static int64_t push(const char *name)
{
	pass(10);
	send_event(name, KEY_PRESSED, now.ms);
	return now.ms;
}

static void release(const char *name, enum key_kind kind, int64_t pressed_at)
{
	pass(kind == KEY_LONG ? KEY_LONG_MS : 50);
	send_event(name, kind, pressed_at);
}

static void tap(const char *name)
{
	release(name, KEY_SHORT, push(name));
}

static void hold(const char *name)
{
	release(name, KEY_LONG, push(name));
}

static void open_dialog(const char *lines)
{
	end_asker();
	ck_assert_str_eq(say(&asker, lines), "");
	ck_assert_ptr_eq(display.dialog, &asker.asking.dialog);
}

static const char *events(void)
{
	while (session.subscriber.count)
		subscriber_take(&session.subscriber, &session.replies.ready);
	return take_replies(&session);
}

static void wire_only_ok(void)
{
	input.sources[0] = (struct input_source){ SOURCE_KEY, .name = "ok" };
	input.count = 1;
}

static void set_up(void)
{
	input.count = 0;
	start(PANEL, BURN_IN("sleep_after = \"1m\";"));
}

static const struct {
	const char *dialog, *keys[5], *reply;
} answers[] = {
	{ MENU, { "ok" }, "ok 1\n" },
	{ MENU, { "down", "other", "ok" }, "ok 2\n" },
	{ MENU, { "up", "ok" }, "ok 3\n" },
	{ MENU, { "down", "down", "down", "ok" }, "ok 1\n" },
	{ MENU, { "down", "back" }, "ok back\n" },
	{ "menu --title T --default b a B b b\n", { "ok" }, "ok 3\n" },
	{ "ask Sure?\n", { "ok" }, "ok no\n" },
	{ "ask Sure?\n", { "up", "ok" }, "ok yes\n" },
	{ "ask Sure? --default yes\n", { "ok" }, "ok yes\n" },
	{ "ask Sure? --default yes\n", { "down", "ok" }, "ok no\n" },
	{ "ask Sure? --default yes\n", { "back" }, "ok back\n" },
};

START_TEST(keys_answer_a_dialog_and_reach_no_one_else)
{
	run("keys");
	open_dialog(answers[_i].dialog);
	for (const char *const *name = answers[_i].keys; *name; name++) {
		ck_assert_str_eq(settle(&asker), "");
		tap(*name);
	}
	ck_assert_str_eq(settle(&asker), answers[_i].reply);
	ck_assert_str_eq(events(), "");
}
END_TEST

START_TEST(with_one_button_a_short_press_moves_and_a_long_one_chooses)
{
	wire_only_ok();
	open_dialog(MENU);
	tap("ok");
	run("press ok");
	ck_assert_str_eq(settle(&asker), "");
	hold("ok");
	ck_assert_str_eq(settle(&asker), "ok 3\n");
}
END_TEST

START_TEST(a_held_key_repeats_in_a_menu_but_not_in_a_question)
{
	int64_t pressed_at;

	open_dialog(_i ? MENU : "ask Sure?\n");
	pressed_at = push("down");
	release("down", KEY_REPEAT, pressed_at);
	release("down", KEY_LONG, pressed_at);
	tap("ok");
	ck_assert_str_eq(settle(&asker), _i ? "ok 3\n" : "ok yes\n");
}
END_TEST

START_TEST(a_key_that_was_down_before_the_dialog_does_nothing)
{
	int64_t pressed_at;

	wire_only_ok();
	pressed_at = push("ok");
	open_dialog(MENU);
	release("ok", KEY_LONG, pressed_at);
	ck_assert_str_eq(settle(&asker), "");
}
END_TEST

START_TEST(the_press_that_wakes_the_panel_does_nothing_else)
{
	if (_i)
		wire_only_ok();
	open_dialog(MENU);
	pass(MINUTE_MS);
	ck_assert(!is_on());
	hold("ok");
	ck_assert(is_on());
	ck_assert_str_eq(settle(&asker), "");
	hold("ok");
	ck_assert_str_eq(settle(&asker), "ok 1\n");
}
END_TEST

START_TEST(a_press_ends_a_notice_and_does_not_answer_the_dialog_beneath)
{
	struct picture_copy notice;

	if (_i == 1)
		wire_only_ok();
	run("notify Wait --ttl 10m");
	remember(&notice);
	open_dialog(MENU);
	tap("down");
	ck_assert(shows(&notice));
	hold(_i == 2 ? "back" : "ok");
	ck_assert(!shows(&notice));
	ck_assert_str_eq(settle(&asker), "");
	hold("ok");
	ck_assert_str_eq(settle(&asker), "ok 1\n");
}
END_TEST

START_TEST(only_a_subscriber_without_names_hears_the_press_that_ends_a_notice)
{
	run(_i ? "keys ok" : "keys");
	run("notify Wait");
	tap("ok");
	run("notify Wait\npress ok");
	ck_assert_ptr_null(scene_find(&display.scene, NOTICE_LAYER));
	ck_assert_str_eq(events(), _i ? "" : "key ok\nkey ok\n");
	run("press ok");
	ck_assert_str_eq(events(), "key ok\n");
}
END_TEST

START_TEST(a_named_key_is_always_heard_and_the_others_keep_their_work)
{
	run("clear --layer a --page a\nclear --layer b --page b\nkeys Power ok");
	tap("down");
	ck_assert_str_eq(display.scene.page, "b");
	run("off");
	tap("power");
	open_dialog(MENU);
	hold("power");
	tap("ok");
	ck_assert_str_eq(settle(&asker), "ok 1\n");
	ck_assert_str_eq(events(), "key power\nkey power long\n");
}
END_TEST

/* A press with the events that a button gives. */
static void hold_for(const char *name, int64_t ms)
{
	struct key_queue queue = { 0 };
	struct key_event event;
	struct button button;

	pass(100);
	button_init(&button, name, 0, false);
	button_edge(&button, true, now.ms, &queue);
	for (int64_t end = now.ms + ms; now.ms <= end + 10; pass(10)) {
		if (now.ms == end)
			button_edge(&button, false, now.ms, &queue);
		button_advance(&button, now.ms, &queue);
		while (key_queue_take(&queue, &event))
			keys_handle(&keys, &event, now.ms);
		advance();
	}
}

START_TEST(hold_says_how_long_a_long_press_is)
{
	run("keys power --hold 3s");
	hold_for("power", 2990);
	ck_assert_str_eq(events(), "key power\n");
	hold_for("power", 3000);
	hold_for("power", 5000);
	run("press power --long");
	ck_assert_str_eq(events(), "key power long\nkey power long\nkey power long\n");
	assert_has(say(&session, "keys --hold 2m\n"), "from 1ms to 60s");
	assert_has(say(&session, "keys --hold 2s --raw\n"), "leave out --hold");
}
END_TEST

START_TEST(raw_reports_a_release_for_each_press_and_no_other)
{
	run("keys --raw");
	hold_for("volume", 550);
	ck_assert_str_eq(events(), "key volume press\nkey volume repeat\nkey volume repeat\n"
				   "key volume release\n");
	push("ok");
	open_dialog(MENU);
	send_event("ok", KEY_RELEASED, now.ms);
	hold_for("down", 50);
	ck_assert_str_eq(events(), "key ok press\nkey ok release\n");
}
END_TEST

START_TEST(with_a_knob_alone_a_long_ok_goes_back)
{
	wire_only_ok();
	input.sources[input.count++] = (struct input_source){ .kind = SOURCE_ENCODER };
	open_dialog(MENU);
	hold_for("ok", _i ? KEY_LONG_MS + 10 : 50);
	ck_assert_str_eq(settle(&asker), _i ? "ok back\n" : "ok 1\n");
}
END_TEST

START_TEST(only_repeats_and_fast_turns_are_quick)
{
	open_dialog(MENU);
	hold_for("down", 700);
	ck_assert_int_eq(keys.last_move.quick_count, 3);
	for (int i = 0; i < 8; i++) {
		pass(i < 4 ? 200 : 20);
		keys_handle(&keys,
			    &(struct key_event){ "up", KEY_PRESSED, now.ms, .is_turn = true },
			    now.ms);
		ck_assert_int_eq(keys.last_move.quick_count, max_int(i - 3, 0));
	}
	run("press up\npress up");
	ck_assert_int_eq(keys.last_move.quick_count, 0);
}
END_TEST

START_TEST(a_notice_that_was_cleared_covers_nothing)
{
	run("notify Wait --ttl 0");
	open_dialog(MENU);
	run("clear --layer notify");
	tap("ok");
	ck_assert_str_eq(settle(&asker), "ok 1\n");
}
END_TEST

START_TEST(a_dialog_that_is_still_on_the_bus_is_not_answered)
{
	int64_t pressed_at;

	if (_i)
		wire_only_ok();
	open_dialog(MENU);
	pass(10);
	pressed_at = now.ms;
	display.result.sequence--;
	send_event("ok", KEY_PRESSED, pressed_at);
	release("ok", KEY_LONG, pressed_at);
	ck_assert_str_eq(settle(&asker), "");
	hold("ok");
	ck_assert_str_eq(settle(&asker), "ok 1\n");
}
END_TEST

START_TEST(a_dialog_that_cannot_be_seen_is_not_answered)
{
	open_dialog(MENU);
	run("brightness 0");
	tap("ok");
	run("brightness 50");
	display.result.fault = -EIO;
	advance();
	tap("ok");
	ck_assert_str_eq(settle(&asker), "");
	assert_has(say(&session, MENU), "error offline nothing is asked");
}
END_TEST

START_TEST(a_newer_dialog_covers_an_older_one_and_eight_is_the_limit)
{
	struct session askers[LIMIT_DIALOGS];

	for (int i = 0; i < LIMIT_DIALOGS; i++) {
		askers[i] = new_session();
		ck_assert_str_eq(say(&askers[i], MENU), "");
	}
	assert_has(say(&session, MENU), "error limit dialogs are limited to 8");
	session_finish(&askers[0]);
	for (int i = LIMIT_DIALOGS - 1; i; i--) {
		ck_assert_str_eq(settle(&askers[i]), "");
		hold("ok");
		ck_assert_str_eq(settle(&askers[i]), "ok 1\n");
		session_finish(&askers[i]);
	}
	ck_assert_ptr_null(display.dialog);
}
END_TEST

static const char *reported_state(struct session *client)
{
	asking_report_state(&client->asking, &display, &client->replies.ready);
	return take_replies(client);
}

START_TEST(a_state_is_sent_only_on_request_and_when_it_changes)
{
	open_dialog(MENU);
	ck_assert_str_eq(reported_state(&asker), "");
	end_asker();
	ck_assert_str_eq(say(&asker, "resume\n" MENU), "ok\n");
	assert_has(reported_state(&asker), "state ");
	ck_assert_str_eq(reported_state(&asker), "");
	tap("down");
	assert_has(reported_state(&asker), "state ");
	tap("ok");
	ck_assert_str_eq(say(&asker, MENU), "ok 2\n");
	ck_assert_str_eq(reported_state(&asker), "");
}
END_TEST

/* Three dialogs, of which the last is on top. Each has had its mark moved once. */
static const char *const stacked_requests[] = { "ask Erase? --default yes\n", MENU, "ask Sure?\n" };
static const char *const stacked_answers[] = { "ok no\n", "ok 2\n", "ok yes\n" };
static struct session stacked[3];
static char stacked_states[3][DIALOG_STATE_SIZE];

static void restart_daemon(void)
{
	for (int i = 0; i < 3; i++)
		if (sscanf(reported_state(&stacked[i]), "state %63s", stacked_states[i]) != 1)
			ck_assert_str_ne(stacked_states[i], "");
	for (int i = 0; i < 3; i++) {
		session_finish(&stacked[i]);
		stacked[i] = new_session();
	}
	pass(SECOND_MS);
	set_up();
}

static void resume(int index)
{
	char lines[256];

	snprintf(lines, sizeof(lines), "resume %s\n%s", stacked_states[index],
		 stacked_requests[index]);
	ck_assert_str_eq(say(&stacked[index], lines), "ok\n");
}

/* No time passes between the dialogs, so the clock alone does not order them. */
static void stack_dialogs_and_restart(void)
{
	for (int i = 0; i < 3; i++) {
		stacked[i] = new_session();
		stacked_states[i][0] = '\0';
		resume(i);
		run("press down");
	}
	restart_daemon();
}

static void assert_ok_answers(int index)
{
	tap("ok");
	ck_assert_str_eq(settle(&stacked[index]), stacked_answers[index]);
	session_finish(&stacked[index]);
}

static const int orders[][3] = { { 0, 1, 2 }, { 0, 2, 1 }, { 1, 0, 2 },
				 { 1, 2, 0 }, { 2, 0, 1 }, { 2, 1, 0 } };

START_TEST(resumed_dialogs_keep_their_order_and_marks)
{
	stack_dialogs_and_restart();
	for (int i = 0; i < 3; i++)
		resume(orders[_i][i]);
	for (int i = 2; i >= 0; i--)
		assert_ok_answers(i);
}
END_TEST

START_TEST(a_new_dialog_covers_those_that_return_later)
{
	stack_dialogs_and_restart();
	open_dialog(MENU);
	resume(2);
	tap("ok");
	ck_assert_str_eq(settle(&asker), "ok 1\n");
	assert_ok_answers(2);
}
END_TEST

START_TEST(a_resumed_dialog_takes_no_keys_until_the_one_above_has_returned)
{
	stack_dialogs_and_restart();
	resume(0);
	if (_i) {
		restart_daemon();
		resume(0);
	}
	tap("down");
	run("press ok");
	resume(2);
	assert_ok_answers(2);
	tap("ok");
	ck_assert_str_eq(settle(&stacked[0]), "");
	resume(1);
	pass(DIALOG_RETURN_MS);
	assert_ok_answers(1);
	assert_ok_answers(0);
}
END_TEST

START_TEST(a_resumed_dialog_does_not_wait_for_ever_for_the_one_above)
{
	int64_t pressed_at;

	stack_dialogs_and_restart();
	wire_only_ok();
	resume(0);
	pass(DIALOG_RETURN_MS - 100);
	pressed_at = push("ok");
	release("ok", KEY_LONG, pressed_at);
	ck_assert_str_eq(settle(&stacked[0]), "");
	hold("ok");
	ck_assert_str_eq(settle(&stacked[0]), stacked_answers[0]);
	session_finish(&stacked[0]);
}
END_TEST

START_TEST(the_ttl_counts_from_the_last_key)
{
	open_dialog("ask Sure? --ttl 10s\n");
	pass(9 * SECOND_MS);
	push("down");
	pass(10 * SECOND_MS - 1);
	ck_assert_str_eq(settle(&asker), "");
	pass(1);
	ck_assert_str_eq(settle(&asker), "ok timeout\n");
}
END_TEST

START_TEST(a_dialog_leaves_the_exact_earlier_picture)
{
	struct picture_copy before, dialog;

	start(PANEL, NO_REFRESH "page_every = \"7s\"; splash = [\"message Hello\"];");
	if (_i)
		run("text 9 9 one --layer a --page a\ntext 9 9 two --layer b --page b");
	remember(&before);
	open_dialog(MENU);
	ck_assert(!shows(&before));
	remember(&dialog);
	if (_i)
		run("clear white --layer c --z 1000000");
	ck_assert(shows(&dialog));
	if (_i)
		run("drop c");
	pass(7 * 27 * SECOND_MS);
	end_asker();
	advance();
	ck_assert(shows(&before));
}
END_TEST

START_TEST(a_move_is_drawn_during_the_pause_in_animation)
{
	struct picture_copy before;

	open_dialog(_i ? MENU : "ask Sure?\n");
	remember(&before);
	display_note_render_time(&display, now.ms, now.ms + 500);
	push("down");
	ck_assert(!shows(&before));
}
END_TEST

START_TEST(only_a_marked_item_that_is_long_keeps_the_daemon_awake)
{
	start(PANEL, QUIET);
	open_dialog("menu short 'an item that is much too long for one line of the panel'\n");
	ck_assert_int_eq(pass(HOUR_MS), 0);
	tap("down");
	ck_assert_int_gt(pass(3 * SECOND_MS), 10);
}
END_TEST

static int count_differences(const struct picture_copy *copy)
{
	int count = 0;

	for (size_t i = 0; i < FAKE_WORKER_PIXELS; i++)
		count += copy->pixels[i] != fake_worker.frame[i];
	return count;
}

static const char *const panels[] = { "ssd1306-96x16", "ssd1306-64x32", "ssd1306-72x40",
				      MONO_PANEL,      PANEL,		"sh1107-64x128",
				      "ssd1331-96x64", "ssd1327-96x96", "NHD-1.69-160128B" };

static const char *const dialogs[] = {
	"menu --title Title a b c d e f g h i j k l m n o p q r s t\n",
	"menu --title \u05d0 \u05d1 \u05d2 \u05d3 x\n",
	"menu --title \u0627 \u0628 \u062c \u062f\n",
	"ask Erase the card in the reader, and copy the whole disk onto it?\n",
};

/* Returns the mean column of the pixels that differ. */
static int middle_of_differences(const struct picture_copy *copy)
{
	int sum = 0;

	for (int i = 0; i < FAKE_WORKER_PIXELS; i++)
		sum += copy->pixels[i] != fake_worker.frame[i] ? i % fake_worker.width : 0;
	return sum / count_differences(copy);
}

START_TEST(a_long_title_scrolls_and_a_move_does_not_restart_it)
{
	struct picture_copy first, scrolled;

	start(panels[_i], QUIET);
	open_dialog("menu --title 'A title that is much too long for one line of any panel' a b\n");
	remember(&first);
	pass(3 * SECOND_MS);
	ck_assert(!shows(&first));
	remember(&scrolled);
	run("press down\npress down");
	ck_assert(shows(&scrolled));
}
END_TEST

static void write_mark(struct buffer *mark)
{
	buffer_truncate(mark, 0);
	display.dialog->type->write_answer(display.dialog->widget, mark);
}

START_TEST(every_move_shows_on_every_panel)
{
	struct buffer first_mark = { 0 }, mark = { 0 };
	struct picture_copy first, last;

	start(panels[_i], QUIET);
	for (size_t i = 0; i < ARRAY_SIZE(dialogs); i++) {
		open_dialog(dialogs[i]);
		remember(&first);
		write_mark(&first_mark);
		do {
			remember(&last);
			push("down");
			ck_assert_int_gt(count_differences(&last), 0);
			write_mark(&mark);
		} while (strcmp(mark.data, first_mark.data) != 0);
		ck_assert(shows(&first));
	}
	buffer_finish(&first_mark);
	buffer_finish(&mark);
}
END_TEST

START_TEST(the_pointer_is_on_the_side_where_the_text_starts)
{
	struct picture_copy before;

	start("ssd1306-96x16", QUIET);
	open_dialog(_i ? "menu \u05d0 \u05d1\n" : "menu a b\n");
	remember(&before);
	push("down");
	ck_assert_int_eq(middle_of_differences(&before) / 8, _i ? 11 : 0);
}
END_TEST

static const struct {
	const char *lines, *reply;
} refusals[] = {
	{ "menu\n", "error usage too few arguments" },
	{ "menu --default pear peas beans\n", "no item \"pear\"; did you mean \"peas\"?" },
	{ "ask ' '\n", "the question is empty" },
	{ "ask Sure? --default maybe\n", "use no or yes" },
	{ "item 'a\nmenu b\n", "one of its items was refused" },
	{ "resume 1,0,2\nask Sure?\n", "the state does not fit" },
	{ "resume 1,0\nask Sure?\n", "the state does not fit" },
	{ "resume 1,0,0\n" MENU, "the state does not fit" },
	{ "resume 1,0,4\n" MENU, "the state does not fit" },
	{ "resume 9223372036854775807,0,no\nask Sure?\n", "the state does not fit" },
	{ "begin\nask Sure?\nabort\n", "ask cannot be part of an update" },
	{ "press 'page up'\n", "is not a key's name" },
	{ "press ''\n", "is not a key's name" },
	{ "press 123456789012345678901234567890123\n", "is not a key's name" },
};

START_TEST(bad_input_is_refused_and_leaves_nothing_behind)
{
	end_asker();
	assert_has(say(&asker, refusals[_i].lines), refusals[_i].reply);
	ck_assert_ptr_null(display.dialog);
	ck_assert_str_eq(say(&asker, MENU), "");
	tap("up");
	tap("ok");
	ck_assert_str_eq(say(&asker, ""), "ok 3\n");
}
END_TEST

START_TEST(the_largest_menu_is_shown_and_one_item_more_is_refused)
{
	char line[300];

	snprintf(line, sizeof(line), "item %0*d\n", LIMIT_MENU_BYTES / LIMIT_MENU_ITEMS - 1, 0);
	end_asker();
	for (int i = 1; i < LIMIT_MENU_ITEMS + _i; i++) {
		feed(&asker, line);
		work(&asker);
	}
	ck_assert_ptr_null(strstr(take_replies(&asker), "error"));
	feed(&asker, "menu last\n");
	work(&asker);
	advance();
	tap("up");
	tap("ok");
	work(&asker);
	assert_has(take_replies(&asker), _i ? "error limit" : "ok 1000\n");
}
END_TEST

START_TEST(a_press_is_one_event_and_only_a_subscriber_gets_it)
{
	run("press early");
	ck_assert_str_eq(events(), "");
	run("keys");
	tap("ok");
	hold("up");
	run("press Key_1 --long");
	ck_assert_str_eq(events(), "key ok\nkey up long\nkey key_1 long\n");
	run("off");
	hold("ok");
	run("off\npress ok");
	ck_assert(is_on());
	ck_assert_str_eq(events(), "");
}
END_TEST

START_TEST(up_and_down_turn_the_pages_unless_a_client_takes_keys)
{
	run("clear --layer a --page a\nclear --layer b --page b\nclear --layer c --page c");
	tap("up");
	ck_assert_str_eq(display.scene.page, "c");
	run("press down");
	ck_assert_str_eq(display.scene.page, "a");
	run("keys");
	tap("down");
	ck_assert_str_eq(display.scene.page, "a");
}
END_TEST

START_TEST(a_client_that_does_not_read_loses_the_oldest_events)
{
	struct clients clients = { .display = &display, .input = &input, .keys = &keys };
	char text[16384] = "", name[16];
	size_t length = 0;
	ssize_t got;
	int ends[2], lines = 0;

	ck_assert_int_eq(socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, ends), 0);
	ck_assert_int_eq(write(ends[0], "keys\n", 5), 5);
	clients_add(&clients, ends[1]);
	for (int i = 1; i <= 1000; i++) {
		clients_serve(&clients);
		snprintf(name, sizeof(name), "k%d", i);
		keys_press(&keys, name, false, now.ms);
	}
	while ((got = read(ends[0], text + length, sizeof(text) - 1 - length)) > 0) {
		length += (size_t)got;
		clients_serve(&clients);
	}
	for (size_t i = 0; i < length; i++)
		lines += text[i] == '\n';
	ck_assert_int_lt(lines, LIMIT_UNREAD_KEYS + 32);
	assert_has(text, "\nkey k745\n");
	assert_has(text, "\nkey k1000\n");
	ck_assert_ptr_null(strstr(text, "\nkey k744\n"));
	clients_close_all(&clients);
	close(ends[0]);
}
END_TEST

START_TEST(the_next_frame_waits_for_a_change)
{
	end_asker();
	assert_has(say(&asker, "frame --next\n"), "ok 128 64 ");
	ck_assert_str_eq(say(&asker, "frame --next\n"), "");
	run("pixel 0 0");
	assert_has(settle(&asker), "ok 128 64 ");
}
END_TEST

void add_tests(TCase *tests)
{
	daemon_add_fixture(tests);
	tcase_add_checked_fixture(tests, set_up, end_asker);
	tcase_add_loop_test(tests, keys_answer_a_dialog_and_reach_no_one_else, 0,
			    ARRAY_SIZE(answers));
	tcase_add_test(tests, with_one_button_a_short_press_moves_and_a_long_one_chooses);
	tcase_add_loop_test(tests, a_held_key_repeats_in_a_menu_but_not_in_a_question, 0, 2);
	tcase_add_test(tests, a_key_that_was_down_before_the_dialog_does_nothing);
	tcase_add_loop_test(tests, the_press_that_wakes_the_panel_does_nothing_else, 0, 2);
	tcase_add_loop_test(tests, a_press_ends_a_notice_and_does_not_answer_the_dialog_beneath, 0,
			    3);
	tcase_add_loop_test(
		tests, only_a_subscriber_without_names_hears_the_press_that_ends_a_notice, 0, 2);
	tcase_add_test(tests, a_named_key_is_always_heard_and_the_others_keep_their_work);
	tcase_add_test(tests, hold_says_how_long_a_long_press_is);
	tcase_add_test(tests, raw_reports_a_release_for_each_press_and_no_other);
	tcase_add_loop_test(tests, with_a_knob_alone_a_long_ok_goes_back, 0, 2);
	tcase_add_test(tests, only_repeats_and_fast_turns_are_quick);
	tcase_add_test(tests, a_notice_that_was_cleared_covers_nothing);
	tcase_add_loop_test(tests, a_dialog_that_is_still_on_the_bus_is_not_answered, 0, 2);
	tcase_add_test(tests, a_dialog_that_cannot_be_seen_is_not_answered);
	tcase_add_test(tests, a_newer_dialog_covers_an_older_one_and_eight_is_the_limit);
	tcase_add_test(tests, a_state_is_sent_only_on_request_and_when_it_changes);
	tcase_add_loop_test(tests, resumed_dialogs_keep_their_order_and_marks, 0,
			    ARRAY_SIZE(orders));
	tcase_add_test(tests, a_new_dialog_covers_those_that_return_later);
	tcase_add_loop_test(tests, a_resumed_dialog_takes_no_keys_until_the_one_above_has_returned,
			    0, 2);
	tcase_add_test(tests, a_resumed_dialog_does_not_wait_for_ever_for_the_one_above);
	tcase_add_test(tests, the_ttl_counts_from_the_last_key);
	tcase_add_loop_test(tests, a_dialog_leaves_the_exact_earlier_picture, 0, 2);
	tcase_add_loop_test(tests, a_move_is_drawn_during_the_pause_in_animation, 0, 2);
	tcase_add_test(tests, only_a_marked_item_that_is_long_keeps_the_daemon_awake);
	tcase_add_loop_test(tests, a_long_title_scrolls_and_a_move_does_not_restart_it, 0,
			    ARRAY_SIZE(panels));
	tcase_add_loop_test(tests, every_move_shows_on_every_panel, 0, ARRAY_SIZE(panels));
	tcase_add_loop_test(tests, the_pointer_is_on_the_side_where_the_text_starts, 0, 2);
	tcase_add_loop_test(tests, bad_input_is_refused_and_leaves_nothing_behind, 0,
			    ARRAY_SIZE(refusals));
	tcase_add_loop_test(tests, the_largest_menu_is_shown_and_one_item_more_is_refused, 0, 2);
	tcase_add_test(tests, a_press_is_one_event_and_only_a_subscriber_gets_it);
	tcase_add_test(tests, up_and_down_turn_the_pages_unless_a_client_takes_keys);
	tcase_add_test(tests, a_client_that_does_not_read_loses_the_oldest_events);
	tcase_add_test(tests, the_next_frame_waits_for_a_change);
}
