// SPDX-License-Identifier: MIT
#include "widget/rows/turns.h"

#include "widget/composite.h"
#include "widget/rows/split.h"

#define MARK_GAP 2
#define MARK_WIDTH 2
#define MARK_LEAST_HEIGHT 3
#define MARK_COLOR UINT32_C(0xffc0c0c0)

static struct box find_bounds(const struct area_layout *layout)
{
	struct box canvas = canvas_box(layout->context->canvas);

	return box_is_empty(layout->bounds) ? canvas : box_intersect(layout->bounds, canvas);
}

bool turns_are_certain(const struct area_layout *layout)
{
	int lines = 0;

	for (int i = 0; i < layout->count; i++)
		lines += row_meter_shape(layout->rows[i].row) != METER_GAUGE;
	return lines > 1 && lines * TEXT_BUILTIN_SIZE > find_bounds(layout).height;
}

static bool is_heading(const struct row_layout *at)
{
	return row_has(at->row, OPT_HEADING);
}

/* Moves the row at `from` up to `to`, and those between them down. */
static void move_up(struct row_layout *to, struct row_layout *from)
{
	struct row_layout moved = *from;

	memmove(to + 1, to, (size_t)(from - to) * sizeof(*to));
	*to = moved;
}

/* A section is a run of headings with the rows beneath it. Rows above any heading stay on top. */
static void put_alarms_first(struct area_layout *layout)
{
	struct row_layout *end = layout->rows + layout->count, *front = layout->rows;

	for (struct row_layout *at = layout->rows; at < end;) {
		struct row_layout *section = at, *top;
		bool goes_first = !is_heading(section);

		for (; at < end && is_heading(at); at++)
			goes_first |= at->row->severity == SEVERITY_ALARM;
		for (top = at; at < end && !is_heading(at); at++) {
			if (at->row->severity == SEVERITY_ALARM) {
				move_up(top++, at);
				goes_first = true;
			}
		}
		while (goes_first && section < at)
			move_up(front++, section++);
	}
}

void turns_prepare(struct area_layout *layout)
{
	struct box bounds = find_bounds(layout);
	/* The mark keeps off the last column, so that pixel shift does not hide all of it. */
	int right = min_int(bounds.x + bounds.width, layout->context->canvas->width - 1);

	put_alarms_first(layout);
	bounds.width = right - MARK_WIDTH - MARK_GAP - bounds.x;
	if (bounds.width >= TEXT_BUILTIN_SIZE)
		layout->bounds = bounds;
}

static void add_line(struct buffer *parts, const struct widget_type *type, struct box box)
{
	struct part part = { { type, .box = box, .style.color = MARK_COLOR }, box, NULL };

	buffer_add(parts, &part, sizeof(part));
}

void turns_place_mark(const struct area_layout *layout, int turn, struct buffer *parts)
{
	struct box track = layout->box, thumb;

	/* turns_prepare() makes no room in an area that is so narrow. */
	if (layout->turns < 2 || track.width < TEXT_BUILTIN_SIZE + MARK_GAP + MARK_WIDTH)
		return;
	if (split_has_column_heading(layout))
		track = box_intersect(track, widget_body(layout->context));
	track.x += track.width + MARK_GAP;
	track.width = 1;
	thumb = track;
	thumb.width = MARK_WIDTH;
	thumb.height =
		min_int(max_int(track.height / layout->turns, MARK_LEAST_HEIGHT), track.height);
	thumb.y += (track.height - thumb.height) * turn / (layout->turns - 1);
	add_line(parts, &rule_widget, track);
	add_line(parts, &fill_widget, thumb);
}
