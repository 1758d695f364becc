// SPDX-License-Identifier: MIT
#include "widget/rows/alarm.h"

#include "widget/parts.h"

/* The frame or the lit band reaches so far into the margin at each side of the row. */
#define PADDING 2

/* A side of an alarm is at least this share of the band. */
#define LEAST_SIDE_DIVISOR 5

struct part_span {
	const struct part *first, *end;
};

/* Returns the parts of the placer's row, which are the last in the buffer. */
static struct part_span find_row_parts(const struct placer *placer)
{
	const struct part *all = (const void *)placer->parts->data;
	size_t count = placer->parts->length / sizeof(*all), first = count;

	while (first && all[first - 1].row == placer->row)
		first--;
	return count ? (struct part_span){ all + first, all + count } : (struct part_span){ 0 };
}

/* Returns the band with its padding. A gauge that shares its band has no room for any. */
static struct box pad_band(const struct area_layout *layout, struct box band)
{
	struct box room = canvas_box(layout->context->canvas);

	if (!box_is_empty(layout->bounds))
		room = box_intersect(room, layout->bounds);
	if (layout->turns > 1)
		room.width++; /* half of the gap before the mark of the turn */
	if (band.width == layout->box.width) {
		band.x -= PADDING;
		band.width += 2 * PADDING;
	}
	/* The built-in font has no blank row above its capitals, but one beneath them. */
	if (band.height == TEXT_BUILTIN_SIZE) {
		band.y--;
		band.height++;
	}
	return box_intersect(band, room);
}

static bool cuts_a_part(struct part_span parts, int x, bool transposed)
{
	for (const struct part *part = parts.first; part != parts.end; part++) {
		struct box box = transposed ? box_transpose(part->clip) : part->clip;

		/* A column is kept free beside a letter, so that it does not touch the other side.
		 */
		if (x >= box.x + transposed && x <= box.x + box.width - transposed)
			return true;
	}
	return false;
}

/* Returns the width of the most nearly equal left side that leaves all parts whole, or 0. */
static int find_cut(struct part_span parts, struct box band, bool transposed)
{
	for (int width = band.width / 2; width > band.width / LEAST_SIDE_DIVISOR; width--) {
		if (!cuts_a_part(parts, band.x + width, transposed))
			return width;
		if (!cuts_a_part(parts, band.x + band.width - width, transposed))
			return band.width - width;
	}
	return 0;
}

/* Divides the band between two parts if it can, because a half reversed bar is hard to read. */
static void divide_band(struct part_span parts, struct box band, struct box sides[2])
{
	int width = find_cut(parts, band, false);
	int height = width ? 0 : find_cut(parts, box_transpose(band), true);

	if (height) {
		sides[0] = box_take_top(&band, height);
		sides[1] = band;
		return;
	}
	sides[0] = sides[1] = band;
	sides[0].width = width ? width : band.width / 2;
	sides[1].x += sides[0].width;
	sides[1].width -= sides[0].width;
}

/* Adds the parts that lie within `side`, in `ink` on a background of `paint`. */
static void add_side(struct buffer *out, struct part_span parts, struct box side, uint32_t ink,
		     uint32_t paint)
{
	struct part fill = { { &fill_widget, .box = side, .style.color = paint }, side, NULL };

	if (box_is_empty(side))
		return;
	buffer_add(out, &fill, sizeof(fill));
	for (const struct part *at = parts.first; at != parts.end; at++) {
		struct part part = *at;

		part.clip = box_intersect(part.clip, side);
		part.spec.style.color = ink;
		if (part.spec.type->meter_shape != METER_NONE)
			part.spec.style.background = paint;
		if (!box_is_empty(part.clip))
			buffer_add(out, &part, sizeof(part));
	}
}

static void show_alarm(const struct placer *placer, struct box band)
{
	int64_t step = placer->layout->context->now.ms / ALARM_STEP_MS;
	struct part_span parts = find_row_parts(placer);
	size_t old_bytes = (size_t)(parts.end - parts.first) * sizeof(struct part);
	uint32_t color = placer_state_color(placer);
	struct box sides[2] = { band };
	struct buffer shown = { 0 };
	int lit = 0;

	/* The whole band is lit for the rest of the step in which the alarm began, and one more. */
	if (step > placer->row->alarm_since / ALARM_STEP_MS + 1) {
		divide_band(parts, band, sides);
		lit = (int)(step % 2);
	}
	add_side(&shown, parts, sides[lit], COLOR_BLACK, color);
	add_side(&shown, parts, sides[!lit], color, COLOR_BLACK);
	if (shown.length && !shown.failed) {
		buffer_truncate(placer->parts, placer->parts->length - old_bytes);
		buffer_add(placer->parts, shown.data, shown.length);
	}
	placer->parts->failed |= shown.failed;
	buffer_finish(&shown);
}

void alarm_show_state(const struct placer *placer, struct box band)
{
	struct box box = pad_band(placer->layout, band);

	if (placer->row->severity == SEVERITY_ALARM) {
		show_alarm(placer, box);
	} else if (placer->row->severity == SEVERITY_WARN) {
		struct part frame = { { &frame_widget, .box = box,
					.style.color = placer_state_color(placer) },
				      box,
				      placer->row };

		buffer_add(placer->parts, &frame, sizeof(frame));
	}
}

/* Returns the row of the list that is in alarm, and has the first cell and area of `row`. */
static const struct row *find_alarm_named_like(const struct row_list *list, const struct row *row)
{
	for (int i = 0; i < list->count; i++)
		if (list->rows[i]->severity == SEVERITY_ALARM &&
		    !strcmp(row_first_cell(list->rows[i]), row_first_cell(row)) &&
		    row_shares_area(list->rows[i], row))
			return list->rows[i];
	return NULL;
}

/* A row is known by its first cell or, as that can be a changing value, by its position. */
static const struct row *find_earlier_alarm(const struct row_list *list, int index,
					    const struct row_list *previous)
{
	const struct row *old = find_alarm_named_like(previous, list->rows[index]);

	if (old || index >= previous->count)
		return old;
	old = previous->rows[index];
	return old->severity == SEVERITY_ALARM && !find_alarm_named_like(list, old) ? old : NULL;
}

const struct row *alarm_inherit(struct row_list *list, const struct row_list *previous, int64_t now)
{
	const struct row *first_new = NULL;

	for (int i = 0; i < list->count; i++) {
		const struct row *old;

		if (list->rows[i]->severity != SEVERITY_ALARM)
			continue;
		old = previous ? find_earlier_alarm(list, i, previous) : NULL;
		list->rows[i]->alarm_since = old ? old->alarm_since : now;
		if (!old && !first_new)
			first_new = list->rows[i];
	}
	return first_new;
}
