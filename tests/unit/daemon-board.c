// SPDX-License-Identifier: MIT
/* The daemon's parts that touch devices: the driver and its thread. */
#include "support/board.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/color.h"
#include "panel/emulate.h"
#include "protocol/protocol.h"
#include "worker/driver.h"
#include "worker/worker.h"

#define PIXELS (128 * 32)

static const struct panel_controls lit = { .on = true, .brightness = PANEL_FULL_BRIGHTNESS };
static const struct box whole = { 0, 0, 128, 32 };

static struct hardware hardware;
static struct virtual_panel *glass;
static struct driver driver;
static uint32_t frame[PIXELS];
static struct error error;

/* The next byte waits on the wire, from posting `stuck` until it gets `freed`. */
static atomic_bool must_stick;
static sem_t stuck, freed;

static void pass_write(void *context UNUSED, enum bus_payload kind, uint8_t byte)
{
	if (atomic_exchange(&must_stick, false)) {
		sem_post(&stuck);
		sem_wait(&freed);
	}
	virtual_write(glass, kind, &byte, 1);
}

static void pass_reset(void *context UNUSED, bool asserted)
{
	virtual_set_reset(glass, asserted);
}

static void wire_up(enum bus_type type)
{
	hardware.bus = board_start(type);
	panel_setup_init(&hardware.panel, profile_find("NHD-2.23-12832UC"));
	ck_assert_int_eq(emulate_profile(&glass, hardware.panel.profile), 0);
	board.panel = (struct board_panel){ .write = pass_write, .set_reset = pass_reset };
	driver_set_hardware(&driver, &hardware, calloc(PIXELS, sizeof(*frame)));
}

static void randomize_frame(void)
{
	for (size_t i = 0; i < PIXELS; i++)
		frame[i] = driver.frame[i] = random_next() % 2 ? COLOR_WHITE : COLOR_BLACK;
}

static bool glass_is_exact(void)
{
	static uint32_t seen[PIXELS];

	virtual_render(glass, 0, seen);
	return !memcmp(seen, frame, sizeof(seen));
}

static void update(struct box damage, int64_t now)
{
	driver_update(&driver, damage, &lit, false, now);
}

static void break_bus(void)
{
	board.fault = (struct board_fault){ .code = EIO, .at = board.transfers, .lasting = true };
}

START_TEST(an_offline_panel_is_probed_ever_more_rarely_up_to_five_seconds)
{
	int64_t now = 0, wait = 0;

	wire_up(BUS_I2C);
	board.open_error[NODE_I2C] = EACCES;
	for (uint64_t attempt = 1; attempt <= 12; attempt++) {
		update(whole, now);
		ck_assert_int_eq(driver.fault, -EACCES);
		ck_assert(driver.retry_at - now > wait || wait == DRIVER_LONGEST_RETRY_MS);
		wait = driver.retry_at - now;
		now += wait;
		ck_assert_int_lt(wait, 5000);

		randomize_frame();
		update(whole, now - 1);
		ck_assert_uint_eq(driver_counters(&driver).errors, attempt);
		ck_assert_uint_eq(board.open_files, 0);
	}
	ck_assert_ptr_nonnull(strstr(driver.error.text, BOARD_I2C));

	board.open_error[NODE_I2C] = 0;
	update((struct box){ 0 }, now);
	ck_assert(!driver.fault && glass_is_exact());
	break_bus();
	randomize_frame();
	update(whole, now);
	ck_assert_int_eq(driver.retry_at, now + DRIVER_FIRST_RETRY_MS);
}
END_TEST

START_TEST(a_taken_line_is_named_with_its_holder_and_reset_tries_at_once)
{
	wire_up(BUS_SPI);
	board_hold(LINE_DC, "fan");
	randomize_frame();
	update(whole, 0);
	assert_fails(driver.fault, -EBUSY, &driver.error, "fan");
	board.lines[LINE_DC].used = false;
	driver_update(&driver, whole, &lit, true, 1);
	ck_assert(!driver.fault && glass_is_exact());
}
END_TEST

