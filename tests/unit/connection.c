// SPDX-License-Identifier: MIT
#include "support/suite.h"

#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "connection.h"

static struct connection connection;
static int daemon_fd;

static void setup(void)
{
	int ends[2];

	ck_assert_int_eq(socketpair(AF_UNIX, SOCK_STREAM, 0, ends), 0);
	connection = (struct connection){ .target.socket = "no-such-socket", .fd = -1 };
	connection.fd = ends[0];
	daemon_fd = ends[1];
}

static void teardown(void)
{
	connection_finish(&connection);
	close(daemon_fd);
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
	ck_assert_int_eq(connection_get_panel(&connection, &panel, &error), 0);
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
	assert_fails(connection_get_panel(&connection, &panel, &error), FAULT_NO_DAEMON, &error,
		     "makes no sense");
}
END_TEST

START_TEST(a_picture_must_have_the_length_of_its_size)
{
	struct snapshot snapshot;
	struct error error;

	will_reply("ok 2 1 3\nrgb");
	assert_fails(connection_get_picture(&connection, "frame\n", &snapshot, &error),
		     FAULT_NO_DAEMON, &error, "makes no sense");
}
END_TEST

START_TEST(two_queries_give_both_replies)
{
	struct reply reply;
	struct error error;

	will_reply("ok 128 64 mono offline\nok {}\n");
	ck_assert_int_eq(connection_query(&connection, "panel\nstatus\n", false, &reply, &error),
			 0);
	ck_assert_str_eq(reply.first_text, "128 64 mono offline");
	ck_assert_str_eq(reply.text, "{}");
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, setup, teardown);
	tcase_add_test(tests, a_panel_may_be_as_large_as_the_protocol_allows);
	tcase_add_loop_test(tests, an_impossible_panel_is_refused, 0, ARRAY_SIZE(bad_panels));
	tcase_add_test(tests, a_picture_must_have_the_length_of_its_size);
	tcase_add_test(tests, two_queries_give_both_replies);
}
