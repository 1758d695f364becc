/* SPDX-License-Identifier: MIT */
/*
 * Tracks the controller's RAM pointer, to tell which address commands a write needs.
 *
 * In window mode, a column range and a line range are set, and the pointer fills that window line
 * by line. Every window is written whole, which leaves the pointer at its origin: no datasheet says
 * what an address command does to a pointer that is anywhere else.
 *
 * In page mode, a line and a column are set, and the pointer moves along that one line. The column
 * is set by two commands, one for each half of its address.
 */
#ifndef OLEDD_CONTROLLER_ADDRESS_H
#define OLEDD_CONTROLLER_ADDRESS_H

#include "controller/stream.h"

enum address_mode { ADDRESS_MODE_UNKNOWN, ADDRESS_MODE_WINDOW, ADDRESS_MODE_PAGE };

/* The address commands, in the order in which they are sent. */
enum address_step {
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

struct address_state {
	const struct controller *controller;
	enum address_mode mode;
	struct box window; /* the last one written, in cells; empty if the pointer is unknown */
};

/* The state in which nothing is known, other than the mode of a controller that has only one. */
struct address_state address_unknown(const struct controller *controller);

/*
 * Returns the steps that must come before the window's data, and updates the state to where the
 * data ends. In page mode, the window must be one line high.
 */
unsigned int address_write(struct address_state *state, enum address_mode mode, struct box window);

/* The `address` operation of the controllers that set a window with the opcodes 15 and 75. */
void address_send_ranges(struct stream *stream, unsigned int steps, struct box window);

/* The `address` operation for page mode, which is the same on every controller that has it. */
void address_send_page(struct stream *stream, unsigned int steps, struct box window);

#endif
