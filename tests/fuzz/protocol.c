// SPDX-License-Identifier: MIT
/*
 * Any bytes from a client. Their length picks the panel, and the pieces that they come in.
 * While the client waits for a dialog, its bytes also pick the keys that are pressed.
 */
#include "base/utf8.h"
#include "client/session.h"
#include "fuzz/display.h"

static bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

/* A reply or event is one printable line. A picture or a summary is followed by its payload. */
static void take_replies(struct buffer *ready)
{
	for (const char *at = ready->data; ready->length && at < ready->data + ready->length;) {
		const char *line = at, *end = strchr(line, '\n'), *last = line;
		int spaces = 0;

		require(end && (starts_with(line, "ok") || starts_with(line, "error ") ||
				starts_with(line, "value ")));
		while (at < end) {
			if (*at == ' ') {
				spaces++;
				last = at;
			}
			require(!utf8_is_control(utf8_next(&at)));
		}
		at = end + 1;
		if (starts_with(line, "ok ") && line[3] != '{' && !starts_with(line, "ok text ") &&
		    spaces > 1)
			at += strtoul(last, NULL, 10);
		require(at <= ready->data + ready->length);
	}
	buffer_truncate(ready, 0);
}

static void take_events(struct session *session)
{
	while (session->subscriber.count) {
		subscriber_take(&session->subscriber, &session->replies.ready);
		require(starts_with(session->replies.ready.data, "key "));
		buffer_truncate(&session->replies.ready, 0);
	}
}

/* Stands in for a person. */
static void work_dialog(struct session *session, const uint8_t *data, size_t size)
{
	static const char *const names[] = {
		"up", "down", "down", "down", "up", "x", "ok", "back"
	};

	for (size_t i = 0; display.dialog && i < min_size(size, 16); i++) {
		keys_press(session->keys, names[data[i] % ARRAY_SIZE(names)], data[i] & 8, now.ms);
		pass(400);
	}
	/* A notice or a brightness of 0 keeps the keys from it. */
	if (display.dialog)
		display_close_dialog(&display, display.dialog, DIALOG_BACK);
}

static void serve(struct session *session, const uint8_t *data, size_t size)
{
	int idle_rounds = 0;

	while (!session->needs_input && session->state != SESSION_ENDED) {
		require(++idle_rounds < 5);
		while (session_step(session, now))
			idle_rounds = 0;
		take_replies(&session->replies.ready);
		take_events(session);
		session_shrink(session);
		/* "frame --next" waits for a change that another client makes. */
		display.must_send |= idle_rounds > 0;
		pass(700);
		work_dialog(session, data, size);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct input input;
	struct keys keys = { .display = &display, .input = &input };
	struct session session = { &display, &input, &keys, .needs_input = true };
	size_t piece = 16 + size % 1000;

	start(size % 4 ? "NHD-2.23-12832UC" : "NHD-1.27-12896ASC3");
	for (size_t at = 0; at < size && session.needs_input; at += piece) {
		session_feed(&session, data + at, min_size(piece, size - at));
		serve(&session, data + at, size - at);
	}
	session_finish(&session);
	require(!display.dialog && !keys.subscribers);
	require(!display.scene.open_transactions && !display.scene.uncommitted_layers);
	require_state_is_readable();
	stop();
	return 0;
}
