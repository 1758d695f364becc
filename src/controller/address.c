// SPDX-License-Identifier: MIT
#include "controller/address.h"

enum { OP_LOW_NIBBLE = 0x00, OP_HIGH_NIBBLE = 0x10, OP_PAGE = 0xb0 };
enum { OP_COLUMNS = 0x15, OP_ROWS = 0x75 };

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
 * The datasheets say that the two column commands set a "start address register", and do not say
 * whether that register is the pointer itself. So a command is left out only if its half of the
 * address is already right both in the last start address and in the pointer.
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
static unsigned int steps_to_page_mode(const struct address_state *state)
{
	if (state->mode == ADDRESS_MODE_UNKNOWN)
		return STEP_WINDOW_MODE | STEP_ALL_COLUMNS | STEP_PAGE_MODE;
	if (state->window.width < state->controller->ram_columns)
		return STEP_ALL_COLUMNS | STEP_PAGE_MODE;
	return STEP_PAGE_MODE;
}

struct address_state address_unknown(const struct controller *controller)
{
	struct address_state state = { .controller = controller };

	if (!controller->has_page_mode)
		state.mode = ADDRESS_MODE_WINDOW;
	else if (!controller->has_window_mode)
		state.mode = ADDRESS_MODE_PAGE;
	return state;
}

unsigned int address_write(struct address_state *state, enum address_mode mode, struct box window)
{
	bool paged = mode == ADDRESS_MODE_PAGE;
	unsigned int steps = 0;

	if (state->mode != mode) {
		steps = paged ? steps_to_page_mode(state) : STEP_WINDOW_MODE;
		state->mode = mode;
		state->window = (struct box){ 0 };
	}
	steps |= paged ? page_steps(state->window, window) : window_steps(state->window, window);
	state->window = window;
	return steps;
}

void address_send_ranges(struct stream *stream, unsigned int steps, struct box window)
{
	if (steps & STEP_COLUMNS)
		stream_range(stream, OP_COLUMNS, window.x, window.width);
	if (steps & STEP_LINES)
		stream_range(stream, OP_ROWS, window.y, window.height);
}

void address_send_page(struct stream *stream, unsigned int steps, struct box window)
{
	if (steps & STEP_PAGE)
		STREAM_COMMAND(stream, (uint8_t)(OP_PAGE | window.y));
	if (steps & STEP_LOW_NIBBLE)
		STREAM_COMMAND(stream, (uint8_t)(OP_LOW_NIBBLE | (window.x & 0x0f)));
	if (steps & STEP_HIGH_NIBBLE)
		STREAM_COMMAND(stream, (uint8_t)(OP_HIGH_NIBBLE | window.x >> 4));
}
