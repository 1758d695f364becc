// SPDX-License-Identifier: MIT
/*
 * The dialog "input": the text so far, above a row of choices that moves beneath the mark. The
 * choices are "Done", each character and "Del", and they wrap around.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "protocol/protocol.h"
#include "widget/dialog/dialog-picture.h"
#include "widget/parts.h"

#define DEFAULT_CHARS                                                    \
	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789" \
	" !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"
#define MASK "\xe2\x80\xa2" /* a bullet */
#define ELLIPSIS "\xe2\x80\xa6"

#define CHOICE_DONE 0 /* the characters follow it, and "Del" is the last choice */

#define MOVES_PER_SPEED 4
#define LONGEST_MOVE 3
#define FEWEST_MOVES 12 /* that go round the choices at the highest speed */

/* The widget's data. */
struct input {
	struct dialog_picture picture;
	char text[LIMIT_INPUT_BYTES + 1];
	char shown[sizeof(ELLIPSIS) + sizeof(MASK) * LIMIT_INPUT_BYTES];
	char (*chars)[UTF8_MAX_BYTES + 1];
	int count; /* of the choices */
	int marked;
	bool is_secret;
	bool masks_choices; /* the mark is on a character that has just been added to a secret */
};

static bool is_character(const struct input *input, int choice)
{
	return choice != CHOICE_DONE && choice != input->count - 1;
}

static const char *choice_label(const struct input *input, int choice)
{
	if (input->masks_choices)
		return MASK;
	if (!is_character(input, choice))
		return choice == CHOICE_DONE ? "Done" : "Del";
	return strcmp(input->chars[choice - 1], " ") != 0 ? input->chars[choice - 1] : "Space";
}

/* Sets `shown` to as much of the end of the text as fits. Returns its width. */
static int fit_text(struct input *input, int size, int room)
{
	const char *start = input->text;

	for (;; utf8_next(&start)) {
		char *end = stpcpy(input->shown, start == input->text ? "" : ELLIPSIS);
		int width;

		if (input->is_secret)
			for (const char *at = start; utf8_next(&at);)
				end = stpcpy(end, MASK);
		else
			memcpy(end, start, strlen(start) + 1);
		width = label_width(&input->picture.composite.context, input->shown, size);
		if (width <= room || !*start)
			return min_int(width, room);
	}
}

static void place_text(struct input *input, struct box box, int size)
{
	struct text_style style = { .size = size, .color = COLOR_WHITE };
	int cursor_room = size / 16 + 2, width = fit_text(input, size, box.width - cursor_room);
	struct box cursor = { box.x + width + 1, box.y + (box.height - size + 1) / 2,
			      cursor_room - 1, size - 1 };

	if (text_is_rtl(input->shown)) {
		box.x += box.width - width;
		cursor.x = box.x - cursor_room;
	}
	box.width = width;
	dialog_add_text(&input->picture, &label_widget, input->shown, box, style);
	dialog_add_shape(&input->picture, &fill_widget, cursor, WIDGET_DEFAULT_COLOR);
}

/* Characters get cells of one width, so that the row moves evenly. */
static int cell_width(const struct input *input, int choice, int size)
{
	int width =
		label_width(&input->picture.composite.context, choice_label(input, choice), size);

	return width <= size ? size + 1 : width + size / 2 + 1;
}

static void place_choice(struct input *input, int choice, struct box cell, int size, uint32_t color)
{
	dialog_add_text(&input->picture, &label_widget, choice_label(input, choice), cell,
			(struct text_style){ .size = size, .color = color, .align = ALIGN_CENTER });
}

/* The mark is a lit box or, without the height for one, two pointers. Returns all that it takes. */
static struct box place_mark(struct input *input, struct box cell, int size)
{
	struct dialog_picture *picture = &input->picture;
	enum depth depth = picture->composite.canvas.depth;
	struct box left = { cell.x - size / 2, cell.y, size / 2, size - 1 }, right = left;

