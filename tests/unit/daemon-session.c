// SPDX-License-Identifier: MIT
/* The protocol as one client sees it, and how many clients take turns. */
#include "support/daemon.h"

#include <sys/socket.h>
#include <unistd.h>

#include "client/clients.h"
#include "client/standalone.h"
#include "update/draw.h"

/* These replace daemon/sys/clock.c. Each reading of the clock takes a millisecond. */

int64_t monotonic_ms(void)
{
	return ++now.ms;
}

struct timestamp timestamp_now(void)
{
	monotonic_ms();
	return now;
}

/* In pieces, as a socket would. */
static const char *say_bytes(const struct buffer *bytes)
{
	const size_t piece = 4096;
	size_t at = 0;

	for (; bytes->length - at > piece; at += piece) {
		session_feed(&session, bytes->data + at, piece);
		work(&session);
		ck_assert_uint_le(session.received.length, LIMIT_LINE_BYTES + piece + 1);
	}
	session_feed(&session, bytes->data + at, bytes->length - at);
	return settle(&session);
}

static void add_many(struct buffer *bytes, const char *text, size_t count)
{
	while (count--)
		buffer_add_text(bytes, text);
}

static void add_zeros(struct buffer *bytes, size_t count)
{
	memset(buffer_extend(bytes, count), 0, count);
}

START_TEST(ok_follows_the_glass_and_replies_keep_their_order)
{
	start(COLOR_PANEL, QUIET);
	feed(&session, "clear red\nnonsense\n# a comment\n\nclear lime\r\nversion\nclear blue\n");
	work(&session);
	display_advance(&display, now);
	work(&session);
	ck_assert_str_eq(take_replies(&session), "");
	ck_assert_uint_eq(pixel_at(0, 0), LIME);
	ck_assert_str_eq(
		settle(&session),
		"ok\nerror usage unknown command \"nonsense\"; oledctl --help lists them\nok\nok 1\nok\n");
	ck_assert_uint_eq(pixel_at(0, 0), BLUE);
}
END_TEST

START_TEST(no_wait_is_answered_at_once_but_a_screenshot_waits)
{
	start(COLOR_PANEL, QUIET);
	feed(&session, "clear white --no-wait\nframe\n");
	work(&session);
	ck_assert_str_eq(take_replies(&session), "ok\n");
	assert_has(settle(&session), "ok 128 128 49152\n\xff\xff\xff");
}
END_TEST

START_TEST(an_offline_panel_keeps_drawings)
{
	start(COLOR_PANEL, QUIET);
	display.result.fault = fail(&display.result.error, -EIO, "no answer");
	ck_assert_str_eq(say(&session, "clear red\n"),
			 "error offline kept, but the panel is offline: no answer\n");
	ck_assert_uint_eq(pixel_at(0, 0), RED);
	assert_has(say(&session, "pixel 0 0 --no-wait\n"), "error offline");
	assert_has(say(&session, "status\n"), "\"online\":false,\"error\":\"no answer\"");
}
END_TEST

/* The pixels are a newline, a NUL and a quote, among others. */
static const char dialogue[] = "begin\r\nclear blue\npixels 0 0 3 1 9 --alpha\n"
			       "\xf8\0\n'\x07\xe0\xff\0\xff"
			       "commit\n";

START_TEST(input_may_be_split_at_any_byte)
{
	start(COLOR_PANEL, QUIET);
	for (size_t cut = 0; cut < sizeof(dialogue) - 1; cut++) {
		run("clear");
		session_feed(&session, dialogue, cut);
		work(&session);
		session_shrink(&session);
		session_feed(&session, dialogue + cut, sizeof(dialogue) - 1 - cut);
		ck_assert_str_eq(settle(&session), "ok\nok\nok\nok\n");
		ck_assert(pixel_at(0, 0) == RED && pixel_at(1, 0) == BLUE &&
			  pixel_at(2, 0) == LIME);
	}
}
END_TEST

START_TEST(a_connection_that_ends_inside_an_update_changes_nothing)
{
	start(COLOR_PANEL, QUIET);
	for (size_t cut = 0; cut < sizeof(dialogue) - 1; cut++) {
		struct session dying = new_session();

		session_feed(&dying, dialogue, cut);
		settle(&dying);
		session_finish(&dying);
		ck_assert(!display.scene.count && !display.scene.open_transactions &&
			  !display.unsaved);
	}
}
END_TEST

static const char *const failed_updates[] = {
	"begin\nclear red\nnonsense\nclear red\ncommit\n",
	"begin\nclear red\nbegin\nclear red\ncommit\n",
	"begin\nclear red\nverify\ncommit\n",
	"begin\nclear reed\npixels 0 0 2 1 4\noff\ncommit\n",
	"begin --z high\nclear red\ncommit\n",
	" begin --layer Bob's\nclear red\ncommit\n",
	"begin\nclear red\ncommit now\n",
	"begin\nclear red\nabort now\n",
};

