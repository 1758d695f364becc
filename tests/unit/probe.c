// SPDX-License-Identifier: MIT
#include "support/board.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "probe.h"

static const struct controller controller = { .nop = 0xb2 };
static const struct profile profile = { .name = "some-panel", .controller = &controller };
static struct conf conf;
static char report[8192];

static void start(enum bus_type type)
{
	conf = (struct conf){ .hardware = { .panel.profile = &profile, .bus = board_start(type) } };
}

static int run(const struct conf *given)
{
	FILE *out = fmemopen(report, sizeof(report), "w");
	size_t open_files = board.open_files;
	int obstacles;

	ck_assert_ptr_nonnull(out);
	obstacles = probe_run(given, out);
	ck_assert_int_eq(fclose(out), 0);
	ck_assert_uint_eq(board.open_files, open_files);
	return obstacles;
}

#define assert_says(part) ck_assert_msg(strstr(report, part), "no \"%s\" in:\n%s", part, report)

START_TEST(lists_the_devices_and_talks_to_none)
{
	start(BUS_I2C);
	board_put_file("/sys/bus/i2c/devices/i2c-1/name", "bcm2835\n", 8);
	board_remove(BOARD_SPI);
	board.open_error[NODE_EXPANDER] = EACCES;
	ck_assert_int_eq(run(NULL), 0);
	assert_says("SPI devices\n  none that a panel could be on; if it needs one, enable SPI");
	assert_says("  /dev/i2c-1: bcm2835\n");
	assert_says("  /dev/gpiochip0: \"soc\", 32 lines\n");
	assert_says("  /dev/gpiochip1: permission denied");
	assert_says("--config");
	ck_assert_uint_eq(board.transfers, 0);
}
END_TEST

START_TEST(sound_board_passes_and_only_spi_moves_lines)
{
	start((enum bus_type)_i);
	conf.hardware.bus.vcc = board_line_name(LINE_VCC);
	board.lines[LINE_VCC].level = board.lines[LINE_DC].level = true;
	ck_assert_int_eq(run(&conf), 0);
	assert_says("reset \"GPIO25\": line 25 of /dev/gpiochip0, free");
	assert_says("No problem found");
	ck_assert(board.lines[LINE_RESET].level);
	ck_assert_uint_eq(board.lines[LINE_VCC].changes, 0);
	ck_assert_uint_eq(board.received, _i == BUS_I2C);
	if (_i == BUS_SPI || _i == BUS_SPI3)
		ck_assert_uint_gt(board.spi_reads, 0);
	else
		for (size_t i = 0; i < LINE_COUNT; i++)
			ck_assert_uint_eq(board.lines[i].changes, 0);
}
END_TEST

#define assert_omits(part) ck_assert_msg(!strstr(report, part), "\"%s\" is in:\n%s", part, report)

START_TEST(pi5_with_its_header_off_is_offered_no_other_device)
{
	start(_i ? BUS_I2C : BUS_SPI);
	board_become_pi5();
	board_remove(BOARD_SPI);
	board_remove(BOARD_I2C);
	ck_assert_int_eq(run(&conf), 1);
	assert_says(_i ? "that a panel could be on; enable I2C" :
			 "that a panel could be on; enable SPI");
	assert_omits("spidev10");
	assert_omits("i2c-13");
	assert_omits("i2c-14");
}
END_TEST

START_TEST(boot_flash_is_refused_by_any_path)
{
	static const char *const paths[] = { "/dev/spidev10.0", "/dev//spidev10.0", "/dev/panel" };
	struct error error;
	struct bus *bus;

	start(BUS_SPI);
	board_become_pi5();
	board_put_link("/dev/panel", "spidev10.0");
	snprintf(conf.hardware.bus.device, sizeof(conf.hardware.bus.device), "%s", paths[_i]);
	ck_assert_int_eq(run(&conf), 1);
	assert_says("this is the board's boot flash");
	ck_assert_int_eq(bus_open(&bus, &conf.hardware.bus, &error), -EMEDIUMTYPE);
	conf.hardware.bus.type = BUS_SPI3;
	ck_assert_int_eq(bus_open(&bus, &conf.hardware.bus, &error), -EMEDIUMTYPE);
}
END_TEST

START_TEST(only_the_named_board_has_its_flash_on_the_first_device)
{
	const char *name = _i ? "xunlong,orangepi-zero" : "xunlong,orangepi-zero-plus2-h3";

	start(BUS_SPI);
	board_put_file("/sys/firmware/devicetree/base/compatible", name, strlen(name) + 1);
	ck_assert_int_eq(run(&conf), _i);
	assert_says(_i ? "this is the board's boot flash" : "/dev/spidev0.0: ready");
}
END_TEST