	if (cell.height > size) {
		dialog_add_shape(picture, &fill_widget, cell, dialog_mark_color(depth));
		place_choice(input, input->marked, cell, size,
			     depth_is_mono(depth) ? COLOR_BLACK : COLOR_WHITE);
		return cell;
	}
	right.x = cell.x + cell.width;
	dialog_add_shape(picture, &right_pointer_widget, left, COLOR_WHITE);
	dialog_add_shape(picture, &left_pointer_widget, right, COLOR_WHITE);
	place_choice(input, input->marked, cell, size, COLOR_WHITE);
	return (struct box){ left.x - 1, cell.y, cell.width + size + 2, cell.height };
}

/* The marked choice is in the middle, with as many whole ones on each side as fit. */
static void place_choices(struct input *input, struct box box, int size)
{
	struct box mark = box;

	mark.width = min_int(cell_width(input, input->marked, size), box.width);
	mark.x += (box.width - mark.width) / 2;
	mark = place_mark(input, mark, size);
	for (int side = -1; side <= 1; side += 2) {
		struct box cell = mark;

		for (int i = 1; i <= (input->count - (side < 0)) / 2; i++) {
			int choice = (input->marked + side * i + input->count) % input->count;
			int width = cell_width(input, choice, size);

			cell.x += side < 0 ? -width : cell.width;
			cell.width = width;
			if (!box_contains(box, cell))
				break;
			place_choice(input, choice, cell, size, WIDGET_DEFAULT_COLOR);
		}
	}
}

static void input_place(struct dialog_picture *picture)
{
	struct input *input = (struct input *)picture;
	struct box body, field;
	bool has_title = dialog_add_title(picture, 2 * TEXT_BUILTIN_SIZE + 4, &body);
	int size = min_int(dialog_text_size(&picture->composite.canvas), body.height / 2);
	int padding = clamp_int(body.height - 2 * size, 0, size / 4 + 1);
	int spare = body.height - 2 * size - padding;
	int text_size = size + (spare >= 12 && body.width >= 90 ? 4 : 0);

	field = box_take_top(&body, size + spare * 2 / 3);
	/* Where the title has no line of its own, it stands in for an empty text. */
	if (picture->title && !has_title && !*input->text)
		dialog_add_text(picture, &marquee_widget, picture->title, field,
				(struct text_style){ .size = size, .color = WIDGET_DEFAULT_COLOR });
	else
		place_text(input, field, text_size);
	box_take_top(&body, (body.height - size - padding) / 2);
	place_choices(input, box_take_top(&body, size + padding), size);
}

static void input_finish(struct dialog_picture *picture)
{
	struct input *input = (struct input *)picture;

	explicit_bzero(input->text, sizeof(input->text));
	free(input->chars);
}

/* The messages do not quote the text, as it may be a secret. */
static int check_text(const char *text, const char *option, size_t limit, struct error *error)
{
	if (strlen(text) > limit)
		return fail(error, FAULT_LIMIT, "--%s is limited to %zu bytes; shorten it", option,
			    limit);
	while (*text) {
		uint32_t code = utf8_next(&text);

		if (code == UTF8_INVALID)
			return fail(error, -EINVAL,
				    "--%s: the text is not UTF-8; convert it with iconv", option);
		if (utf8_is_control(code))
			return fail(
				error, -EINVAL,
				"--%s: the text holds a control character, such as a tab or a line end; remove it",
				option);
	}
	return 0;
}

static int set_text(struct input *input, const char *text, struct error *error)
{
	int err = check_text(text, "default", LIMIT_INPUT_BYTES, error);

	if (!err)
		memcpy(input->text, text, strlen(text) + 1);
	return err;
}

static int set_chars(struct input *input, const char *chars, struct error *error)
{
	int err = check_text(chars, "chars", LIMIT_DIALOG_TEXT_BYTES, error), count = 0;

	if (err)
		return err;
	if (!*chars)
		return fail(error, -EINVAL, "--chars is empty; give the characters to choose from");
	input->chars = calloc(strlen(chars), sizeof(*input->chars));
	if (!input->chars)
		return fail_no_memory(error);
	while (*chars)
		utf8_encode(utf8_next(&chars), input->chars[count++]);
	input->count = count + 2;
	return 0;
}

