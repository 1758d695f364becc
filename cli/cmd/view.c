// SPDX-License-Identifier: MIT
/* The commands that only look. */
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cmd/dispatch.h"
#include "image/export/snapshot.h"
#include "pixel/format.h"
#include "protocol/protocol.h"

#define WATCH_PAUSE_NS (50 * 1000000)

#define ENTER_SCREEN "\033[?1049h\033[?25l"
#define LEAVE_SCREEN "\033[0m\033[?25h\033[?1049l"
#define CURSOR_HOME "\033[H"
#define CLEAR_SCREEN "\033[2J"

/* A write that failed earlier leaves nothing to flush, and shows only in ferror(). */
static int flush_output(struct error *error)
{
	if (fflush(stdout) || ferror(stdout))
		return fail(error, -EIO, "standard output: %s", strerror(errno));
	return 0;
}

int run_status(struct connection *connection, const struct request *request, struct error *error)
{
	const char *answer;
	const uint8_t *text;
	size_t length;
	bool offline;
	int err;

	if (request_has(request, OPT_JSON)) {
		err = connection_ask(connection, "status", &answer, error);
		if (err)
			return err;
		puts(answer);
		/* No text in it can look like this, since its quotes are escaped. */
		offline = strstr(answer, "\"online\":false") != NULL;
	} else {
		err = connection_fetch(connection, "summary", &answer, &text, &length, error);
		if (err)
			return err;
		fwrite(text, 1, length, stdout);
		offline = !strncmp(answer, "offline", strlen("offline"));
	}
	error->text[0] = '\0';
	err = flush_output(error);
	return !err && offline ? FAULT_OFFLINE : err;
}

static int fetch_picture(struct connection *connection, const char *name, struct snapshot *snapshot,
			 struct error *error)
{
	const char *answer;
	long width, height;
	size_t length;
	char *end;
	int err = connection_fetch(connection, name, &answer, &snapshot->rgb, &length, error);

	if (err)
		return err;
	width = strtol(answer, &end, 10);
	height = strtol(end, NULL, 10);
	if (width < 1 || width > PANEL_MAX_SIDE || height < 1 || height > PANEL_MAX_SIDE ||
	    length != (size_t)(width * height * 3))
		return connection_fail_garbled(error);
	snapshot->width = (int)width;
	snapshot->height = (int)height;
	return 0;
}

int run_snapshot(struct connection *connection, const struct request *request, struct error *error)
{
	struct snapshot snapshot;
	int err = fetch_picture(connection, request_id(request) == CMD_WEAR ? "wearmap" : "frame",
				&snapshot, error);

	return err ? err :
		     snapshot_save_png(&snapshot, max_int(request_int(request, OPT_SCALE), 1),
				       request_text(request, ARG_FILE), error);
}

/* SSH does not pass $COLORTERM on, and nearly every terminal can, so only known ones are spared. */
static bool has_true_color(void)
{
	const char *term = getenv("TERM"), *program = getenv("TERM_PROGRAM");

	if (getenv("COLORTERM"))
		return true;
	return !(program && !strcmp(program, "Apple_Terminal")) &&
	       !(term && !strncmp(term, "screen", strlen("screen")));
}

/* A picture that is printed once may scroll, so only the terminal's width limits it. */
static int render(struct connection *connection, bool may_scroll, struct buffer *out,
		  struct error *error)
{
	struct winsize size = { 0 };
	struct snapshot snapshot;
	int err = fetch_picture(connection, "frame", &snapshot, error);

	if (err)
		return err;
	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	buffer_truncate(out, 0);
	snapshot_render_terminal(&snapshot, size.ws_col ? size.ws_col : PANEL_MAX_SIDE,
				 size.ws_row && !may_scroll ? size.ws_row : PANEL_MAX_SIDE,
				 has_true_color(), out);
	return out->failed ? fail_no_memory(error) : 0;
}

/* Also in the middle of a wait for a hung daemon. This is how `watch` normally ends. */
static void leave(int number UNUSED)
{
	_exit(write(STDOUT_FILENO, LEAVE_SCREEN, sizeof(LEAVE_SCREEN) - 1) < 0);
}

static int watch_live(struct connection *connection, struct buffer *picture, struct error *error)
{
	const struct timespec pause = { .tv_nsec = WATCH_PAUSE_NS };
	struct buffer shown = { 0 };
	sigset_t signals;
	int err = 0, number = SIGWINCH;

	signal(SIGINT, leave);
	signal(SIGTERM, leave);
	sigemptyset(&signals);
	sigaddset(&signals, SIGWINCH);
	sigprocmask(SIG_BLOCK, &signals, NULL);

	fputs(ENTER_SCREEN, stdout);
	while (!err) {
		if (number == SIGWINCH || strcmp(picture->data, shown.data) != 0) {
			struct buffer spare = shown;

			printf("%s" CURSOR_HOME "%s", number == SIGWINCH ? CLEAR_SCREEN : "",
			       picture->data);
			err = flush_output(error);
			shown = *picture;
			*picture = spare;
		}
		number = sigtimedwait(&signals, NULL, &pause);
		if (!err)
			err = render(connection, false, picture, error);
	}
	fputs(LEAVE_SCREEN, stdout);
	fflush(stdout);
	buffer_finish(&shown);
	return err;
}

int run_watch(struct connection *connection, const struct request *request, struct error *error)
{
	bool once = request_has(request, OPT_ONCE);
	struct buffer picture = { 0 };
	int err = render(connection, once, &picture, error);

	if (!err && once) {
		puts(picture.data);
		err = flush_output(error);
	} else if (!err) {
		err = watch_live(connection, &picture, error);
	}
	buffer_finish(&picture);
	return err;
}
