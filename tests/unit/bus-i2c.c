// SPDX-License-Identifier: MIT
#include "support/board.h"

#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>

#define BIT_NS 2500
#define CALL_NS 25000

static const uint8_t bytes[20000] = { 0x21, 0x00, 0x7f };
static const struct bus_run frame[] = { { BUS_COMMAND, bytes, 6 },
					{ BUS_DATA, bytes, sizeof(bytes) } };

static struct error error;

START_TEST(each_message_is_a_call_of_bounded_length)
{
	struct bus_config config = board_start(BUS_I2C);
	struct bus *bus = board_open_bus(&config);

	board_send(bus, frame, ARRAY_SIZE(frame));
	ck_assert_uint_eq(board.transfers, 1 + 5);
	ck_assert_uint_eq(board.longest_transfer, 4096);
	bus_close(bus);
}
END_TEST

START_TEST(commands_ride_with_data_where_that_is_cheaper)
{
	const struct bus_run runs[] = { { BUS_COMMAND, bytes, (size_t)_i },
					{ BUS_DATA, bytes, 10 } };
	struct bus_config config = board_start(BUS_I2C);
	struct bus *bus = board_open_bus(&config);
	int together = CALL_NS + BIT_NS * (11 + 9 * (2 * _i + 11));
	int apart = 2 * CALL_NS + BIT_NS * (2 * 11 + 9 * (1 + _i + 11));

	board_send(bus, runs, ARRAY_SIZE(runs));
	ck_assert_uint_eq(board.busy_ns, (uint64_t)min_int(together, apart));
	ck_assert_uint_eq(board.busy_ns, board_stated_ns(bus, runs, ARRAY_SIZE(runs)));
	bus_close(bus);
}
END_TEST

static const struct {
	unsigned long functions;
	size_t length;
	int refusal;
	uint32_t chunk_bytes;
} adapters[] = {
	{ I2C_FUNC_I2C, SIZE_MAX, 0, 4095 },	  { I2C_FUNC_I2C, 2048, EOPNOTSUPP, 2047 },
	{ I2C_FUNC_I2C, 255, EOPNOTSUPP, 254 },	  { I2C_FUNC_I2C, 61, EOPNOTSUPP, 60 },
	{ I2C_FUNC_I2C, 61, EINVAL, 60 },	  { I2C_FUNC_I2C, 2, EOPNOTSUPP, 1 },
	{ I2C_FUNC_SMBUS_EMUL, SIZE_MAX, 0, 32 }, { I2C_FUNC_SMBUS_BYTE_DATA, SIZE_MAX, 0, 1 },
};

START_TEST(limits_are_learnt_once_and_priced)
{
	struct bus_config config = board_start(BUS_I2C);
	struct bus *bus;
	uint64_t stated;

	board.i2c_functions = adapters[_i].functions;
	board.i2c_max_length = adapters[_i].length;
	board.i2c_refusal = adapters[_i].refusal;
	bus = board_open_bus(&config);
	random_seed(5);
	board_send(bus, frame, ARRAY_SIZE(frame));
	board_send_random(bus, 20, 30);
	ck_assert_uint_le(board.refusals, 14);
	ck_assert_uint_eq(bus->cost.chunk_bytes, adapters[_i].chunk_bytes);

	board.refusals = 0;
	for (int i = 0; i < 20; i++)
		board_send_random(bus, (size_t)random_between(1, 60), random_between(1, 100));
	board.busy_ns = 0;
	board_send(bus, frame, ARRAY_SIZE(frame));
	ck_assert_uint_eq(board.refusals, 0);
	stated = board_stated_ns(bus, frame, ARRAY_SIZE(frame));
	ck_assert_double_eq_tol((double)stated / (double)board.busy_ns, 1, 0.001);
	bus_close(bus);
}
END_TEST

START_TEST(refusing_everything_teaches_nothing)
{
	struct bus_config config = board_start(BUS_I2C);
	struct bus *bus = board_open_bus(&config);

	board.i2c_max_length = 0;
	assert_fails(bus_send(bus, frame, 2, &error), -EOPNOTSUPP, &error, BOARD_I2C);
	board.i2c_max_length = SIZE_MAX;
	board_send(bus, frame, ARRAY_SIZE(frame));
	ck_assert_uint_eq(board.transfers, 1 + 5);
	bus_close(bus);
}
END_TEST

START_TEST(adapter_that_cannot_take_a_pixel_is_named)
{
	struct bus_config config = board_start(BUS_I2C);
	struct bus *bus;

	if (_i)
		board.i2c_functions = I2C_FUNC_SMBUS_BYTE_DATA;
	board.i2c_max_length = 2;
	bus = board_open_bus(&config);
	bus->pixel_bytes = 2;
	assert_fails(bus_send(bus, frame, 2, &error), -EOPNOTSUPP, &error, "as short as one pixel");
	bus_close(bus);
}
END_TEST

START_TEST(adapter_that_cannot_write_is_refused)
{
	struct bus_config config = board_start(BUS_I2C);
	struct bus *bus;

	board.i2c_functions = I2C_FUNC_SMBUS_QUICK;
	assert_fails(bus_open(&bus, &config, &error), -EOPNOTSUPP, &error, "cannot write");
}
END_TEST