static int input_create(struct widget **widget, const struct dialog_spec *spec,
			const struct widget_context *context, struct error *error)
{
	static const struct dialog_picture_ops ops = { sizeof(struct input), input_place,
						       input_finish };
	const char *chars = request_text(spec->request, OPT_CHARS);
	const char *text = request_text(spec->request, OPT_DEFAULT_TEXT);
	int err = dialog_picture_new(widget, &ops, spec, context, error);
	struct input *input;

	if (err)
		return err;
	input = (*widget)->data;
	input->is_secret = request_has(spec->request, OPT_SECRET);
	err = set_chars(input, chars ? chars : DEFAULT_CHARS, error);
	if (!err && text)
		err = set_text(input, text, error);
	return err ? err : dialog_picture_render(&input->picture, context->now, error);
}

static void input_move(struct widget *widget, struct dialog_move move)
{
	struct input *input = widget->data;
	int longest = clamp_int(input->count / FEWEST_MOVES, 1, LONGEST_MOVE);
	int length = min_int(1 + move.quick_count / MOVES_PER_SPEED, longest);

	input->marked = (input->marked + move.step * length + input->count) % input->count;
	input->masks_choices = false;
	input->picture.is_stale = true;
}

static void delete_last(struct input *input)
{
	size_t last = 0;

	for (const char *at = input->text; *at; utf8_next(&at))
		last = (size_t)(at - input->text);
	input->text[last] = '\0';
	input->picture.is_stale = true;
}

static void append(struct input *input, const char *character)
{
	size_t length = strlen(input->text);

	if (length + strlen(character) > LIMIT_INPUT_BYTES)
		return;
	memcpy(input->text + length, character, strlen(character) + 1);
	input->masks_choices = input->is_secret;
	input->picture.is_stale = true;
}

static enum dialog_outcome input_press_ok(struct widget *widget)
{
	struct input *input = widget->data;

	if (input->marked == CHOICE_DONE)
		return DIALOG_CHOSEN;
	if (is_character(input, input->marked))
		append(input, input->chars[input->marked - 1]);
	else
		delete_last(input);
	return DIALOG_OPEN;
}

static enum dialog_outcome input_press_back(struct widget *widget)
{
	struct input *input = widget->data;

	if (!*input->text)
		return DIALOG_BACK;
	delete_last(input);
	return DIALOG_OPEN;
}

static void input_write_answer(const struct widget *widget, struct buffer *out)
{
	const struct input *input = widget->data;

	buffer_printf(out, DIALOG_TEXT_ANSWER "%s", input->text);
}

/* The state is the marked choice, whether the choices are masked, and the text in hex. */
static void input_write_state(const struct widget *widget, struct buffer *out)
{
	const struct input *input = widget->data;

	buffer_printf(out, "%d,%d,", input->marked, input->masks_choices);
	for (const char *at = input->text; *at; at++)
		buffer_printf(out, "%02x", (unsigned char)*at);
}

static bool input_read_state(struct widget *widget, const char *state)
{
	struct input *input = widget->data;
	char text[LIMIT_INPUT_BYTES + 1] = "";
	int64_t marked, masks_choices;
	struct error ignored;

	if (!dialog_read_number(&state, ',', &marked) || marked >= input->count ||
	    !dialog_read_number(&state, ',', &masks_choices))
		return false;
	for (size_t i = 0; *state; i++, state += 2) {
		if (i == LIMIT_INPUT_BYTES || strspn(state, "0123456789abcdef") < 2)
			return false;
		text[i] = (char)strtol((char[]){ state[0], state[1], '\0' }, NULL, 16);
	}
	input->marked = (int)marked;
	input->masks_choices = masks_choices;
	input->picture.is_stale = true;
	return !set_text(input, text, &ignored);
}

const struct dialog_type input_dialog = {
	.create = input_create,
	.move = input_move,
	.press_ok = input_press_ok,
	.press_back = input_press_back,
	.write_answer = input_write_answer,
	.write_state = input_write_state,
	.read_state = input_read_state,
	.repeats = true,
};
