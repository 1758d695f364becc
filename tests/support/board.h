/* SPDX-License-Identifier: MIT */
/*
 * A board in software: the kernel's spidev, i2c-dev and GPIO devices with their limits, and a
 * panel's pins behind them. It stands in for the C library's open(), ioctl() and a few more, so
 * link the board*.c files only into tests that want it. It serves one thread at a time, and fails
 * the test if the pins do what a panel would not understand.
 *
 *   /dev/spidev0.0
 *   /dev/i2c-1       with the panel at 0x3c
 *   /dev/gpiochip0   "soc", lines GPIO0 to GPIO31
 *   /dev/gpiochip1   "expander", lines EXP0 to EXP7, which are lines 32 to 39 here
 */
#ifndef OLEDD_SUPPORT_BOARD_H
#define OLEDD_SUPPORT_BOARD_H

#include "support/suite.h"

#include "bus/bus.h"

#define BOARD_SPI "/dev/spidev0.0"
#define BOARD_I2C "/dev/i2c-1"
#define BOARD_SPI_HZ 4000000

enum board_node { NODE_SPI, NODE_I2C, NODE_SOC, NODE_EXPANDER, NODE_COUNT };

enum {
	LINE_D0 = 4,
	LINE_WR_OR_RW = 12,
	LINE_RD_OR_E = 13,
	LINE_CS = 14,
	LINE_FRAME_SYNC = 22,
	LINE_VCC = 23,
	LINE_DC = 24,
	LINE_RESET = 25,
	LINE_EXP0 = 32,
	LINE_COUNT = 40,
};

struct board_line {
	char name[32], consumer[32];
	bool used, output, level, pulled_up, no_interrupt;
	unsigned int changes; /* of the level, as an output */
};

/* What is at the far end. Any of these may be NULL. */
struct board_panel {
	void (*write)(void *context, enum bus_payload kind, uint8_t byte);
	uint8_t (*read)(void *context);
	void (*set_reset)(void *context, bool asserted);
	void (*set_vcc)(void *context, bool on);
	void (*end_i2c_message)(void *context, bool with_stop);
	void *context;
};

/* A transfer is a call that moves pins: on SPI, on I2C, or setting GPIO lines. */
struct board_fault {
	int code;	  /* a positive errno, or 0 for no fault */
	size_t at;	  /* the value of board.transfers that fails */
	bool lasting;	  /* and all after it */
	size_t delivered; /* percent of the bytes that arrive first; lines move unless it is 0 */
};

/* Tests set and read this directly. */
struct board {
	enum bus_type wiring;
	struct board_panel panel;
	struct board_fault fault;
	int open_error[NODE_COUNT];
	struct board_line lines[LINE_COUNT];
	int64_t edge_stamp_ns; /* what board_drive() stamps an edge with */
	bool refuses_pull_ups; /* as kernels before 5.5 do */
	unsigned int data_lines[BUS_DATA_LINES];

	size_t spi_bufsiz, spi_max_transfer;
	uint8_t spi_mode;
	/* What MISO gives to a read, after this opcode. Without it, zeros. */
	void (*spi_answer)(uint8_t opcode, uint8_t *bytes, size_t length);
	size_t spi_reads;

	unsigned long i2c_functions;
	size_t i2c_max_length;
	int i2c_refusal, i2c_nak;		   /* errnos */
	unsigned int i2c_panel, i2c_kernel_driver; /* addresses */
	bool i2c_never_acks, i2c_can_ignore_nak;

	size_t transfers, refusals, longest_transfer, i2c_strays, open_files;
	/* The bits at the clock (400 kHz on I2C), 25 us a transfer call and 5 us a GPIO call. */
	uint64_t busy_ns;

	/* The first bytes that the panel got, each with BOARD_DATA if D/C was high. */
	size_t received;
	uint16_t words[1 << 16];
};

#define BOARD_DATA 0x100

extern struct board board;

/* Call this from add_tests(): it gives the board a directory, and removes that whatever happens. */
void board_add_fixture(TCase *tests);

/* A fresh board. Returns the configuration that suits it, with RESET but no other optional line. */
struct bus_config board_start(enum bus_type wiring);

struct gpio_name board_line_name(unsigned int line);
struct bus *board_open_bus(const struct bus_config *config);

/* Files of /dev and /sys. */
void board_put_file(const char *path, const void *bytes, size_t length);
void board_put_link(const char *path, const char *target);
void board_remove(const char *path);
void board_set_bufsiz(size_t bufsiz);

/* Adds the device tree of a Raspberry Pi 5, and the nodes of its boot flash and HDMI ports. */
void board_become_pi5(void);

/* For `spi_answer`: a NOR flash. */
void board_flash_answer(uint8_t opcode, uint8_t *bytes, size_t length);

/* Where one of them really is. The result lasts until the next call. */
const char *board_real_path(const char *path);

/* Someone else takes a line. */
void board_hold(unsigned int line, const char *consumer);

/* The outside world drives an input. As in the kernel, a full queue of edges loses one. */
void board_drive(unsigned int line, bool level);

/* Sends the runs and asserts that just they arrive. Returns how many NOPs came after them. */
size_t board_send(struct bus *bus, const struct bus_run *runs, size_t count);

/* The same with alternating runs of random bytes, each from 1 to `longest` long. */
size_t board_send_random(struct bus *bus, size_t count, int longest);

/* What the bus says that the runs take. */
uint64_t board_stated_ns(const struct bus *bus, const struct bus_run *runs, size_t count);

#endif
