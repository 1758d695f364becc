// SPDX-License-Identifier: MIT
/*
 * oled-run: runs a program that drives a panel itself, and shows its picture as a layer.
 *
 *	program - preloaded library - channel - channel server - device - screen - layer - oledd
 */
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/timestamp.h"
#include "output.h"
#include "protocol/protocol.h"
#include "run/channel-server.h"
#include "run/chip-file.h"
#include "run/layer.h"
#include "run/options.h"
#include "run/program.h"
#include "run/report.h"
#include "run/spi.h"
#include "run/warnings.h"

/*
 * A program that has not written to the panel by this time gets a warning. It is long enough for
 * Python to import its libraries on the slowest boards.
 */
#define UNUSED_WARNING_US 15000000

struct run {
	struct run_options options;
	struct wiring wiring;
	struct screen *i2c_screen, *spi_screen; /* the latter is NULL if one serves both */
	struct channel_server server;
	struct layer layer;
	struct program program;
	struct warnings warnings;
	int64_t unused_warning_us; /* when that warning is due; NEVER once the time has passed */
};

static void report_unused_panel(struct run *run, const char *verb)
{
	if (run->unused_warning_us != NEVER && !run->server.board.panel_was_written &&
	    !run->server.board.spi.reported_dc)
		warnings_report_unused_panel(&run->warnings, &run->server.board, verb);
	if (run->unused_warning_us != NEVER)
		spi_report_constant_dc(&run->server.board);
	run->unused_warning_us = NEVER;
}

static void wait_until(struct pollfd *polled, size_t count, int64_t deadline_us)
{
	int64_t left_us = max_int64(deadline_us - monotonic_us(), 0);
	struct timespec left = { .tv_sec = (time_t)(left_us / 1000000),
				 .tv_nsec = (long)(left_us % 1000000 * 1000) };

	ppoll(polled, count, deadline_us == NEVER ? NULL : &left, NULL);
}

static void serve_once(struct run *run)
{
	enum { SIGNALS, REAPER, DAEMON, CHANNEL };
	const struct frame *frame = screen_frame(run->server.board.screen);
	struct pollfd polled[CHANNEL + CHANNEL_SERVER_MAX_POLLED];
	size_t count = channel_server_prepare(&run->server, polled + CHANNEL);
	int64_t deadline_us = min_int64(channel_server_deadline(&run->server),
					layer_deadline(&run->layer, frame));
	int64_t now_us;

	polled[SIGNALS] = (struct pollfd){ .fd = run->program.signals, .events = POLLIN };
	polled[REAPER] = (struct pollfd){ .fd = run->program.reaper, .events = POLLIN };
	polled[DAEMON] = layer_prepare(&run->layer);
	wait_until(polled, CHANNEL + count, min_int64(deadline_us, run->unused_warning_us));

	now_us = monotonic_us();
	channel_server_serve(&run->server, polled + CHANNEL, now_us);
	layer_serve(&run->layer, screen_frame(run->server.board.screen), polled[DAEMON].revents,
		    now_us);
	warnings_check_commands(&run->warnings, run->server.board.screen);
	if (polled[REAPER].revents)
		program_read_state(&run->program);
	if (polled[SIGNALS].revents)
		program_forward_signals(&run->program);
	if (now_us >= run->unused_warning_us)
		report_unused_panel(run, "has not yet written to");
}

static void finish_picture(struct run *run)
{
	channel_server_drain(&run->server, monotonic_us());
	warnings_check_commands(&run->warnings, run->server.board.screen);
	if (!run->options.keep)
		return;
	screen_flush(run->server.board.screen, run->program.state.status != 0, monotonic_us());
	if (run->server.board.panel_was_written)
		chip_file_save(run->server.board.screen, &run->options);
	layer_flush(&run->layer, screen_frame(run->server.board.screen));
}

/*
 * The program has left processes running, as a daemon does. A copy of oled-run serves them, so that
 * the caller gets the status now. That copy keeps none of the caller's pipes open.
 */
static void serve_in_background(struct run *run)
{
	if (!channel_server_has_open_device(&run->server)) {
		layer_finish(&run->layer);
		screen_discard_frame(run->server.board.screen);
	}
	if (fork())
		return;
	detach_from_caller();
	while (run->program.state.has_descendants)
		serve_once(run);
	finish_picture(run);
}

/* Opens /dev/null as each standard descriptor that is closed, so that no socket becomes one. */
static void reserve_standard_descriptors(void)
{
	int fd;

	do
		fd = open("/dev/null", O_RDWR | O_CLOEXEC);
	while (fd >= 0 && fd <= STDERR_FILENO);
	if (fd >= 0)
		close(fd);
}

static void serve(struct run *run)
{
	run->unused_warning_us = monotonic_us() + UNUSED_WARNING_US;
	while (run->program.state.pid)
		serve_once(run);
	program_finish(&run->program);

	finish_picture(run);
	if (run->program.state.has_descendants)
		serve_in_background(run);
	else
		report_unused_panel(run, "ended without writing to");
}

static int make_screen(struct run *run, struct screen **screen, const struct profile *profile,
		       struct error *error)
{
	if (screen_new(screen, profile))
		return fail_no_memory(error);
	screen_set_upside_down(*screen, run->options.upside_down);
	if (run->options.keep)
		chip_file_load(*screen, &run->options);
	return 0;
}

static int start_and_serve(struct run *run, struct error *error)
{
	int err = channel_server_init(&run->server, &run->wiring, run->i2c_screen,
				      run->spi_screen ? run->spi_screen : run->i2c_screen, error);

	warnings_check_program(&run->warnings, run->options.command[0]);
	if (!err)
		err = program_start(&run->program, run->options.command, run->server.name,
				    run->server.listeners, error);
	if (!err)
		serve(run);
	channel_server_finish(&run->server);
	return err;
}

static int run_program(struct run *run, struct error *error)
{
	struct wiring *wiring = &run->wiring;
	struct wiring_options chosen = { run->options.profile, run->options.spi, run->options.dc };
	char *status;
	int err;

	reserve_standard_descriptors();
	layer_init(&run->layer, run->options.target, &run->options.layer);
	status = layer_query_status(&run->layer);
	err = wiring_init(wiring, &chosen, status, error);
	free(status);
	if (err)
		return err;

	err = make_screen(run, &run->i2c_screen, wiring->i2c_profile, error);
	if (!err && wiring->spi_profile != wiring->i2c_profile)
		err = make_screen(run, &run->spi_screen, wiring->spi_profile, error);
	if (!err)
		err = start_and_serve(run, error);
	layer_finish(&run->layer);
	screen_free(run->spi_screen);
	screen_free(run->i2c_screen);
	wiring_finish(wiring);
	return err;
}

int main(int argc, char **argv)
{
	struct run run = { 0 };
	struct error error;
	int err = run_options_parse(&run.options, argc, argv, &error);

	if (!err && run.options.text) {
		fputs(run.options.text, stdout);
		err = flush_output(&error);
	} else if (!err) {
		err = run_program(&run, &error);
	}
	request_finish(&run.options.layer);
	if (err)
		report_error(&error);
	if (err && !run.program.state.status)
		return err == FAULT_USAGE ? 2 : 1;
	return program_exit_status(&run.program);
}
