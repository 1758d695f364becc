/* SPDX-License-Identifier: MIT */
/* What the parts of the board share. Its ioctls return a negative errno, as the kernel's do. */
#ifndef OLEDD_SUPPORT_BOARD_KERNEL_H
#define OLEDD_SUPPORT_BOARD_KERNEL_H

#include "support/board.h"

#define TRANSFER_CALL_NS 25000
#define GPIO_CALL_NS 5000

struct board_file {
	enum { FILE_NONE, FILE_NODE, FILE_LINES } kind;
	enum board_node node;
	unsigned int address; /* from I2C_SLAVE */
	unsigned int lines[LINE_COUNT];
	int event_pipe;
	size_t count, event_size, queue_length;
	bool rising, falling;
};

#define BOARD_FILES 256

extern struct board_file board_files[BOARD_FILES];

/* The directory that holds /dev and /sys. Empty while there is no board. */
extern char board_root[];

/* NODE_COUNT if the path is none of them. */
enum board_node board_node_at(const char *path);
struct board_file *board_add_file(int fd, struct board_file file);

/* Counts a transfer. If it is to fail, cuts `length` to what arrives and returns the error. */
int board_begin_transfer(size_t *length);
void board_deliver(bool is_data, uint8_t byte);

int board_spi_ioctl(unsigned int request, void *argument);
int board_i2c_ioctl(struct board_file *file, unsigned int request, void *argument);
int board_chip_ioctl(enum board_node chip, unsigned int request, void *argument);
int board_lines_ioctl(struct board_file *file, unsigned int request, void *argument);
void board_release_lines(struct board_file *file);

/* The panel's side of a change of levels, given a bit for each line that moved. */
void board_pins_moved(uint64_t moved);

#endif
