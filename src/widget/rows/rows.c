// SPDX-License-Identifier: MIT
#include "widget/rows/rows.h"

#include <errno.h>
#include <stdlib.h>

#include "widget/clock.h"
#include "widget/composite.h"
#include "widget/rows/alarm.h"
#include "widget/rows/heights.h"
#include "widget/rows/layout.h"
#include "widget/rows/measure.h"
#include "widget/rows/place.h"
#include "widget/rows/split.h"
#include "widget/rows/turns.h"

/* The widget's data. */
struct rows {
	struct row_list list;
	struct row_layout *row_layouts;
	struct area_layout *areas;
	int area_count;

	struct composite picture;
	unsigned int turn; /* each area shows this modulo its number of turns */
	int64_t turn_began;
	bool is_stale;	       /* the picture is of another turn */
	int64_t alarm_changes; /* when an alarm in the picture next changes its look, or NEVER */
	struct box screen;
};

static bool turn_has_alarm(const struct area_layout *area, int turn)
{
	for (const struct row_layout *at = area->rows; at < area->rows + area->count; at++)
		if (at->row->severity == SEVERITY_ALARM && at->first_turn <= turn &&
		    turn <= at->last_turn)
			return true;
	return false;
}

/* Draws the current turn of every area. The marquees continue from those in `previous`. */
static int render(struct rows *rows, const struct composite *previous, struct timestamp now,
		  struct error *error)
{
	struct buffer parts = { 0 };
	int err;

	rows->picture.context.now = now;
	rows->alarm_changes = NEVER;
	for (struct area_layout *area = rows->areas; area < rows->areas + rows->area_count;
	     area++) {
		int turn = (int)(rows->turn % (unsigned int)area->turns);

		place_turn(area, turn, &parts);
		turns_place_mark(area, turn, &parts);
		if (turn_has_alarm(area, turn))
			rows->alarm_changes = alarm_next_step(now.ms);
	}
	err = composite_set_parts(&rows->picture, &parts, previous, now, error);
	buffer_finish(&parts);
	return err;
}

static bool starts_area(const struct row_list *list, int index)
{
	return !index || !row_shares_area(list->rows[index], list->rows[index - 1]);
}

static int split_into_areas(struct rows *rows, struct box bounds, struct error *error)
{
	const struct row_list *list = &rows->list;
	/* Rows without --area come first, and split glass can make two areas of them. */
	size_t areas = 2;

	for (int i = 1; i < list->count; i++)
		areas += starts_area(list, i);
	rows->row_layouts = calloc((size_t)list->count, sizeof(*rows->row_layouts));
	rows->areas = calloc(areas, sizeof(*rows->areas));
	if (!rows->row_layouts || !rows->areas)
		return fail_no_memory(error);
	for (int i = 0; i < list->count; i++) {
		struct area_layout *area = &rows->areas[rows->area_count];

		if (starts_area(list, i))
			*area = (struct area_layout){ &rows->row_layouts[i],
						      .context = &rows->picture.context,
						      .bounds = row_has(list->rows[i], OPT_AREA) ?
									row_area(list->rows[i]) :
									bounds };
		area->rows[area->count++].row = list->rows[i];
		if (i + 1 == list->count || starts_area(list, i + 1))
			rows->area_count += split_area(area);
	}
	return 0;
}

static int count_turns(const struct rows *rows)
{
	int turns = 1;

	for (int i = 0; i < rows->area_count; i++)
		turns = max_int(turns, rows->areas[i].turns);
	return turns;
}

static bool takes_turns(const struct rows *rows)
{
	return count_turns(rows) > 1;
}

/* Whether the old sizes still apply. They do not when a warning sign comes or goes. */
static bool has_same_room(const struct area_layout *area, const struct area_layout *old)
{
	if (old->count != area->count ||
	    memcmp(&old->bounds, &area->bounds, sizeof(old->bounds)) != 0)
		return false;
	for (int i = 0; i < area->count; i++)
		if (!row_icon(area->rows[i].row) != !row_icon(old->rows[i].row))
			return false;
	return true;
}

static void choose_layout(struct area_layout *area)
{
	if (split_is_strip(area))
		split_fill_strip(area);
	else
		layout_choose(area);
}

static void inherit_and_choose(struct area_layout *area, const struct area_layout *old)
{
	if (old && has_same_room(area, old))
		layout_inherit(area, old);
	choose_layout(area);
}

/* `old` is the same area of the previous widget, or NULL. */
static void lay_out_area(struct area_layout *area, const struct area_layout *old)
{
	struct area_layout fresh = *area;

	if (!turns_are_certain(area)) {
		inherit_and_choose(area, old);
		if (area->turns == 1)
			return;
		*area = fresh;
		for (int i = 0; i < area->count; i++)
			area->rows[i] = (struct row_layout){ .row = area->rows[i].row };
	}
	turns_prepare(area);
	inherit_and_choose(area, old);
}

