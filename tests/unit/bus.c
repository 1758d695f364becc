// SPDX-License-Identifier: MIT
/* What holds on every bus. */
#include "support/board.h"

#include <errno.h>
#include <grp.h>
#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const uint8_t bytes[] = { 0x15, 0x00, 0x7f };
static const struct bus_run runs[] = { { BUS_COMMAND, bytes, 1 }, { BUS_DATA, bytes + 1, 2 } };

static struct error error;

static void assert_refused(const struct bus_config *config, int code, const char *part)
{
	size_t open_files = board.open_files;
	struct bus *bus = NULL;

	assert_fails(bus_open(&bus, config, &error), code, &error, part);
	ck_assert_ptr_null(bus);
	ck_assert_uint_eq(board.open_files, open_files);
}

START_TEST(any_runs_arrive_as_sent)
{
	struct bus_config config = board_start((enum bus_type)_i);
	struct bus *bus = board_open_bus(&config);

	random_seed(1);
	for (int i = 0; i < 60; i++)
		board_send_random(bus, (size_t)random_between(1, 100), random_between(1, 12));
	board_send_random(bus, 4, 9000);
	bus_close(bus);
	ck_assert_uint_eq(board.open_files, 0);
}
END_TEST

START_TEST(empty_runs_send_nothing)
{
	const struct bus_run gaps[] = { { BUS_DATA, NULL, 0 },
					runs[0],
					{ BUS_DATA, NULL, 0 },
					runs[0],
					{ BUS_DATA, NULL, 0 } };
	struct bus_config config = board_start((enum bus_type)_i);
	struct bus *bus = board_open_bus(&config);

	board_send(bus, gaps, 0);
	ck_assert_uint_eq(board.transfers, 0);
	board_send(bus, gaps, ARRAY_SIZE(gaps));
	bus_close(bus);
}
END_TEST

START_TEST(counts_bytes_and_beats)
{
	struct bus_config config = board_start((enum bus_type)_i);
	struct bus *bus = board_open_bus(&config);
	atomic_uint heartbeat = 0;

	bus->heartbeat = &heartbeat;
	board_send(bus, runs, ARRAY_SIZE(runs));
	ck_assert_uint_eq(bus->bytes_sent, 3);
	ck_assert_uint_gt(atomic_load(&heartbeat), 0);
	bus_close(bus);
}
END_TEST

START_TEST(works_again_after_any_failed_call)
{
	struct bus_config config = board_start((enum bus_type)(_i / 2));
	struct bus *bus = board_open_bus(&config);
	size_t calls;

	board_send(bus, runs, ARRAY_SIZE(runs));
	board.transfers = 0;
	board_send(bus, runs, ARRAY_SIZE(runs));
	calls = board.transfers;
	for (size_t i = 0; i < calls; i++) {
		board.fault = (struct board_fault){ .code = ENODEV,
						    .at = board.transfers + i,
						    .delivered = _i % 2 ? 50 : 0 };
		assert_fails(bus_send(bus, runs, ARRAY_SIZE(runs), &error), -ENODEV, &error,
			     "the device has gone");
		board_send(bus, runs, ARRAY_SIZE(runs));
	}
	bus_close(bus);
}
END_TEST

START_TEST(second_owner_is_refused_before_it_moves_a_line)
{
	struct bus_config config = board_start((enum bus_type)_i);
	struct bus *bus = board_open_bus(&config);

	config.reset = board_line_name(2);
	assert_refused(&config, -EADDRINUSE, "another oledd");
	ck_assert_uint_eq(board.lines[2].changes, 0);
	bus_close(bus);
	bus_close(board_open_bus(&config));
}
END_TEST

START_TEST(taken_line_is_named_and_all_else_released)
{
	struct bus_config config = board_start((enum bus_type)_i);

	board_hold(LINE_RESET, "fan");
	assert_refused(&config, -EBUSY,
		       "reset \"GPIO25\": line 25 of /dev/gpiochip0 is held by \"fan\"");
	board_hold(LINE_RESET, "oledd");
	assert_refused(&config, -EBUSY, "each panel, a line of its own");
}
END_TEST

START_TEST(control_lines_start_idle_and_move_alone)
{
	struct bus_config config = board_start(BUS_SPI);
	struct bus *bus;

	config.vcc = board_line_name(LINE_VCC);
	bus = board_open_bus(&config);
	ck_assert(bus->has_reset && bus->has_vcc && !bus->has_frame_sync);
	ck_assert_str_eq(board.lines[LINE_RESET].consumer, "oledd");
	/* A display that was left on goes off by RESET before it loses its supply. */
	ck_assert(!board.lines[LINE_VCC].level && !board.lines[LINE_RESET].level);
	ck_assert_int_eq(bus->ops->set_reset(bus, false, &error), 0);
	board.lines[LINE_RESET].changes = 0;
	board_send(bus, runs, ARRAY_SIZE(runs));
	ck_assert_uint_eq(board.lines[LINE_RESET].changes + board.lines[LINE_VCC].changes, 0);

	ck_assert_int_eq(bus->ops->set_vcc(bus, true, &error), 0);
	ck_assert(board.lines[LINE_VCC].level && board.lines[LINE_RESET].level);
	ck_assert_int_eq(bus->ops->set_reset(bus, true, &error), 0);
	ck_assert(board.lines[LINE_VCC].level && !board.lines[LINE_RESET].level);
	bus_close(bus);
}
END_TEST