START_TEST(one_bad_line_ends_its_update_and_no_other)
{
	start(COLOR_PANEL, QUIET);
	assert_has(say(&session, failed_updates[_i]), "error ");
	ck_assert(!display.scene.count && is_on());
	run("clear lime");
	ck_assert_uint_eq(pixel_at(0, 0), LIME);
}
END_TEST

START_TEST(abort_forgets_the_update)
{
	start(COLOR_PANEL, QUIET);
	run("begin --layer a\nclear red\nabort\npixel 0 0");
	ck_assert_uint_eq(display.scene.count, 1);
	ck_assert_ptr_nonnull(scene_find(&display.scene, "main"));
}
END_TEST

static const char *const bad_headers[] = {
	"pixels 0 0 1 1 4\n",
	"pixels 0 0 2 1 4 --nonsense\n",
	"pixels 0 0 2 1 4 --layer Bob's\n",
	"pixels 0 0 32767 32767 4194305\n",
};

START_TEST(a_payload_is_never_read_as_commands)
{
	start(COLOR_PANEL, QUIET);
	feed(&session, bad_headers[_i]);
	assert_has(say(&session, "off\n"), "error ");
	ck_assert(session.state == SESSION_ENDED && is_on());
}
END_TEST

START_TEST(a_line_is_limited)
{
	static const size_t excess[] = { 0, 1, 5 * LIMIT_LINE_BYTES };
	struct buffer bytes = { 0 };

	start(MONO_PANEL, QUIET);
	buffer_add_text(&bytes, "pixel 0 0");
	add_many(&bytes, " ", LIMIT_LINE_BYTES - bytes.length + excess[_i]);
	buffer_add_text(&bytes, "\r\nversion\n");
	ck_assert_str_eq(
		say_bytes(&bytes),
		_i ? "error limit the line is longer than the limit of 64 KiB; shorten it\nok 1\n" :
		     "ok\nok 1\n");
	buffer_finish(&bytes);
}
END_TEST

START_TEST(an_update_is_limited_in_commands)
{
	struct buffer bytes = { 0 };
	const char *replies;

	start(MONO_PANEL, QUIET);
	buffer_add_text(&bytes, "begin\n");
	add_many(&bytes, "pixel 0 0\n", LIMIT_UPDATE_COMMANDS + (size_t)_i);
	buffer_add_text(&bytes, "commit\n");
	replies = say_bytes(&bytes);
	ck_assert_uint_gt(strlen(replies), strlen("ok\n") * (1 + LIMIT_UPDATE_COMMANDS));
	assert_has(replies + strlen("ok\n") * (1 + LIMIT_UPDATE_COMMANDS),
		   _i ? "error limit " UPDATE_TOO_LONG : "ok\n");
	ck_assert_uint_eq(display.scene.count, !_i);
	buffer_finish(&bytes);
}
END_TEST

START_TEST(an_update_is_limited_in_bytes)
{
	struct buffer bytes = { 0 };
	const size_t length = 2 * 1024 * 2047;

	start(COLOR_PANEL, QUIET);
	buffer_printf(&bytes, "pixels 0 0 1024 2047 %zu", length);
	add_many(&bytes, " ", LIMIT_UPDATE_BYTES - length - bytes.length - 1 + (size_t)_i);
	buffer_add_text(&bytes, "\n");
	add_zeros(&bytes, _i ? 0 : length);
	ck_assert_str_eq(say_bytes(&bytes), _i ? "error limit " UPDATE_TOO_LARGE "\n" : "ok\n");
	buffer_finish(&bytes);
}
END_TEST

START_TEST(coordinates_are_limited)
{
	start(COLOR_PANEL, QUIET);
	run("line -32767 -32767 32767 32767\npixels -32767 32767 1 1 2\nxx");
	ck_assert_uint_eq(pixel_at(5, 5), COLOR_WHITE);
	assert_has(say(&session, "pixel 32768 0\n"), "32767");
}
END_TEST

START_TEST(unread_replies_stop_the_reading)
{
	start(COLOR_PANEL, QUIET);
	feed(&session, "frame\nframe\nframe\nframe\noff\n");
	work(&session);
	ck_assert(!session.needs_input && display.controls.on);
	ck_assert_uint_lt(session_output_bytes(&session), 3 * 49152);
	for (int i = 0; i < 3; i++)
		settle(&session);
	ck_assert(session.needs_input && !is_on());
}
END_TEST

START_TEST(no_picture_is_made_for_a_client_that_has_gone)
{
	start(COLOR_PANEL, QUIET);
	session.write_closed = true;
	ck_assert_str_eq(say(&session, "frame\nstatus\noff\n"), "ok\n");
	ck_assert(!is_on());
}
END_TEST

