// SPDX-License-Identifier: MIT
/*
 * The dialog "number": a value and its unit, above a bar that shows its place in the range. Values
 * are held as whole millionths, so that steps add up exactly.
 */
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "protocol/protocol.h"
#include "widget/dialog/dialog-picture.h"
#include "widget/parts.h"

#define DECIMALS 6
#define ONE INT64_C(1000000)
#define LARGEST 1e9
#define NUMBER_SIZE 32

#define MOVES_PER_SPEED 3
#define FEWEST_MOVES 12 /* that cross the whole range at the highest speed */

/* A client that reads no events loses the older ones when they reach this size. */
#define MAX_EVENT_BYTES 4096

/* Font sizes, from the largest. */
static const int sizes[] = { 48, 40, 32, 28, 24, 20, 16, 12, TEXT_BUILTIN_SIZE };

/* The widget's data. */
struct number {
	struct dialog_picture picture;
	int64_t min, max, step, value;
	char *unit;
	char shown[NUMBER_SIZE];
	bool is_live;
	struct buffer events;
};

static int count_decimals(int64_t value)
{
	int count = DECIMALS;

	for (; count && value % 10 == 0; value /= 10)
		count--;
	return count;
}

/* Writes as many decimals as the minimum and the step have, or more if the value needs them. */
static void format(const struct number *number, int64_t value, char text[NUMBER_SIZE])
{
	int decimals = max_int(count_decimals(value),
			       max_int(count_decimals(number->min), count_decimals(number->step)));

	snprintf(text, NUMBER_SIZE, "%.*f", min_int(decimals, DECIMALS), (double)value / ONE);
}

static int unit_size(const struct number *number, int size)
{
	const struct widget_context *context = &number->picture.composite.context;
	int least = text_default_size(context->canvas, context->fonts, number->unit);

	return min_int(size, max_int(least, size >= 24 ? size / 8 * 4 + 4 : size));
}

/* Returns the width that the unit and the gap before it take beside a value of this size. */
static int unit_width(const struct number *number, int size)
{
	const struct widget_context *context = &number->picture.composite.context;

	if (!*number->unit)
		return 0;
	return size / 8 + 1 + label_width(context, number->unit, unit_size(number, size));
}

/* The ends of the range decide the size, so that it does not change with the value. */
static int choose_size(const struct number *number, struct box box)
{
	const struct widget_context *context = &number->picture.composite.context;
	char min[NUMBER_SIZE], max[NUMBER_SIZE];

	format(number, number->min, min);
	format(number, number->max, max);
	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		int size = sizes[i], room = box.width - unit_width(number, size);

		if (size <= box.height && label_width(context, min, size) <= room &&
		    label_width(context, max, size) <= room &&
		    label_width(context, number->shown, size) <= room)
			return size;
	}
	return TEXT_BUILTIN_SIZE;
}

/* If both do not fit, the unit is cut and not the value. */
static void place_value(struct number *number, struct box box)
{
	struct dialog_picture *picture = &number->picture;
	struct text_style style = { .size = choose_size(number, box), .color = COLOR_WHITE };
	int size = style.size, gap = size / 8 + 1;
	int width =
		min_int(label_width(&picture->composite.context, number->shown, size), box.width);
	int rest = min_int(unit_width(number, size), box.width - width);

	box = (struct box){ box.x + (box.width - width - rest) / 2,
			    box.y + (box.height - size + 1) / 2, width, size };
	dialog_add_text(picture, &marquee_widget, number->shown, box, style);

	/* The baseline is about a fifth of the size above the bottom of a line. */
	style.size = unit_size(number, size);
	box = (struct box){ box.x + width + gap, box.y + (size - style.size) * 4 / 5, rest - gap,
			    style.size };
	dialog_add_text(picture, &label_widget, number->unit, box, style);
}

static void place_bar(struct number *number, struct box box)
{
	double fraction = (double)(number->value - number->min) /
			  (double)max_int64(number->max - number->min, 1);
	struct box track = { box.x, box.y + box.height / 2, box.width, 1 };

	dialog_add_shape(&number->picture, &rule_widget, track, WIDGET_DEFAULT_COLOR);
	box.width = 1 + (int)(fraction * (box.width - 1));
	dialog_add_shape(&number->picture, &fill_widget, box, WIDGET_DEFAULT_COLOR);
}

static void number_place(struct dialog_picture *picture)
{
	struct number *number = (struct number *)picture;
	struct box body;

	format(number, number->value, number->shown);
	dialog_add_title(picture, TEXT_BUILTIN_SIZE, &body);
	if (body.height > 2 * TEXT_BUILTIN_SIZE) {
		int height = body.height / 32 * 2 + 3;

		body.height -= height;
		place_bar(number, (struct box){ body.x, body.y + body.height, body.width, height });
	}
	place_value(number, body);
}

static void number_finish(struct dialog_picture *picture)
{
	struct number *number = (struct number *)picture;

	free(number->unit);
	buffer_finish(&number->events);
}

/* Leaves *millionths as it is if the option was not given. */
static int read_option(const struct request *request, enum param_id id, int64_t *millionths,
		       struct error *error)
{
	double value = request->values[id].number;