START_TEST(video_port_is_not_listed_but_may_be_configured)
{
	const char *name = _i ? "bcm2835" : "DesignWare HDMI";

	start(BUS_I2C);
	board_put_file("/sys/bus/i2c/devices/i2c-1/name", name, strlen(name));
	if (_i == 1)
		board_put_link("/sys/class/drm/card0-HDMI-A-1/ddc",
			       "../../../bus/i2c/devices/i2c-1");
	if (_i == 2)
		board_put_file("/sys/class/drm/card0-DP-1/i2c-1/name", "", 0);
	ck_assert_int_eq(run(&conf), 0);
	assert_says("I2C devices\n  none that a panel could be on");
	assert_says("/dev/i2c-1: belongs to a video port");
}
END_TEST

static void answer_as_flash_without_sfdp(uint8_t opcode, uint8_t *bytes, size_t length)
{
	if (opcode == 0x9f)
		board_flash_answer(opcode, bytes, length);
}

static void answer_only_sfdp(uint8_t opcode, uint8_t *bytes, size_t length)
{
	if (opcode == 0x5a)
		board_flash_answer(opcode, bytes, length);
}

START_TEST(flash_is_named_and_nothing_is_written_to_it)
{
	start(_i == 0 ? BUS_SPI3 : BUS_SPI);
	board.spi_answer = _i == 1 ? answer_as_flash_without_sfdp :
			   _i == 2 ? answer_only_sfdp :
				     board_flash_answer;
	if (_i == 3)
		conf.hardware.bus.reset = (struct gpio_name){ 0 };
	ck_assert_int_eq(run(&conf), 1);
	assert_says("PROBLEM: /dev/spidev0.0: a flash memory chip answers here");
	ck_assert_uint_eq(board.received, 0);
}
END_TEST

static void answer_with_ones(uint8_t opcode UNUSED, uint8_t *bytes, size_t length)
{
	memset(bytes, 0xff, length);
}

/* MISO keeps the last bit that MOSI had for a while. */
static void answer_with_crosstalk(uint8_t opcode UNUSED, uint8_t *bytes, size_t length UNUSED)
{
	bytes[0] = 0x80;
}

static void answer_with_noise(uint8_t opcode UNUSED, uint8_t *bytes, size_t length)
{
	for (size_t i = 0; i < length; i++)
		bytes[i] = (uint8_t)random_next();
}

START_TEST(floating_miso_is_no_flash)
{
	start(BUS_SPI);
	board.spi_answer = _i == 0 ? answer_with_ones :
			   _i == 1 ? answer_with_crosstalk :
				     answer_with_noise;
	ck_assert_int_eq(run(&conf), 0);
}
END_TEST

START_TEST(flash_is_not_asked_for_if_a_panel_would_hear_it)
{
	start(BUS_SPI3);
	conf.hardware.bus.reset = (struct gpio_name){ 0 };
	ck_assert_int_eq(run(&conf), 0);
	assert_says("not checked for being a flash chip");
	ck_assert_uint_eq(board.spi_reads, 0);
}
END_TEST

START_TEST(running_oledd_is_no_obstacle_and_is_not_disturbed)
{
	struct bus *bus;

	start((enum bus_type)_i);
	conf.wake_button = board_line_name(17);
	board_hold(17, "oledd");
	bus = board_open_bus(&conf.hardware.bus);
	ck_assert_int_eq(run(&conf), 0);
	assert_says("line 25 of /dev/gpiochip0, held by a running oledd");
	ck_assert_uint_eq(board.transfers, 0);
	bus_close(bus);
}
END_TEST

START_TEST(lines_of_keys_are_checked)
{
	start(BUS_SPI);
	conf.keys = (struct keys_conf){
		.buttons = { { "ok", "keys.ok", board_line_name(13) } },
		.button_count = 1,
		.encoder = { board_line_name(17), { .text = "soc:13" } },
	};
	board_hold(17, "rotary@11");
	ck_assert_int_eq(run(&conf), 2);
	assert_says("keys.ok \"GPIO13\": line 13 of /dev/gpiochip0, free");
	assert_says("keys.encoder \"GPIO17\": line 17 of /dev/gpiochip0 is held by \"rotary@11\"");
	assert_says("keys.encoder \"soc:13\": the same line as keys.ok");
}
END_TEST

START_TEST(panel_is_let_out_of_reset_and_sent_one_nop)
{
	start(BUS_I2C);
	board.lines[LINE_RESET].level = false;
	ck_assert_int_eq(run(&conf), 0);
	assert_says("/dev/i2c-1: 0x3c answers");
	ck_assert_uint_eq(board.received, 1);
	ck_assert_uint_eq(board.words[0], controller.nop);
	ck_assert_uint_eq(board.i2c_strays, 0);
}
END_TEST

START_TEST(panel_at_its_other_address_is_found)
{
	start(BUS_I2C);
	conf.hardware.bus.address = _i ? 0x3d : 0x3c;
	board.i2c_panel = _i ? 0x3c : 0x3d;
	ck_assert_int_eq(run(&conf), 1);
	assert_says(_i ? "the panel answers at 0x3c; write address = 0x3c;" :
			 "the panel answers at 0x3d; write address = 0x3d;");
	ck_assert_ptr_null(strstr(report, "SDAOUT"));
	ck_assert_uint_eq(board.transfers, 2);
	ck_assert_uint_eq(board.received, 1);
}
END_TEST

