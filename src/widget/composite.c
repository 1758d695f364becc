// SPDX-License-Identifier: MIT
#include "widget/composite.h"

#include <errno.h>
#include <string.h>

int composite_init(struct composite *composite, const struct widget_context *context,
		   struct error *error)
{
	const struct canvas *like = context->canvas;

	*composite = (struct composite){ .context = *context };
	composite->context.canvas = &composite->canvas;
	if (canvas_init(&composite->canvas, like->width, like->height, like->depth))
		return fail_no_memory(error);
	return 0;
}

static void release_marquees(struct marquees *marquees)
{
	while (marquees->count)
		widget_unref(marquees->items[--marquees->count]);
}

void composite_finish(struct composite *composite)
{
	release_marquees(&composite->marquees);
	canvas_finish(&composite->canvas);
}

static const struct widget *find_marquee(const struct composite *composite, const char *text)
{
	for (size_t i = 0; composite && i < composite->marquees.count; i++)
		if (!strcmp(composite->marquees.items[i]->spec.text, text))
			return composite->marquees.items[i];
	return NULL;
}

/* Draws the part onto the canvas or, if it is a marquee, adds it to `kept`. */
static int add_part(struct composite *composite, const struct part *part,
		    const struct composite *previous, struct marquees *kept, struct error *error)
{
	bool is_marquee = part->spec.type == &marquee_widget;
	struct widget *widget;
	int err = widget_new(&widget, &part->spec,
			     is_marquee ? find_marquee(previous, part->spec.text) : NULL,
			     &composite->context, error);

	if (err)
		return err;
	if (is_marquee && kept->count < COMPOSITE_MAX_MARQUEES) {
		widget->visible = part->clip;
		kept->items[kept->count++] = widget;
		return 0;
	}
	composite->canvas.clip = part->clip;
	widget_draw(widget, &composite->canvas, composite->context.fonts);
	composite->canvas.clip = canvas_box(&composite->canvas);
	widget_unref(widget);
	return 0;
}

int composite_set_parts(struct composite *composite, const struct buffer *parts,
			const struct composite *previous, struct timestamp now, struct error *error)
{
	struct marquees kept = { 0 };
	int err = parts->failed ? fail_no_memory(error) : 0;

	composite->context.now = now;
	canvas_set(&composite->canvas, canvas_box(&composite->canvas), COLOR_CLEAR);
	for (size_t at = 0; !err && at < parts->length; at += sizeof(struct part))
		err = add_part(composite, (const void *)(parts->data + at), previous, &kept, error);
	release_marquees(&composite->marquees);
	composite->marquees = kept;
	return err;
}

int64_t composite_advance(struct composite *composite, struct timestamp now, struct box *damage)
{
	int64_t next = NEVER;

	for (size_t i = 0; i < composite->marquees.count; i++)
		next = min_int64(next,
				 marquee_widget.advance(composite->marquees.items[i], now, damage));
	return next;
}

static struct box add_marquees(struct box box, const struct marquees *marquees)
{
	for (size_t i = 0; i < marquees->count; i++)
		box = box_union(box, marquees->items[i]->visible);
	return box;
}

struct box composite_difference(const struct composite *composite, const struct composite *other)
{
	const struct canvas *canvas = &composite->canvas;
	struct box box = canvas_difference(canvas, &other->canvas, canvas_box(canvas));

	return add_marquees(add_marquees(box, &composite->marquees), &other->marquees);
}

void composite_draw(const struct composite *composite, struct canvas *canvas, struct fonts *fonts)
{
	struct box clip = canvas->clip;

	canvas_blend_canvas(canvas, &composite->canvas, clip);
	for (size_t i = 0; i < composite->marquees.count; i++) {
		canvas->clip = box_intersect(clip, composite->marquees.items[i]->visible);
		widget_draw(composite->marquees.items[i], canvas, fonts);
	}
	canvas->clip = clip;
}
