// SPDX-License-Identifier: MIT
/* The board itself objects to data that moves with the latching edge, and to a fight for the bus.
 */
#include "support/board.h"

#include <errno.h>
#include <string.h>

static const uint8_t bytes[] = { 0x5c, 0xff, 0xff, 0x00, 0xa5 };
static const struct bus_run runs[] = { { BUS_COMMAND, bytes, 1 }, { BUS_DATA, bytes + 1, 4 } };

static struct error error;
static size_t reads;

static uint8_t next_byte(UNUSED void *context)
{
	return (uint8_t)(reads++ * 37 + 1);
}

static void assert_reads(struct bus *bus, size_t length)
{
	uint8_t got[256];

	board.panel.read = next_byte;
	board.received = reads = 0;
	ck_assert_msg(!bus->ops->read(bus, got, length, &error), "%s", error.text);
	ck_assert_uint_eq(reads, length);
	ck_assert_uint_eq(board.received, 0);
	for (size_t i = 0; i < length; i++)
		ck_assert_uint_eq(got[i], (uint8_t)(i * 37 + 1));
}

START_TEST(a_byte_takes_two_calls_as_stated)
{
	struct bus_config config = board_start((enum bus_type)_i);
	struct bus *bus = board_open_bus(&config);

	board_send(bus, runs, ARRAY_SIZE(runs));
	board.transfers = 0;
	board.busy_ns = 0;
	board_send(bus, runs, ARRAY_SIZE(runs));
	ck_assert_uint_eq(board.transfers, 2 * sizeof(bytes) + 2 + 2); /* with D/C and CS */
	/* The two changes of chip select are the same for every plan, and are not stated. */
	ck_assert_uint_eq(board.busy_ns, 2 * 5000 + board_stated_ns(bus, runs, ARRAY_SIZE(runs)));
	ck_assert(board.lines[LINE_CS].level);
	bus_close(bus);
}
END_TEST

START_TEST(reads_and_writes_take_turns)
{
	struct bus_config config = board_start((enum bus_type)_i);
	struct bus *bus = board_open_bus(&config);

	assert_reads(bus, 256);
	assert_reads(bus, 1);
	board_send(bus, runs, 1);
	assert_reads(bus, 3);
	board_send(bus, runs, ARRAY_SIZE(runs));
	bus_close(bus);
	ck_assert_uint_eq(board.open_files, 0);
}
END_TEST

START_TEST(works_again_after_a_failed_read)
{
	struct bus_config config = board_start(_i % 2 ? BUS_6800 : BUS_8080);
	struct bus *bus = board_open_bus(&config);
	uint8_t got[2];
	size_t calls;

	assert_reads(bus, sizeof(got));
	board_send(bus, runs, 1);
	board.transfers = 0;
	assert_reads(bus, sizeof(got));
	calls = board.transfers;
	for (size_t i = 0; i < 2 * calls; i++) {
		board_send(bus, runs, 1);
		board.fault = (struct board_fault){ .code = EIO,
						    .at = board.transfers + i / 2,
						    .delivered = _i / 2 ? 100 : 0 };
		ck_assert_int_eq(bus->ops->read(bus, got, sizeof(got), &error), -EIO);
		if (i % 2)
			assert_reads(bus, sizeof(got));
	}
	board_send(bus, runs, ARRAY_SIZE(runs));
	bus_close(bus);
}
END_TEST

START_TEST(line_lost_while_turning_round_is_taken_back)
{
	struct bus_config config = board_start((enum bus_type)_i);
	struct bus *bus = board_open_bus(&config);

	assert_reads(bus, 1);
	board.open_error[NODE_SOC] = ENODEV;
	assert_fails(bus_send(bus, runs, 2, &error), -ENODEV, &error, "data: /dev/gpiochip0");
	board.open_error[NODE_SOC] = 0;
	board_hold(LINE_D0, "fan");
	assert_fails(bus_send(bus, runs, 2, &error), -EBUSY, &error, "was taken just now");
	board.lines[LINE_D0].used = false;
	board_send(bus, runs, ARRAY_SIZE(runs));
	bus_close(bus);
}
END_TEST

START_TEST(data_lines_may_lie_anywhere)
{
	static const unsigned int lines[] = { 31, LINE_EXP0 + 7, 2, 0, LINE_EXP0, 17, 16, 3 };
	struct bus_config config = board_start((enum bus_type)_i);
	struct bus *bus;

	for (size_t i = 0; i < BUS_DATA_LINES; i++) {
		board.data_lines[i] = lines[i];
		config.data[i] = board_line_name(lines[i]);
	}
	bus = board_open_bus(&config);
	ck_assert_uint_eq(bus->cost.byte_ns, 15000);
	random_seed(6);
	board_send_random(bus, 10, 100);
	assert_reads(bus, 256);
	bus_close(bus);
}
END_TEST

START_TEST(two_names_for_one_line_are_refused)
{
	struct bus_config config = board_start(BUS_8080);
	struct bus *bus;

	ck_assert_int_eq(gpio_name_parse(&config.wr, "soc:5", &error), 0);
	assert_fails(bus_open(&bus, &config, &error), -EINVAL, &error,
		     "wr \"soc:5\": line 5 of /dev/gpiochip0 is named twice");
	ck_assert_uint_eq(board.open_files, 0);
}
END_TEST

void add_tests(TCase *tests)
{
	board_add_fixture(tests);
	tcase_add_loop_test(tests, a_byte_takes_two_calls_as_stated, BUS_8080, BUS_6800 + 1);
	tcase_add_loop_test(tests, reads_and_writes_take_turns, BUS_8080, BUS_6800 + 1);
	tcase_add_loop_test(tests, works_again_after_a_failed_read, 0, 4);
	tcase_add_loop_test(tests, data_lines_may_lie_anywhere, BUS_8080, BUS_6800 + 1);
	tcase_add_loop_test(tests, line_lost_while_turning_round_is_taken_back, BUS_8080,
			    BUS_6800 + 1);
	tcase_add_test(tests, two_names_for_one_line_are_refused);
}