START_TEST(no_third_address_is_tried)
{
	start(BUS_I2C);
	board.i2c_panel = 0x3e;
	ck_assert_int_eq(run(&conf), 1);
	assert_says("PROBLEM: /dev/i2c-1: no answer from 0x3c; check");
	ck_assert_uint_eq(board.transfers, 2);
	ck_assert_uint_eq(board.received, 0);
}
END_TEST

START_TEST(unusual_address_is_the_only_one_tried)
{
	start(BUS_I2C);
	conf.hardware.bus.address = 0x50;
	ck_assert_int_eq(run(&conf), 1);
	ck_assert_uint_eq(board.transfers, 1);
	ck_assert_uint_eq(board.received, 0);
}
END_TEST

START_TEST(panel_of_another_oledd_at_the_other_address_is_left_alone)
{
	struct bus_config other;
	struct bus *bus;

	start(BUS_I2C);
	conf.hardware.bus.reset = (struct gpio_name){ 0 };
	other = conf.hardware.bus;
	board.i2c_panel = other.address = 0x3d;
	bus = board_open_bus(&other);
	ck_assert_int_eq(run(&conf), 1);
	assert_says("no answer from 0x3c; check");
	ck_assert_uint_eq(board.received, 0);
	bus_close(bus);
}
END_TEST

START_TEST(ignored_nak_proves_nothing)
{
	start(BUS_I2C);
	conf.hardware.bus.ignore_nak = board.i2c_can_ignore_nak = true;
	ck_assert_int_eq(run(&conf), 0);
	assert_says("ignore_nak hides whether a panel is there");
}
END_TEST

START_TEST(every_obstacle_is_reported_once)
{
	start(BUS_SPI);
	board_remove(BOARD_SPI);
	board_hold(LINE_DC, "fan");
	conf.hardware.bus.vcc = (struct gpio_name){ .text = "GPOI23" };
	conf.card_detect = (struct gpio_name){ .text = "soc:25" };
	ck_assert_int_eq(run(&conf), 4);
	assert_says("PROBLEM: /dev/spidev0.0: no such device");
	assert_says("PROBLEM: dc \"GPIO24\": line 24 of /dev/gpiochip0 is held by \"fan\"");
	assert_says("did you mean \"GPIO23\"?");
	assert_says("PROBLEM: card_detect \"soc:25\": the same line as reset");
	assert_says("4 problems found");
}
END_TEST

START_TEST(line_of_another_panels_oledd_is_an_obstacle)
{
	start(BUS_I2C);
	board_hold(LINE_RESET, "oledd");
	ck_assert_int_eq(run(&conf), 1);
	assert_says("0x3c answers");
	assert_says("PROBLEM: reset \"GPIO25\"");
}
END_TEST

START_TEST(virtual_panel_needs_nothing)
{
	start(BUS_SPI);
	conf.hardware.bus = (struct bus_config){ .type = BUS_VIRTUAL };
	board_remove("/dev");
	ck_assert_int_eq(run(&conf), 0);
	assert_says("some-panel on virtual\n  needs no device\n");
	assert_says("No real panel is configured");
	ck_assert_ptr_null(strstr(report, "No problem"));
}
END_TEST

void add_tests(TCase *tests)
{
	board_add_fixture(tests);
	tcase_add_test(tests, lists_the_devices_and_talks_to_none);
	tcase_add_loop_test(tests, sound_board_passes_and_only_spi_moves_lines, 0, BUS_VIRTUAL);
	tcase_add_loop_test(tests, running_oledd_is_no_obstacle_and_is_not_disturbed, 0,
			    BUS_VIRTUAL);
	tcase_add_loop_test(tests, pi5_with_its_header_off_is_offered_no_other_device, 0, 2);
	tcase_add_loop_test(tests, boot_flash_is_refused_by_any_path, 0, 3);
	tcase_add_loop_test(tests, only_the_named_board_has_its_flash_on_the_first_device, 0, 2);
	tcase_add_loop_test(tests, video_port_is_not_listed_but_may_be_configured, 0, 3);
	tcase_add_loop_test(tests, flash_is_named_and_nothing_is_written_to_it, 0, 4);
	tcase_add_loop_test(tests, floating_miso_is_no_flash, 0, 12);
	tcase_add_test(tests, flash_is_not_asked_for_if_a_panel_would_hear_it);
	tcase_add_test(tests, lines_of_keys_are_checked);
	tcase_add_test(tests, panel_is_let_out_of_reset_and_sent_one_nop);
	tcase_add_loop_test(tests, panel_at_its_other_address_is_found, 0, 2);
	tcase_add_test(tests, no_third_address_is_tried);
	tcase_add_test(tests, unusual_address_is_the_only_one_tried);
	tcase_add_test(tests, panel_of_another_oledd_at_the_other_address_is_left_alone);
	tcase_add_test(tests, ignored_nak_proves_nothing);
	tcase_add_test(tests, every_obstacle_is_reported_once);
	tcase_add_test(tests, line_of_another_panels_oledd_is_an_obstacle);
	tcase_add_test(tests, virtual_panel_needs_nothing);
}
