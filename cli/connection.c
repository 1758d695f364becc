// SPDX-License-Identifier: MIT
#include "connection.h"

#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "protocol/protocol.h"
#include "protocol/words.h"

#define READ_BYTES 16384
#define LONGEST_REPLY (1 << 20)

/* Long enough for systemd to start a daemon again. */
#define RESTART_MS 5000
#define RETRY_PAUSE_MS 50

/* The daemon is absent or has disconnected. An exchange ends with FAULT_NO_DAEMON instead. */
#define DAEMON_GONE FAULT_HUNG_UP

static void disconnect(struct connection *connection)
{
	if (connection->fd >= 0)
		close(connection->fd);
	connection->fd = -1;
	connection->exchange.sent = 0;
	connection->panel = (struct panel_info){ 0 };
}

void connection_finish(struct connection *connection)
{
	disconnect(connection);
	buffer_finish(&connection->input);
}

/* The first call sets `*deadline_ms`, which starts as 0. Returns false once it has passed. */
static bool pause_before_retry(int64_t limit_ms, int64_t *deadline_ms)
{
	struct timespec time;
	int64_t now_ms;

	clock_gettime(CLOCK_MONOTONIC, &time);
	now_ms = (int64_t)time.tv_sec * 1000 + time.tv_nsec / 1000000;
	if (!*deadline_ms)
		*deadline_ms = now_ms + limit_ms;
	if (now_ms >= *deadline_ms)
		return false;
	poll(NULL, 0, RETRY_PAUSE_MS);
	return true;
}

static int connect_once(struct connection *connection, struct error *error)
{
	int fd = connection->fd >= 0 ? connection->fd : socket_connect(&connection->target, error);

	if (fd < 0)
		return fd == FAULT_NO_DAEMON ? DAEMON_GONE : fd;
	connection->fd = fd;
	connection->was_connected = true;
	return 0;
}

/* Returns whether there is more to send. */
static bool send_some(struct connection *connection)
{
	struct exchange *exchange = &connection->exchange;
	size_t left = exchange->length - exchange->sent;
	ssize_t sent = left ? send(connection->fd, exchange->bytes + exchange->sent, left,
				   MSG_NOSIGNAL | MSG_DONTWAIT) :
			      0;

	if (sent >= 0)
		exchange->sent += (size_t)sent;
	else if (errno != EAGAIN && errno != EINTR)
		exchange->sent = exchange->length; /* stop, and read the daemon's last reply */
	return exchange->sent < exchange->length;
}

/* Keeps sending while it waits. Otherwise a long update and its replies could deadlock. */
static int receive_more(struct connection *connection, bool may_time_out, struct error *error)
{
	int timeout = may_time_out && connection->target.timeout_ms ?
			      (int)min_int64(connection->target.timeout_ms, INT_MAX) :
			      -1;

	if (connection->input.length - connection->taken > LONGEST_REPLY)
		return fail_garbled(error);
	for (;;) {
		struct pollfd watched = { .fd = connection->fd };
		char bytes[READ_BYTES];
		ssize_t length;

		watched.events = send_some(connection) ? POLLIN | POLLOUT : POLLIN;
		if (!poll(&watched, 1, timeout))
			return fail(
				error, FAULT_NO_DAEMON,
				"oledd did not answer within %gs%s; restart it, or give a longer --timeout",
				timeout / 1000.0,
				connection->exchange.is_query ?
					"" :
					", but an update that it had already taken may still appear");
		if (!(watched.revents & ~POLLOUT))
			continue;

		length = recv(connection->fd, bytes, sizeof(bytes), MSG_DONTWAIT);
		if (length > 0) {
			buffer_add(&connection->input, bytes, (size_t)length);
			return connection->input.failed ? fail_no_memory(error) : 0;
		}
		if (!length || (errno != EAGAIN && errno != EINTR))
			return fail(error, DAEMON_GONE,
				    "oledd hung up; see its log (journalctl -u oledd)");
	}
}

static int read_line(struct connection *connection, bool may_time_out, char **line,
		     struct error *error)
{
	for (;;) {
		size_t available = connection->input.length - connection->taken;
		char *end = available ? memchr(connection->input.data + connection->taken, '\n',
					       available) :
					NULL;
		int err;

		if (end) {
			*end = '\0';
			*line = connection->input.data + connection->taken;
			connection->taken = (size_t)(end + 1 - connection->input.data);
			return 0;
		}
		err = receive_more(connection, may_time_out, error);
		if (err)
			return err;
	}
}

