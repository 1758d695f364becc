/* SPDX-License-Identifier: MIT */
/*
 * Follows the controller's write pointer, to tell which address commands a write can do without.
 *
 * Every window is written whole, which leaves the pointer at the window's origin. No datasheet
 * says what an address command does to a pointer that is anywhere else.
 */
#ifndef OLEDD_CONTROLLER_ADDRESS_H
#define OLEDD_CONTROLLER_ADDRESS_H

#include "base/box.h"

enum addressing { ADDRESSING_UNKNOWN, ADDRESSING_WINDOW, ADDRESSING_PAGE };

/* The address commands, in the order in which they are sent. */
enum step {
	STEP_WINDOW_MODE = 1 << 0,
	STEP_COLUMNS = 1 << 1,
	STEP_LINES = 1 << 2,
	STEP_ALL_COLUMNS = 1 << 3, /* a column range as wide as RAM */
	STEP_PAGE_MODE = 1 << 4,
	STEP_PAGE = 1 << 5,
	STEP_LOW_NIBBLE = 1 << 6,
	STEP_HIGH_NIBBLE = 1 << 7,
	STEP_COMBINATIONS = 1 << 8
};

struct cursor {
	int ram_columns;
	enum addressing addressing;
	struct box window; /* the last one written, or empty if the pointer is unknown */
};

/* For a pointer that may be anywhere. `addressing` is unknown if the controller has both kinds. */
static inline struct cursor cursor_unknown(int ram_columns, enum addressing addressing)
{
	return (struct cursor){ .ram_columns = ram_columns, .addressing = addressing };
}

/*
 * Returns the steps that must come before the window's data, and moves to where that ends. With
 * page addressing, the window must be one line high.
 */
unsigned int cursor_write(struct cursor *cursor, enum addressing addressing, struct box window);

#endif
