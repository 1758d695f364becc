// SPDX-License-Identifier: MIT
#include "server.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "client/clients.h"
#include "client/listener.h"
#include "display/advance.h"
#include "protocol/address.h"
#include "store/persist.h"
#include "sys/log.h"
#include "sys/service.h"
#include "sys/signals.h"

#define FAREWELL_MS (2 * SECOND_MS)
#define ACCEPT_PAUSE_MS 100
#define ACCEPTS_PER_ROUND 32

_Static_assert(LIMIT_CLIENTS + INPUT_MAX_LINES + 16 <= POLLER_MAX_WATCHES,
	       "the poller must hold every descriptor");

struct server {
	const struct options *options;
	struct conf *conf;
	struct poller poller;
	struct signals signals;
	struct listener listener;
	struct worker *worker;
	struct display display;
	struct persist persist;
	struct input input;
	struct keys keys;
	struct clients clients;
	int64_t accept_at; /* accepting pauses until then after accept() fails */
	int64_t watchdog_every, watchdog_due;
	int stop_signals;    /* how many SIGINT and SIGTERM have arrived */
	int err;	     /* a fatal error, which ends the loop */
	struct error *error; /* the message for `err` */
};

static void log_panel_state(struct server *server)
{
	const struct hardware *hardware = &server->conf->hardware;
	const struct worker_result *result = &server->display.result;
	const char *panel = hardware->panel.profile->name;
	char state[2 * sizeof(result->error.text)];

	if (result->fault)
		snprintf(state, sizeof(state), "STATUS=%s is offline: %s", panel,
			 result->error.text);
	else
		snprintf(state, sizeof(state), "STATUS=%s is online (%s)", panel,
			 bus_type_name(hardware->bus.type));
	log_line(result->fault ? LOG_ERR : LOG_INFO, "%s", state + strlen("STATUS="));
	service_notify(state);
}

static void handle_worker(void *data)
{
	struct server *server = data;
	const struct worker_result *result = &server->display.result;
	bool was_offline = result->fault, first = !result->tried;
	unsigned int hardware = result->hardware;

	display_collect_result(&server->display);
	if (first && result->fault == -EADDRINUSE) {
		server->err = fail(server->error, -EADDRINUSE, "%s", result->error.text);
		return;
	}
	if (hardware != result->hardware || was_offline != (result->fault != 0))
		log_panel_state(server);
	/* Only the first attempt shows whether another oledd has the panel. */
	if (first)
		service_notify("READY=1");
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

static void handle_listener(void *data)
{
	struct server *server = data;

	/* Near the limit, first remove the clients that have hung up, to make room. */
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

/* The watchdog restarts the daemon if the bus is stuck, but not if the panel is absent. */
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

/* Serves the clients and runs the timers. Returns the deadline for the next round. */
static int64_t run_round(struct server *server)
{
	struct key_event event;
	struct timestamp now;
	int64_t next;
	bool again;

	fonts_close_overwritten(server->display.fonts);
	again = clients_serve(&server->clients);
	now = timestamp_now();
	next = feed_watchdog(server, now.ms);
	if (input_advance(&server->input, now.ms, &next))
		display_press_button(&server->display, now.ms);
	while (input_next_event(&server->input, &event))
		keys_handle(&server->keys, &event, now.ms);
	/* Clients learn of a change before the panel shows it, so a crash loses none that was seen.
	 */
	clients_report_dialogs(&server->clients);
	next = min_int64(next, display_advance(&server->display, now));
	display_note_render_time(&server->display, now.ms, monotonic_ms());
	clients_report_status(&server->clients, now.ms);
	next = min_int64(next, persist_advance(&server->persist, now));
	return again ? now.ms : next;
}

static void handle_signal(void *data)
{
	struct server *server = data;
	int number = signals_read(&server->signals);

	if (number == SIGINT || number == SIGTERM)
		server->stop_signals++;
	else if (number == SIGHUP && !server->stop_signals && !server->err)
		server->err = reload(server, server->error);
}

static void handle_clock_change(void *signals)
{
	signals_rearm_clock(signals);
}

static void wait_for_events(struct server *server, int64_t deadline)
{
	struct poller *poller = &server->poller;
	int err;

	/* Clients come first, because the handlers of the listener and of signals may free them. */
	clients_watch(&server->clients, poller);
	poller_add(poller, server->signals.clock_fd, POLLIN, handle_clock_change, &server->signals);
	input_watch(&server->input, poller);
	/* Connections stay in the backlog until the first attempt to initialise the panel ends. */
	if (server->accept_at > monotonic_ms())
		deadline = min_int64(deadline, server->accept_at);
	else if (server->display.result.tried)
		poller_add(poller, server->listener.fd, POLLIN, handle_listener, server);
	poller_add(poller, worker_fd(server->worker), POLLIN, handle_worker, server);
	poller_add(poller, server->signals.signal_fd, POLLIN, handle_signal, server);

	err = poller_wait(poller, deadline, server->error);
	if (err)
		server->err = err;
}

/* FAREWELL_MS counts from when the panel shows the farewell. A second stop signal ends the wait. */
static void show_farewell(struct server *server)
{
	struct display *display = &server->display;
	int64_t end = monotonic_ms() + 2 * FAREWELL_MS;
	uint64_t sequence;

	if (!display_show_farewell(display, timestamp_now()))
		return;
	sequence = display_sequence(display);
	while (!server->err && server->stop_signals == 1 && monotonic_ms() < end) {
		if (display->result.sequence >= sequence)
			end = min_int64(end, monotonic_ms() + FAREWELL_MS);
		wait_for_events(server, min_int64(run_round(server), end));
	}
}

static void stop(struct server *server)
{
	service_notify("STOPPING=1");
	listener_stop(&server->listener);
	clients_close_all(&server->clients);
	persist_save_state(&server->persist, timestamp_now());

	show_farewell(server);
	if (!server->conf->keep_on_exit)
		display_switch_off(&server->display);
	display_advance(&server->display, timestamp_now());
	persist_save_wear(&server->persist, timestamp_now());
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
	int err = signals_open(&server->signals, error);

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
		.keys = { .display = &server.display, .input = &server.input },
		.clients = { .display = &server.display,
			     .input = &server.input,
			     .keys = &server.keys },
		.watchdog_every = service_watchdog_ms(),
		.error = error,
	};

	input_init(&server.input, conf);
	server.err = start(&server, error);
	while (!server.err && !server.stop_signals)
		wait_for_events(&server, run_round(&server));
	if (!server.err)
		stop(&server);

	clients_close_all(&server.clients);
	persist_wait(&server.persist);
	if (server.worker && !worker_stop(server.worker))
		log_warning("the bus does not respond, so the panel may still be on");
	input_finish(&server.input);
	display_finish(&server.display);
	listener_close(&server.listener);
	signals_close(&server.signals);
	options_free_conf(server.conf);
	return server.err;
}
