// SPDX-License-Identifier: MIT
#include "connection.h"

#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "protocol/protocol.h"

#define READ_BYTES 16384
#define LONGEST_REPLY (1 << 20)

/* Long enough for systemd to start a daemon again. */
#define RESTART_MS 5000
#define RETRY_PAUSE_MS 50

/* The daemon is not there, or has hung up. Callers of this file get FAULT_NO_DAEMON instead. */
#define DAEMON_GONE (-ECONNRESET)

struct retry {
	int64_t limit_ms;
	int64_t deadline_ms; /* 0 until the first failure */
};

void link_init(struct link *link, const struct target *target)
{
	*link = (struct link){ .target = *target, .fd = -1 };
}

static void disconnect(struct link *link)
{
	if (link->fd >= 0)
		close(link->fd);
	link->fd = -1;
	link->exchange.sent = 0;
	link->panel = (struct panel_info){ 0 };
}

void link_finish(struct link *link)
{
	disconnect(link);
	buffer_finish(&link->input);
}

static struct retry retry_for(const struct link *link)
{
	return (struct retry){ .limit_ms = max_int64(link->target.retry_ms,
						     link->has_worked ? RESTART_MS : 0) };
}

/* Returns false, without a pause, once the time is up. */
static bool pause_before_retry(struct retry *retry)
{
	struct timespec time;
	int64_t now_ms;

	clock_gettime(CLOCK_MONOTONIC, &time);
	now_ms = (int64_t)time.tv_sec * 1000 + time.tv_nsec / 1000000;
	if (!retry->deadline_ms)
		retry->deadline_ms = now_ms + retry->limit_ms;
	if (now_ms >= retry->deadline_ms)
		return false;
	poll(NULL, 0, RETRY_PAUSE_MS);
	return true;
}

static int connect_once(struct link *link, struct error *error)
{
	int fd = link->fd >= 0 ? link->fd : connect_to(&link->target, error);

	if (fd < 0)
		return fd == FAULT_NO_DAEMON ? DAEMON_GONE : fd;
	link->fd = fd;
	link->has_worked = true;
	return 0;
}