static int read_payload(struct connection *connection, struct reply *reply, struct error *error)
{
	const char *last_word = strrchr(reply->text, ' ');
	size_t text_at;
	int err = 0;

	if (!last_word)
		return fail_garbled(error);
	reply->payload_length = strtoul(last_word, NULL, 10);
	text_at = (size_t)(reply->text - connection->input.data);
	while (!err && connection->input.length - connection->taken < reply->payload_length)
		err = receive_more(connection, true, error);
	reply->text = connection->input.data + text_at;
	reply->payload = (const uint8_t *)connection->input.data + connection->taken;
	return err;
}

/*
 * Reads the replies that follow a refusal, and returns whether they all came. The connection must
 * outlast the refusal, because transient layers end with it.
 */
static bool skip_replies(struct connection *connection, size_t count)
{
	struct error ignored;
	char *line;

	while (count && !read_line(connection, true, &line, &ignored))
		count--;
	return !count;
}

static int read_replies(struct connection *connection, struct reply *reply, struct error *error)
{
	int err = 0;

	buffer_truncate(&connection->input, 0);
	connection->taken = 0;
	for (size_t i = 0; !err && i < connection->exchange.count; i++) {
		size_t left = connection->exchange.count - i - 1;
		char *line;

		reply->failed = i;
		err = read_line(connection, true, &line, error);
		if (err)
			break;
		err = reply_parse(line, reply, error);
		if (err == FAULT_USAGE && !i && connection->exchange.first_is_optional)
			err = 0;
		if (err && err != FAULT_NO_DAEMON && skip_replies(connection, left))
			return err;
	}
	if (!err && connection->exchange.has_payload)
		err = read_payload(connection, reply, error);
	if (!err && connection->exchange.count)
		reply->first_text = connection->input.data + strlen("ok ");
	if (err)
		disconnect(connection);
	return err;
}

static struct exchange query(const char *lines)
{
	struct exchange exchange = { .bytes = lines, .length = strlen(lines), .is_query = true };

	for (; *lines; lines++)
		exchange.count += *lines == '\n';
	return exchange;
}

static bool pictures_fit_panel(const struct connection *connection)
{
	const struct panel_info *needed = &connection->exchange.required_panel,
				*panel = &connection->panel;

	return !needed->width || (needed->width == panel->width &&
				  needed->height == panel->height && needed->depth == panel->depth);
}

/* A new connection may lead to another panel, after a reload or a restart. */
static int check_panel(struct connection *connection, struct error *error)
{
	struct exchange update = connection->exchange;
	struct reply reply = { .text = "" };
	int err;

	if (pictures_fit_panel(connection))
		return 0;
	connection->exchange = query("panel\n");
	err = read_replies(connection, &reply, error);
	connection->exchange = update;
	if (!err)
		err = reply_parse_panel(reply.text, &connection->panel, error);
	if (err || pictures_fit_panel(connection))
		return err;
	return fail(error, FAULT_PANEL_CHANGED,
		    "the panel's size or depth changed after the image was read; send it again");
}

/*
 * The daemon disconnects when its panel changes, so the cached panel is valid for as long as the
 * connection. While no reply is pending, the socket is readable only after a disconnect.
 */
static void forget_panel_after_hang_up(struct connection *connection)
{
	struct pollfd watched = { .fd = connection->fd, .events = POLLIN };

	if (connection->panel.width && !connection->exchange.count && poll(&watched, 1, 0))
		connection->panel = (struct panel_info){ 0 };
}

void connection_submit(struct connection *connection, const void *requests, size_t length,
		       size_t count, struct panel_info required_panel)
{
	forget_panel_after_hang_up(connection);
	connection->exchange = (struct exchange){ .bytes = requests,
						  .length = length,
						  .count = count,
						  .required_panel = required_panel };
	if (connection->fd >= 0 && pictures_fit_panel(connection))
		send_some(connection);
}

/* This retries more than once, because a killed daemon's socket can accept while it closes. */
static int read_replies_with_retry(struct connection *connection, struct reply *reply,
				   struct error *error)
{
	int64_t limit_ms =
		max_int64(connection->target.retry_ms, connection->was_connected ? RESTART_MS : 0);
	int64_t deadline_ms = 0;
	int err;