START_TEST(jobs_take_turns_and_raw_needs_permission)
{
	struct session second = new_session();

	start(COLOR_PANEL, QUIET);
	assert_has(say(&session, "raw af\n"), "allow_raw");
	feed(&session, "verify\n");
	feed(&second, "verify\n");
	work(&session);
	work(&second);
	ck_assert_uint_eq(fake_worker.job, 1);

	display.result.job_err = fail(&display.result.job_error, -EILSEQ, "it differs");
	ck_assert_str_eq(settle(&session), "error input it differs\n");
	display.result.job_err = 0;
	ck_assert_str_eq(settle(&second), "ok\n");
	session_finish(&second);
}
END_TEST

static struct clients clients = { .display = &display, .input = &input, .keys = &keys };
static int peers[64];

static size_t connect_client(void)
{
	int ends[2];

	ck_assert_int_eq(socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, ends), 0);
	peers[clients.count] = ends[0];
	clients_add(&clients, ends[1]);
	return clients.count - 1;
}

static void tell(size_t client, const char *line, size_t times)
{
	struct buffer bytes = { 0 };

	add_many(&bytes, line, times);
	ck_assert_int_eq(write(peers[client], bytes.data, bytes.length), (ssize_t)bytes.length);
	buffer_finish(&bytes);
}

static bool was_answered(size_t client)
{
	char replies[256];

	return read(peers[client], replies, sizeof(replies)) > 0;
}

static void serve(int rounds)
{
	while (rounds--) {
		static struct poller poller;

		clients_watch(&clients, &poller);
		ck_assert_int_eq(poller_wait(&poller, 0, &error), 0);
		clients_serve(&clients);
		advance();
	}
}

static void add_flooders(int count)
{
	while (count--)
		tell(connect_client(), "# busy\n", 5000);
}

START_TEST(a_question_does_not_wait_for_the_turns_of_flooders)
{
	size_t asker = connect_client();

	start(MONO_PANEL, QUIET);
	add_flooders(40);
	for (int i = 0; i < 10; i++) {
		serve(i);
		tell(asker, "version\n", 2);
		serve(1);
		ck_assert(was_answered(asker));
		tell(asker, "version\n", 1);
		serve(2);
		ck_assert(was_answered(asker));
	}
	clients_close_all(&clients);
}
END_TEST

START_TEST(a_round_does_not_last_longer_with_more_flooders)
{
	int64_t began;

	start(MONO_PANEL, QUIET);
	add_flooders(60);
	serve(1);
	began = now.ms;
	serve(1);
	/* On the fake clock, a turn for every flooder would take 180 ms. */
	ck_assert_int_lt(now.ms - began, 40);
	clients_close_all(&clients);
}
END_TEST

START_TEST(a_session_frees_its_buffers_after_a_large_update)
{
	start(COLOR_PANEL, QUIET);
	feed(&session, "pixels 0 0 128 128 32768\n");
	for (int i = 0; i < 32768; i++)
		feed(&session, "x");
	ck_assert_str_eq(settle(&session), "ok\n");
	session_shrink(&session);
	ck_assert_uint_lt(session.received.capacity + session.update.lines.capacity, 4096);
}
END_TEST

START_TEST(the_limit_on_all_input_holds_to_the_last_few_bytes)
{
	const size_t mebibytes[] = { 3, 3, 1, 1 }, piece = 1024;

	start(COLOR_PANEL, QUIET);
	for (size_t i = 0; i < ARRAY_SIZE(mebibytes); i++) {
		size_t client = connect_client();

		tell(client, "begin\n", 1);
		for (size_t sent = 0; sent < mebibytes[i] << 20; sent += piece) {
			ck_assert_uint_eq(clients.count, i + 1);
			if (sent % (1 << 20) == 0)
				tell(client, "pixels 0 0 1024 512 1048576\n", 1);
			tell(client, "x", piece);
			serve(1);
		}
	}
	serve(4);
	ck_assert_uint_eq(clients.count, ARRAY_SIZE(mebibytes) - 1);
}
END_TEST

START_TEST(an_update_that_is_kept_is_answered_before_a_stop)
{
	size_t client;

	start(MONO_PANEL, QUIET);
	client = connect_client();
	tell(client, "pixel 0 0\n", 1);
	while (!display.scene.count)
		clients_serve(&clients);
	ck_assert(!was_answered(client));
	clients_close_all(&clients);
	ck_assert(was_answered(client));
}
END_TEST

START_TEST(a_long_update_ends_though_short_turns_fill_each_round)
{
	size_t patient;

	start(MONO_PANEL, QUIET);
	for (int i = 0; i < 20; i++)
		connect_client();
	patient = connect_client();
	tell(patient, "# busy\n", 50);
	tell(patient, "off\n", 1);
	serve(60);
	ck_assert(!is_on());
	clients_close_all(&clients);
}
END_TEST