	if (!request_has(request, id))
		return 0;
	if (fabs(value) > LARGEST)
		return fail(error, -EINVAL,
			    "--%s: %.64s is out of range; the limits are %.0f and %.0f",
			    params[id].name, request_text(request, id), -LARGEST, LARGEST);
	*millionths = llround(value * ONE);
	return 0;
}

static int check_range(const struct number *number, struct error *error)
{
	char min[NUMBER_SIZE], max[NUMBER_SIZE], value[NUMBER_SIZE];

	format(number, number->min, min);
	format(number, number->max, max);
	format(number, number->value, value);
	if (number->step <= 0)
		return fail(error, -EINVAL,
			    "--step: a step must be above zero; give 0.000001 or more");
	if (number->min > number->max)
		return fail(error, -EINVAL,
			    "the range from %s to %s is empty; give a --max that is above --min",
			    min, max);
	if (number->value < number->min || number->value > number->max)
		return fail(error, -EINVAL,
			    "--default: %s is outside the range; give a number from %s to %s",
			    value, min, max);
	return 0;
}

static int read_range(struct number *number, const struct request *request, struct error *error)
{
	int err = read_option(request, OPT_NUMBER_MIN, &number->min, error);

	number->max = 100 * ONE;
	number->step = ONE;
	number->value = number->min;
	if (!err)
		err = read_option(request, OPT_NUMBER_MAX, &number->max, error);
	if (!err)
		err = read_option(request, OPT_STEP, &number->step, error);
	if (!err)
		err = read_option(request, OPT_DEFAULT_NUMBER, &number->value, error);
	return err ? err : check_range(number, error);
}

static int number_create(struct widget **widget, const struct dialog_spec *spec,
			 const struct widget_context *context, struct error *error)
{
	static const struct dialog_picture_ops ops = { sizeof(struct number), number_place,
						       number_finish };
	const char *unit = request_text(spec->request, OPT_UNIT);
	int err = dialog_picture_new(widget, &ops, spec, context, error);
	struct number *number;

	if (err)
		return err;
	number = (*widget)->data;
	number->is_live = request_has(spec->request, OPT_LIVE);
	number->unit = dialog_copy_line(unit ? unit : "");
	if (!number->unit)
		return fail_no_memory(error);
	err = read_range(number, spec->request, error);
	return err ? err : dialog_picture_render(&number->picture, context->now, error);
}

/* Returns how far a move goes: 1, 2, 5, 10, 20... steps, the longer the quick moves go on. */
static int64_t move_length(const struct number *number, int quick_count)
{
	int64_t length = number->step, longest = (number->max - number->min) / FEWEST_MOVES;

	for (int speed = 0; speed < quick_count / MOVES_PER_SPEED; speed++) {
		int64_t next = speed % 3 == 1 ? length / 2 * 5 : length * 2;

		if (next > longest)
			break;
		length = next;
	}
	return length;
}

/* A move ends at a multiple of its length above the minimum, or at the maximum. */
static int64_t value_after(const struct number *number, struct dialog_move move)
{
	int64_t length = move_length(number, move.quick_count);
	int64_t offset = number->value - number->min;
	bool raises = move.is_only_key || (move.is_turn ? move.step > 0 : move.step < 0);

	if (!raises)
		return number->min + max_int64(offset - 1, 0) / length * length;
	if (move.is_only_key && number->value == number->max)
		return number->min;
	return min_int64(number->min + (offset / length + 1) * length, number->max);
}

static void number_write_answer(const struct widget *widget, struct buffer *out)
{
	const struct number *number = widget->data;
	char text[NUMBER_SIZE];

	format(number, number->value, text);
	buffer_add_text(out, text);
}

static void number_move(struct widget *widget, struct dialog_move move)
{
	struct number *number = widget->data;
	int64_t value = value_after(number, move);

	if (value == number->value)
		return;
	number->value = value;
	number->picture.is_stale = true;
	if (!number->is_live)
		return;
	if (number->events.length >= MAX_EVENT_BYTES)
		buffer_finish(&number->events);
	buffer_add_text(&number->events, DIALOG_VALUE_EVENT);
	number_write_answer(widget, &number->events);
	buffer_add_text(&number->events, "\n");
}

static void number_take_events(struct widget *widget, struct buffer *out)
{
	struct number *number = widget->data;

	if (number->events.length && !number->events.failed)
		buffer_add(out, number->events.data, number->events.length);
	buffer_finish(&number->events);
}

/* The state is the distance from the minimum. */
static void number_write_state(const struct widget *widget, struct buffer *out)
{
	const struct number *number = widget->data;

	buffer_printf(out, "%" PRId64, number->value - number->min);
}

static bool number_read_state(struct widget *widget, const char *state)
{
	struct number *number = widget->data;
	int64_t offset;

	if (!dialog_read_number(&state, '\0', &offset) || offset > number->max - number->min)
		return false;
	number->value = number->min + offset;
	number->picture.is_stale = true;
	return true;
}

const struct dialog_type number_dialog = {
	.create = number_create,
	.move = number_move,
	.take_events = number_take_events,
	.write_answer = number_write_answer,
	.write_state = number_write_state,
	.read_state = number_read_state,
	.repeats = true,
};
