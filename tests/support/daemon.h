/* SPDX-License-Identifier: MIT */
/* A display and its sessions, with a fake clock and a fake worker. */
#ifndef OLEDD_SUPPORT_DAEMON_H
#define OLEDD_SUPPORT_DAEMON_H

#include "support/suite.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "client/session.h"
#include "support/worker.h"

#define COLOR_PANEL "NHD-1.5-128128G"
#define MONO_PANEL "NHD-2.23-12832UC"

/* Settings that leave no timer running. */
#define NO_REFRESH "refresh_every = \"off\";"
#define BURN_IN(keys) NO_REFRESH "care = { shift_every = \"off\"; " keys " };"
#define QUIET BURN_IN("")

#define RED 0xffff0000
#define LIME 0xff00ff00
#define BLUE 0xff0000ff

#define NEW_YEAR_2024_MS INT64_C(1704067200000)

struct picture_copy {
	uint32_t pixels[FAKE_WORKER_PIXELS];
};

static struct conf conf;
static struct display display;
static struct input input;
static struct keys keys;
static struct session session;
static struct timestamp now = { 1000 * SECOND_MS, NEW_YEAR_2024_MS };
static int64_t deadline;
static struct error error;

static inline void refuse_finding(void *context UNUSED, bool is_warning UNUSED, const char *message)
{
	ck_abort_msg("%s", message);
}

static inline void parse_conf(struct conf *out, const char *panel, const char *settings)
{
	const struct conf_reporter reporter = { .report = refuse_finding };
	char text[1024];

	snprintf(text, sizeof(text), "panel = \"%s\"; bus = { type = \"virtual\"; }; %s", panel,
		 settings);
	ck_assert_int_eq(conf_parse(out, "test", text, strlen(text), &reporter), 0);
}

/* A round of the event loop, with a panel that takes no time. */
static inline void advance(void)
{
	deadline = display_advance(&display, now);
	display_collect_result(&display);
}

static inline struct session new_session(void)
{
	return (struct session){ &display, &input, &keys, .needs_input = true };
}

static inline void stop(void)
{
	session_finish(&session);
	display_finish(&display);
	if (display.conf)
		conf_finish(&conf);
	display = (struct display){ 0 };
}

/* Starts a display. Any running one is discarded first, as in a crash. */
static inline void start(const char *panel, const char *settings)
{
	stop();
	fake_worker = (struct worker){ 0 };
	parse_conf(&conf, panel, settings);
	ck_assert_int_eq(display_init(&display, &fake_worker, now, &error), 0);
	ck_assert_int_eq(display_configure(&display, &conf, now, &error), 0);
	keys = (struct keys){ .display = &display, .input = &input };
	session = new_session();
	advance();
	advance();
}

static inline void set_zone(const char *zone)
{
	ck_assert_int_eq(setenv("TZ", zone, 1), 0);
}

static inline void enter_utc(void)
{
	set_zone("UTC0");
}

static inline void daemon_add_fixture(TCase *tests)
{
	tcase_add_checked_fixture(tests, enter_utc, stop);
}

/* As in the daemon, only deadlines start a round. Returns how many did. */
static inline int pass(int64_t ms)
{
	int64_t end = now.ms + ms;
	int rounds = 0;

	for (; deadline <= end; rounds++) {
		if (deadline <= now.ms)
			ck_abort_msg("a deadline in the past would spin the loop");
		now = (struct timestamp){ deadline, now.wall_ms + deadline - now.ms };
		advance();
	}
	now = (struct timestamp){ end, now.wall_ms + end - now.ms };
	return rounds;
}

static inline void set_wall_clock(int64_t wall_ms)
{
	now.wall_ms = wall_ms;
	advance();
}

static inline void work(struct session *client)
{
	while (session_step(client, now))
		;
}

static inline void feed(struct session *client, const char *text)
{
	session_feed(client, text, strlen(text));
}

/* Valid until the next call. */
static inline const char *take_replies(struct session *client)
{
	static struct buffer taken;

	buffer_finish(&taken);
	buffer_add(&taken, client->replies.ready.data, client->replies.ready.length);
	buffer_truncate(&client->replies.ready, 0);
	return taken.data;
}

/* Runs the session until it waits for input or for another session. Returns its replies. */
static inline const char *settle(struct session *client)
{
	do {
		work(client);
		advance();
	} while (session_step(client, now));
	return take_replies(client);
}

static inline const char *say(struct session *client, const char *lines)
{
	feed(client, lines);
	return settle(client);
}

/* Lines that must succeed, without the last newline. */
PRINTF_LIKE(1, 2) static inline void run(const char *format, ...)
{
	const char *replies;
	va_list arguments;
	char lines[1024];

	va_start(arguments, format);
	vsnprintf(lines, sizeof(lines), format, arguments);
	va_end(arguments);
	feed(&session, lines);
	replies = say(&session, "\n");
	ck_assert_msg(*replies && !strstr(replies, "error"), "%s: %s", lines, replies);
}

#define assert_has(text, part) assert_has_at(text, part, __LINE__)

static inline void assert_has_at(const char *text, const char *part, int line)
{
	ck_assert_msg(strstr(text, part), "line %d: \"%.300s\" lacks \"%s\"", line, text, part);
}

static inline uint32_t pixel_at(int x, int y)
{
	return fake_worker.frame[y * fake_worker.width + x];
}

static inline void remember(struct picture_copy *copy)
{
	memcpy(copy->pixels, fake_worker.frame, sizeof(copy->pixels));
}

static inline bool shows(const struct picture_copy *copy)
{
	return !memcmp(copy->pixels, fake_worker.frame, sizeof(copy->pixels));
}

static inline bool is_on(void)
{
	return fake_worker.request.controls.on;
}

#endif
