// SPDX-License-Identifier: MIT
#include "server.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "client/clients.h"
#include "client/listener.h"
#include "protocol/address.h"
#include "store/persist.h"
#include "sys/log.h"
#include "sys/service.h"
#include "sys/signals.h"

#define FAREWELL_MS (2 * SECOND_MS)
#define ACCEPT_PAUSE_MS 100
#define ACCEPTS_PER_ROUND 32

enum { WATCH_SIGNALS, WATCH_CLOCK, WATCH_WORKER, WATCH_BUTTON, WATCH_LISTENER, WATCH_CLIENTS };

struct server {
	const struct options *options;
	struct conf *conf;
	struct events events;
	struct listener listener;
	struct worker *worker;
	struct display display;
	struct persist persist;
	struct input input;
	struct clients clients;
	int64_t accept_at; /* later than now while descriptors are short */
	int64_t watchdog_every, watchdog_due;
	int stop_signals;
};

static void log_panel_state(struct server *server)
{
	const struct hardware *hardware = &server->conf->hardware;
	const struct worker_result *result = &server->display.result;
	const char *panel = hardware->panel.profile->name;

	if (result->fault) {
		log_error("%s is offline: %s", panel, result->error.text);
		service_notify("STATUS=%s is offline: %s", panel, result->error.text);
	} else {
		log_info("%s is online (%s)", panel, bus_type_name(hardware->bus.type));
		service_notify("STATUS=%s is online (%s)", panel,
			       bus_type_name(hardware->bus.type));
	}
}

static int collect_result(struct server *server, struct error *error)
{
	struct worker_result *result = &server->display.result;
	bool was_offline = result->fault, first = !result->tried;
	unsigned int hardware = result->hardware;

	worker_collect(server->worker, result);
	if (first && result->fault == -EADDRINUSE)
		return fail(error, -EADDRINUSE, "%s", result->error.text);
	if (hardware != result->hardware || was_offline != (result->fault != 0))
		log_panel_state(server);
	/* Only the first attempt to open the panel shows whether another oledd has it. */
	if (first)
		service_notify("READY=1");
	return 0;
}

static void start_persisting(struct server *server, struct timestamp now)
{
	persist_start(&server->persist, &server->display, server->listener.address.sun_path,
		      getenv("STATE_DIRECTORY"), server->options->name, now);
}

static int reload(struct server *server, struct error *error)
{
	struct conf *old = server->conf, *conf = options_load_conf(server->options);
	struct timestamp now = timestamp_now();
	bool restarts;
	int err;

	if (!conf) {
		log_error("the configuration was not reloaded; the running one stays in force");
		return 0;
	}
	restarts = display_needs_restart(old, conf);
	if (restarts) {
		clients_close_all(&server->clients);
		persist_save_state(&server->persist, now);
		persist_save_wear(&server->persist, now);
	}
	input_finish(&server->input);
	input_init(&server->input, conf);
	server->conf = conf;
	err = display_configure(&server->display, conf, now, error);
	options_free_conf(old);
	if (err)
		return err;
	if (restarts)
		start_persisting(server, now);
	display_advance(&server->display, now);
	log_info("the configuration was reloaded");
	return 0;
}

static void accept_clients(struct server *server)
{
	/* Those that have hung up make room first, so none is refused without a fresh poll(). */
	if (server->clients.count + ACCEPTS_PER_ROUND > LIMIT_CLIENTS)
		clients_serve(&server->clients);
	for (int i = 0; i < ACCEPTS_PER_ROUND; i++) {
		int fd = accept4(server->listener.fd, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);

		if (fd < 0) {
			if (errno != EAGAIN)
				server->accept_at = monotonic_ms() + ACCEPT_PAUSE_MS;
			return;
		}
		clients_add(&server->clients, fd);
		if (server->clients.count == LIMIT_CLIENTS)
			return;
	}
}

/* An absent panel is no reason to restart the daemon. A stuck bus is. */
static int64_t feed_watchdog(struct server *server, int64_t now)
{
	if (!server->watchdog_every)
		return NEVER;
	if (server->watchdog_due <= now) {
		if (worker_is_alive(server->worker))
			service_notify("WATCHDOG=1");
		server->watchdog_due = now + server->watchdog_every;
	}
	return server->watchdog_due;
}

/* Returns when there is more to do, even without an event. */
static int64_t run_round(struct server *server)
{
	bool again = clients_serve(&server->clients);
	struct timestamp now = timestamp_now();
	int64_t next = feed_watchdog(server, now.ms);

	if (input_advance(&server->input, now.ms, &next))
		display_press_button(&server->display, now.ms);
	next = min_int64(next, display_advance(&server->display, now));
	display_note_render_time(&server->display, now.ms, monotonic_ms());
	next = min_int64(next, persist_advance(&server->persist, now));
	return again ? now.ms : next;
}

static int take_signal(struct server *server, struct error *error)
{
	int number = events_take_signal(&server->events);

	if (number == SIGHUP)
		return server->stop_signals ? 0 : reload(server, error);
	server->stop_signals += number != 0;
	return 0;
}

