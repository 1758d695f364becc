// SPDX-License-Identifier: MIT
#include "client/client.h"

#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/buffer.h"
#include "base/timestamp.h"
#include "protocol/protocol.h"
#include "protocol/words.h"

#define READ_BYTES 16384
#define LONGEST_REPLY (1 << 20)

/* Long enough for systemd to start a daemon again. */
#define RESTART_MS 5000

/* The pause before the next attempt to connect, by enum client_mode. */
#define BLOCKING_PAUSE_US 50000
#define POLLED_PAUSE_US 250000

/* The daemon is absent or has disconnected. Callers get FAULT_NO_DAEMON instead. */
#define DAEMON_GONE (-ECONNRESET)

/* Requests whose replies have not been read. */
struct exchange {
	const char *bytes;
	size_t length, sent;
	size_t count;			  /* of the replies to wait for */
	struct panel_info required_panel; /* all zeros if there are no pictures */
	bool is_query;			  /* the requests change nothing in the daemon */
	bool first_is_optional;		  /* an older daemon may not know the first request */
	bool has_payload; /* the reply's last word counts the bytes that follow it */
};

/* The requests that make the daemon send events. They are repeated on each new connection. */
struct subscription {
	const char *lines;
	bool is_dialog;
	struct buffer state;	/* of the dialog, as the daemon last reported it */
	struct buffer requests; /* the bytes that are being sent */
};

struct client {
	struct target target;
	enum client_mode mode;
	int fd;
	bool was_connected;
	int64_t retry_us; /* when to connect again, after the last failure */
	struct buffer input;
	size_t taken; /* bytes of `input` that have been parsed */
	struct exchange exchange;
	struct subscription subscription;
	struct panel_info panel; /* all zeros until this daemon has been asked */
};

struct client *client_new(struct target target, enum client_mode mode)
{
	struct client *client = malloc(sizeof(*client));

	if (client)
		*client = (struct client){ .target = target, .mode = mode, .fd = -1 };
	return client;
}

void client_free(struct client *client)
{
	if (!client)
		return;

	if (client->fd >= 0)
		close(client->fd);
	buffer_finish(&client->input);
	buffer_finish(&client->subscription.state);
	buffer_finish(&client->subscription.requests);
	free(client);
}

int client_fd(const struct client *client)
{
	return client->fd;
}

bool client_awaits_reply(const struct client *client)
{
	return client->exchange.count;
}

bool client_knows_panel(const struct client *client)
{
	return client->panel.width;
}

/* Every failure of the connection ends here, which sets the time of the next attempt. */
static void disconnect(struct client *client)
{
	if (client->fd >= 0)
		close(client->fd);
	client->fd = -1;
	client->exchange.sent = 0;
	client->panel = (struct panel_info){ 0 };
	client->retry_us = monotonic_us() +
			   (client->mode == CLIENT_POLLED ? POLLED_PAUSE_US : BLOCKING_PAUSE_US);
}

static void sleep_until_retry(const struct client *client)
{
	poll(NULL, 0, (int)max_int64((client->retry_us - monotonic_us()) / 1000, 0));
}

static int connect_once(struct client *client, struct error *error)
{
	int fd = client->fd >= 0 ? client->fd : socket_connect(&client->target, error);

	if (fd < 0) {
		disconnect(client);
		return fd == FAULT_NO_DAEMON ? DAEMON_GONE : fd;
	}
	client->fd = fd;
	client->was_connected = true;
	return 0;
}

/* Returns whether there is more to send. */
static bool send_some(struct client *client)
{
	struct exchange *exchange = &client->exchange;
	size_t left = exchange->length - exchange->sent;
	ssize_t sent = left ? send(client->fd, exchange->bytes + exchange->sent, left,
				   MSG_NOSIGNAL | MSG_DONTWAIT) :
			      0;

	if (sent >= 0)
		exchange->sent += (size_t)sent;
	else if (errno != EAGAIN && errno != EINTR)
		exchange->sent = exchange->length; /* stop, and read the daemon's last reply */
	return exchange->sent < exchange->length;
}

