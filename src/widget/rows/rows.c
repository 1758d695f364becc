// SPDX-License-Identifier: MIT
#include "widget/rows/rows.h"

#include <errno.h>
#include <stdlib.h>

#include "widget/clock.h"
#include "widget/rows/measure.h"
#include "widget/rows/menu.h"
#include "widget/rows/place.h"

/* Only so many cells move at once, which bounds the work for a frame. Further ones are cut. */
#define MAX_MARQUEES 16

struct marquees {
	struct widget *items[MAX_MARQUEES];
	size_t count;
};

/* The widget's data. */
struct rows {
	struct row_list list;
	struct row_layout *row_layouts;
	struct area_layout *areas;
	int area_count;

	struct canvas canvas; /* holds all but the marquees */
	struct widget_context context;
	struct marquees marquees;
	unsigned int turn; /* each area shows this modulo its number of turns */
	int64_t turn_began;

	struct menu_layout menu;
	int marked;
	bool mark_moved;
};

static void release_marquees(struct marquees *marquees)
{
	while (marquees->count)
		widget_unref(marquees->items[--marquees->count]);
}

/* A cell that is sent again keeps its place, wherever in the list it now is. */
static const struct widget *find_marquee(const struct marquees *marquees, const char *text)
{
	for (size_t i = 0; i < marquees->count; i++)
		if (!strcmp(marquees->items[i]->spec.text, text))
			return marquees->items[i];
	return NULL;
}

static int draw_part(struct rows *rows, const struct part *part, const struct marquees *old,
		     struct error *error)
{
	bool is_marquee = part->spec.type == &marquee_widget;
	struct widget *widget;
	int err = widget_new(&widget, &part->spec,
			     is_marquee ? find_marquee(old, part->spec.text) : NULL, &rows->context,
			     error);

	if (err)
		return err;
	if (is_marquee && rows->marquees.count < MAX_MARQUEES) {
		widget->visible = part->clip;
		rows->marquees.items[rows->marquees.count++] = widget;
		return 0;
	}
	rows->canvas.clip = part->clip;
	widget_draw(widget, &rows->canvas, rows->context.fonts);
	rows->canvas.clip = canvas_box(&rows->canvas);
	widget_unref(widget);
	return 0;
}

/* Draws the current turn of every area. The marquees continue from those in `old`. */
static int render(struct rows *rows, const struct marquees *old, struct error *error)
{
	struct buffer parts = { 0 };
	int err = 0;

	for (struct area_layout *area = rows->areas; area < rows->areas + rows->area_count;
	     area++) {
		if (rows->list.is_menu)
			menu_place(&rows->menu, area, rows->marked, &parts);
		else
			place_turn(area, (int)(rows->turn % (unsigned int)area->turns), &parts);
	}
	if (parts.failed)
		err = fail_no_memory(error);
	canvas_set(&rows->canvas, canvas_box(&rows->canvas), COLOR_CLEAR);
	for (size_t at = 0; !err && at < parts.length; at += sizeof(struct part))
		err = draw_part(rows, (const void *)(parts.data + at), old, error);
	buffer_finish(&parts);
	return err;
}

static bool starts_area(const struct row_list *list, int index)
{
	return !index || memcmp(&list->rows[index]->area, &list->rows[index - 1]->area,
				sizeof(struct box)) != 0;
}

static int split_into_areas(struct rows *rows, struct error *error)
{
	const struct row_list *list = &rows->list;
	size_t areas = 1;

	for (int i = 1; i < list->count; i++)
		areas += starts_area(list, i);
	rows->row_layouts = calloc((size_t)list->count, sizeof(*rows->row_layouts));
	rows->areas = calloc(areas, sizeof(*rows->areas));
	if (!rows->row_layouts || !rows->areas)
		return fail_no_memory(error);
	for (int i = 0; i < list->count; i++) {
		if (starts_area(list, i))
			rows->areas[rows->area_count++] =
				(struct area_layout){ &rows->row_layouts[i],
						      .context = &rows->context };
		rows->areas[rows->area_count - 1].count++;
		rows->row_layouts[i].row = list->rows[i];
	}
	return 0;
}

static bool takes_turns(const struct rows *rows)
{
	for (int i = 0; i < rows->area_count; i++)
		if (rows->areas[i].turns > 1)
			return true;
	return false;
}

