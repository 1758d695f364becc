/* SPDX-License-Identifier: MIT */
/* Follows the controller's write pointer, to tell which address commands a write can do without. */
#ifndef OLEDD_PANEL_CURSOR_H
#define OLEDD_PANEL_CURSOR_H

#include <stdbool.h>
#include <stdint.h>

enum addressing { ADDRESSING_UNKNOWN, ADDRESSING_WINDOW, ADDRESSING_PAGE };

/*
 * A write that starts at left,top, wraps after `right`, and stops at last_x,last_y. With page
 * addressing it lies in one line. All are inclusive.
 */
struct window {
	uint8_t left, right, top, bottom;
	uint8_t last_x, last_y;
};

/* The address commands. */
enum step {
	STEP_WINDOW_MODE = 1 << 0,
	STEP_COLUMNS = 1 << 1,
	STEP_LINES = 1 << 2,
	STEP_PAGE_MODE = 1 << 3,
	STEP_PAGE = 1 << 4,
	STEP_LOW_NIBBLE = 1 << 5,
	STEP_HIGH_NIBBLE = 1 << 6,
	STEP_COMBINATIONS = 1 << 7
};

struct cursor {
	enum addressing addressing;
	int16_t left, right, top, bottom; /* as last set */
	int16_t x, y;			  /* -1 if unknown */
};

static inline struct cursor cursor_unknown(enum addressing addressing)
{
	return (struct cursor){ .addressing = addressing, .x = -1, .y = -1 };
}

static inline int window_cells(const struct window *window)
{
	return (window->last_y - window->top) * (window->right - window->left + 1) +
	       window->last_x - window->left + 1;
}

/* Returns the steps that must come before the window's data, and moves to where that ends. */
unsigned int cursor_write(struct cursor *cursor, enum addressing addressing,
			  const struct window *window);

#endif