START_TEST(no_job_loses_its_result_in_a_crowd)
{
	size_t first, second;

	start(MONO_PANEL, QUIET);
	add_flooders(50);
	first = connect_client();
	second = connect_client();
	tell(first, "# which makes the job the last step of its turn\nverify\n", 1);
	tell(first, "# and this keeps it busy\n", 20);
	tell(second, "verify\n", 1);
	serve(40);
	ck_assert(was_answered(first) && was_answered(second));
	clients_close_all(&clients);
}
END_TEST

START_TEST(an_open_update_does_not_bring_back_a_transient_layer)
{
	struct session owner;

	start(COLOR_PANEL, QUIET);
	owner = new_session();
	ck_assert_str_eq(say(&owner, "clear red --transient\n"), "ok\n");
	feed(&session, "begin\npixel 0 0\npixel 1 0 --layer other\ncommit\n");
	while (!session.update.transaction.count)
		session_step(&session, now);
	session_finish(&owner);
	ck_assert_str_eq(settle(&session), "ok\nok\nok\nok\n");
	ck_assert_ptr_null(scene_find(&display.scene, "main"));
	ck_assert_ptr_nonnull(scene_find(&display.scene, "other"));
}
END_TEST

START_TEST(every_command_of_the_socket_has_one_handler_of_its_role)
{
	const struct standalone_handler *alone = &standalone_handlers[_i];
	bool is_served = commands[_i].scopes & SCOPE_SOCKET;
	enum role role = commands[_i].role;

	ck_assert_int_eq(!!draw_handlers[_i].draw, is_served && role == ROLE_DRAW);
	ck_assert_int_eq(!!control_handlers[_i], is_served && role == ROLE_CONTROL);
	ck_assert_int_eq(!!alone->query + !!alone->dialog + !!alone->run,
			 is_served && role == ROLE_ALONE);
	ck_assert_int_eq(role == ROLE_FRAMING,
			 _i == CMD_BEGIN || _i == CMD_COMMIT || _i == CMD_ABORT);
}
END_TEST

START_TEST(drawing_on_a_transient_layer_needs_no_saving)
{
	start(MONO_PANEL, QUIET);
	run("row a");
	display_note_saved(&display);
	run("row b --layer mine --transient\nrow c --layer mine");
	ck_assert(!display.unsaved);
	run("row d --transient");
	ck_assert(display.unsaved);
}
END_TEST

void add_tests(TCase *tests)
{
	daemon_add_fixture(tests);
	tcase_add_test(tests, ok_follows_the_glass_and_replies_keep_their_order);
	tcase_add_test(tests, no_wait_is_answered_at_once_but_a_screenshot_waits);
	tcase_add_test(tests, an_offline_panel_keeps_drawings);
	tcase_add_test(tests, input_may_be_split_at_any_byte);
	tcase_add_test(tests, a_connection_that_ends_inside_an_update_changes_nothing);
	tcase_add_test(tests, an_open_update_does_not_bring_back_a_transient_layer);
	tcase_add_test(tests, abort_forgets_the_update);
	tcase_add_test(tests, coordinates_are_limited);
	tcase_add_test(tests, unread_replies_stop_the_reading);
	tcase_add_test(tests, no_picture_is_made_for_a_client_that_has_gone);
	tcase_add_test(tests, jobs_take_turns_and_raw_needs_permission);
	tcase_add_test(tests, a_question_does_not_wait_for_the_turns_of_flooders);
	tcase_add_test(tests, a_round_does_not_last_longer_with_more_flooders);
	tcase_add_test(tests, a_session_frees_its_buffers_after_a_large_update);
	tcase_add_test(tests, the_limit_on_all_input_holds_to_the_last_few_bytes);
	tcase_add_test(tests, an_update_that_is_kept_is_answered_before_a_stop);
	tcase_add_test(tests, a_long_update_ends_though_short_turns_fill_each_round);
	tcase_add_test(tests, no_job_loses_its_result_in_a_crowd);
	tcase_add_loop_test(tests, one_bad_line_ends_its_update_and_no_other, 0,
			    ARRAY_SIZE(failed_updates));
	tcase_add_loop_test(tests, a_payload_is_never_read_as_commands, 0, ARRAY_SIZE(bad_headers));
	tcase_add_loop_test(tests, every_command_of_the_socket_has_one_handler_of_its_role, 0,
			    COMMAND_COUNT);
	tcase_add_test(tests, drawing_on_a_transient_layer_needs_no_saving);
	tcase_add_loop_test(tests, a_line_is_limited, 0, 3);
	tcase_add_loop_test(tests, an_update_is_limited_in_commands, 0, 2);
	tcase_add_loop_test(tests, an_update_is_limited_in_bytes, 0, 2);
}
