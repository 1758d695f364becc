// SPDX-License-Identifier: MIT
#include "panel/flush.h"

#include <errno.h>
#include <stdlib.h>

#include "panel/motion.h"

/*
 * The start line is moved only if that brings the cost down to this percentage, because whatever
 * stands still on a scrolling screen jumps for a moment when it moves.
 */
#define SCROLL_COST_PERCENT 60

static void send_address(struct stream *stream, unsigned int steps, struct box window, bool reading)
{
	const struct controller *controller = stream->controller;

	controller->ops->address(stream, steps, window);
	if (controller->write_ram)
		STREAM_COMMAND(stream, reading ? controller->read_ram : controller->write_ram);
}

/* Finds the cost of each address command by queueing it, and discarding it again. */
static void measure_costs(struct flush *flush)
{
	struct cost_model *model = &flush->planner.model;

	model->bus = flush->stream->bus->cost;
	model->cell_bytes = flush->shadow.cell_bytes;
	for (unsigned int steps = 0; steps < STEP_COMBINATIONS; steps++) {
		send_address(flush->stream, steps, (struct box){ 0, 0, 1, 1 }, false);
		model->steps_ns[steps] = stream_discard(flush->stream);
	}
	flush_send_start_line(flush);
	flush->start_line_ns = stream_discard(flush->stream);
}

int flush_init(struct flush *flush, const struct panel_setup *setup, struct stream *stream,
	       const struct registers *registers)
{
	struct shadow *shadow = &flush->shadow;
	int err = shadow_init(shadow, setup);

	if (err)
		return err;
	flush->registers = registers;
	flush->stream = stream;
	flush->partial_updates = setup->partial_updates;
	flush->top = shadow->home;
	measure_costs(flush);
	flush_forget_address(flush);

	flush->motion_scratch = malloc(motion_scratch_size(shadow));
	flush->verify_scratch = calloc(2, 1 + (size_t)(shadow->cells.width * shadow->cell_bytes));
	return flush->motion_scratch && flush->verify_scratch ? 0 : -ENOMEM;
}

void flush_destroy(struct flush *flush)
{
	shadow_destroy(&flush->shadow);
	free(flush->motion_scratch);
	free(flush->verify_scratch);
}

void flush_forget_address(struct flush *flush)
{
	flush->address = address_unknown(flush->stream->controller);
}

void flush_send_start_line(struct flush *flush)
{
	int rows = flush->shadow.rows;

	registers_send_start_line(flush->registers, flush->stream,
				  (flush->top - flush->shadow.home + rows) % rows);
}

static void send_plan(struct flush *flush, const struct plan *plan)
{
	for (int i = 0; i < plan->count; i++) {
		struct box window = plan->windows[i];
		size_t length = (size_t)window.width * (size_t)window.height *
				(size_t)flush->shadow.cell_bytes;

		stream_reserve(flush->stream, length);
		send_address(flush->stream, address_write(&flush->address, plan->mode, window),
			     window, false);
		shadow_pack(&flush->shadow, window, stream_data(flush->stream, length));
	}
}

static void send_box(struct flush *flush, struct box cells)
{
	plan_box(&flush->planner.model, flush->address, cells, &flush->plan);
	send_plan(flush, &flush->plan);
}

bool flush_load(struct flush *flush, const uint32_t *frame, struct box damage, int scale)
{
	/* The cost changes when a bus finds that the kernel takes only short transfers. */
	flush->planner.model.bus = flush->stream->bus->cost;
	flush->loaded = shadow_load(&flush->shadow, frame, damage, scale);
	if (box_is_empty(flush->loaded))
		return false;
	shadow_compare(&flush->shadow, flush->loaded, flush->top, &flush->dirty);
	return flush->dirty.cells;
}

/* Plans for the picture at another top row. Returns whether that costs less than `limit`. */
static bool plan_scrolled(struct flush *flush, int top, int64_t limit)
{
	limit -= flush->start_line_ns;
	shadow_compare(&flush->shadow, flush->shadow.glass, top, &flush->dirty);
	if (cost_floor(&flush->planner.model, &flush->dirty) >= limit)
		return false;
	plan_dirty(&flush->planner, flush->address, &flush->dirty, &flush->scrolled_plan);
	return flush->scrolled_plan.cost < limit;
}

/*
 * Plans for the whole picture at its first position. Returns whether that costs less than `limit`,
 * which it can: a scrolled picture may straddle the end of RAM, or touch one line more.
 */
