// SPDX-License-Identifier: MIT
#include "link.h"

#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "protocol/protocol.h"

#define READ_BYTES 16384
#define LONGEST_REPLY (1 << 20)

/* Long enough for systemd to start a daemon again. */
#define RECONNECT_TRIES 50
#define RECONNECT_PAUSE_MS 100

void link_init(struct link *link, const struct target *target)
{
	*link = (struct link){ .target = *target, .fd = -1 };
}

static void disconnect(struct link *link)
{
	if (link->fd >= 0)
		close(link->fd);
	link->fd = -1;
	link->panel = (struct panel_info){ 0 };
}

void link_finish(struct link *link)
{
	disconnect(link);
	buffer_finish(&link->input);
}

int link_connect(struct link *link, struct error *error)
{
	for (int tries = link->has_worked ? RECONNECT_TRIES : 1; link->fd < 0;) {
		int ret = connect_to(&link->target, error);

		if (ret >= 0)
			link->fd = ret;
		else if (!--tries)
			return ret;
		else
			poll(NULL, 0, RECONNECT_PAUSE_MS);
	}
	link->has_worked = true;
	return 0;
}

int link_fail_garbled(struct error *error)
{
	return fail(error, FAULT_NO_DAEMON,
		    "the answer makes no sense; check that the socket is oledd's");
}

/* Returns whether there is more to send. */
static bool send_some(struct link *link)
{
	struct exchange *exchange = &link->exchange;
	size_t left = exchange->length - exchange->sent;
	ssize_t sent = left ? send(link->fd, exchange->bytes + exchange->sent, left,
				   MSG_NOSIGNAL | MSG_DONTWAIT) :
			      0;

	if (sent >= 0)
		exchange->sent += (size_t)sent;
	else if (errno != EAGAIN && errno != EINTR)
		exchange->sent = exchange->length; /* a daemon that has hung up may have said why */
	return exchange->sent < exchange->length;
}

/* Sends and receives together, or a long update and its replies would block each other. */
static int receive_more(struct link *link, struct error *error)
{
	int timeout =
		link->target.timeout_ms ? (int)min_int64(link->target.timeout_ms, INT_MAX) : -1;

	if (link->input.length - link->taken > LONGEST_REPLY)
		return link_fail_garbled(error);
	for (;;) {
		struct pollfd watched = { .fd = link->fd };
		char bytes[READ_BYTES];
		ssize_t length;

		watched.events = send_some(link) ? POLLIN | POLLOUT : POLLIN;
		if (!poll(&watched, 1, timeout))
			return fail(
				error, FAULT_NO_DAEMON,
				"oledd did not answer within %gs; restart it, or give a longer --timeout",
				timeout / 1000.0);
		if (!(watched.revents & ~POLLOUT))
			continue;

		length = recv(link->fd, bytes, sizeof(bytes), MSG_DONTWAIT);
		if (length > 0) {
			buffer_add(&link->input, bytes, (size_t)length);
			return link->input.failed ? fail_no_memory(error) : 0;
		}
		if (!length || (errno != EAGAIN && errno != EINTR))
			return fail(error, -ECONNRESET,
				    "oledd hung up; see its log (journalctl -u oledd)");
	}
}

static int read_line(struct link *link, char **line, struct error *error)
{
	for (;;) {
		size_t available = link->input.length - link->taken;
		char *end =
			available ? memchr(link->input.data + link->taken, '\n', available) : NULL;
		int ret;

		if (end) {
			*end = '\0';
			*line = link->input.data + link->taken;
			link->taken = (size_t)(end + 1 - link->input.data);
			return 0;
		}
		ret = receive_more(link, error);
		if (ret)
			return ret;
	}
}