static const int naks[] = { ENXIO, EREMOTEIO, EIO };

START_TEST(silence_suggests_the_other_address)
{
	struct bus_config config = board_start(BUS_I2C);
	struct bus *bus = board_open_bus(&config);

	board.i2c_panel = 0x3d;
	board.i2c_nak = naks[_i];
	assert_fails(bus_send(bus, frame, 2, &error), -naks[_i], &error,
		     "/dev/i2c-1: no answer from 0x3c");
	ck_assert_ptr_nonnull(strstr(error.text, "try address 0x3d"));
	bus_close(bus);
}
END_TEST

START_TEST(time_out_is_a_stuck_bus)
{
	struct bus_config config = board_start(BUS_I2C);
	struct bus *bus = board_open_bus(&config);

	board.fault.code = ETIMEDOUT;
	assert_fails(bus_send(bus, frame, 2, &error), -ETIMEDOUT, &error, "the bus is stuck");
	bus_close(bus);
}
END_TEST

START_TEST(nak_is_ignored_where_the_adapter_can)
{
	struct bus_config config = board_start(BUS_I2C);
	struct bus *bus;

	config.ignore_nak = board.i2c_never_acks = true;
	board.i2c_nak = naks[_i];
	bus = board_open_bus(&config);
	assert_fails(bus_send(bus, frame, 2, &error), -naks[_i], &error, "join SDAOUT to SDAIN");
	board.i2c_can_ignore_nak = true; /* and does not say so */
	board_send(bus, frame, ARRAY_SIZE(frame));
	bus_close(bus);
}
END_TEST

START_TEST(kernel_driver_keeps_its_address)
{
	struct bus_config config = board_start(BUS_I2C);
	struct bus *bus;

	board.i2c_kernel_driver = 0x3c;
	assert_fails(bus_open(&bus, &config, &error), -EBUSY, &error,
		     "a kernel driver has address 0x3c");
	ck_assert_uint_eq(board.transfers, 0);
}
END_TEST

START_TEST(each_address_can_have_an_owner)
{
	struct bus_config config = board_start(BUS_I2C);
	struct bus *first = board_open_bus(&config), *second;

	config.address = 0x3d;
	config.reset = (struct gpio_name){ 0 };
	bus_close(board_open_bus(&config));

	/* Closing the one must not have unlocked the other, nor does another name get past. */
	config.address = 0x3c;
	board_put_link("/dev/display", "i2c-1");
	memcpy(config.device, "/dev/display", sizeof("/dev/display"));
	assert_fails(bus_open(&second, &config, &error), -EADDRINUSE, &error, "another oledd");
	bus_close(first);
}
END_TEST

static uint32_t byte_ns(const struct bus_config *config)
{
	struct bus *bus = board_open_bus(config);
	uint32_t ns = bus->cost.byte_ns;

	bus_close(bus);
	return ns;
}

START_TEST(clock_is_configured_or_read_or_assumed)
{
	struct bus_config config = board_start(BUS_I2C);

	ck_assert_uint_eq(byte_ns(&config), 22500);
	board_put_file("/sys/bus/i2c/devices/i2c-1/of_node/clock-frequency", "\x00\x01\x86\xa0", 4);
	ck_assert_uint_eq(byte_ns(&config), 90000);
	config.speed_hz = 1000000;
	ck_assert_uint_eq(byte_ns(&config), 9000);
}
END_TEST

START_TEST(slow_clock_shortens_the_calls)
{
	struct bus_config config = board_start(BUS_I2C);
	struct bus *bus;

	config.speed_hz = 10000;
	bus = board_open_bus(&config);
	board_send(bus, frame, ARRAY_SIZE(frame));
	ck_assert_uint_eq(board.longest_transfer, 10000 / 9 / 2);
	bus_close(bus);
}
END_TEST

void add_tests(TCase *tests)
{
	board_add_fixture(tests);
	tcase_add_test(tests, each_message_is_a_call_of_bounded_length);
	tcase_add_loop_test(tests, commands_ride_with_data_where_that_is_cheaper, 1, 6);
	tcase_add_loop_test(tests, limits_are_learnt_once_and_priced, 0, ARRAY_SIZE(adapters));
	tcase_add_test(tests, refusing_everything_teaches_nothing);
	tcase_add_loop_test(tests, adapter_that_cannot_take_a_pixel_is_named, 0, 2);
	tcase_add_test(tests, adapter_that_cannot_write_is_refused);
	tcase_add_loop_test(tests, silence_suggests_the_other_address, 0, ARRAY_SIZE(naks));
	tcase_add_test(tests, time_out_is_a_stuck_bus);
	tcase_add_loop_test(tests, nak_is_ignored_where_the_adapter_can, 0, ARRAY_SIZE(naks));
	tcase_add_test(tests, kernel_driver_keeps_its_address);
	tcase_add_test(tests, each_address_can_have_an_owner);
	tcase_add_test(tests, clock_is_configured_or_read_or_assumed);
	tcase_add_test(tests, slow_clock_shortens_the_calls);
}
