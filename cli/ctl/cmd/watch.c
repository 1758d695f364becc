// SPDX-License-Identifier: MIT
/* "oledctl watch": shows the panel in the terminal, and passes the terminal's keys on. */
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "ctl/cmd/commands.h"
#include "ctl/screen.h"
#include "image/export/snapshot.h"
#include "output.h"
#include "protocol/protocol.h"

/* A terminal is spared pictures that follow each other faster than this. */
#define PICTURE_MS 30

#define CURSOR_HOME "\033[H"
#define CLEAR_SCREEN "\033[2J"

struct watch {
	struct client *pictures; /* always waits for the next picture */
	struct client *keys;
	int resize_fd;
	struct snapshot snapshot; /* valid until the next one is taken */
	struct buffer shown;
};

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
static int render(const struct snapshot *snapshot, bool may_scroll, struct buffer *out,
		  struct error *error)
{
	struct winsize size = { 0 };

	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	snapshot_render_terminal(snapshot, size.ws_col ? size.ws_col : INT_MAX,
				 size.ws_row && !may_scroll ? size.ws_row : INT_MAX,
				 has_true_color(), out);
	return out->failed ? fail_no_memory(error) : 0;
}

static int print_once(const struct snapshot *snapshot, struct error *error)
{
	struct buffer text = { 0 };
	int err = render(snapshot, true, &text, error);

	if (!err) {
		puts(text.data);
		err = flush_output(error);
	}
	buffer_finish(&text);
	return err;
}

static int redraw(struct watch *watch, bool clear, struct error *error)
{
	struct buffer text = { 0 };
	int err = render(&watch->snapshot, false, &text, error);

	if (!err && (clear || strcmp(text.data, watch->shown.data) != 0)) {
		printf("%s" CURSOR_HOME "%s", clear ? CLEAR_SCREEN : "", text.data);
		err = flush_output(error);
	}
	buffer_finish(&watch->shown);
	watch->shown = text;
	return err;
}

static int show_next_picture(struct watch *watch, struct error *error)
{
	struct snapshot old = watch->snapshot;
	int err = client_take_picture(watch->pictures, &watch->snapshot, error);

	if (!err)
		err = redraw(watch,
			     old.width != watch->snapshot.width ||
				     old.height != watch->snapshot.height,
			     error);
	if (err)
		return err;
	poll(NULL, 0, PICTURE_MS);
	client_request_picture(watch->pictures, "frame --next\n");
	return 0;
}

static int pass_key_on(struct watch *watch, struct error *error)
{
	const char *name = screen_read_key();
	struct reply reply;
	char line[32];

	if (!name)
		return 0;
	snprintf(line, sizeof(line), "press %s --no-wait\n", name);
	return client_query(watch->keys, line, false, &reply, error);
}

static int handle_event(struct watch *watch, struct error *error)
{
	struct pollfd watched[] = { { .fd = watch->resize_fd, .events = POLLIN },
				    { .fd = screen_key_fd(), .events = POLLIN },
				    { .fd = client_fd(watch->pictures), .events = POLLIN } };
	struct signalfd_siginfo signal_info;
	int err = 0;

	if (poll(watched, ARRAY_SIZE(watched), -1) < 0)
		return errno == EINTR ? 0 : fail(error, -EIO, "cannot wait: %s", strerror(errno));
	if (watched[0].revents && read(watch->resize_fd, &signal_info, sizeof(signal_info)) > 0)
		err = redraw(watch, true, error);
	if (!err && watched[1].revents)
		err = pass_key_on(watch, error);
	if (!err && watched[2].revents)
		err = show_next_picture(watch, error);
	return err;
}

static int watch_live(struct watch *watch, struct error *error)
{
	sigset_t signals;
	int err;

	sigemptyset(&signals);
	sigaddset(&signals, SIGWINCH);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	watch->resize_fd = signalfd(-1, &signals, SFD_CLOEXEC);
	if (watch->resize_fd < 0)
		return fail(error, -EIO, "cannot wait for signals: %s", strerror(errno));

	screen_enter();
	err = redraw(watch, true, error);
	client_request_picture(watch->pictures, "frame --next\n");
	while (!err)
		err = handle_event(watch, error);
	screen_leave();
	close(watch->resize_fd);
	return err;
}

int cmd_run_watch(struct ctl *ctl, const struct request *request, struct error *error)
{
	struct watch watch = { .pictures = ctl->client,
			       .keys = client_new(ctl->target, CLIENT_BLOCKING) };
	int err;

	if (!watch.keys)
		return fail_no_memory(error);
	err = client_get_picture(ctl->client, "frame\n", &watch.snapshot, error);
	if (!err)
		err = request_has(request, OPT_ONCE) ? print_once(&watch.snapshot, error) :
						       watch_live(&watch, error);
	client_free(watch.keys);
	buffer_finish(&watch.shown);
	return err;
}
