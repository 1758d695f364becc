// SPDX-License-Identifier: MIT
/*
 * The dialog "ask": a question above the answers Yes and No. The question is wrapped and as large
 * as fits. If there is no room for that, it scrolls.
 */
#include <errno.h>
#include <stdlib.h>

#include "base/escapes.h"
#include "protocol/protocol.h"
#include "widget/dialog/dialog-picture.h"
#include "widget/parts.h"

#define MARGIN 2 /* as far as pixel shift moves the picture */
#define LARGEST_SIZE 20
#define PADDED_HEIGHT 24 /* a lower canvas has room for neither a margin nor buttons */

/* The widget's data. */
struct question {
	struct canvas wrapped;	/* the question, unless it scrolls */
	struct widget *marquee; /* or NULL */
	struct box answers;
	int size; /* of the answers */
	bool yes, mark_moved;
};

/* Finds the height of the text when it is wrapped in its smallest legible size, up to a limit. */
static int measure_wrapped(const char *text, int width, const struct widget_context *context,
			   int *height, struct error *error)
{
	struct text_style style = { .color = COLOR_WHITE, .wrap = true };
	struct canvas scratch;
	int err;

	if (canvas_init(&scratch, width, 2 * context->canvas->height, context->canvas->depth))
		return fail_no_memory(error);
	err = text_draw(&scratch, context->fonts, 0, 0, width, text, &style, error);
	*height = scratch.damage.y + scratch.damage.height;
	canvas_finish(&scratch);
	return err;
}

static int scroll_text(struct question *question, const char *text, struct box box,
		       const struct widget_context *context, struct error *error)
{
	struct widget_spec spec = { &marquee_widget,
				    .style = { .color = COLOR_WHITE, .align = ALIGN_CENTER },
				    .text = text };
	int width, height, lines = 1;
	int err = text_measure(context->canvas, context->fonts, text, &spec.style, &width, &height,
			       error);

	if (err)
		return err;
	for (const char *at = text; (at = strchr(at, '\n')); at++)
		lines++;
	spec.style.size = min_int(max_int(height / lines, question->size), box.height);
	spec.speed = MARQUEE_DEFAULT_SPEED * max_int(spec.style.size / TEXT_BUILTIN_SIZE, 1);
	spec.box = (struct box){ box.x, box.y + (box.height - spec.style.size) / 2, box.width, 0 };
	return widget_new(&question->marquee, &spec, NULL, context, error);
}

static int place_text(struct question *question, const char *text, struct box box,
		      const struct widget_context *context, struct error *error)
{
	struct text_style style = { .size = LARGEST_SIZE,
				    .color = COLOR_WHITE,
				    .align = ALIGN_CENTER };
	int height = 0, err = measure_wrapped(text, box.width, context, &height, error);

	if (err)
		return err;
	if (height > box.height)
		return scroll_text(question, text, box, context, error);
	return text_draw_fitted(&question->wrapped, context->fonts, box, text, &style, error);
}

static int question_init(struct widget *widget, const struct widget *previous UNUSED,
			 const struct widget_context *context, struct error *error)
{
	const struct canvas *like = context->canvas;
	struct question *question = widget->data = calloc(1, sizeof(*question));
	bool is_padded = like->height >= PADDED_HEIGHT;
	int top = like->height > 4 * TEXT_BUILTIN_SIZE ? MARGIN : is_padded;
	struct box box = { MARGIN, top, like->width - 2 * MARGIN, like->height - 2 * top };
	int height;

	if (!question || canvas_init(&question->wrapped, like->width, like->height, like->depth))
		return fail_no_memory(error);
	question->size = dialog_text_size(like);
	height = question->size + (is_padded ? question->size / 4 + 1 : 0);
	box = box_intersect(box, widget_body(context));
	box.height -= height;
	question->answers = (struct box){ box.x, box.y + box.height, box.width, height };
	box.height -= is_padded ? question->size / 4 : 0;
	widget->box = canvas_box(like);
	return place_text(question, widget->spec.text, box, context, error);
}

static void question_finish(struct widget *widget)
{
	struct question *question = widget->data;

	if (!question)
		return;
	if (question->marquee)
		widget_unref(question->marquee);
	canvas_finish(&question->wrapped);
}

static int64_t question_advance(struct widget *widget, struct timestamp now, struct box *damage)
{
	struct question *question = widget->data;

	if (question->mark_moved)
		*damage = box_union(*damage, question->answers);
	question->mark_moved = false;
	return question->marquee ? marquee_widget.advance(question->marquee, now, damage) : NEVER;
}

