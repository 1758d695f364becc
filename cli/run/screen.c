// SPDX-License-Identifier: MIT
#include "run/screen.h"

#include <errno.h>
#include <stdlib.h>

#include "base/timestamp.h"
#include "panel/emulate.h"
#include "run/saved-panel.h"
#include "run/sh1106-signs.h"
#include "virtual/lenient.h"

/* The limits of the time between frames, for a program that draws in pieces and never pauses. */
#define SHORTEST_INTERVAL_US 10000
#define LONGEST_INTERVAL_US 100000

#define SCROLL_INTERVAL_US 33000

/* The visible cells that were written since the latest frame. */
struct pass {
	uint32_t number;
	int count;
	int column, row;      /* of the latest cell */
	bool began_at_corner; /* the top left or the bottom left one */
	bool has_gaps;	      /* the pointer has left a row or a column before its end */
	bool runs_down;
	bool has_drawing; /* a drawing command has come; its cells are not counted */
};

/* Whether the program completed its latest frame, or window, that was not blank. */
enum completion { NONE_YET, COMPLETED, LEFT_INCOMPLETE };

struct screen {
	const struct profile *profile;
	struct virtual_panel *panel;
	struct sh1106_signs sh1106_signs;

	struct frame frame;
	bool upside_down;
	bool off_since_reset;
	bool was_loaded_on; /* an earlier run has left a picture, which switching off must remove */

	struct pass pass;
	uint32_t last_pass_of[VIRTUAL_MAX_CELLS_ACROSS][VIRTUAL_MAX_CELLS_ACROSS];
	struct box window; /* empty unless it has been written in order from its start */
	int window_count;  /* of cells written since then */
	enum completion last_frame, last_window;

	int64_t now_us, stored_us, rendered_us;
	int64_t changed_us;	 /* the first message since the latest frame, or NEVER */
	int64_t scroll_began_us; /* or NEVER */
};

static int area(struct box box)
{
	return box.width * box.height;
}

static bool covers_glass(const struct screen *screen)
{
	return screen->pass.count >= area(virtual_visible_cells(screen->panel));
}

static bool window_is_unfinished(const struct screen *screen)
{
	return screen->window_count < area(screen->window);
}

/*
 * A complete window is a finished update, unless it may be part of a frame: some programs send a
 * window of full width for each page of a mono panel, or for each row of another.
 */
static bool window_is_update(const struct screen *screen)
{
	if (box_is_empty(screen->window) || window_is_unfinished(screen))
		return false;
	return screen->window.width < virtual_visible_cells(screen->panel).width ||
	       (!screen->frame.is_mono && screen->window.height > 1);
}

static bool frame_is_unfinished(const struct screen *screen)
{
	return screen->pass.began_at_corner && !screen->pass.has_gaps && !window_is_update(screen);
}

static bool expects_more(const struct screen *screen)
{
	if (!screen->pass.count)
		return false;
	return (screen->last_frame != LEFT_INCOMPLETE && frame_is_unfinished(screen)) ||
	       (screen->last_window != LEFT_INCOMPLETE && window_is_unfinished(screen));
}

/* Whether the pass is the first part of something that the program is known to complete. */
static bool was_interrupted(const struct screen *screen)
{
	return expects_more(screen) &&
	       ((screen->last_frame == COMPLETED && frame_is_unfinished(screen)) ||
		(screen->last_window == COMPLETED && window_is_unfinished(screen)));
}

static void turn_upside_down(struct frame *frame)
{
	for (int low = 0, high = frame->width * frame->height - 1; low < high; low++, high--) {
		uint32_t color = frame->colors[low];

		frame->colors[low] = frame->colors[high];
		frame->colors[high] = color;
	}
}

static void render(struct screen *screen)
{
	struct frame *frame = &screen->frame;
	int64_t scrolled_us = screen->now_us - min_int64(screen->scroll_began_us, screen->now_us);

	screen->rendered_us = screen->now_us;
	screen->changed_us = NEVER;
	if (screen->off_since_reset)
		return;
	virtual_get_size(screen->panel, &frame->width, &frame->height);
	virtual_render(screen->panel, scrolled_us / 1000, frame->colors);
	if (screen->upside_down)
		turn_upside_down(frame);
	frame->is_on = virtual_is_on(screen->panel);
	if (frame->is_on || frame->number || screen->was_loaded_on)
		frame->number++;
}

static bool is_blank(const struct frame *frame)
{
	for (int i = 1; i < frame->width * frame->height; i++)
		if (frame->colors[i] != frame->colors[0])
			return false;
	return true;
}

static void begin_pass(struct screen *screen)
{
	screen->pass = (struct pass){ .number = screen->pass.number + 1 };
}