START_TEST(inverted_supply_is_off_while_high)
{
	struct bus_config config = board_start(BUS_SPI3);
	struct bus *bus;

	ck_assert_int_eq(gpio_name_parse(&config.vcc, "!GPIO23", &error), 0);
	bus = board_open_bus(&config);
	ck_assert(board.lines[LINE_VCC].level);
	ck_assert_int_eq(bus->ops->set_vcc(bus, true, &error), 0);
	ck_assert(!board.lines[LINE_VCC].level);
	bus_close(bus);
}
END_TEST

static void *pulse_frame_sync(void *done)
{
	for (bool level = false; !atomic_load((atomic_bool *)done); level = !level) {
		board_drive(LINE_FRAME_SYNC, level);
		sched_yield();
	}
	return NULL;
}

START_TEST(frame_sync_takes_a_new_edge_only)
{
	struct bus_config config = board_start(BUS_SPI);
	atomic_bool done = false;
	pthread_t thread;
	struct bus *bus;

	config.frame_sync = board_line_name(LINE_FRAME_SYNC);
	bus = board_open_bus(&config);
	for (int i = 0; i < 40; i++)
		board_drive(LINE_FRAME_SYNC, i % 2);
	assert_fails(bus->ops->wait_frame(bus, 1, &error), -ETIMEDOUT, &error, "no pulse in 1 ms");

	ck_assert_int_eq(pthread_create(&thread, NULL, pulse_frame_sync, &done), 0);
	ck_assert_int_eq(bus->ops->wait_frame(bus, 200000, &error), 0);
	atomic_store(&done, true);
	pthread_join(thread, NULL);
	bus_close(bus);
}
END_TEST

START_TEST(missing_device_names_those_that_exist)
{
	struct bus_config config = board_start(BUS_I2C);

	board_remove(BOARD_I2C);
	assert_refused(&config, -ENOENT,
		       "nor any other for I2C that a panel could be on; enable I2C");
	board_put_file("/dev/i2c-20", "", 0);
	board_put_file("/dev/i2c-3", "", 0);
	assert_refused(&config, -ENOENT,
		       "/dev/i2c-1: no such device; this board has /dev/i2c-3, /dev/i2c-20; if the "
		       "header's is not among them, enable I2C");
}
END_TEST

START_TEST(device_of_another_kind_is_refused)
{
	struct bus_config config = board_start(BUS_SPI);

	snprintf(config.device, sizeof(config.device), BOARD_I2C);
	assert_refused(&config, -ENOTTY, "not a device for SPI");
	config = board_start(BUS_I2C);
	snprintf(config.device, sizeof(config.device), "/dev");
	assert_refused(&config, -EISDIR, "not a device for I2C");
	config.type = BUS_VIRTUAL;
	assert_refused(&config, -EINVAL, "virtual");
}
END_TEST

START_TEST(denied_device_names_the_way_in)
{
	struct bus_config config = board_start(BUS_SPI);
	gid_t id = getegid() ? getegid() : 1;
	const struct group *group = getgrgid(id);
	char advice[128];

	board.open_error[NODE_SPI] = EPERM;
	assert_refused(&config, -EPERM, "DeviceAllow");
	board.open_error[NODE_SPI] = EACCES;
	ck_assert_int_eq(chmod(board_real_path(BOARD_SPI), 0600), 0);
	assert_refused(&config, -EACCES, "no group may use it; install oledd's udev rules");

	/* Some containers have no group but root's. */
	if (!group || chown(board_real_path(BOARD_SPI), (uid_t)-1, id))
		return;
	ck_assert_int_eq(chmod(board_real_path(BOARD_SPI), 0660), 0);
	snprintf(advice, sizeof(advice), "sudo usermod -aG %s ", group->gr_name);
	assert_refused(&config, -EACCES, advice);
}
END_TEST

void add_tests(TCase *tests)
{
	board_add_fixture(tests);
	tcase_add_loop_test(tests, any_runs_arrive_as_sent, 0, BUS_VIRTUAL);
	tcase_add_loop_test(tests, empty_runs_send_nothing, 0, BUS_VIRTUAL);
	tcase_add_loop_test(tests, counts_bytes_and_beats, 0, BUS_VIRTUAL);
	tcase_add_loop_test(tests, works_again_after_any_failed_call, 0, 2 * BUS_VIRTUAL);
	tcase_add_loop_test(tests, second_owner_is_refused_before_it_moves_a_line, 0, BUS_VIRTUAL);
	tcase_add_loop_test(tests, taken_line_is_named_and_all_else_released, 0, BUS_VIRTUAL);
	tcase_add_test(tests, control_lines_start_idle_and_move_alone);
	tcase_add_test(tests, inverted_supply_is_off_while_high);
	tcase_add_test(tests, frame_sync_takes_a_new_edge_only);
	tcase_add_test(tests, missing_device_names_those_that_exist);
	tcase_add_test(tests, device_of_another_kind_is_refused);
	tcase_add_test(tests, denied_device_names_the_way_in);
}