/* Keeps sending while it waits. Otherwise a long update and its replies could deadlock. */
static int receive_more(struct client *client, bool may_time_out, struct error *error)
{
	int timeout = may_time_out && client->target.timeout_ms ?
			      (int)min_int64(client->target.timeout_ms, INT_MAX) :
			      -1;
	int64_t deadline_ms = monotonic_us() / 1000 + timeout;

	if (client->input.length - client->taken > LONGEST_REPLY)
		return reply_fail_garbled(error);
	for (;;) {
		struct pollfd watched = { .fd = client->fd };
		char bytes[READ_BYTES];
		size_t sent = client->exchange.sent;
		int64_t now_ms = monotonic_us() / 1000;
		ssize_t length;

		watched.events = send_some(client) ? POLLIN | POLLOUT : POLLIN;
		/* A daemon that takes more input is not hanging. A signal does not extend the time.
		 */
		if (client->exchange.sent != sent)
			deadline_ms = now_ms + timeout;
		if (!poll(&watched, 1, timeout < 0 ? -1 : (int)max_int64(deadline_ms - now_ms, 0)))
			return fail(
				error, FAULT_NO_DAEMON,
				"oledd did not answer within %gs%s; restart it, or give a longer --timeout",
				timeout / 1000.0,
				client->exchange.is_query ?
					"" :
					", but an update that it had already taken may still appear");
		if (!(watched.revents & ~POLLOUT))
			continue;

		length = recv(client->fd, bytes, sizeof(bytes), MSG_DONTWAIT);
		if (length > 0) {
			buffer_add(&client->input, bytes, (size_t)length);
			return client->input.failed ? fail_no_memory(error) : 0;
		}
		if (!length || (errno != EAGAIN && errno != EINTR))
			return fail(error, DAEMON_GONE,
				    "oledd hung up; see its log (journalctl -u oledd)");
	}
}

static int read_line(struct client *client, bool may_time_out, char **line, struct error *error)
{
	for (;;) {
		size_t available = client->input.length - client->taken;
		char *end = available ?
				    memchr(client->input.data + client->taken, '\n', available) :
				    NULL;
		int err;

		if (end) {
			*end = '\0';
			*line = client->input.data + client->taken;
			client->taken = (size_t)(end + 1 - client->input.data);
			return 0;
		}
		err = receive_more(client, may_time_out, error);
		if (err)
			return err;
	}
}

static int read_payload(struct client *client, struct reply *reply, struct error *error)
{
	const char *last_word = strrchr(reply->text, ' ');
	size_t text_at;
	int err = 0;

	if (!last_word)
		return reply_fail_garbled(error);
	reply->payload_length = strtoul(last_word, NULL, 10);
	text_at = (size_t)(reply->text - client->input.data);
	while (!err && client->input.length - client->taken < reply->payload_length)
		err = receive_more(client, true, error);
	reply->text = client->input.data + text_at;
	reply->payload = (const uint8_t *)client->input.data + client->taken;
	return err;
}

/*
 * After an error reply, reads and drops the remaining replies. Returns whether all came. To
 * disconnect instead would remove the client's transient layers.
 */
static bool skip_replies(struct client *client, size_t count)
{
	struct error ignored;
	char *line;

	while (count && !read_line(client, true, &line, &ignored))
		count--;
	return !count;
}

static int read_replies(struct client *client, struct reply *reply, struct error *error)
{
	int err = 0;

	buffer_truncate(&client->input, 0);
	client->taken = 0;
	for (size_t i = 0; !err && i < client->exchange.count; i++) {
		size_t left = client->exchange.count - i - 1;
		char *line;

		reply->failed = i;
		err = read_line(client, true, &line, error);
		if (err)
			break;
		err = reply_parse(line, reply, error);
		if (err == FAULT_USAGE && !i && client->exchange.first_is_optional)
			err = 0;
		if (err && err != FAULT_NO_DAEMON && skip_replies(client, left))
			return err;
	}
	if (!err && client->exchange.has_payload)
		err = read_payload(client, reply, error);
	if (!err && client->exchange.count)
		reply->first_text = client->input.data + strlen("ok ");
	if (err)
		disconnect(client);
	return err;
}

static struct exchange query(const char *lines)
{
	struct exchange exchange = { .bytes = lines, .length = strlen(lines), .is_query = true };

	for (; *lines; lines++)
		exchange.count += *lines == '\n';
	return exchange;
}