int link_connect(struct link *link, struct error *error)
{
	struct retry retry = retry_for(link);
	int ret;

	do
		ret = connect_once(link, error);
	while (ret == DAEMON_GONE && pause_before_retry(&retry));
	return ret == DAEMON_GONE ? FAULT_NO_DAEMON : ret;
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
				"oledd did not answer within %gs%s; restart it, or give a longer --timeout",
				timeout / 1000.0,
				link->exchange.is_question ?
					"" :
					", but an update that it had already taken may still appear");
		if (!(watched.revents & ~POLLOUT))
			continue;

		length = recv(link->fd, bytes, sizeof(bytes), MSG_DONTWAIT);
		if (length > 0) {
			buffer_add(&link->input, bytes, (size_t)length);
			return link->input.failed ? fail_no_memory(error) : 0;
		}
		if (!length || (errno != EAGAIN && errno != EINTR))
			return fail(error, DAEMON_GONE,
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

static int read_payload(struct link *link, struct outcome *outcome, struct error *error)
{
	const char *last_word = strrchr(outcome->text, ' ');
	size_t text_at;
	int ret = 0;

	if (!last_word)
		return link_fail_garbled(error);
	outcome->payload_length = strtoul(last_word, NULL, 10);
	text_at = (size_t)(outcome->text - link->input.data);
	while (!ret && link->input.length - link->taken < outcome->payload_length)
		ret = receive_more(link, error);
	outcome->text = link->input.data + text_at;
	return ret;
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
	if (!ret && link->exchange.has_payload)
		ret = read_payload(link, outcome, error);
	/* Hanging up ends an unfinished update, and spares reading the rest of its replies. */
	if (ret && ret != FAULT_OFFLINE)
		disconnect(link);
	return ret;
}

static struct exchange question(const char *line)
{
	return (struct exchange){
		.bytes = line, .length = strlen(line), .count = 1, .is_question = true
	};
}

static int parse_panel(const char *answer, struct panel_info *panel, struct error *error)
{
	char depth[16], *end;
	long width = strtol(answer, &end, 10), height = strtol(end, &end, 10);

	if (width < 1 || width > PANEL_MAX_SIDE || height < 1 || height > PANEL_MAX_SIDE ||
	    sscanf(end, "%15s", depth) != 1 || !depth_from_name(depth, &panel->depth))
		return link_fail_garbled(error);
	panel->width = (int)width;
	panel->height = (int)height;
	return 0;
}

static bool pictures_fit_panel(const struct link *link)
{
	const struct panel_info *needed = &link->exchange.made_for, *panel = &link->panel;

	return !needed->width || (needed->width == panel->width &&
				  needed->height == panel->height && needed->depth == panel->depth);
}

/* A new connection may lead to another panel, after a reload or a restart. */
static int check_panel(struct link *link, struct error *error)
{
	struct exchange update = link->exchange;
	struct outcome outcome = { .text = "" };
	int ret;

	if (pictures_fit_panel(link))
		return 0;
	link->exchange = question("panel\n");
	ret = read_replies(link, &outcome, error);
	link->exchange = update;
	if (!ret)
		ret = parse_panel(outcome.text, &link->panel, error);
	if (ret || pictures_fit_panel(link))
		return ret;
	return fail(error, FAULT_PANEL_CHANGED,
		    "the panel's size or depth changed after the image was read; send it again");
}

/*
 * A daemon hangs up when its panel changes, so what it said of the panel holds for as long as the
 * connection. While no reply is awaited, the socket is readable only after a hang-up.
 */
static void forget_panel_after_hang_up(struct link *link)
{
	struct pollfd watched = { .fd = link->fd, .events = POLLIN };

	if (link->panel.width && !link->exchange.count && poll(&watched, 1, 0))
		link->panel = (struct panel_info){ 0 };
}

void link_post(struct link *link, const void *requests, size_t length, size_t count,
	       struct panel_info made_for)
{
	forget_panel_after_hang_up(link);
	link->exchange = (struct exchange){
		.bytes = requests, .length = length, .count = count, .made_for = made_for
	};
	if (link->fd >= 0 && pictures_fit_panel(link))
		send_some(link);
}

/* One repeat is not enough: a killed daemon's socket can still accept a connection as it closes. */
int link_collect(struct link *link, struct outcome *outcome, struct error *error)
{
	struct retry retry = retry_for(link);
	int ret;

	do {
		ret = connect_once(link, error);
		if (!ret)
			ret = check_panel(link, error);
		if (!ret)
			ret = read_replies(link, outcome, error);
	} while (ret == DAEMON_GONE && pause_before_retry(&retry));
	link->exchange = (struct exchange){ 0 };
	return ret == DAEMON_GONE ? FAULT_NO_DAEMON : ret;
}

static int ask(struct link *link, const char *request, bool has_payload, struct outcome *outcome,
	       struct error *error)
{
	char line[32];

	snprintf(line, sizeof(line), "%s\n", request);
	link->exchange = question(line);
	link->exchange.has_payload = has_payload;
	*outcome = (struct outcome){ .text = "" };
	return link_collect(link, outcome, error);
}

int link_ask(struct link *link, const char *request, const char **answer, struct error *error)
{
	struct outcome outcome;
	int ret = ask(link, request, false, &outcome, error);

	*answer = outcome.text;
	return ret;
}

int link_fetch(struct link *link, const char *request, const char **answer, const uint8_t **bytes,
	       size_t *length, struct error *error)
{
	struct outcome outcome;
	int ret = ask(link, request, true, &outcome, error);

	if (ret)
		return ret;
	*answer = outcome.text;
	*bytes = (const uint8_t *)link->input.data + link->taken;
	*length = outcome.payload_length;
	return 0;
}

int link_get_panel(struct link *link, struct panel_info *panel, struct error *error)
{
	const char *answer;
	int ret = 0;

	forget_panel_after_hang_up(link);
	if (!link->panel.width) {
		ret = link_ask(link, "panel", &answer, error);
		if (!ret)
			ret = parse_panel(answer, &link->panel, error);
	}
	*panel = link->panel;
	return ret;
}
