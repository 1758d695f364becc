// SPDX-License-Identifier: MIT
#include "status/loop.h"

#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "protocol/address.h"
#include "status/clock.h"
#include "status/log.h"
#include "status/page.h"
#include "status/watch.h"

/* An editor saves a file in several steps, so it is read a moment after the first. */
#define SETTLE_MS 300
#define RESCAN_WITHOUT_INOTIFY_MS (3 * SECOND_MS)
#define RECONNECT_MS SECOND_MS

enum { POLL_SIGNALS, POLL_DAEMON, POLL_WATCH, POLL_SCRIPTS };

struct loop {
	const struct options *options;
	struct figures *figures;
	struct sender sender;
	struct watch watch;
	int signal_fd;
	struct page *pages[MAX_PAGES];
	size_t count;
	struct buffer logged_problems; /* of the last catalog */
	int64_t scan_due;
	int64_t connect_due; /* NEVER while there is a connection */
	bool stopped;
};

static bool is_connected(const struct loop *loop)
{
	return loop->connect_due == NEVER;
}

static void lose_daemon(struct loop *loop)
{
	struct error message;

	error_set(&message, "oledd has stopped answering; the pages return when it does");
	log_problem(&message);
	loop->connect_due = monotonic_ms() + RECONNECT_MS;
}

static void reconnect(struct loop *loop)
{
	struct error ignored;
	struct reply reply;

	if (client_query(loop->sender.client, "version\n", false, &reply, &ignored)) {
		loop->connect_due = monotonic_ms() + RECONNECT_MS;
		return;
	}
	loop->connect_due = NEVER;
	/* The daemon may have restored only some of the layers, which would upset their order. */
	for (size_t i = 0; i < loop->count; i++)
		loop->pages[i]->must_move = true;
}

static void remove_page(struct loop *loop, struct page *page)
{
	struct error ignored;

	script_stop(&page->script);
	if (!loop->options->once && is_connected(loop) &&
	    sender_remove(&loop->sender, &page->slot, &ignored))
		lose_daemon(loop);
	page_free(page);
}

/* Returns the place of the page with this name, or the number of pages. */
static size_t find_page(const struct loop *loop, const char *name)
{
	size_t i = 0;

	while (i < loop->count &&
	       (!loop->pages[i] || strcasecmp(loop->pages[i]->file.name, name) != 0))
		i++;
	return i;
}

/* Makes the catalog's files the pages. A page whose file has not changed goes on undisturbed. */
static int adopt(struct loop *loop, struct catalog *catalog, struct error *error)
{
	struct page *pages[MAX_PAGES];
	size_t count = 0, last_place = 0;
	bool in_order = true;

	for (; count < catalog->count; count++) {
		struct page_file *file = &catalog->files[count];
		size_t place = find_page(loop, file->name);
		bool is_new = place == loop->count;
		struct page *page = is_new ? page_new(file, loop->options) : loop->pages[place];

		if (!page)
			break;
		if (!is_new) {
			loop->pages[place] = NULL;
			if (!page_file_equals(file, &page->file)) {
				/* New layers also remove what the earlier program has drawn. */
				in_order &= !page->slot.has_drawing;
				page_replace_file(page, file, loop->options);
			}
		}
		in_order &= !is_new && place >= last_place;
		last_place = place;
		page->must_move |= !in_order && !loop->options->once;
		page_place(page, loop->options, catalog->count == 1);
		pages[count] = page;
	}
	for (size_t i = 0; i < loop->count; i++)
		if (loop->pages[i])
			remove_page(loop, loop->pages[i]);
	for (loop->count = 0; loop->count < count; loop->count++)
		loop->pages[loop->count] = pages[loop->count];
	return count == catalog->count ? 0 : fail_no_memory(error);
}

static int scan(struct loop *loop, bool is_first, struct error *error)
{
	struct catalog catalog;
	int err;

	if (!loop->options->once)
		watch_start(&loop->watch, loop->options);
	err = catalog_read(&catalog, loop->options, error);
	catalog_log_problems(&catalog, &loop->logged_problems);
	buffer_finish(&loop->logged_problems);
	loop->logged_problems = catalog.problems;
	catalog.problems = (struct buffer){ 0 };
	if (!loop->options->once)
		watch_add_links(&loop->watch, &catalog);
	loop->scan_due =
		loop->watch.incomplete ? monotonic_ms() + RESCAN_WITHOUT_INOTIFY_MS : NEVER;

	if (!err && is_first && catalog.lacks_named_page) {
		error->text[0] = '\0';
		err = -ENOENT;
	}
	if (!err)
		err = adopt(loop, &catalog, error);
	catalog_finish(&catalog);
	return err;
}

/* Removes the layers that are out of order. They are sent again in the order of the pages. */
static void move_pages(struct loop *loop)
{
	for (size_t i = 0; i < loop->count && is_connected(loop); i++) {
		struct page *page = loop->pages[i];
		struct error ignored;

		if (!page->must_move)
			continue;
		page->must_move = false;
		page_forget_layers(page);
		if (sender_remove(&loop->sender, &page->slot, &ignored))
			lose_daemon(loop);
	}
}

static void advance_pages(struct loop *loop, int64_t now)
{
	figures_refresh(loop->figures, now);
	for (size_t i = 0; i < loop->count; i++)
		page_advance(loop->pages[i], loop->figures, loop->options, now);
}

static int send_pages(struct loop *loop, int64_t now, struct error *error)
{
	int err = 0;

	for (size_t i = 0; !err && i < loop->count; i++)
		err = page_send(loop->pages[i], &loop->sender, now, error);
	return err;
}

