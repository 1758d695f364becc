/* SPDX-License-Identifier: MIT */
/*
 * The memory that oled-run shares with each process of the program. It holds what the kernel would
 * keep for the SPI device and the stand-in lines, so that using those needs no answer from
 * oled-run. A stand-in is a GPIO line that the program is granted, and that leads to no pin.
 */
#ifndef OLEDD_CLI_RUN_SHARED_H
#define OLEDD_CLI_RUN_SHARED_H

#include <linux/gpio.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

#define MAX_NAMED_LINES 32
#define MAX_CLAIMS GPIO_V2_LINES_MAX

/* The level of D/C until the program has made that line an output. */
#define DC_UNKNOWN (-1)

enum line_role { ROLE_NONE, ROLE_DC, ROLE_RESET };

/* A line that is a stand-in even while nobody holds it. */
struct named_line {
	char name[GPIO_MAX_NAME_SIZE]; /* of the line, or else the name or label of its chip */
	int32_t offset;		       /* in that chip, or -1 if `name` is the line's */
	enum line_role role;
};

/* A stand-in, as the program requested it. */
struct requested_line {
	char chip[GPIO_MAX_NAME_SIZE], consumer[GPIO_MAX_NAME_SIZE];
	uint32_t offset;
	uint32_t index, count; /* its place among the lines of the request, and their number */
	enum line_role role;
};

/* oled-run writes `handle` and `line`, and the library the rest. */
struct claim {
	_Atomic uint32_t handle; /* the inode number of the request's descriptor; 0 if unused */
	struct requested_line line;
	_Atomic uint32_t flags; /* GPIO_V2_LINE_FLAG_* */
	_Atomic uint32_t level; /* electrical */
};

struct shared {
	/* These are set before the program starts. The devices are spi_device_number()s, or -1. */
	int32_t program_spi, daemon_spi;
	uint32_t named_count;
	struct named_line named[MAX_NAMED_LINES]; /* the first that matches gives the role */

	struct claim claims[MAX_CLAIMS];
	_Atomic int32_t dc;
	_Atomic uint32_t resets; /* how often the reset line has gone low */

	_Atomic uint32_t spi_mode, spi_speed_hz;
	_Atomic uint32_t has_transfers; /* the library has sent a struct spi_header */
};

#endif