static bool pictures_fit_panel(const struct client *client)
{
	const struct panel_info *needed = &client->exchange.required_panel, *panel = &client->panel;

	return !needed->width || (needed->width == panel->width &&
				  needed->height == panel->height && needed->depth == panel->depth);
}

/* A new connection may lead to another panel, after a reload or a restart. */
static int check_panel(struct client *client, struct error *error)
{
	struct exchange update = client->exchange;
	struct reply reply = { .text = "" };
	int err;

	if (pictures_fit_panel(client))
		return 0;
	client->exchange = query("panel\n");
	err = read_replies(client, &reply, error);
	client->exchange = update;
	if (!err)
		err = reply_parse_panel(reply.text, &client->panel, error);
	if (err || pictures_fit_panel(client))
		return err;
	return fail(error, FAULT_PANEL_CHANGED,
		    "the panel's size or depth changed after the image was read; send it again");
}

/*
 * The daemon disconnects when its panel changes, so the cached panel is valid for as long as the
 * connection. While no reply is pending, the socket is readable only after a disconnect.
 */
static void forget_panel_after_hang_up(struct client *client)
{
	struct pollfd watched = { .fd = client->fd, .events = POLLIN };

	if (client->panel.width && !client->exchange.count && poll(&watched, 1, 0))
		client->panel = (struct panel_info){ 0 };
}

void client_submit(struct client *client, const void *requests, size_t length, size_t count,
		   struct panel_info required_panel)
{
	forget_panel_after_hang_up(client);
	client->exchange = (struct exchange){ .bytes = requests,
					      .length = length,
					      .count = count,
					      .required_panel = required_panel };
	if (client->fd >= 0 && pictures_fit_panel(client))
		send_some(client);
}

/*
 * Carries out the exchange, on a new connection whenever the daemon has gone. One retry is not
 * enough: a dying daemon may still accept a connection, and then drop it.
 */
static int read_replies_with_retry(struct client *client, struct reply *reply, struct error *error)
{
	bool expects_restart = client->mode == CLIENT_BLOCKING && client->was_connected;
	int64_t limit_ms = max_int64(client->target.retry_ms, expects_restart ? RESTART_MS : 0);
	int64_t deadline_ms = 0;

	for (;;) {
		int err = connect_once(client, error);
		int64_t now_ms;

		if (!err)
			err = check_panel(client, error);
		if (!err)
			err = read_replies(client, reply, error);
		if (err != DAEMON_GONE)
			return err;

		now_ms = monotonic_us() / 1000;
		if (!deadline_ms)
			deadline_ms = now_ms + limit_ms;
		if (now_ms >= deadline_ms)
			return FAULT_NO_DAEMON;
		sleep_until_retry(client);
	}
}

int client_wait(struct client *client, struct reply *reply, struct error *error)
{
	int err = read_replies_with_retry(client, reply, error);

	client->exchange = (struct exchange){ 0 };
	/* Force a reconnect, which makes a polled caller draw again for the new panel. */
	if (err == FAULT_PANEL_CHANGED && client->mode == CLIENT_POLLED)
		err = fail(error, FAULT_NO_DAEMON, "oledd changed its panel");
	if (err == FAULT_NO_DAEMON)
		disconnect(client);
	return err;
}

int client_query(struct client *client, const char *lines, bool has_payload, struct reply *reply,
		 struct error *error)
{
	client->exchange = query(lines);
	client->exchange.has_payload = has_payload;
	*reply = (struct reply){ .text = "" };
	return client_wait(client, reply, error);
}

int client_connect(struct client *client, struct error *error)
{
	/* An empty query only connects, with the usual retries. */
	return client_query(client, "", false, &(struct reply){ 0 }, error);
}

/*
 * Before a dialog, this sends "resume" with any saved state. That is answered at once, so --timeout
 * can detect a daemon that hangs. The dialog's own reply comes later, as an event.
 */
