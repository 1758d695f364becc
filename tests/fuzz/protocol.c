// SPDX-License-Identifier: MIT
/* Any bytes from a client. Their length picks the panel, and the pieces that they come in. */
#include "base/utf8.h"
#include "client/session.h"
#include "fuzz/display.h"

static bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

/* A reply is one printable line. A picture or a summary is followed by its payload. */
static void take_replies(struct buffer *ready)
{
	for (const char *at = ready->data; ready->length && at < ready->data + ready->length;) {
		const char *line = at, *end = strchr(line, '\n'), *last = line;
		int spaces = 0;

		require(end && (starts_with(line, "ok") || starts_with(line, "error ")));
		while (at < end) {
			if (*at == ' ') {
				spaces++;
				last = at;
			}
			require(!utf8_is_control(utf8_next(&at)));
		}
		at = end + 1;
		if (starts_with(line, "ok ") && line[3] != '{' && spaces > 1)
			at += strtoul(last, NULL, 10);
		require(at <= ready->data + ready->length);
	}
	buffer_truncate(ready, 0);
}

static void serve(struct session *session)
{
	int idle_rounds = 0;

	while (!session->needs_input && session->state != SESSION_ENDED) {
		require(++idle_rounds < 4);
		while (session_step(session, now))
			idle_rounds = 0;
		take_replies(&session->replies.ready);
		session_shrink(session);
		pass(700);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct input input;
	struct session session = { &display, &input, .needs_input = true };
	size_t piece = 16 + size % 1000;

	start(size % 4 ? "NHD-2.23-12832UC" : "NHD-1.27-12896ASC3");
	for (size_t at = 0; at < size && session.needs_input; at += piece) {
		session_feed(&session, data + at, min_size(piece, size - at));
		serve(&session);
	}
	session_finish(&session);
	require(!display.scene.open_transactions && !display.scene.uncommitted_layers);
	require_state_is_readable();
	stop();
	return 0;
}
