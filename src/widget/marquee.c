// SPDX-License-Identifier: MIT
/*
 * A marquee shows `text` on one line in `style`, and scrolls it at `speed` if it is wider than the
 * box. Right-to-left text starts at the right edge and moves to the right. Its height is measured.
 */
#include <string.h>

#include "widget/widget.h"

/* Each lap begins with a pause, so that the start of the text can be read. */
#define PAUSE_MS 1500
#define SHORTEST_STEP_MS 20
#define GAP_LINE_HEIGHTS 3 /* between the end of the text and its next start */

static int marquee_init(struct widget *widget, const struct widget *previous,
			const struct widget_context *context, struct error *error)
{
	const struct widget_spec *spec = &widget->spec;
	int text_width, err;
	bool fits;

	for (char *c = widget->strings; (c = strchr(c, '\n'));)
		*c = ' ';
	err = text_measure(context->canvas, context->fonts, spec->text, &spec->style, &text_width,
			   &widget->box.height, error);
	if (!err)
		err = text_fits(context->canvas, context->fonts, spec->box.width, spec->text,
				&spec->style, &fits, error);
	if (!err && !fits)
		widget->period = text_width + GAP_LINE_HEIGHTS * widget->box.height;

	/* A script that sends its whole screen again must not restart the marquee. */
	if (previous && previous->period == widget->period && previous->spec.speed == spec->speed &&
	    !strcmp(previous->spec.text, spec->text)) {
		widget->started = previous->started;
		widget->offset = previous->offset;
	}
	return err;
}

static int64_t marquee_advance(struct widget *widget, struct timestamp now, struct box *damage)
{
	int64_t speed = widget->spec.speed;
	int64_t lap = PAUSE_MS + (widget->period * SECOND_MS + speed - 1) / speed;
	int64_t into_lap = max_int64(now.ms - widget->started, 0) % lap;
	int offset = (int)(max_int64(into_lap - PAUSE_MS, 0) * speed / SECOND_MS);
	int64_t next_step = PAUSE_MS + ((offset + 1) * SECOND_MS + speed - 1) / speed;

	if (!widget->period)
		return NEVER;
	if (offset != widget->offset)
		*damage = box_union(*damage, widget->visible);
	widget->offset = offset;
	return now.ms + max_int64(next_step - into_lap, SHORTEST_STEP_MS);
}

static void marquee_draw(const struct widget *widget, struct canvas *canvas, struct fonts *fonts)
{
	struct text_style style = widget->spec.style;
	const char *text = widget->spec.text;
	struct box box = widget->box;
	int text_width = widget->period - GAP_LINE_HEIGHTS * box.height;
	bool rtl = text_is_rtl(text);
	struct error ignored;

	if (!widget->period) {
		text_draw(canvas, fonts, box.x, box.y, box.width, text, &style, &ignored);
		return;
	}
	canvas_fill(canvas, box, canvas_paint(canvas, style.background));
	style.background = COLOR_CLEAR;
	style.align = rtl ? ALIGN_RIGHT : ALIGN_LEFT;
	for (int x = -widget->offset; x < box.width; x += widget->period) {
		if (rtl)
			text_draw(canvas, fonts, box.x + box.width - x - text_width, box.y,
				  text_width, text, &style, &ignored);
		else
			text_draw(canvas, fonts, box.x + x, box.y, 0, text, &style, &ignored);
	}
}

const struct widget_type marquee_widget = { marquee_init, marquee_draw,
					    .advance = marquee_advance };