/* A program is reaped after its group was killed, so that the group's id cannot be another's. */
static void reap_children(struct loop *loop)
{
	for (;;) {
		siginfo_t info = { 0 };

		if (waitid(P_ALL, 0, &info, WEXITED | WNOHANG | WNOWAIT) || !info.si_pid)
			return;
		for (size_t i = 0; i < loop->count; i++)
			if (loop->pages[i]->script.pid == info.si_pid)
				page_collect(loop->pages[i], &info);
		waitpid(info.si_pid, NULL, 0);
	}
}

static void take_signals(struct loop *loop)
{
	struct signalfd_siginfo info;

	while (read(loop->signal_fd, &info, sizeof(info)) > 0)
		loop->stopped |= info.ssi_signo != SIGCHLD;
	reap_children(loop);
}

static int64_t next_deadline(const struct loop *loop)
{
	int64_t deadline = min_int64(loop->scan_due, loop->connect_due);

	for (size_t i = 0; i < loop->count; i++) {
		deadline = min_int64(deadline, page_deadline(loop->pages[i]));
		if (is_connected(loop) && !loop->options->once)
			deadline = min_int64(deadline, loop->pages[i]->send_due);
	}
	return deadline;
}

static void wait_for_event(struct loop *loop)
{
	struct pollfd fds[POLL_SCRIPTS + MAX_PAGES * SCRIPT_STREAMS];
	int64_t wait_ms = next_deadline(loop) - monotonic_ms();
	nfds_t count = POLL_SCRIPTS;
	struct error ignored;

	fds[POLL_SIGNALS].fd = loop->signal_fd;
	fds[POLL_DAEMON].fd = loop->options->once ? -1 : client_fd(loop->sender.client);
	fds[POLL_WATCH].fd = loop->watch.fd;
	for (size_t i = 0; i < loop->count; i++)
		for (int stream = 0; loop->pages[i]->script.pid && stream < SCRIPT_STREAMS;
		     stream++)
			fds[count++].fd = loop->pages[i]->script.fds[stream];
	for (nfds_t i = 0; i < count; i++)
		fds[i].events = POLLIN;
	if (poll(fds, count, (int)min_int64(max_int64(wait_ms, 0), INT_MAX)) <= 0)
		return;

	if (fds[POLL_SIGNALS].revents)
		take_signals(loop);
	if (fds[POLL_DAEMON].revents && client_serve(loop->sender.client, true, 0, &ignored))
		lose_daemon(loop);
	if (fds[POLL_WATCH].revents) {
		watch_stop(&loop->watch);
		loop->scan_due = monotonic_ms() + SETTLE_MS;
	}
}

static int run_until_stopped(struct loop *loop, struct error *error)
{
	while (!loop->stopped) {
		bool was_offline = loop->sender.offline.text[0];
		int64_t now = monotonic_ms();
		int err = now >= loop->scan_due ? scan(loop, false, error) : 0;

		if (err)
			return err;
		if (now >= loop->connect_due)
			reconnect(loop);
		move_pages(loop);
		advance_pages(loop, now);
		if (is_connected(loop) && send_pages(loop, now, error))
			lose_daemon(loop);
		if (!was_offline && loop->sender.offline.text[0])
			log_problem(&loop->sender.offline);
		wait_for_event(loop);
	}
	return 0;
}

static int run_once(struct loop *loop, struct error *error)
{
	int err;

	for (;;) {
		advance_pages(loop, monotonic_ms());
		if (next_deadline(loop) == NEVER)
			break;
		wait_for_event(loop);
		if (loop->stopped)
			return 0;
	}
	err = send_pages(loop, monotonic_ms(), error);
	if (err)
		return err;
	*error = loop->sender.offline;
	if (error->text[0])
		return FAULT_OFFLINE;
	for (size_t i = 0; i < loop->count; i++)
		if (loop->pages[i]->has_problem)
			return -EINVAL;
	return loop->logged_problems.length ? -EINVAL : 0;
}

static int catch_signals(struct loop *loop, struct error *error)
{
	sigset_t signals;

	/* An ignored SIGCHLD is inherited, and would discard the exit status of programs. */
	signal(SIGCHLD, SIG_DFL);
	sigemptyset(&signals);
	sigaddset(&signals, SIGCHLD);
	sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	loop->signal_fd = signalfd(-1, &signals, SFD_NONBLOCK | SFD_CLOEXEC);
	return loop->signal_fd < 0 ? fail(error, -EIO, "signalfd: %s", strerror(errno)) : 0;
}

/* Programs must draw on the same panel. Without --display, they inherit an OLEDD_SOCKET. */
static int export_socket(const struct loop *loop, struct error *error)
{
	struct sockaddr_un address = { 0 };
	socklen_t size = sizeof(address) - 1;

	if (getpeername(client_fd(loop->sender.client), (struct sockaddr *)&address, &size) ||
	    setenv("OLEDD_SOCKET", address.sun_path, loop->options->display != NULL))
		return fail(error, -EIO, "cannot set OLEDD_SOCKET: %s", strerror(errno));
	return 0;
}

int loop_run(const struct options *options, struct figures *figures, struct error *error)
{
	struct loop loop = {
		.options = options, .figures = figures, .watch.fd = -1, .connect_due = NEVER
	};
	int err = catch_signals(&loop, error);

	if (err)
		return err;
	err = scan(&loop, true, error);
	if (!err)
		err = sender_init(&loop.sender, options->display, options->once, error);
	if (!err)
		err = export_socket(&loop, error);
	if (err)
		loop.connect_due = 0;
	else
		err = options->once ? run_once(&loop, error) : run_until_stopped(&loop, error);

	while (loop.count)
		remove_page(&loop, loop.pages[--loop.count]);
	buffer_finish(&loop.logged_problems);
	watch_stop(&loop.watch);
	sender_finish(&loop.sender);
	close(loop.signal_fd);
	return err;
}