static int rows_init(struct widget *widget, const struct widget *previous,
		     const struct widget_context *context, struct error *error)
{
	const struct rows *old = previous ? previous->data : NULL;
	const struct canvas *like = context->canvas;
	struct rows *rows = widget->data = calloc(1, sizeof(*rows));

	if (!rows)
		return fail_no_memory(error);
	rows->list = *widget->spec.rows;
	*widget->spec.rows = (struct row_list){ 0 };
	widget->spec.rows = &rows->list;
	rows->context = (struct widget_context){ &rows->canvas, context->fonts, context->now };
	if (canvas_init(&rows->canvas, like->width, like->height, like->depth))
		return fail_no_memory(error);
	if (split_into_areas(rows, error))
		return -ENOMEM;

	for (int i = 0; i < rows->area_count; i++) {
		if (old && i < old->area_count)
			layout_inherit(&rows->areas[i], &old->areas[i]);
		if (rows->list.is_menu)
			menu_choose(&rows->menu, &rows->areas[i]);
		else
			layout_choose(&rows->areas[i]);
	}
	/* A script that sends its rows more often than they turn must not hold them on one turn. */
	rows->turn = old && takes_turns(old) ? old->turn : 0;
	rows->turn_began = old && takes_turns(old) ? old->turn_began : context->now.ms;
	widget->box = canvas_box(like);
	return render(rows, old ? &old->marquees : &(struct marquees){ 0 }, error);
}

static void rows_finish(struct widget *widget)
{
	struct rows *rows = widget->data;

	if (!rows)
		return;
	release_marquees(&rows->marquees);
	canvas_finish(&rows->canvas);
	free(rows->areas);
	free(rows->row_layouts);
	row_list_finish(&rows->list);
}

static bool clocks_fit(const struct area_layout *area)
{
	for (const struct row_layout *at = area->rows; at < area->rows + area->count; at++)
		if (at->row->clock && layout_text_width(area, at->row->time, at->value_size) >
					      at->widths[at->row->cell_count - 1])
			return false;
	return true;
}

/* Returns whether any clock of the area changed, and lowers *next to the next change. */
static bool advance_clocks(const struct area_layout *area, struct timestamp now, int64_t *next)
{
	bool changed = false;

	for (int i = 0; i < area->count; i++) {
		const struct row *row = area->rows[i].row;

		if (row->clock) {
			changed |= clock_update(row->time, row->clock, now.wall_ms);
			*next = min_int64(*next, clock_next_change(row->clock, now));
		}
	}
	return changed;
}

/*
 * A turn counts from when it was first shown. If this layer's page is hidden for longer than a
 * turn, the next turn follows on its return, and none is skipped.
 */
static int64_t rows_advance(struct widget *widget, struct timestamp now, struct box *damage)
{
	struct rows *rows = widget->data;
	bool changed = rows->mark_moved;
	int64_t next = NEVER;

	for (int i = 0; i < rows->area_count; i++) {
		if (advance_clocks(&rows->areas[i], now, &next)) {
			if (!clocks_fit(&rows->areas[i]))
				layout_choose(&rows->areas[i]);
			changed = true;
		}
	}
	if (takes_turns(rows)) {
		if (now.ms >= rows->turn_began + widget->spec.turn_ms) {
			rows->turn++;
			rows->turn_began = now.ms;
			changed = true;
		}
		next = min_int64(next, rows->turn_began + widget->spec.turn_ms);
	}
	if (changed) {
		struct marquees old = rows->marquees;
		struct error ignored;

		rows->marquees.count = 0;
		rows->mark_moved = false;
		rows->context.now = now;
		render(rows, &old, &ignored);
		release_marquees(&old);
		*damage = widget->visible;
	}
	for (size_t i = 0; i < rows->marquees.count; i++)
		next = min_int64(next,
				 marquee_widget.advance(rows->marquees.items[i], now, damage));
	return next;
}

static void rows_draw(const struct widget *widget, struct canvas *canvas, struct fonts *fonts)
{
	const struct rows *rows = widget->data;
	struct box clip = canvas->clip;

	canvas_blend_canvas(canvas, &rows->canvas, clip);
	for (size_t i = 0; i < rows->marquees.count; i++) {
		canvas->clip = box_intersect(clip, rows->marquees.items[i]->visible);
		widget_draw(rows->marquees.items[i], canvas, fonts);
	}
	canvas->clip = clip;
}

void rows_mark(struct widget *widget, int index)
{
	struct rows *rows = widget->data;

	rows->marked = index;
	rows->mark_moved = true;
}

const struct widget_type rows_widget = { rows_init, rows_draw, .advance = rows_advance,
					 .finish = rows_finish };
