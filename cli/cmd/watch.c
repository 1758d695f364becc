// SPDX-License-Identifier: MIT
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cmd/commands.h"
#include "image/export/snapshot.h"
#include "output.h"

#define WATCH_PAUSE_NS (50 * 1000000)

#define ENTER_SCREEN "\033[?1049h\033[?25l"
#define LEAVE_SCREEN "\033[0m\033[?25h\033[?1049l"
#define CURSOR_HOME "\033[H"
#define CLEAR_SCREEN "\033[2J"

/*
 * Nearly every terminal has 24-bit colour, and SSH does not forward $COLORTERM. So this assumes
 * support, except in terminals that are known to lack it.
 */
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
	int err = connection_get_picture(connection, "frame\n", &snapshot, error);

	if (err)
		return err;
	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	buffer_truncate(out, 0);
	snapshot_render_terminal(&snapshot, size.ws_col ? size.ws_col : INT_MAX,
				 size.ws_row && !may_scroll ? size.ws_row : INT_MAX,
				 has_true_color(), out);
	return out->failed ? fail_no_memory(error) : 0;
}

/* Exits from the signal handler, so that Ctrl-C also works while waiting for a hung daemon. */
static void leave(int signum UNUSED)
{
	_exit(write(STDOUT_FILENO, LEAVE_SCREEN, sizeof(LEAVE_SCREEN) - 1) < 0);
}

static int watch_live(struct connection *connection, struct buffer *picture, struct error *error)
{
	const struct timespec pause = { .tv_nsec = WATCH_PAUSE_NS };
	struct buffer shown = { 0 };
	sigset_t signals;
	int err = 0, signum = SIGWINCH;

	signal(SIGINT, leave);
	signal(SIGTERM, leave);
	sigemptyset(&signals);
	sigaddset(&signals, SIGWINCH);
	sigprocmask(SIG_BLOCK, &signals, NULL);

	fputs(ENTER_SCREEN, stdout);
	while (!err) {
		if (signum == SIGWINCH || strcmp(picture->data, shown.data) != 0) {
			struct buffer spare = shown;

			printf("%s" CURSOR_HOME "%s", signum == SIGWINCH ? CLEAR_SCREEN : "",
			       picture->data);
			err = flush_output(error);
			shown = *picture;
			*picture = spare;
		}
		signum = sigtimedwait(&signals, NULL, &pause);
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
