// SPDX-License-Identifier: MIT
#include "support/board.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include "sys/clock.h"

#define BUTTON 17

static struct error error;
static struct gpio *gpio;

static int request(const char *text, bool needs_edges)
{
	struct gpio_name name;

	ck_assert_msg(!gpio_name_parse(&name, text, &error), "%s", error.text);
	return gpio_request_switch(&gpio, &name, "wake_button", needs_edges, &error);
}

static void assert_finds(const char *text, unsigned int line)
{
	ck_assert_msg(!request(text, true), "%s", error.text);
	ck_assert_str_eq(board.lines[line].consumer, "oledd");
	gpio_release(gpio);
	ck_assert(!board.lines[line].used);
	ck_assert_uint_eq(board.open_files, 0);
}

static void assert_refused(const char *text, int code, const char *part)
{
	assert_fails(request(text, true), code, &error, part);
	ck_assert_uint_eq(board.open_files, 0);
}

static const struct {
	const char *text, *complaint;
} bad_names[] = {
	{ "", "not a GPIO line" },
	{ "!", "not a GPIO line" },
	{ "!!GPIO1", "not a GPIO line" },
	{ "25", "write \"GPIO25\" or \"CHIP:25\"" },
	{ ":25", "not CHIP:OFFSET" },
	{ "soc:", "not CHIP:OFFSET" },
	{ "soc:-1", "not CHIP:OFFSET" },
	{ "soc:0x10", "not CHIP:OFFSET" },
	{ "soc:4294967297", "not CHIP:OFFSET" },
};

START_TEST(bad_name_changes_nothing)
{
	struct gpio_name name = { "GPIO1", false };

	assert_fails(gpio_name_parse(&name, bad_names[_i].text, &error), -EINVAL, &error,
		     bad_names[_i].complaint);
	ck_assert_str_eq(name.text, "GPIO1");
}
END_TEST

START_TEST(parsed_names_can_be_compared_as_bytes)
{
	const struct gpio_name expected = { "INT33FC:00:5", true };
	struct gpio_name name;
	char text[sizeof(name.text) + 1] = "";

	memset(text, 'x', sizeof(name.text));
	assert_fails(gpio_name_parse(&name, text, &error), -EINVAL, &error, "at most 95");
	ck_assert_int_eq(gpio_name_parse(&name, text + 1, &error), 0);
	ck_assert_int_eq(gpio_name_parse(&name, "!INT33FC:00:5", &error), 0);
	ck_assert_mem_eq(&name, &expected, sizeof(name));
}
END_TEST

START_TEST(line_is_found_by_name_label_or_path)
{
	board_start(BUS_SPI);
	board_put_link("/dev/gpiochip4", "gpiochip0");
	assert_finds("GPIO17", 17);
	assert_finds("EXP3", LINE_EXP0 + 3);
	assert_finds("soc:017", 17);
	assert_finds("expander:7", LINE_EXP0 + 7);
	assert_finds("gpiochip1:0", LINE_EXP0);
	assert_finds("/dev/gpiochip0:31", 31);
	assert_finds("gpiochip4:2", 2);
}
END_TEST

START_TEST(miss_gets_a_hint)
{
	board_start(BUS_SPI);
	assert_refused(
		"gpio17", -ENOENT,
		"wake_button \"gpio17\": no GPIO line has this name; did you mean \"GPIO17\"?");
	assert_refused("button", -ENOENT, "gpioinfo");
	assert_refused("expandr:1", -ENOENT, "did you mean \"expander\"?");
	assert_refused("gpiochip4:1", -ENOENT, "has /dev/gpiochip0, /dev/gpiochip1");
	assert_refused("soc:32", -ENOENT, "/dev/gpiochip0 has only 32 lines");
	assert_refused("/dev/i2c-1:1", -ENOTTY, "not a device for GPIO");
	board_remove("/dev/gpiochip0");
	board_remove("/dev/gpiochip1");
	assert_refused("GPIO17", -ENOENT, "there are no GPIO chips");
}
END_TEST

START_TEST(ambiguous_name_is_refused)
{
	board_start(BUS_SPI);
	memcpy(board.lines[LINE_EXP0 + 1].name, "GPIO17", sizeof("GPIO17"));
	assert_refused("GPIO17", -ENOTUNIQ, "write \"/dev/gpiochip0:17\" or \"/dev/gpiochip1:1\"");
}
END_TEST

START_TEST(forbidden_chip_matters_only_after_a_miss)
{
	board_start(BUS_SPI);
	board.open_error[NODE_SOC] = EACCES;
	assert_finds("EXP3", LINE_EXP0 + 3);
	assert_finds("expander:3", LINE_EXP0 + 3);
	assert_refused("GPIO17", -EACCES, "/dev/gpiochip0: permission denied");
	assert_refused("gpiochip0:17", -EACCES, "/dev/gpiochip0: permission denied");
}
END_TEST

