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

/*
 * Whether a cut before column `x` of the band goes through a part or touches it. A cut between
 * lines has the boxes transposed. It may take the last row of the built-in font, which has only
 * descenders.
 */
static bool cuts_a_part(struct part_span parts, struct box band, int x, bool transposed)
{
	for (const struct part *part = parts.first; part != parts.end; part++) {
		struct box box =
			box_intersect(transposed ? box_transpose(part->clip) : part->clip, band);

		if (transposed && part->spec.type->meter_shape == METER_NONE)
			box.width -= part->spec.style.size == TEXT_BUILTIN_SIZE ? 2 : 1;
		if (!box_is_empty(box) && x >= box.x && x <= box.x + box.width)
			return true;
	}
	return false;
}

/* Returns the width of the most nearly equal left side that leaves all parts whole, or 0. */
static int find_cut(struct part_span parts, struct box band, bool transposed)
{
	for (int width = band.width / 2; width > band.width / LEAST_SIDE_DIVISOR; width--) {
		if (!cuts_a_part(parts, band, band.x + width, transposed))
			return width;
		if (!cuts_a_part(parts, band, band.x + band.width - width, transposed))
			return band.width - width;
	}
	return 0;
}

/*
 * Returns the first side, which is the top left corner of the band; the other side is the rest. The
 * sides meet between two parts if they can, because a half reversed bar is hard to read.
 */
static struct box find_first_side(struct part_span parts, struct box band, bool has_meter)
{
	int width = find_cut(parts, band, false);
	int height = width ? 0 : find_cut(parts, box_transpose(band), true);

	if (height) {
		band.height = height;
		/* A full bar is dark when it is reversed, so its side gets the value as well. */
		width = has_meter ? find_cut(parts, band, false) : 0;
	} else if (!width) {
		width = band.width / 2;
	}
	if (width)
		band.width = width;
	return band;
}

/* Adds the parts that lie within `side`, in `color` on black or else reversed. */
static void add_side(struct buffer *out, struct part_span parts, struct box side, uint32_t color,
		     bool reversed)
{
	uint32_t ink = reversed ? COLOR_BLACK : color, paint = reversed ? color : COLOR_BLACK;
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
	/* The whole band is lit for the rest of the step in which the alarm began, and one more. */
	bool is_new = step <= placer->row->alarm_since / ALARM_STEP_MS + 1;
	bool first_is_lit = is_new || step % 2;
	struct box first =
		is_new ? band : find_first_side(parts, band, placer->row->meter.type != NULL);
	struct box beside = box_take_top(&band, first.height);
	struct buffer shown = { 0 };

	beside.x += first.width;
	beside.width -= first.width;
	add_side(&shown, parts, first, color, first_is_lit);
	add_side(&shown, parts, beside, color, !first_is_lit);
	add_side(&shown, parts, band, color, !first_is_lit);
	if (shown.length && !shown.failed) {
		buffer_truncate(placer->parts, placer->parts->length - old_bytes);
		buffer_add(placer->parts, shown.data, shown.length);
	}
	placer->parts->failed |= shown.failed;
	buffer_finish(&shown);
}

/* A frame that is close to small text makes it hard to read, so the sign alone is better there. */
static bool needs_frame(const struct placer *placer, struct box band)
{
	struct part_span parts = find_row_parts(placer);

	if (!row_shows_warning_sign(placer->row))
		return true;
	for (const struct part *part = parts.first; part != parts.end; part++)
		if (part->spec.type == &icon_widget && part->clip.height == TEXT_BUILTIN_SIZE)
			return part->clip.y - band.y >= PADDING;
	return true;
}

void alarm_show_state(const struct placer *placer, struct box band)
{
	struct box box = pad_band(placer->layout, band);

	if (placer->row->severity == SEVERITY_ALARM) {
		show_alarm(placer, box);
	} else if (placer->row->severity == SEVERITY_WARN && needs_frame(placer, box)) {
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
