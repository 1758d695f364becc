// SPDX-License-Identifier: MIT
/*
 * Linked into an oledd for tests/shell/setup.sh, to start the board in software before main().
 *
 * BOARD_ROOT is the board's directory. BOARD_PANEL is the I2C address of the panel, or "spi".
 * BOARD_WITHOUT may name a device that the board lacks. With BOARD_PI5 it is a Raspberry Pi 5, and
 * with BOARD_FLASH its SPI device is a flash, to which nothing may be written. BOARD_IN_USE is an
 * I2C address that another oledd has locked.
 */
#include "support/board-kernel.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/device.h"

/* The board asserts with Check, and these three stand in for Check's runner. */

void tcase_add_unchecked_fixture(TCase *tc UNUSED, SFun setup UNUSED, SFun teardown UNUSED)
{
}

void _mark_point(const char *file UNUSED, int line UNUSED)
{
}

void _ck_assert_failed(const char *file, int line, const char *expr, const char *msg, ...)
{
	fprintf(stderr, "%s:%d: %s: %s\n", file, line, expr, msg ? msg : "");
	abort();
}

static void write_to_flash(void *context UNUSED, enum bus_payload kind UNUSED, uint8_t byte)
{
	ck_abort_msg("0x%02x was written to the flash", byte);
}

static void lock_address(const char *address)
{
	struct error error;
	int fd = open("/dev/i2c-1", O_RDWR | O_CLOEXEC);

	if (device_lock_part(fd, "/dev/i2c-1", (unsigned int)strtoul(address, NULL, 16), &error))
		abort();
}

__attribute__((constructor)) static void start_board(void)
{
	const char *root = getenv("BOARD_ROOT"), *panel = getenv("BOARD_PANEL");
	const char *missing = getenv("BOARD_WITHOUT"), *in_use = getenv("BOARD_IN_USE");

	if (!root || !panel)
		abort();
	snprintf(board_root, PATH_MAX, "%s", root);
	board_start(strcmp(panel, "spi") ? BUS_I2C : BUS_SPI);
	board.i2c_panel = (unsigned int)strtoul(panel, NULL, 16);
	if (getenv("BOARD_PI5"))
		board_become_pi5();
	if (getenv("BOARD_FLASH")) {
		board.spi_answer = board_flash_answer;
		board.panel.write = write_to_flash;
	}
	if (in_use)
		lock_address(in_use);
	if (missing)
		board_remove(missing);
}