static int send_subscription(struct client *client, struct error *error)
{
	struct subscription *subscription = &client->subscription;
	struct buffer *requests = &subscription->requests;
	int err;

	buffer_truncate(requests, 0);
	if (subscription->is_dialog) {
		buffer_add_text(requests, "resume");
		if (subscription->state.data)
			words_add_quoted(requests, subscription->state.data);
		buffer_add_text(requests, "\n");
	}
	buffer_add_text(requests, subscription->lines);
	if (requests->failed || subscription->state.failed)
		return fail_no_memory(error);

	client->exchange = query(requests->data);
	if (subscription->is_dialog) {
		client->exchange.first_is_optional = true;
		client->exchange.count--;
	}
	err = read_replies_with_retry(client, &(struct reply){ 0 }, error);
	/* The bytes stay, because the end of a long dialog may not have been sent yet. */
	client->exchange.count = 0;
	return err;
}

int client_subscribe(struct client *client, const char *line, struct error *error)
{
	client->subscription.lines = line;
	client->subscription.is_dialog = false;
	return send_subscription(client, error);
}

bool client_has_event(const struct client *client)
{
	return client->taken < client->input.length;
}

int client_read_event(struct client *client, char **line, struct error *error)
{
	int err;

	*line = NULL;
	buffer_consume(&client->input, client->taken);
	client->taken = 0;
	err = read_line(client, false, line, error);
	if (err)
		disconnect(client);
	if (err != DAEMON_GONE)
		return err;
	sleep_until_retry(client);
	return send_subscription(client, error);
}

int client_ask(struct client *client, const char *lines,
	       int (*on_value)(const char *value, struct error *error), struct reply *reply,
	       struct error *error)
{
	struct buffer *state = &client->subscription.state;
	int err;

	*reply = (struct reply){ .text = "" };
	buffer_finish(state);
	client->subscription.lines = lines;
	client->subscription.is_dialog = true;
	err = send_subscription(client, error);
	while (!err) {
		char *line;

		err = client_read_event(client, &line, error);
		if (!line)
			continue;
		if (on_value && !strncmp(line, DIALOG_VALUE_EVENT, strlen(DIALOG_VALUE_EVENT))) {
			err = on_value(line + strlen(DIALOG_VALUE_EVENT), error);
			continue;
		}
		if (strncmp(line, DIALOG_STATE_EVENT, strlen(DIALOG_STATE_EVENT)) != 0)
			return reply_parse(line, reply, error);
		buffer_truncate(state, 0);
		buffer_add_text(state, line + strlen(DIALOG_STATE_EVENT));
	}
	return err;
}

int64_t client_deadline(const struct client *client)
{
	return client->fd < 0 ? client->retry_us : NEVER;
}

int client_serve(struct client *client, bool readable, int64_t now_us, struct error *error)
{
	static const char version[] = "version\n";
	int err;

	if (readable && client_awaits_reply(client))
		return client_wait(client, &(struct reply){ 0 }, error);
	if (readable) {
		disconnect(client);
		return fail(error, FAULT_NO_DAEMON,
			    "oledd hung up; the picture returns when oledd does");
	}
	if (now_us < client_deadline(client))
		return 0;

	/* A daemon that is starting, or hangs, accepts connections. A reply shows that it works. */
	err = client_connect(client, error);
	if (!err)
		client_submit(client, version, strlen(version), 1, (struct panel_info){ 0 });
	return err;
}

void client_request_picture(struct client *client, const char *line)
{
	client->exchange = query(line);
	client->exchange.has_payload = true;
	if (client->fd >= 0)
		send_some(client);
}

int client_take_picture(struct client *client, struct snapshot *snapshot, struct error *error)
{
	struct reply reply = { .text = "" };
	int err = client_wait(client, &reply, error);

	return err ? err : reply_parse_picture(&reply, snapshot, error);
}

int client_get_picture(struct client *client, const char *line, struct snapshot *snapshot,
		       struct error *error)
{
	client_request_picture(client, line);
	return client_take_picture(client, snapshot, error);
}

int client_get_panel(struct client *client, struct panel_info *panel, struct error *error)
{
	struct reply reply;
	int err = 0;

	forget_panel_after_hang_up(client);
	if (!client->panel.width) {
		err = client_query(client, "panel\n", false, &reply, error);
		if (!err)
			err = reply_parse_panel(reply.text, &client->panel, error);
		if (err == FAULT_NO_DAEMON)
			disconnect(client);
	}
	*panel = client->panel;
	return err;
}
