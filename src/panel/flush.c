// SPDX-License-Identifier: MIT
#include "panel/flush.h"

#include <errno.h>

#include "panel/motion.h"

/*
 * What stays still on a scrolling screen jumps while the start line moves, so a move must bring
 * the cost down to this share.
 */
#define MOVE_PERCENT 60

#define MAX_CELL_BYTES 3

/* The prices come from the very bytes that the family would send. */
static void find_costs(struct flush *flush, const struct controller *controller)
{
	struct cost_model *model = &flush->planner.model;
	struct stream *stream = flush->stream;

	model->bus = stream->bus->cost;
	model->cell_bytes = flush->shadow.cell_bytes;
	if (!flush->family->has_pages)
		model->only = ADDRESSING_WINDOW;
	else if (controller->page_mode_only)
		model->only = ADDRESSING_PAGE;

	for (unsigned int steps = 0; steps < STEP_COMBINATIONS; steps++) {
		flush->family->address(stream, controller, steps, (struct box){ 0, 0, 1, 1 },
				       false);
		model->steps[steps] = stream_discard(stream);
	}
	flush_send_start_line(flush);
	flush->start_line_ns = stream_discard(stream);
}

int flush_init(struct flush *flush, const struct panel_setup *setup, const struct family *family,
	       struct stream *stream, const struct registers *registers)
{
	int err = shadow_init(&flush->shadow, setup);

	if (err)
		return err;
	flush->controller = setup->profile->controller;
	flush->family = family;
	flush->stream = stream;
	flush->partial_updates = setup->partial_updates;
	flush->glass = (struct box){ setup->column_offset, 0, setup->profile->width,
				     setup->profile->height };
	flush->top = flush->home = setup->row_offset;
	flush->home_line = registers->start_line;
	flush->start_line_is_fixed = registers->start_line_is_fixed;
	find_costs(flush, setup->profile->controller);
	flush_forget_cursor(flush);
	return 0;
}

void flush_destroy(struct flush *flush)
{
	shadow_destroy(&flush->shadow);
}

void flush_forget_cursor(struct flush *flush)
{
	flush->cursor = cursor_unknown(flush->shadow.columns, flush->planner.model.only);
}

void flush_send_start_line(struct flush *flush)
{
	int rows = flush->shadow.rows;

	flush->family->start_line(flush->stream,
				  (flush->home_line + flush->top - flush->home + rows) % rows);
}

static void send_address(struct flush *flush, enum addressing addressing, struct box window,
			 bool reading)
{
	flush->family->address(flush->stream, flush->controller,
			       cursor_write(&flush->cursor, addressing, window), window, reading);
}

static void send_window(struct flush *flush, enum addressing addressing, struct box window)
{
	const struct shadow *shadow = &flush->shadow;
	size_t length = (size_t)(window.width * window.height * shadow->cell_bytes);
	uint8_t *out;

	stream_reserve(flush->stream, length);
	send_address(flush, addressing, window, false);
	out = stream_data(flush->stream, length);
	for (int y = window.y; y < window.y + window.height; y++)
		out = shadow_pack(shadow, y, window.x, window.width, out);
}

static void send_plan(struct flush *flush, const struct plan *plan)
{
	for (int i = 0; i < plan->count; i++)
		send_window(flush, plan->addressing, plan->windows[i]);
}

static void send_box(struct flush *flush, struct box cells)
{
	plan_box(&flush->planner.model, flush->cursor, cells, &flush->plans[0]);
	send_plan(flush, &flush->plans[0]);
}

bool flush_load(struct flush *flush, const uint32_t *frame, struct box damage, int scale)
{
	flush->loaded = shadow_load(&flush->shadow, frame, damage, scale);
	if (box_is_empty(flush->loaded))
		return false;
	shadow_compare(&flush->shadow, flush->loaded, flush->top, &flush->dirty);
	return flush->dirty.cells;
}

/* The plan for the picture moved to `top`, or NULL if it cannot cost less than `limit`. */
static const struct plan *plan_move(struct flush *flush, int top, int64_t limit)
{
	struct plan *plan = &flush->plans[1];

	limit -= flush->start_line_ns;
	shadow_compare(&flush->shadow, flush->glass, top, &flush->dirty);
	if (cost_floor(&flush->planner.model, &flush->dirty) >= limit)
		return NULL;
	plan_dirty(&flush->planner, flush->cursor, &flush->dirty, plan);
	return plan->cost < limit ? plan : NULL;
}

/*
 * Away from home, a picture may straddle the end of RAM or one more page. Once all of it is sent
 * anyway, nothing stays still, and it may as well go back.
 */
