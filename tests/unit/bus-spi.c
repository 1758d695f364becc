// SPDX-License-Identifier: MIT
#include "support/board.h"

#include <errno.h>
#include <string.h>

#define FRAME_BYTES 32768

static const uint8_t bytes[FRAME_BYTES] = { 0x5c, 0x12, 0x34 };
static const struct bus_run frame[] = { { BUS_COMMAND, bytes, 1 },
					{ BUS_DATA, bytes, FRAME_BYTES } };

static struct error error;

static const struct {
	size_t bufsiz, longest[2]; /* with four wires and with three */
} buffers[] = {
	{ 128, { 128, 126 } },
	{ 4096, { 4096, 4095 } },
	{ 5000, { 4992, 4986 } },
	{ 1 << 20, { FRAME_BYTES, (FRAME_BYTES + 8) / 8 * 9 } },
};

START_TEST(transfers_fill_the_kernels_buffer)
{
	struct bus_config config = board_start(_i % 2 ? BUS_SPI3 : BUS_SPI);
	struct bus *bus;

	board_set_bufsiz(buffers[_i / 2].bufsiz);
	bus = board_open_bus(&config);
	board_send(bus, frame, ARRAY_SIZE(frame));
	ck_assert_uint_eq(board.longest_transfer, buffers[_i / 2].longest[_i % 2]);
	random_seed(2);
	board_send_random(bus, 10, 6000);
	bus_close(bus);
}
END_TEST

START_TEST(unreadable_bufsiz_is_taken_as_the_default)
{
	struct bus_config config = board_start(BUS_SPI);
	struct bus *bus;

	board_remove("/sys/module");
	bus = board_open_bus(&config);
	board_send(bus, frame, ARRAY_SIZE(frame));
	ck_assert_uint_eq(board.longest_transfer, 4096);
	bus_close(bus);
}
END_TEST

START_TEST(transfers_shrink_to_the_controllers_limit)
{
	static const size_t limits[] = { 64, 100, 1024 },
			    longest[][2] = { { 64, 63 }, { 64, 63 }, { 1024, 1017 } };
	struct bus_config config = board_start(_i % 2 ? BUS_SPI3 : BUS_SPI);
	struct bus *bus = board_open_bus(&config);

	board.spi_max_transfer = limits[_i / 2];
	board_send(bus, frame, ARRAY_SIZE(frame));
	ck_assert_uint_eq(board.longest_transfer, longest[_i / 2][_i % 2]);
	bus_close(bus);
}
END_TEST

START_TEST(transfers_end_on_whole_pixels)
{
	struct bus_config config = board_start(BUS_SPI);
	struct bus *bus = board_open_bus(&config);

	bus->pixel_bytes = 3;
	board_send(bus, frame, ARRAY_SIZE(frame));
	ck_assert_uint_eq(board.longest_transfer, 4095);
	bus_close(bus);
}
END_TEST

START_TEST(refused_clock_is_named)
{
	struct bus_config config = board_start(BUS_SPI);
	struct bus *bus;

	config.speed_hz = 0;
	assert_fails(bus_open(&bus, &config, &error), -EINVAL, &error, "speed_hz");
	config.speed_hz = 1000;
	bus = board_open_bus(&config);
	assert_fails(bus_send(bus, frame, 2, &error), -EINVAL, &error, "refuses 1000 Hz");
	bus_close(bus);
}
END_TEST

START_TEST(dc_is_set_only_when_it_changes)
{
	struct bus_config config = board_start(BUS_SPI);
	struct bus *bus = board_open_bus(&config);

	board_send(bus, &frame[0], 1);
	board_send(bus, &frame[0], 1);
	ck_assert_uint_eq(board.transfers, 2);
	board_send(bus, &frame[1], 1);
	ck_assert_uint_eq(board.transfers, 2 + 1 + FRAME_BYTES / 4096);
	bus_close(bus);
}
END_TEST

START_TEST(four_wires_cost_what_they_state)
{
	struct bus_config config = board_start(BUS_SPI);
	struct bus *bus = board_open_bus(&config);

	board_send(bus, frame, ARRAY_SIZE(frame));
	board.busy_ns = 0;
	board_send(bus, frame, ARRAY_SIZE(frame));
	/* Half of a run's price is for the CPU, not for the wire. */
	ck_assert_uint_eq(board.busy_ns + ARRAY_SIZE(frame) * bus->cost.run_ns / 2,
			  board_stated_ns(bus, frame, ARRAY_SIZE(frame)));
	bus_close(bus);
}
END_TEST

START_TEST(three_wires_cost_what_they_state_on_average)
{
	struct bus_config config = board_start(BUS_SPI3);
	struct bus *bus = board_open_bus(&config);
	uint64_t stated = 0;

	for (size_t length = 5000; length < 5008; length++) {
		const struct bus_run runs[] = { frame[0], { BUS_DATA, bytes, length } };

		board_send(bus, runs, ARRAY_SIZE(runs));
		stated += board_stated_ns(bus, runs, ARRAY_SIZE(runs));
	}
	/* The first call and the padding are the same for every plan, and are not stated. */
	ck_assert_uint_eq(board.busy_ns, stated + 8 * 25000 + 28 * bus->cost.byte_ns);
	bus_close(bus);
}
END_TEST

START_TEST(three_wires_pad_only_the_last_block)
{
	struct bus_config config = board_start(BUS_SPI3);
	struct bus *bus;

	board_set_bufsiz(128);
	bus = board_open_bus(&config);
	for (size_t length = 1; length < 250; length++) {
		const struct bus_run runs[] = { frame[0], { BUS_DATA, bytes, length } };

		ck_assert_uint_eq(board_send(bus, runs, ARRAY_SIZE(runs)), 7 - length % 8);
	}
	bus_close(bus);
}
END_TEST

START_TEST(three_wires_put_many_runs_in_one_call)
{
	struct bus_config config = board_start(BUS_SPI3);
	struct bus *bus = board_open_bus(&config);

	random_seed(3);
	board_send_random(bus, 200, 16);
	ck_assert_uint_eq(board.transfers, 1);
	bus_close(bus);
}
END_TEST

START_TEST(three_wires_need_room_for_a_block)
{
	struct bus_config config = board_start(BUS_SPI3);
	struct bus *bus;

	board_set_bufsiz(8);
	bus = board_open_bus(&config);
	assert_fails(bus_send(bus, frame, 2, &error), -EMSGSIZE, &error, "raise spidev.bufsiz");
	bus_close(bus);
}
END_TEST

void add_tests(TCase *tests)
{
	board_add_fixture(tests);
	tcase_add_loop_test(tests, transfers_fill_the_kernels_buffer, 0, 2 * ARRAY_SIZE(buffers));
	tcase_add_test(tests, unreadable_bufsiz_is_taken_as_the_default);
	tcase_add_loop_test(tests, transfers_shrink_to_the_controllers_limit, 0, 6);
	tcase_add_test(tests, transfers_end_on_whole_pixels);
	tcase_add_test(tests, refused_clock_is_named);
	tcase_add_test(tests, dc_is_set_only_when_it_changes);
	tcase_add_test(tests, four_wires_cost_what_they_state);
	tcase_add_test(tests, three_wires_cost_what_they_state_on_average);
	tcase_add_test(tests, three_wires_pad_only_the_last_block);
	tcase_add_test(tests, three_wires_put_many_runs_in_one_call);
	tcase_add_test(tests, three_wires_need_room_for_a_block);
}
