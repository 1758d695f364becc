// SPDX-License-Identifier: MIT
#include "panel/flush.h"

#include <errno.h>

#include "panel/plan/motion.h"

/*
 * What stays still on a scrolling screen jumps while the start line moves, so a move must bring
 * the cost down to this share.
 */
#define MOVE_PERCENT 60

#define MAX_CELL_BYTES 3

/* The prices come from the very bytes that the family would send. */
static void find_prices(struct painter *painter, const struct controller *controller)
{
	struct tariff *tariff = &painter->planner.tariff;
	struct stream *stream = painter->stream;

	tariff->bus = stream->bus->cost;
	tariff->cell_bytes = painter->ram.cell_bytes;
	if (!painter->family->has_pages)
		tariff->only = ADDRESSING_WINDOW;
	else if (controller->page_mode_only)
		tariff->only = ADDRESSING_PAGE;

	for (unsigned int steps = 0; steps < STEP_COMBINATIONS; steps++) {
		painter->family->address(stream, controller, steps, (struct box){ 0, 0, 1, 1 },
					 false);
		tariff->steps[steps] = stream_discard(stream);
	}
	painter_send_start_line(painter);
	painter->start_line_ns = stream_discard(stream);
}

int painter_init(struct painter *painter, const struct panel_setup *setup,
		 const struct family *family, struct stream *stream,
		 const struct settings *settings)
{
	int err = ram_init(&painter->ram, setup);

	if (err)
		return err;
	painter->controller = setup->profile->controller;
	painter->family = family;
	painter->stream = stream;
	painter->partial_updates = setup->partial_updates;
	painter->glass = (struct box){ setup->column_offset, 0, setup->profile->width,
				       setup->profile->height };
	painter->top = painter->home = setup->row_offset;
	painter->home_line = settings->start_line;
	painter->start_line_is_fixed = settings->start_line_is_fixed;
	find_prices(painter, setup->profile->controller);
	painter_forget_cursor(painter);
	return 0;
}

void painter_destroy(struct painter *painter)
{
	ram_destroy(&painter->ram);
}

void painter_forget_cursor(struct painter *painter)
{
	painter->cursor = cursor_unknown(painter->ram.columns, painter->planner.tariff.only);
}

void painter_send_start_line(struct painter *painter)
{
	int rows = painter->ram.rows;

	painter->family->start_line(
		painter->stream, (painter->home_line + painter->top - painter->home + rows) % rows);
}

static void send_address(struct painter *painter, enum addressing addressing, struct box window,
			 bool reading)
{
	painter->family->address(painter->stream, painter->controller,
				 cursor_write(&painter->cursor, addressing, window), window,
				 reading);
}

static void send_window(struct painter *painter, enum addressing addressing, struct box window)
{
	const struct ram *ram = &painter->ram;
	size_t length = (size_t)(window.width * window.height * ram->cell_bytes);
	uint8_t *out;

	stream_reserve(painter->stream, length);
	send_address(painter, addressing, window, false);
	out = stream_data(painter->stream, length);
	for (int y = window.y; y < window.y + window.height; y++)
		out = ram_pack(ram, y, window.x, window.width, out);
}

static void send_plan(struct painter *painter, const struct plan *plan)
{
	for (int i = 0; i < plan->count; i++)
		send_window(painter, plan->addressing, plan->windows[i]);
}

static void send_box(struct painter *painter, struct box cells)
{
	plan_box(&painter->planner.tariff, painter->cursor, cells, &painter->plans[0]);
	send_plan(painter, &painter->plans[0]);
}

bool painter_load(struct painter *painter, const uint32_t *frame, struct box damage, int scale)
{
	painter->loaded = ram_load(&painter->ram, frame, damage, scale);
	if (box_is_empty(painter->loaded))
		return false;
	ram_compare(&painter->ram, painter->loaded, painter->top, &painter->dirty);
	return painter->dirty.cells;
}

/* The plan for the picture moved to `top`, or NULL if it cannot cost less than `limit`. */
static const struct plan *plan_move(struct painter *painter, int top, int64_t limit)
{
	struct plan *plan = &painter->plans[1];

	limit -= painter->start_line_ns;
	ram_compare(&painter->ram, painter->glass, top, &painter->dirty);
	if (tariff_floor(&painter->planner.tariff, &painter->dirty) >= limit)
		return NULL;
	plan_dirty(&painter->planner, painter->cursor, &painter->dirty, plan);
	return plan->cost < limit ? plan : NULL;
}

