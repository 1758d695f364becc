// SPDX-License-Identifier: MIT
#include "panel/cursor.h"

static bool columns_serve(const struct cursor *cursor, const struct window *window)
{
	if (cursor->x != window->left)
		return false;
	if (window->last_y == window->top)
		return cursor->right >= window->last_x;
	return cursor->left == window->left && cursor->right == window->right;
}

/* Each range command moves the pointer to its start, and leaves the other axis alone. */
static unsigned int write_window(struct cursor *cursor, const struct window *window)
{
	unsigned int steps = 0;

	if (!columns_serve(cursor, window)) {
		steps |= STEP_COLUMNS;
		cursor->left = window->left;
		cursor->right = window->right;
	}
	if (cursor->y != window->top || cursor->bottom < window->last_y) {
		steps |= STEP_LINES;
		cursor->top = window->top;
		cursor->bottom = window->bottom;
	}

	cursor->x = (int16_t)(window->last_x + 1);
	cursor->y = window->last_y;
	if (cursor->x > cursor->right) {
		cursor->x = cursor->left;
		if (++cursor->y > cursor->bottom)
			cursor->y = cursor->top;
	}
	return steps;
}

/*
 * The datasheets have the nibbles set a "start address register", and do not say whether that is
 * the pointer itself. So a nibble is left out only if both already hold it. Nor do they say where
 * the pointer goes after the last column, which can be the 128th.
 */
static unsigned int write_page(struct cursor *cursor, const struct window *window)
{
	int differ =
		cursor->x < 0 ? 0xff : (cursor->x ^ window->left) | (cursor->left ^ window->left);
	unsigned int steps = 0;

	if (cursor->y != window->top)
		steps |= STEP_PAGE;
	if (differ & 0x0f)
		steps |= STEP_LOW_NIBBLE;
	if (differ & 0xf0)
		steps |= STEP_HIGH_NIBBLE;

	cursor->left = window->left;
	cursor->x = (int16_t)(window->last_x < 127 ? window->last_x + 1 : -1);
	cursor->y = window->top;
	return steps;
}

unsigned int cursor_write(struct cursor *cursor, enum addressing addressing,
			  const struct window *window)
{
	bool paged = addressing == ADDRESSING_PAGE;
	unsigned int steps = 0;

	if (cursor->addressing != addressing) {
		*cursor = cursor_unknown(addressing);
		steps = paged ? STEP_PAGE_MODE : STEP_WINDOW_MODE;
	}
	return steps | (paged ? write_page(cursor, window) : write_window(cursor, window));
}