START_TEST(holder_is_named)
{
	board_start(BUS_SPI);
	board_hold(8, "spi0 CS0");
	board_hold(9, "");
	board_hold(10, "fan\033[2J");
	assert_refused("GPIO8", -EBUSY, "held by \"spi0 CS0\"; it is a chip select");
	assert_refused("soc:9", -EBUSY, "held by the kernel");
	assert_refused("GPIO10", -EBUSY, "held by \"fan?[2J\"");
}
END_TEST

START_TEST(switch_closes_to_ground_unless_inverted)
{
	board_start(BUS_SPI);
	ck_assert_int_eq(request(_i ? "!GPIO17" : "GPIO17", true), 0);
	ck_assert(board.lines[BUTTON].pulled_up && !board.lines[BUTTON].output);
	ck_assert_int_eq(gpio_switch_is_closed(gpio, &error), !_i);
	board_drive(BUTTON, true);
	ck_assert_int_eq(gpio_switch_is_closed(gpio, &error), _i);
	gpio_release(gpio);
}
END_TEST

START_TEST(switch_works_on_a_kernel_without_pull_ups)
{
	board_start(BUS_SPI);
	board.refuses_pull_ups = _i & 1;
	board.lines[BUTTON].no_interrupt = _i & 2;
	ck_assert_int_eq(request("GPIO17", false), 0);
	ck_assert_int_eq(gpio_has_pull_up(gpio), !board.refuses_pull_ups);
	ck_assert_int_eq(gpio_edge_fd(gpio) < 0, board.lines[BUTTON].no_interrupt);
	ck_assert_int_eq(gpio_switch_is_closed(gpio, &error), 1);
	gpio_release(gpio);
}
END_TEST

START_TEST(edges_are_taken_without_blocking)
{
	struct pollfd edges = { .events = POLLIN };
	struct gpio_edge taken[GPIO_EDGE_BATCH];

	board_start(BUS_SPI);
	ck_assert_int_eq(request(_i ? "!GPIO17" : "GPIO17", true), 0);
	edges.fd = gpio_edge_fd(gpio);
	for (int count = 0; count <= GPIO_EDGE_BATCH; count++) {
		bool level = board.lines[BUTTON].level ^ _i;

		for (int i = 0; i < count; i++) {
			board.edge_stamp_ns = INT64_C(5000000000) + i;
			board_drive(BUTTON, !board.lines[BUTTON].level);
		}
		ck_assert_int_eq(poll(&edges, 1, 0), count > 0);
		ck_assert_int_eq(gpio_read_edges(gpio, taken, &error), count);
		for (int i = 0; i < count; i++) {
			level = !level;
			ck_assert_int_eq(taken[i].level, level);
			ck_assert_int_eq(taken[i].stamp_ns, INT64_C(5000000000) + i);
			ck_assert_int_eq(gpio_edge_ms(&taken[i]), 5000);
		}
	}
	gpio_release(gpio);
}
END_TEST

START_TEST(stamp_of_an_old_kernel_is_moved_to_the_monotonic_clock)
{
	struct timestamp before = timestamp_now();
	int64_t at =
		gpio_edge_ms(&(struct gpio_edge){ .stamp_ns = (before.wall_ms - 700) * 1000000 });
	int64_t slack = monotonic_ms() - before.ms + 2;

	ck_assert_int_le(llabs(at - (before.ms - 700)), slack);
}
END_TEST

START_TEST(line_without_interrupts_can_still_be_read)
{
	struct gpio_edge taken[GPIO_EDGE_BATCH];

	board_start(BUS_SPI);
	board.lines[BUTTON].no_interrupt = true;
	assert_refused("GPIO17", -EOPNOTSUPP, "line 17 of /dev/gpiochip0 cannot interrupt");
	ck_assert_int_eq(request("GPIO17", false), 0);
	ck_assert(board.lines[BUTTON].pulled_up);
	ck_assert_int_eq(gpio_edge_fd(gpio), -1);
	ck_assert_int_eq(gpio_read_edges(gpio, taken, &error), 0);
	ck_assert_int_eq(gpio_switch_is_closed(gpio, &error), 1);
	gpio_release(gpio);
}
END_TEST

void add_tests(TCase *tests)
{
	board_add_fixture(tests);
	tcase_add_loop_test(tests, bad_name_changes_nothing, 0, ARRAY_SIZE(bad_names));
	tcase_add_test(tests, parsed_names_can_be_compared_as_bytes);
	tcase_add_test(tests, line_is_found_by_name_label_or_path);
	tcase_add_test(tests, miss_gets_a_hint);
	tcase_add_test(tests, ambiguous_name_is_refused);
	tcase_add_test(tests, forbidden_chip_matters_only_after_a_miss);
	tcase_add_test(tests, holder_is_named);
	tcase_add_loop_test(tests, switch_closes_to_ground_unless_inverted, 0, 2);
	tcase_add_loop_test(tests, switch_works_on_a_kernel_without_pull_ups, 0, 4);
	tcase_add_loop_test(tests, edges_are_taken_without_blocking, 0, 2);
	tcase_add_test(tests, stamp_of_an_old_kernel_is_moved_to_the_monotonic_clock);
	tcase_add_test(tests, line_without_interrupts_can_still_be_read);
}