static const struct plan *plan_return(struct flush *flush, int64_t limit)
{
	struct plan *plan = &flush->plans[1];

	plan_box(&flush->planner.model, flush->cursor,
		 shadow_cells(&flush->shadow, flush->glass, flush->home), plan);
	return plan->cost + flush->start_line_ns < limit ? plan : NULL;
}

/* The cheapest plan, and the top row that it is for. */
static const struct plan *choose(struct flush *flush, int *top)
{
	struct plan *stay = &flush->plans[0];
	const struct plan *move = NULL;

	plan_dirty(&flush->planner, flush->cursor, &flush->dirty, stay);

	*top = flush->top;
	if (!flush->start_line_is_fixed && stay->cost > motion_search_ns(&flush->shadow))
		*top = motion_find_top(&flush->shadow, flush->top);
	if (*top != flush->top)
		move = plan_move(flush, *top, stay->cost * MOVE_PERCENT / 100);
	if (move)
		return move;

	move = plan_return(flush, stay->cost);
	*top = move ? flush->home : flush->top;
	return move ? move : stay;
}

void flush_send_changes(struct flush *flush, bool lit)
{
	struct shadow *shadow = &flush->shadow;
	const struct plan *plan = &flush->plans[0];
	int top = flush->top;

	if (flush->partial_updates) {
		plan = choose(flush, &top);
	} else {
		flush_forget_cursor(flush);
		plan_box(&flush->planner.model, flush->cursor,
			 shadow_cells(shadow, flush->glass, top), &flush->plans[0]);
	}
	shadow_store(shadow, top == flush->top ? flush->loaded : flush->glass, top);
	if (lit)
		stream_wait_frame(flush->stream);
	send_plan(flush, plan);

	/* Last, so that where RAM is taller than the glass, new rows are written out of sight. */
	if (top != flush->top) {
		flush->top = top;
		flush_send_start_line(flush);
	}
}

/* Cells beyond the glass too: a hardware scroll or a wrong offset brings them into view. */
void flush_send_all(struct flush *flush)
{
	shadow_store(&flush->shadow, flush->glass, flush->top);
	send_box(flush, (struct box){ 0, 0, flush->shadow.columns, flush->shadow.lines });
}

int flush_send_slice(struct flush *flush, int first, int64_t ns)
{
	const struct shadow *shadow = &flush->shadow;
	int64_t line_ns =
		(int64_t)shadow->columns * shadow->cell_bytes * flush->planner.model.bus.byte_ns;
	int count = (int)min_int64(max_int64(ns / (line_ns + 1), 1), shadow->lines - first);

	send_box(flush, (struct box){ 0, first, shadow->columns, count });
	return (first + count) % shadow->lines;
}

/* The first column of one line that reads back wrong, or -1. */
static int verify_line(struct flush *flush, int line)
{
	const struct shadow *shadow = &flush->shadow;
	struct plan *plan = &flush->plans[0];
	int left = flush->glass.x, length = flush->glass.width * shadow->cell_bytes;
	int used_bits = shadow->depth == DEPTH_RGB666 ? 0x3f : 0xff;
	uint8_t sent[RAM_MAX_SIDE * MAX_CELL_BYTES], read[1 + sizeof(sent)] = { 0 };

	/* Where the dummy read leaves the pointer is not documented. */
	flush_forget_cursor(flush);
	plan_box(&flush->planner.model, flush->cursor,
		 (struct box){ left, line, flush->glass.width, 1 }, plan);
	send_address(flush, plan->addressing, plan->windows[0], true);
	stream_read(flush->stream, read, 1 + (size_t)length);
	flush_forget_cursor(flush);

	shadow_pack(shadow, line, left, flush->glass.width, sent);
	for (int i = 0; i < length; i++) {
		if ((read[1 + i] ^ sent[i]) & used_bits)
			return left + i / shadow->cell_bytes;
	}
	return -1;
}

int flush_verify(struct flush *flush, struct error *error)
{
	struct box cells = shadow_cells(&flush->shadow, flush->glass, flush->top);

	for (int line = cells.y; line < cells.y + cells.height; line++) {
		int column = verify_line(flush, line);
		int err = stream_finish(flush->stream, error);

		if (err)
			return err;
		if (column >= 0)
			return fail(
				error, -EILSEQ,
				"the panel's RAM differs from what was sent, first at column %d of %s %d; check the data and read lines",
				column, flush->shadow.line_shift ? "page" : "row", line);
	}
	return 0;
}