START_TEST(a_refresh_mends_a_brownout_and_notices_a_dead_bus)
{
	wire_up(BUS_SPI);
	randomize_frame();
	update(whole, 0);
	virtual_brownout(glass);
	ck_assert(!glass_is_exact());
	for (driver_begin_refresh(&driver); driver.refreshing;)
		driver_refresh_step(&driver, 0);
	ck_assert(glass_is_exact());

	break_bus();
	for (driver_begin_refresh(&driver); driver.refreshing;)
		driver_refresh_step(&driver, 0);
	ck_assert_int_eq(driver.fault, -EIO);
	assert_fails(driver_run_job(&driver, &(struct controller_command){ 0 }, 0, &error),
		     FAULT_OFFLINE, &error, "offline");
}
END_TEST

static struct worker *worker;
static struct worker_request commit;
static struct worker_result result;

static void commit_to_worker(void)
{
	commit.sequence++;
	worker_request(worker, &commit);
	commit.hardware = NULL;
}

static void await_result(void)
{
	ck_assert_int_eq(poll(&(struct pollfd){ .fd = worker_fd(worker), .events = POLLIN }, 1, -1),
			 1);
	worker_collect(worker, &result);
}

static void await_glass(void)
{
	while (result.sequence != commit.sequence)
		await_result();
}

static void start_worker(void)
{
	commit = (struct worker_request){ 0, &hardware, frame, whole, .controls = lit };
	ck_assert_int_eq(worker_start(&worker, &error), 0);
	randomize_frame();
	commit_to_worker();
	await_glass();
}

START_TEST(a_stuck_bus_holds_up_nobody_and_is_not_alive_and_stale_frames_are_dropped)
{
	uint64_t frames;

	ck_assert(!sem_init(&stuck, 0, 0) && !sem_init(&freed, 0, 0));
	wire_up(BUS_SPI);
	start_worker();
	frames = result.counters.frames;
	ck_assert(worker_is_alive(worker));

	must_stick = true;
	randomize_frame();
	commit_to_worker();
	sem_wait(&stuck);
	worker_is_alive(worker);
	for (int i = 0; i < 20; i++) {
		randomize_frame();
		commit_to_worker();
	}
	ck_assert(!worker_is_alive(worker));

	sem_post(&freed);
	await_glass();
	ck_assert(worker_is_alive(worker) && worker_stop(worker));
	ck_assert_uint_eq(result.counters.frames, frames + 2);
	ck_assert(glass_is_exact());
}
END_TEST

START_TEST(the_thread_reports_each_failed_probe_and_recovers_by_itself)
{
	char node_path[PATH_MAX];

	wire_up(BUS_I2C);
	snprintf(node_path, sizeof(node_path), "%s", board_real_path(BOARD_I2C));
	board_remove(BOARD_I2C);
	start_worker();
	ck_assert(result.tried && result.fault);
	while (result.counters.errors < 2)
		await_result();

	/* Not with board_put_file(), since the board serves one thread at a time. */
	ck_assert_int_eq(fclose(fopen(node_path, "we")), 0);
	while (result.fault)
		await_result();
	ck_assert(worker_stop(worker) && glass_is_exact());
}
END_TEST

void add_tests(TCase *tests)
{
	board_add_fixture(tests);
	tcase_add_test(tests, an_offline_panel_is_probed_ever_more_rarely_up_to_five_seconds);
	tcase_add_test(tests, a_taken_line_is_named_with_its_holder_and_reset_tries_at_once);
	tcase_add_test(tests, a_refresh_mends_a_brownout_and_notices_a_dead_bus);
	tcase_add_test(tests,
		       a_stuck_bus_holds_up_nobody_and_is_not_alive_and_stale_frames_are_dropped);
	tcase_add_test(tests, the_thread_reports_each_failed_probe_and_recovers_by_itself);
}