/* Returns the lines of the area that its bands take. `bounds` is all that it was given. */
static struct box used_box(const struct area_layout *area, struct box bounds)
{
	if (area->turns > 1 || !box_is_empty(area->context->band))
		return bounds;
	bounds.y = heights_share(area, 0);
	bounds.height = 0;
	for (struct row_layout *at = NULL; (at = area_next_band(area, 0, at));)
		bounds.height += at->height + at->extra;
	return bounds;
}

/* Begins the turn that has the row, if its area takes turns. */
static void show_row(struct rows *rows, const struct row *row, int64_t now)
{
	for (struct area_layout *area = rows->areas; area < rows->areas + rows->area_count;
	     area++) {
		for (int i = 0; area->turns > 1 && i < area->count; i++) {
			if (area->rows[i].row == row) {
				rows->turn = (unsigned int)area->rows[i].first_turn;
				rows->turn_began = now;
			}
		}
	}
}

static int rows_init(struct widget *widget, const struct widget *previous,
		     const struct widget_context *context, struct error *error)
{
	const struct rows *old = previous ? previous->data : NULL;
	struct rows *rows = widget->data = calloc(1, sizeof(*rows));
	const struct row *new_alarm;
	struct box bounds;

	if (!rows)
		return fail_no_memory(error);
	rows->list = *widget->spec.rows;
	*widget->spec.rows = (struct row_list){ 0 };
	widget->spec.rows = &rows->list;
	if (composite_init(&rows->picture, context, error) ||
	    split_into_areas(rows, widget->spec.box, error))
		return -ENOMEM;

	widget->box = canvas_box(context->canvas);
	bounds = box_is_empty(widget->spec.box) ? widget->box : widget->spec.box;
	for (int i = 0; i < rows->area_count; i++) {
		lay_out_area(&rows->areas[i], old && i < old->area_count ? &old->areas[i] : NULL);
		if (!row_has(rows->areas[i].rows->row, OPT_AREA))
			rows->screen = box_union(rows->screen, used_box(&rows->areas[i], bounds));
	}
	/* A script that sends its rows more often than they turn must not hold them on one turn. */
	rows->turn = old && takes_turns(old) ? old->turn : 0;
	rows->turn_began = old && takes_turns(old) ? old->turn_began : context->now.ms;
	new_alarm = alarm_inherit(&rows->list, old ? &old->list : NULL, context->now.ms);
	if (new_alarm)
		show_row(rows, new_alarm, context->now.ms);
	return render(rows, old ? &old->picture : NULL, context->now, error);
}

static void rows_finish(struct widget *widget)
{
	struct rows *rows = widget->data;

	if (!rows)
		return;
	composite_finish(&rows->picture);
	free(rows->areas);
	free(rows->row_layouts);
	row_list_finish(&rows->list);
}

static bool clocks_fit(const struct area_layout *area)
{
	for (const struct row_layout *at = area->rows; at < area->rows + area->count; at++)
		if (row_has(at->row, OPT_CLOCK) &&
		    label_width(area->context, at->row->time, at->value_size) >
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

		if (row_has(row, OPT_CLOCK)) {
			changed |= clock_update(row->time, row_text(row, OPT_CLOCK), now.wall_ms);
			*next = min_int64(*next, clock_next_change(row_text(row, OPT_CLOCK), now));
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
	bool changed = rows->is_stale || now.ms >= rows->alarm_changes;
	int64_t next = NEVER;

	for (int i = 0; i < rows->area_count; i++) {
		if (advance_clocks(&rows->areas[i], now, &next)) {
			if (!clocks_fit(&rows->areas[i]))
				choose_layout(&rows->areas[i]);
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
		struct error ignored;

		render(rows, &rows->picture, now, &ignored);
		rows->is_stale = false;
		*damage = widget->visible;
	}
	next = min_int64(next, rows->alarm_changes);
	return min_int64(next, composite_advance(&rows->picture, now, damage));
}

static void rows_draw(const struct widget *widget, struct canvas *canvas, struct fonts *fonts)
{
	const struct rows *rows = widget->data;

	composite_draw(&rows->picture, canvas, fonts);
}

static struct box rows_difference(const struct widget *widget, const struct widget *other)
{
	const struct rows *rows = widget->data, *other_rows = other->data;

	return composite_difference(&rows->picture, &other_rows->picture);
}

const struct widget_type rows_widget = { rows_init, rows_draw, .advance = rows_advance,
					 .difference = rows_difference, .finish = rows_finish };

struct box rows_screen(const struct widget *widget)
{
	const struct rows *rows = widget->data;

	return rows->screen;
}

bool rows_have_alarm(const struct widget *widget)
{
	const struct row_list *list = widget->spec.rows;

	for (int i = 0; i < list->count; i++)
		if (list->rows[i]->severity == SEVERITY_ALARM)
			return true;
	return false;
}

int rows_turn_count(const struct widget *widget)
{
	return count_turns(widget->data);
}

int rows_turn(const struct widget *widget)
{
	const struct rows *rows = widget->data;

	return (int)(rows->turn % (unsigned int)count_turns(rows));
}

void rows_show_turn(struct widget *widget, int turn, int64_t now)
{
	struct rows *rows = widget->data;

	rows->turn = (unsigned int)turn;
	rows->turn_began = now;
	rows->is_stale = true;
}