static bool plan_home(struct flush *flush, int64_t limit)
{
	plan_box(&flush->planner.model, flush->address,
		 shadow_glass_cells(&flush->shadow, flush->shadow.home), &flush->scrolled_plan);
	return flush->scrolled_plan.cost + flush->start_line_ns < limit;
}

/* Returns the cheapest plan, and sets *top if that plan needs the start line moved. */
static const struct plan *choose_plan(struct flush *flush, int *top)
{
	int moved_to = flush->top;

	plan_dirty(&flush->planner, flush->address, &flush->dirty, &flush->plan);
	if (!flush->registers->start_line_is_fixed &&
	    flush->plan.cost > motion_search_ns(&flush->shadow))
		moved_to = motion_find_top(&flush->shadow, flush->top, flush->motion_scratch);

	if (moved_to != flush->top &&
	    plan_scrolled(flush, moved_to, flush->plan.cost * SCROLL_COST_PERCENT / 100))
		*top = moved_to;
	else if (plan_home(flush, flush->plan.cost))
		*top = flush->shadow.home;
	else
		return &flush->plan;
	return &flush->scrolled_plan;
}

void flush_send_changes(struct flush *flush, bool lit)
{
	struct shadow *shadow = &flush->shadow;
	const struct plan *plan = &flush->plan;
	int top = flush->top;

	if (flush->partial_updates) {
		plan = choose_plan(flush, &top);
	} else {
		flush_forget_address(flush);
		plan_box(&flush->planner.model, flush->address, shadow_glass_cells(shadow, top),
			 &flush->plan);
	}
	shadow_store(shadow, top == flush->top ? flush->loaded : shadow->glass, top);
	if (lit)
		stream_wait_frame(flush->stream);
	send_plan(flush, plan);

	/* The start line moves last, so that new rows are written while they are out of sight. */
	if (top != flush->top) {
		flush->top = top;
		flush_send_start_line(flush);
	}
}

/* This includes the cells beyond the glass, which a hardware scroll or a wrong offset shows. */
void flush_send_all(struct flush *flush)
{
	shadow_store(&flush->shadow, flush->shadow.glass, flush->top);
	send_box(flush, flush->shadow.cells);
}

int flush_send_slice(struct flush *flush, int first, int64_t ns)
{
	struct box cells = flush->shadow.cells;
	int64_t line_ns =
		(int64_t)cells.width * flush->shadow.cell_bytes * flush->planner.model.bus.byte_ns;
	int count = (int)min_int64(max_int64(ns / (line_ns + 1), 1), cells.height - first);

	send_box(flush, (struct box){ 0, first, cells.width, count });
	return (first + count) % cells.height;
}

/* Reads one line of cells. Returns the first column that differs from the shadow, or -1. */
static int verify_line(struct flush *flush, struct box line)
{
	const struct shadow *shadow = &flush->shadow;
	int length = line.width * shadow->cell_bytes;
	int used_bits = shadow->depth == DEPTH_RGB666 ? 0x3f : 0xff;
	uint8_t *sent = flush->verify_scratch, *read = sent + length;

	flush_forget_address(flush);
	plan_box(&flush->planner.model, flush->address, line, &flush->plan);
	send_address(flush->stream, address_write(&flush->address, flush->plan.mode, line), line,
		     true);
	/* The first byte is a dummy. Where it leaves the pointer is not documented. */
	stream_read(flush->stream, read, 1 + (size_t)length);
	flush_forget_address(flush);

	shadow_pack(shadow, line, sent);
	for (int i = 0; i < length; i++) {
		if ((read[1 + i] ^ sent[i]) & used_bits)
			return line.x + i / shadow->cell_bytes;
	}
	return -1;
}

int flush_verify(struct flush *flush, struct error *error)
{
	struct box cells = shadow_glass_cells(&flush->shadow, flush->top);

	for (int line = cells.y; line < cells.y + cells.height; line++) {
		int column = verify_line(flush, (struct box){ cells.x, line, cells.width, 1 });
		int err = stream_finish(flush->stream, error);

		if (err)
			return err;
		if (column >= 0)
			return fail(
				error, -EILSEQ,
				"the panel's RAM differs from what was sent, first at column %d of "
				"%s %d; check the data and read lines",
				column, flush->stream->controller->has_page_mode ? "page" : "row",
				line);
	}
	return 0;
}