static int wait_for_events(struct server *server, int64_t deadline, struct error *error)
{
	int64_t now = monotonic_ms();
	/* Requests wait in the socket's queue for the first attempt to initialise the panel. */
	bool accepting = server->display.result.tried && server->accept_at <= now;
	struct pollfd fds[WATCH_CLIENTS + LIMIT_CLIENTS] = {
		[WATCH_SIGNALS] = { .fd = server->events.signal_fd, .events = POLLIN },
		[WATCH_CLOCK] = { .fd = server->events.clock_fd, .events = POLLIN },
		[WATCH_WORKER] = { .fd = worker_fd(server->worker), .events = POLLIN },
		[WATCH_BUTTON] = { .fd = input_fd(&server->input), .events = POLLIN },
		[WATCH_LISTENER] = { .fd = accepting ? server->listener.fd : -1, .events = POLLIN },
	};
	int timeout, err = 0;

	if (server->accept_at > now)
		deadline = min_int64(deadline, server->accept_at);
	timeout = deadline == NEVER ? -1 : (int)min_int64(max_int64(deadline - now, 0), INT_MAX);
	clients_watch(&server->clients, &fds[WATCH_CLIENTS]);
	if (poll(fds, WATCH_CLIENTS + server->clients.count, timeout) < 0)
		return errno == EINTR ?
			       0 :
			       fail(error, -EIO, "cannot wait for events: %s", strerror(errno));

	clients_note_events(&server->clients, &fds[WATCH_CLIENTS]);
	if (fds[WATCH_CLOCK].revents)
		events_take_clock_jump(&server->events);
	if (fds[WATCH_BUTTON].revents)
		input_take_edges(&server->input, monotonic_ms());
	if (fds[WATCH_LISTENER].revents)
		accept_clients(server);
	if (fds[WATCH_WORKER].revents)
		err = collect_result(server, error);
	if (!err && fds[WATCH_SIGNALS].revents)
		err = take_signal(server, error);
	return err;
}

/* The two seconds count from when it is on the glass. A second signal cuts them short. */
static int show_farewell(struct server *server, struct error *error)
{
	struct display *display = &server->display;
	int64_t end = monotonic_ms() + 2 * FAREWELL_MS;
	uint64_t sequence;
	int err = 0;

	if (!display_show_farewell(display, timestamp_now()))
		return 0;
	sequence = display_sequence(display);
	while (!err && server->stop_signals == 1 && monotonic_ms() < end) {
		if (display->result.sequence >= sequence)
			end = min_int64(end, monotonic_ms() + FAREWELL_MS);
		err = wait_for_events(server, min_int64(run_round(server), end), error);
	}
	return err;
}

static int stop(struct server *server, struct error *error)
{
	int err;

	service_notify("STOPPING=1");
	listener_stop(&server->listener);
	clients_close_all(&server->clients);
	persist_save_state(&server->persist, timestamp_now());

	err = show_farewell(server, error);
	if (!server->conf->keep_on_exit)
		server->display.controls.on = false;
	display_advance(&server->display, timestamp_now());
	persist_save_wear(&server->persist, timestamp_now());
	return err;
}

static int listen_for_clients(struct server *server, struct error *error)
{
	const struct options *options = server->options;
	int fd = service_socket(error), err;
	struct sockaddr_un address;

	if (fd != -ENOENT)
		return fd < 0 ? fd : listener_adopt(&server->listener, fd, error);
	if (options->socket_path)
		err = address_from_path(&address, options->socket_path, error);
	else
		err = listener_choose_address(&address, options->name, error);
	return err ? err : listener_open(&server->listener, &address, error);
}

static int start(struct server *server, struct error *error)
{
	struct timestamp now = timestamp_now();
	int err = events_open(&server->events, error);

	if (!err)
		err = listen_for_clients(server, error);
	if (!err)
		err = worker_start(&server->worker, error);
	if (!err)
		err = display_init(&server->display, server->worker, now, error);
	if (!err)
		err = display_configure(&server->display, server->conf, now, error);
	if (err)
		return err;

	start_persisting(server, now);
	log_info("listening on %s", server->listener.address.sun_path);
	return 0;
}

int server_run(const struct options *options, struct conf *conf, struct error *error)
{
	struct server server = {
		.options = options,
		.conf = conf,
		.listener = { .fd = -1, .lock_fd = -1 },
		.clients = { .display = &server.display, .input = &server.input },
		.watchdog_every = service_watchdog_ms(),
	};
	int err;

	input_init(&server.input, conf);
	err = start(&server, error);
	while (!err && !server.stop_signals)
		err = wait_for_events(&server, run_round(&server), error);
	if (!err)
		err = stop(&server, error);

	clients_close_all(&server.clients);
	persist_wait(&server.persist);
	if (server.worker && !worker_stop(server.worker))
		log_warning("the bus does not respond, so the panel may still be on");
	input_finish(&server.input);
	display_finish(&server.display);
	listener_close(&server.listener);
	events_close(&server.events);
	options_free_conf(server.conf);
	return err;
}
