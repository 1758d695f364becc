// SPDX-License-Identifier: MIT
#include "controller/address.h"

/* Where the pointer goes after this column is not documented, even in RAM that has 132. */
#define LAST_SURE_COLUMN 127

static unsigned int window_steps(struct box last, struct box window)
{
	unsigned int steps = 0;

	if (last.x != window.x || last.width != window.width)
		steps |= STEP_COLUMNS;
	if (last.y != window.y || last.height != window.height)
		steps |= STEP_LINES;
	return steps;
}

/*
 * The datasheets have the nibbles set a "start address register", and do not say whether that is
 * the pointer itself. So a nibble is left out only if both already hold it.
 */
static unsigned int page_steps(struct box last, struct box window)
{
	int pointer = last.x + last.width, differ = (pointer ^ window.x) | (last.x ^ window.x);
	unsigned int steps = 0;

	if (box_is_empty(last) || pointer > LAST_SURE_COLUMN)
		differ = 0xff;
	if (box_is_empty(last) || last.y != window.y)
		steps |= STEP_PAGE;
	if (differ & 0x0f)
		steps |= STEP_LOW_NIBBLE;
	if (differ & 0xf0)
		steps |= STEP_HIGH_NIBBLE;
	return steps;
}

/*
 * In page mode, the pointer wraps at the end of the column range (SSD1305 datasheet, 10.1.3). So
 * the range is widened first, which can be done only in window mode.
 */
static unsigned int steps_to_page_mode(const struct cursor *cursor)
{
	if (cursor->addressing == ADDRESSING_UNKNOWN)
		return STEP_WINDOW_MODE | STEP_ALL_COLUMNS | STEP_PAGE_MODE;
	if (cursor->window.width < cursor->ram_columns)
		return STEP_ALL_COLUMNS | STEP_PAGE_MODE;
	return STEP_PAGE_MODE;
}

unsigned int cursor_write(struct cursor *cursor, enum addressing addressing, struct box window)
{
	bool paged = addressing == ADDRESSING_PAGE;
	unsigned int steps = 0;

	if (cursor->addressing != addressing) {
		steps = paged ? steps_to_page_mode(cursor) : STEP_WINDOW_MODE;
		*cursor = cursor_unknown(cursor->ram_columns, addressing);
	}
	steps |= paged ? page_steps(cursor->window, window) : window_steps(cursor->window, window);
	cursor->window = window;
	return steps;
}