/*
 * Records whether the program completes its frames and windows. A blank frame does not count,
 * because even a program that draws in pieces clears the whole panel.
 */
static void end_pass(struct screen *screen)
{
	render(screen);
	if (screen->pass.count && !is_blank(&screen->frame)) {
		if (screen->pass.began_at_corner)
			screen->last_frame = covers_glass(screen) ? COMPLETED : LEFT_INCOMPLETE;
		if (!box_is_empty(screen->window))
			screen->last_window =
				window_is_unfinished(screen) ? LEFT_INCOMPLETE : COMPLETED;
	}
	begin_pass(screen);
}

/* Whether the cell is the next one of the window, going across or going down. */
static bool continues_window(const struct screen *screen, const struct virtual_cell *cell)
{
	struct box window = screen->window;
	int x = cell->column - window.x, y = cell->row - window.y;

	return window_is_unfinished(screen) && !memcmp(&window, &cell->window, sizeof(window)) &&
	       (y * window.width + x == screen->window_count ||
		x * window.height + y == screen->window_count);
}

static void begin_window(struct screen *screen, const struct virtual_cell *cell)
{
	bool at_start = cell->column == cell->window.x && cell->row == cell->window.y;

	screen->window = at_start ? cell->window : (struct box){ 0 };
	screen->window_count = 0;
}

/*
 * On colour and grey panels, the changed parts of a frame come as windows in reading order. So a
 * window that is neither right of the previous one nor below it belongs to the next frame.
 */
static bool window_goes_back(const struct screen *screen, struct box next)
{
	struct box last = screen->window;

	return !screen->frame.is_mono && screen->pass.count && window_is_update(screen) &&
	       !box_is_empty(next) && next.x < last.x + last.width && next.y < last.y + last.height;
}

/*
 * The top left cell begins the next frame, unless exactly one row is missing: then the program
 * sends its frames from the bottom up.
 */
static bool starts_over(const struct screen *screen, const struct virtual_cell *cell,
			struct box glass)
{
	const struct pass *pass = &screen->pass;

	if (screen->last_pass_of[cell->row][cell->column] == pass->number ||
	    window_goes_back(screen, cell->window))
		return true;
	return cell->column == glass.x && cell->row == glass.y && pass->count &&
	       pass->count != area(glass) - glass.width;
}

static void add_to_pass(struct screen *screen, const struct virtual_cell *cell, struct box glass)
{
	struct pass *pass = &screen->pass;
	uint32_t *last_pass = &screen->last_pass_of[cell->row][cell->column];

	if (!pass->count)
		pass->began_at_corner =
			cell->column == glass.x &&
			(cell->row == glass.y || cell->row == glass.y + glass.height - 1);
	else if (cell->row == pass->row && cell->column == pass->column + 1)
		pass->runs_down = false;
	else if (cell->column == pass->column && cell->row == pass->row + 1)
		pass->runs_down = true;
	else if (pass->count % (pass->runs_down ? glass.height : glass.width))
		pass->has_gaps = true;

	pass->count += *last_pass != pass->number;
	*last_pass = pass->number;
	pass->column = cell->column;
	pass->row = cell->row;
}

static void start_over(struct screen *screen)
{
	if (screen->now_us - screen->rendered_us >= SHORTEST_INTERVAL_US)
		end_pass(screen);
	else
		begin_pass(screen);
}

static void note_change(struct screen *screen)
{
	screen->stored_us = screen->now_us;
	screen->changed_us = min_int64(screen->changed_us, screen->now_us);
}

/* A program that draws with commands begins each frame by filling the whole glass. */
static void before_drawing(void *context, struct box filled)
{
	struct screen *screen = context;
	struct box glass = virtual_visible_cells(screen->panel);

	if (area(box_intersect(glass, filled)) == area(glass) &&
	    (screen->pass.count || screen->pass.has_drawing))
		start_over(screen);
	screen->pass.has_drawing = screen->pass.has_gaps = true;
	screen->window = (struct box){ 0 };
	note_change(screen);
}

static void before_store(void *context, const struct virtual_cell *cell)
{
	struct screen *screen = context;
	struct box glass = virtual_visible_cells(screen->panel);
	bool visible = area(box_intersect(glass, (struct box){ cell->column, cell->row, 1, 1 }));
	bool continues = continues_window(screen, cell);

	sh1106_signs_add_cell(&screen->sh1106_signs, cell);
	if (screen->pass.count >= area(glass))
		end_pass(screen);
	else if (visible && !continues && starts_over(screen, cell, glass))
		start_over(screen);
	if (!continues)
		begin_window(screen, cell);
	screen->window_count++;
	if (visible)
		add_to_pass(screen, cell, glass);
	note_change(screen);
}