	do {
		err = connect_once(connection, error);
		if (!err)
			err = check_panel(connection, error);
		if (!err)
			err = read_replies(connection, reply, error);
	} while (err == DAEMON_GONE && pause_before_retry(limit_ms, &deadline_ms));
	return err == DAEMON_GONE ? FAULT_NO_DAEMON : err;
}

int connection_wait(struct connection *connection, struct reply *reply, struct error *error)
{
	int err = read_replies_with_retry(connection, reply, error);

	connection->exchange = (struct exchange){ 0 };
	return err;
}

int connection_query(struct connection *connection, const char *lines, bool has_payload,
		     struct reply *reply, struct error *error)
{
	connection->exchange = query(lines);
	connection->exchange.has_payload = has_payload;
	*reply = (struct reply){ .text = "" };
	return connection_wait(connection, reply, error);
}

int connection_connect(struct connection *connection, struct error *error)
{
	return connection_query(connection, "", false, &(struct reply){ 0 }, error);
}

static void write_dialog(struct buffer *requests, const char *state, const char *lines)
{
	buffer_truncate(requests, 0);
	buffer_add_text(requests, "resume");
	if (state)
		words_add_quoted(requests, state);
	buffer_printf(requests, "\n%s", lines);
}

/*
 * Opens the dialog, and waits for its answer. `state` is replaced by each one that arrives. The
 * reply to "resume" comes at once, so --timeout finds a daemon that hangs.
 */
static int ask_once(struct connection *connection, const char *requests, struct buffer *state,
		    struct reply *reply, struct error *error)
{
	char *line;
	int err;

	connection->exchange = query(requests);
	connection->exchange.first_is_optional = true;
	connection->exchange.count--; /* the last reply has no timeout, and is read below */
	err = read_replies_with_retry(connection, reply, error);
	while (!err && !(err = connection_read_event(connection, &line, error))) {
		if (strncmp(line, DIALOG_STATE_EVENT, strlen(DIALOG_STATE_EVENT)) != 0)
			return reply_parse(line, reply, error);
		buffer_truncate(state, 0);
		buffer_add_text(state, line + strlen(DIALOG_STATE_EVENT));
	}
	disconnect(connection);
	return err;
}

int connection_ask(struct connection *connection, const char *lines, struct reply *reply,
		   struct error *error)
{
	struct buffer requests = { 0 }, state = { 0 };
	int err;

	*reply = (struct reply){ .text = "" };
	for (;;) {
		write_dialog(&requests, state.data, lines);
		err = requests.failed || state.failed ?
			      fail_no_memory(error) :
			      ask_once(connection, requests.data, &state, reply, error);
		if (err != FAULT_HUNG_UP)
			break;
		poll(NULL, 0, RETRY_PAUSE_MS);
	}
	connection->exchange = (struct exchange){ 0 };
	buffer_finish(&requests);
	buffer_finish(&state);
	return err;
}

bool connection_has_event(const struct connection *connection)
{
	return connection->taken < connection->input.length;
}

int connection_read_event(struct connection *connection, char **line, struct error *error)
{
	int err;

	buffer_consume(&connection->input, connection->taken);
	connection->taken = 0;
	err = read_line(connection, false, line, error);
	if (err)
		disconnect(connection);
	return err;
}

void connection_request_picture(struct connection *connection, const char *line)
{
	connection->exchange = query(line);
	connection->exchange.has_payload = true;
	if (connection->fd >= 0)
		send_some(connection);
}

int connection_take_picture(struct connection *connection, struct snapshot *snapshot,
			    struct error *error)
{
	struct reply reply = { .text = "" };
	int err = connection_wait(connection, &reply, error);

	return err ? err : reply_parse_picture(&reply, snapshot, error);
}

int connection_get_picture(struct connection *connection, const char *line,
			   struct snapshot *snapshot, struct error *error)
{
	connection_request_picture(connection, line);
	return connection_take_picture(connection, snapshot, error);
}

int connection_get_panel(struct connection *connection, struct panel_info *panel,
			 struct error *error)
{
	struct reply reply;
	int err = 0;

	forget_panel_after_hang_up(connection);
	if (!connection->panel.width) {
		err = connection_query(connection, "panel\n", false, &reply, error);
		if (!err)
			err = reply_parse_panel(reply.text, &connection->panel, error);
	}
	*panel = connection->panel;
	return err;
}
