// SPDX-License-Identifier: MIT
#include "widget/widget.h"

#include <stdlib.h>
#include <string.h>

#include <errno.h>

/* A marquee rests with its start in view, so that the start can be read. */
#define REST_MS 1500
#define SHORTEST_STEP_MS 20
#define GAP_LINE_HEIGHTS 3

static bool format_time(char *out, size_t size, const char *format, int64_t wall_ms)
{
	struct tm local = local_time(wall_ms);
	size_t length;

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral" /* no format makes strftime() misbehave */
	length = strftime(out, size, format, &local);
#pragma GCC diagnostic pop
	out[length] = '\0';
	return length > 0;
}

static int lay_out_clock(struct widget *widget, const struct canvas *canvas, struct fonts *fonts,
			 struct timestamp now, struct error *error)
{
	const struct widget_spec *spec = &widget->spec;
	int text_width;

	if (!format_time(widget->time, sizeof(widget->time), spec->text, now.wall_ms))
		return fail(error, -EINVAL,
			    "the clock's format must give 1 to %zu bytes; try %%H:%%M",
			    sizeof(widget->time) - 1);
	if (!spec->width)
		widget->box.width = canvas->width - spec->x;
	return text_measure(canvas, fonts, widget->time, &spec->style, &text_width,
			    &widget->box.height, error);
}

static int lay_out_marquee(struct widget *widget, const struct canvas *canvas, struct fonts *fonts,
			   struct error *error)
{
	int text_width, err;

	for (char *c = widget->strings; (c = strpbrk(c, "\r\n"));)
		*c = ' ';
	err = text_measure(canvas, fonts, widget->spec.text, &widget->spec.style, &text_width,
			   &widget->box.height, error);
	if (!err && text_width > widget->spec.width)
		widget->period = text_width + GAP_LINE_HEIGHTS * widget->box.height;
	return err;
}

int widget_new(struct widget **out, const struct widget_spec *spec, const struct canvas *canvas,
	       struct fonts *fonts, struct timestamp now, struct error *error)
{
	size_t text_size = strlen(spec->text) + 1;
	size_t font_size = spec->style.font ? strlen(spec->style.font) + 1 : 0;
	struct widget *widget;
	int err;

	if (text_size > WIDGET_MAX_TEXT + 1)
		return fail(error, -E2BIG, "moving text is limited to %d bytes; shorten it",
			    WIDGET_MAX_TEXT);
	if (font_size > WIDGET_MAX_FONT + 1)
		return fail(error, -E2BIG,
			    "a font's name is limited to %d bytes; fc-list shows the names",
			    WIDGET_MAX_FONT);
	widget = calloc(1, sizeof(*widget) + text_size + font_size);
	if (!widget)
		return fail_no_memory(error);

	widget->spec = *spec;
	widget->spec.text = memcpy(widget->strings, spec->text, text_size);
	if (font_size)
		widget->spec.style.font =
			memcpy(widget->strings + text_size, spec->style.font, font_size);
	widget->started = now.ms;
	widget->references = 1;
	widget->box = (struct box){ spec->x, spec->y, spec->width, 0 };

	if (spec->kind == WIDGET_CLOCK)
		err = lay_out_clock(widget, canvas, fonts, now, error);
	else
		err = lay_out_marquee(widget, canvas, fonts, error);
	if (err) {
		free(widget);
		return err;
	}
	widget->box = box_intersect(widget->box, canvas_box(canvas));
	*out = widget;
	return 0;
}

struct widget *widget_ref(struct widget *widget)
{
	widget->references++;
	return widget;
}

void widget_unref(struct widget *widget)
{
	if (!--widget->references)
		free(widget);
}

bool widget_is_like(const struct widget *widget, const struct widget *other)
{
	return widget->period == other->period && widget->spec.speed == other->spec.speed &&
	       !strcmp(widget->spec.text, other->spec.text);
}

static int64_t advance_marquee(struct widget *widget, int64_t now, bool *changed)
{
	int64_t speed = widget->spec.speed;
	int64_t lap = REST_MS + (widget->period * SECOND_MS + speed - 1) / speed;
	int64_t into_lap = max_int64(now - widget->started, 0) % lap;
	int offset = (int)(max_int64(into_lap - REST_MS, 0) * speed / SECOND_MS);
	int64_t next_step = REST_MS + ((offset + 1) * SECOND_MS + speed - 1) / speed;

	if (!widget->period)
		return NEVER;
	*changed = offset != widget->offset;
	widget->offset = offset;
	return now + max_int64(next_step - into_lap, SHORTEST_STEP_MS);
}

static bool shows_seconds(const struct widget *clock, int64_t wall_ms)
{
	char first[sizeof(clock->time)], second[sizeof(clock->time)];
	int64_t minute = wall_ms - wall_ms % MINUTE_MS;

	format_time(first, sizeof(first), clock->spec.text, minute);
	format_time(second, sizeof(second), clock->spec.text, minute + SECOND_MS);
	return strcmp(first, second) != 0;
}

static int64_t advance_clock(struct widget *widget, struct timestamp now, bool *changed)
{
	int64_t unit = shows_seconds(widget, now.wall_ms) ? SECOND_MS : MINUTE_MS;
	char time[sizeof(widget->time)] = "";

	format_time(time, sizeof(time), widget->spec.text, now.wall_ms);
	*changed = strcmp(time, widget->time) != 0;
	memcpy(widget->time, time, sizeof(time));
	return now.ms + unit - now.wall_ms % unit;
}

int64_t widget_advance(struct widget *widget, struct timestamp now, struct box *damage)
{
	bool changed = false;
	int64_t next = widget->spec.kind == WIDGET_CLOCK ?
			       advance_clock(widget, now, &changed) :
			       advance_marquee(widget, now.ms, &changed);

	if (changed)
		*damage = box_union(*damage, widget->box);
	return next;
}

/* The font worked when the widget was made, and nobody is left to tell if it stops. */
void widget_draw(const struct widget *widget, struct canvas *canvas, struct fonts *fonts)
{
	const struct widget_spec *spec = &widget->spec;
	const char *text = spec->kind == WIDGET_CLOCK ? widget->time : spec->text;
	struct text_style style = spec->style;
	struct box clip = canvas->clip;
	struct error ignored;

	if (box_is_empty(box_intersect(clip, widget->box)))
		return;
	canvas->clip = box_intersect(clip, widget->box);
	if (widget->period) {
		canvas_fill(canvas, widget->box, canvas_paint(canvas, style.background));
		style.background = COLOR_CLEAR;
		style.align = ALIGN_LEFT;
		for (int x = -widget->offset; x < spec->width; x += widget->period)
			text_draw(canvas, fonts, spec->x + x, spec->y, 0, text, &style, &ignored);
	} else {
		text_draw(canvas, fonts, spec->x, spec->y, spec->width, text, &style, &ignored);
	}
	canvas->clip = clip;
}