int screen_new(struct screen **out, const struct profile *profile)
{
	struct screen *screen = calloc(1, sizeof(*screen));
	struct frame *frame;

	if (!screen || emulate_profile(&screen->panel, profile))
		goto out_of_memory;
	virtual_make_lenient(screen->panel,
			     (struct virtual_observer){ before_store, before_drawing, screen });
	screen->profile = profile;
	frame = &screen->frame;
	virtual_get_size(screen->panel, &frame->width, &frame->height);
	frame->colors =
		calloc((size_t)frame->width * (size_t)frame->height, sizeof(*frame->colors));
	if (!frame->colors)
		goto out_of_memory;

	frame->is_mono = depth_is_mono(profile->controller->default_depth);
	screen->changed_us = screen->scroll_began_us = NEVER;
	begin_pass(screen);
	*out = screen;
	return 0;

out_of_memory:
	screen_free(screen);
	return -ENOMEM;
}

void screen_free(struct screen *screen)
{
	if (!screen)
		return;
	virtual_free(screen->panel);
	free(screen->frame.colors);
	free(screen);
}

void screen_write(struct screen *screen, enum bus_payload payload, const uint8_t *bytes,
		  size_t length, int64_t now_us)
{
	screen->now_us = now_us;
	screen->changed_us = min_int64(screen->changed_us, now_us);
	if (payload == BUS_COMMAND)
		sh1106_signs_add_commands(&screen->sh1106_signs, bytes, length);
	virtual_write(screen->panel, payload, bytes, length);
	if (virtual_is_on(screen->panel))
		screen->off_since_reset = false;
}

void screen_end_message(struct screen *screen, int64_t now_us)
{
	screen->now_us = now_us;
	screen->scroll_began_us = virtual_is_scrolling(screen->panel) ?
					  min_int64(screen->scroll_began_us, now_us) :
					  NEVER;
	if (covers_glass(screen))
		end_pass(screen);
}

void screen_reset(struct screen *screen, int64_t now_us)
{
	screen_flush(screen, false, now_us);
	virtual_set_reset(screen->panel, true);
	virtual_set_reset(screen->panel, false);
	screen->off_since_reset = true;
	screen->scroll_began_us = NEVER;
}

void screen_set_upside_down(struct screen *screen, bool upside_down)
{
	screen->upside_down = upside_down;
}

uint8_t screen_read_status(const struct screen *screen)
{
	return virtual_read_status(screen->panel);
}

void screen_read_data(struct screen *screen, uint8_t *bytes, size_t length)
{
	virtual_read(screen->panel, bytes, length);
}

void screen_save(const struct screen *screen, struct buffer *out)
{
	saved_panel_write(screen->panel, screen->profile->name, out);
}

int screen_load(struct screen *screen, const void *bytes, size_t length)
{
	int err = saved_panel_read(screen->panel, screen->profile->name, bytes, length);

	screen->was_loaded_on = !err && virtual_is_on(screen->panel);
	return err;
}

const struct profile *screen_suggest_panel(const struct screen *screen)
{
	const struct controller *controller = screen->profile->controller;
	const struct sh1106_signs *signs = &screen->sh1106_signs;

	if (!screen->frame.is_mono || controller == &controller_sh1106 ||
	    controller == &controller_sh1107)
		return NULL;
	/* The SSD1305 has 132 columns too, and some of its glass starts at column 2. */
	if (signs->switched_converter ||
	    (signs->wrote_shifted_page && controller != &controller_ssd1305))
		return profile_find("sh1106-128x64");
	return NULL;
}

int64_t screen_deadline(const struct screen *screen)
{
	if (screen->changed_us == NEVER)
		return screen->scroll_began_us == NEVER ? NEVER :
							  screen->rendered_us + SCROLL_INTERVAL_US;
	if (expects_more(screen))
		return screen->stored_us + LONG_PAUSE_US;
	return min_int64(max_int64(screen->changed_us, screen->stored_us) + SHORT_PAUSE_US,
			 screen->changed_us + LONGEST_INTERVAL_US);
}

void screen_tick(struct screen *screen, int64_t now_us)
{
	screen->now_us = now_us;
	if (now_us >= screen_deadline(screen))
		end_pass(screen);
}

void screen_flush(struct screen *screen, bool cut_short, int64_t now_us)
{
	screen->now_us = now_us;
	if (screen->changed_us != NEVER && !(cut_short && was_interrupted(screen)))
		end_pass(screen);
}

void screen_discard_frame(struct screen *screen)
{
	screen->frame.number = 0;
	screen->changed_us = screen->scroll_began_us = NEVER;
}

const struct frame *screen_frame(const struct screen *screen)
{
	return &screen->frame;
}