/*
 * Away from home, a picture may straddle the end of RAM or one more page. Once all of it is sent
 * anyway, nothing stays still, and it may as well go back.
 */
static const struct plan *plan_return(struct painter *painter, int64_t limit)
{
	struct plan *plan = &painter->plans[1];

	plan_box(&painter->planner.tariff, painter->cursor,
		 ram_cells(&painter->ram, painter->glass, painter->home), plan);
	return plan->cost + painter->start_line_ns < limit ? plan : NULL;
}

/* The cheapest plan, and the top row that it is for. */
static const struct plan *choose(struct painter *painter, int *top)
{
	struct plan *stay = &painter->plans[0];
	const struct plan *move = NULL;

	plan_dirty(&painter->planner, painter->cursor, &painter->dirty, stay);

	*top = painter->top;
	if (!painter->start_line_is_fixed && stay->cost > motion_effort_ns(&painter->ram))
		*top = motion_find_top(&painter->ram, painter->top);
	if (*top != painter->top)
		move = plan_move(painter, *top, stay->cost * MOVE_PERCENT / 100);
	if (move)
		return move;

	move = plan_return(painter, stay->cost);
	*top = move ? painter->home : painter->top;
	return move ? move : stay;
}

void painter_send_changes(struct painter *painter, bool lit)
{
	struct ram *ram = &painter->ram;
	const struct plan *plan = &painter->plans[0];
	int top = painter->top;

	if (painter->partial_updates) {
		plan = choose(painter, &top);
	} else {
		painter_forget_cursor(painter);
		plan_box(&painter->planner.tariff, painter->cursor,
			 ram_cells(ram, painter->glass, top), &painter->plans[0]);
	}
	ram_store(ram, top == painter->top ? painter->loaded : painter->glass, top);
	if (lit)
		stream_wait_frame(painter->stream);
	send_plan(painter, plan);

	/* Last, so that where RAM is taller than the glass, new rows are written out of sight. */
	if (top != painter->top) {
		painter->top = top;
		painter_send_start_line(painter);
	}
}

/* Cells beyond the glass too: a hardware scroll or a wrong offset brings them into view. */
void painter_send_all(struct painter *painter)
{
	ram_store(&painter->ram, painter->glass, painter->top);
	send_box(painter, (struct box){ 0, 0, painter->ram.columns, painter->ram.lines });
}

int painter_send_slice(struct painter *painter, int first, int64_t ns)
{
	const struct ram *ram = &painter->ram;
	int64_t line_ns =
		(int64_t)ram->columns * ram->cell_bytes * painter->planner.tariff.bus.byte_ns;
	int count = (int)min_int64(max_int64(ns / (line_ns + 1), 1), ram->lines - first);

	send_box(painter, (struct box){ 0, first, ram->columns, count });
	return (first + count) % ram->lines;
}

/* The first column of one line that reads back wrong, or -1. */
static int verify_line(struct painter *painter, int line)
{
	const struct ram *ram = &painter->ram;
	struct plan *plan = &painter->plans[0];
	int left = painter->glass.x, length = painter->glass.width * ram->cell_bytes;
	int used_bits = ram->depth == DEPTH_RGB666 ? 0x3f : 0xff;
	uint8_t sent[RAM_MAX_SIDE * MAX_CELL_BYTES], read[1 + sizeof(sent)] = { 0 };

	/* Where the dummy read leaves the pointer is not documented. */
	painter_forget_cursor(painter);
	plan_box(&painter->planner.tariff, painter->cursor,
		 (struct box){ left, line, painter->glass.width, 1 }, plan);
	send_address(painter, plan->addressing, plan->windows[0], true);
	stream_read(painter->stream, read, 1 + (size_t)length);
	painter_forget_cursor(painter);

	ram_pack(ram, line, left, painter->glass.width, sent);
	for (int i = 0; i < length; i++) {
		if ((read[1 + i] ^ sent[i]) & used_bits)
			return left + i / ram->cell_bytes;
	}
	return -1;
}

int painter_verify(struct painter *painter, struct error *error)
{
	struct box cells = ram_cells(&painter->ram, painter->glass, painter->top);

	for (int line = cells.y; line < cells.y + cells.height; line++) {
		int column = verify_line(painter, line);
		int err = stream_finish(painter->stream, error);

		if (err)
			return err;
		if (column >= 0)
			return fail(
				error, -EILSEQ,
				"the panel's RAM differs from what was sent, first at column %d of %s %d; check the data and read lines",
				column, painter->ram.line_shift ? "page" : "row", line);
	}
	return 0;
}