static int parse_reply(char *line, struct outcome *outcome, struct error *error)
{
	const char *word = strsep(&line, " "), *kind;

	if (!strcmp(word, "ok")) {
		outcome->text = line ? line : "";
		return 0;
	}
	kind = strsep(&line, " ");
	if (strcmp(word, "error") != 0 || !line)
		return link_fail_garbled(error);
	if (line[0] == '#')
		outcome->failed = strtoul(line + 1, &line, 10);
	return fail(error, fault_from_name(kind), "%s", line + strspn(line, " "));
}

int link_post(struct link *link, const void *requests, size_t length, size_t count,
	      struct error *error)
{
	bool was_connected = link->fd >= 0;
	int ret = link_connect(link, error);

	if (ret)
		return ret;
	link->exchange = (struct exchange){ requests, length, 0, count, was_connected };
	send_some(link);
	return 0;
}

static int read_replies(struct link *link, struct outcome *outcome, struct error *error)
{
	int ret = 0;

	buffer_truncate(&link->input, 0);
	link->taken = 0;
	for (size_t i = 0; !ret && i < link->exchange.count; i++) {
		char *line;

		outcome->failed = i;
		ret = read_line(link, &line, error);
		if (!ret)
			ret = parse_reply(line, outcome, error);
	}
	/* Hanging up ends an unfinished update, and spares reading the rest of its replies. */
	if (ret && ret != FAULT_OFFLINE)
		disconnect(link);
	return ret;
}

int link_collect(struct link *link, struct outcome *outcome, struct error *error)
{
	struct exchange *exchange = &link->exchange;
	int ret = read_replies(link, outcome, error);

	if (ret == -ECONNRESET && exchange->may_repeat) {
		ret = link_post(link, exchange->bytes, exchange->length, exchange->count, error);
		if (!ret)
			ret = read_replies(link, outcome, error);
	}
	*exchange = (struct exchange){ 0 };
	return ret == -ECONNRESET ? FAULT_NO_DAEMON : ret;
}

int link_ask(struct link *link, const char *request, const char **answer, struct error *error)
{
	struct outcome outcome = { "", 0 };
	char line[32];
	int ret;

	snprintf(line, sizeof(line), "%s\n", request);
	ret = link_post(link, line, strlen(line), 1, error);
	if (!ret)
		ret = link_collect(link, &outcome, error);
	*answer = outcome.text;
	return ret;
}

int link_fetch(struct link *link, const char *request, const char **answer, const uint8_t **bytes,
	       size_t *length, struct error *error)
{
	int ret = link_ask(link, request, answer, error);
	size_t answer_at;

	if (ret)
		return ret;
	if (!strchr(*answer, ' '))
		return link_fail_garbled(error);
	*length = strtoul(strrchr(*answer, ' '), NULL, 10);
	answer_at = (size_t)(*answer - link->input.data);
	while (!ret && link->input.length - link->taken < *length)
		ret = receive_more(link, error);
	*answer = link->input.data + answer_at;
	*bytes = (const uint8_t *)link->input.data + link->taken;
	return ret == -ECONNRESET ? FAULT_NO_DAEMON : ret;
}

/* A daemon hangs up when its panel changes, so an answer holds for as long as the connection. */
int link_get_panel(struct link *link, struct panel_info *panel, struct error *error)
{
	struct pollfd watched = { .fd = link->fd, .events = POLLIN };
	const char *answer;
	char depth[16], *end;
	long width, height;
	int ret;

	if (link->panel.width && (link->exchange.count || !poll(&watched, 1, 0))) {
		*panel = link->panel;
		return 0;
	}
	ret = link_ask(link, "panel", &answer, error);
	if (ret)
		return ret;
	width = strtol(answer, &end, 10);
	height = strtol(end, &end, 10);
	if (width < 1 || width > PANEL_MAX_SIDE || height < 1 || height > PANEL_MAX_SIDE ||
	    sscanf(end, "%15s", depth) != 1 || !depth_from_name(depth, &panel->depth))
		return link_fail_garbled(error);
	panel->width = (int)width;
	panel->height = (int)height;
	link->panel = *panel;
	return 0;
}
