// SPDX-License-Identifier: MIT
#include "support/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "base/timestamp.h"
#include "client/table.h"

static struct sockaddr_un address = { .sun_family = AF_UNIX };
static char directory[32];
static struct client *client;
static int listener, daemon_fd;

static void accept_client(void)
{
	daemon_fd = accept(listener, NULL, NULL);
	ck_assert_int_ge(daemon_fd, 0);
}

static void setup(void)
{
	struct error error;

	strcpy(directory, "/tmp/oledd-test-XXXXXX");
	ck_assert_ptr_nonnull(mkdtemp(directory));
	snprintf(address.sun_path, sizeof(address.sun_path), "%s/socket", directory);
	listener = socket(AF_UNIX, SOCK_STREAM, 0);
	ck_assert_int_eq(bind(listener, (struct sockaddr *)&address, sizeof(address)), 0);
	ck_assert_int_eq(listen(listener, 1), 0);

	client = client_new((struct target){ .socket = address.sun_path }, CLIENT_POLLED);
	ck_assert_int_eq(client_connect(client, &error), 0);
	accept_client();
}

static void teardown(void)
{
	client_free(client);
	close(daemon_fd);
	close(listener);
	unlink(address.sun_path);
	rmdir(directory);
}

static void assert_received(const char *expected)
{
	char text[256] = "";

	ck_assert_int_gt(recv(daemon_fd, text, sizeof(text) - 1, MSG_DONTWAIT), 0);
	ck_assert_str_eq(text, expected);
}

static void will_reply(const char *text)
{
	ck_assert_int_eq(write(daemon_fd, text, strlen(text)), (ssize_t)strlen(text));
}

START_TEST(a_panel_may_be_as_large_as_the_protocol_allows)
{
	struct panel_info panel;
	struct error error;

	will_reply("ok 4096 64 mono online\n");
	ck_assert_int_eq(client_get_panel(client, &panel, &error), 0);
	ck_assert_int_eq(panel.width, 4096);
	ck_assert_int_eq(panel.height, 64);
}
END_TEST

static const char *const bad_panels[] = {
	"ok 4097 64 mono online\n", "ok 64 4097 mono online\n", "ok 0 64 mono online\n",
	"ok 128 64 sepia online\n", "220 mail ready\n",
};

START_TEST(an_impossible_panel_is_refused)
{
	struct panel_info panel;
	struct error error;

	will_reply(bad_panels[_i]);
	assert_fails(client_get_panel(client, &panel, &error), FAULT_NO_DAEMON, &error,
		     "makes no sense");
}
END_TEST

START_TEST(a_picture_must_have_the_length_of_its_size)
{
	struct snapshot snapshot;
	struct error error;

	will_reply("ok 2 1 3\nrgb");
	assert_fails(client_get_picture(client, "frame\n", &snapshot, &error), FAULT_NO_DAEMON,
		     &error, "makes no sense");
}
END_TEST

START_TEST(two_queries_give_both_replies)
{
	struct reply reply;
	struct error error;

	will_reply("ok 128 64 mono offline\nok {}\n");
	ck_assert_int_eq(client_query(client, "panel\nstatus\n", false, &reply, &error), 0);
	ck_assert_str_eq(reply.first_text, "128 64 mono offline");
	ck_assert_str_eq(reply.text, "{}");
}
END_TEST

START_TEST(a_polled_client_connects_again_at_its_deadline)
{
	struct error error;

	ck_assert_int_eq(client_deadline(client), NEVER);
	close(daemon_fd);
	assert_fails(client_serve(client, true, 0, &error), FAULT_NO_DAEMON, &error, "hung up");
	ck_assert_int_eq(client_serve(client, false, client_deadline(client) - 1, &error), 0);
	ck_assert_int_eq(client_fd(client), -1);

	ck_assert_int_eq(client_serve(client, false, client_deadline(client), &error), 0);
	accept_client();
	assert_received("version\n");
	ck_assert(client_awaits_reply(client));
	will_reply("ok 1\n");
	ck_assert_int_eq(client_serve(client, true, 0, &error), 0);
	ck_assert(!client_awaits_reply(client));
}
END_TEST

START_TEST(a_table_can_come_from_memory)
{
	static const char text[] = "\xef\xbb\xbfName\tUse\r\n\r\nroot\t42%";
	struct request request = { .command = &commands[CMD_TABLE],
				   .values[OPT_HEADING].text = "" };
	struct builder *builder = builder_new(client);
	struct error warning, error;
	struct lines input;

	lines_open_memory(&input, "script", text, strlen(text));
	builder_begin(builder, NULL);
	ck_assert_int_eq(table_add(builder, &request, &input, &warning, &error), 0);
	ck_assert_int_eq(builder_submit(builder, true, &error), 0);
	assert_received("begin\nclear\nrow --in-table --heading $'--' Name Use\n"
			"row --in-table $'--' root 42%\ncommit\n");
	lines_close(&input);
	builder_free(builder);
}
END_TEST

/* A NULL value means that the field is not found. */
static const struct {
	const char *status, *value;
} panel_fields[] = {
	{ "{\"version\":\"1\",\"panel\":\"1234567\"}", "1234567" },
	{ "{\"layers\":[{\"panel\":\"inner\"}],\"panel\":\"outer\"}", "outer" },
	{ "{\"a\":\"panel\",\"b\":\"{\\\"panel\\\":\\\\\",\"panel\":\"last\"}", "last" },
	{ "{\"panel\":\"12345678\"}", NULL },
	{ "{\"panel\":null}", NULL },
	{ "{\"panels\":\"x\"}", NULL },
	{ "{\"panel\":\"cut\\", NULL },
};

START_TEST(a_field_of_the_status_is_not_mistaken_for_other_text)
{
	char value[8];
	bool found =
		reply_parse_status_field(panel_fields[_i].status, "panel", value, sizeof(value));

	ck_assert_pstr_eq(found ? value : NULL, panel_fields[_i].value);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, setup, teardown);
	tcase_add_test(tests, a_panel_may_be_as_large_as_the_protocol_allows);
	tcase_add_loop_test(tests, an_impossible_panel_is_refused, 0, ARRAY_SIZE(bad_panels));
	tcase_add_test(tests, a_picture_must_have_the_length_of_its_size);
	tcase_add_test(tests, two_queries_give_both_replies);
	tcase_add_test(tests, a_polled_client_connects_again_at_its_deadline);
	tcase_add_test(tests, a_table_can_come_from_memory);
	tcase_add_loop_test(tests, a_field_of_the_status_is_not_mistaken_for_other_text, 0,
			    ARRAY_SIZE(panel_fields));
}