/* Fills the box, but for its four corner pixels. */
static void fill_rounded(struct canvas *canvas, struct box box, uint32_t color)
{
	canvas_fill(canvas, (struct box){ box.x + 1, box.y, box.width - 2, box.height }, color);
	canvas_fill(canvas, (struct box){ box.x, box.y + 1, 1, box.height - 2 }, color);
	canvas_fill(canvas, (struct box){ box.x + box.width - 1, box.y + 1, 1, box.height - 2 },
		    color);
}

/* The mark is that of a menu: a lit box or, without the height for one, a pointer. */
static void draw_answer(const struct question *question, struct canvas *canvas, struct fonts *fonts,
			struct box box, bool yes)
{
	const char *label = yes ? "Yes" : "No";
	struct text_style style = { .size = question->size,
				    .color = COLOR_WHITE,
				    .align = ALIGN_CENTER };
	bool is_marked = yes == question->yes, is_mono = depth_is_mono(canvas->depth);
	struct error ignored;

	if (is_marked && box.height > style.size) {
		fill_rounded(canvas, box, canvas_ink(canvas, dialog_mark_color(canvas->depth)));
		style.color = is_mono ? COLOR_BLACK : COLOR_WHITE;
	} else if (is_marked) {
		struct widget pointer = {
			.spec = { &right_pointer_widget, .style.color = COLOR_WHITE },
			.box = { box.x + box.width / 2 - 2 * style.size + (yes ? 0 : 3), box.y,
				 style.size / 2, style.size - 1 },
		};

		right_pointer_widget.draw(&pointer, canvas, fonts);
	}
	text_draw(canvas, fonts, box.x, box.y + (box.height - style.size + 1) / 2, box.width, label,
		  &style, &ignored);
}

static void question_draw(const struct widget *widget, struct canvas *canvas, struct fonts *fonts)
{
	const struct question *question = widget->data;
	struct box left = question->answers, right = left;
	int gap = question->size / 2;
	bool is_rtl = text_is_rtl(widget->spec.text);

	canvas_blend_canvas(canvas, &question->wrapped, canvas->clip);
	if (question->marquee)
		widget_draw(question->marquee, canvas, fonts);

	left.width = right.width = min_int((left.width - gap) / 2, 4 * question->size + gap);
	left.x += (question->answers.width - gap) / 2 - left.width;
	right.x = left.x + left.width + gap;
	draw_answer(question, canvas, fonts, left, !is_rtl);
	draw_answer(question, canvas, fonts, right, is_rtl);
}

static const struct widget_type question_widget = { question_init, question_draw,
						    .advance = question_advance,
						    .finish = question_finish };

static void set_mark(struct widget *widget, bool yes)
{
	struct question *question = widget->data;

	question->yes = yes;
	question->mark_moved = true;
}

static int question_create(struct widget **widget, const struct dialog_spec *spec,
			   const struct widget_context *context, struct error *error)
{
	struct buffer text = { 0 };
	int err;

	escapes_strip(request_text(spec->request, ARG_TEXT), &text);
	if (text.failed)
		err = fail_no_memory(error);
	else if (!text.data[strspn(text.data, " \t\n")])
		err = fail(error, -EINVAL, "the question is empty; give its text");
	else if (text.length > LIMIT_DIALOG_TEXT_BYTES)
		err = fail(error, FAULT_LIMIT, "a question is limited to %d bytes; shorten it",
			   LIMIT_DIALOG_TEXT_BYTES);
	else
		err = widget_new(widget,
				 &(struct widget_spec){ &question_widget, .text = text.data }, NULL,
				 context, error);
	if (!err)
		set_mark(*widget, request_int(spec->request, OPT_DEFAULT_ANSWER));
	buffer_finish(&text);
	return err;
}

static void question_move(struct widget *widget, struct dialog_move move UNUSED)
{
	const struct question *question = widget->data;

	set_mark(widget, !question->yes);
}

/* The answer and the state are both "yes" or "no". */
static void question_write_mark(const struct widget *widget, struct buffer *out)
{
	const struct question *question = widget->data;

	buffer_add_text(out, question->yes ? "yes" : "no");
}

static bool question_read_state(struct widget *widget, const char *state)
{
	set_mark(widget, !strcmp(state, "yes"));
	return !strcmp(state, "yes") || !strcmp(state, "no");
}

const struct dialog_type question_dialog = {
	.create = question_create,
	.move = question_move,
	.write_answer = question_write_mark,
	.write_state = question_write_mark,
	.read_state = question_read_state,
};
