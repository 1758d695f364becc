// SPDX-License-Identifier: MIT
#include "widget/parts.h"

#include "widget/meter.h"

int label_width(const struct widget_context *context, const char *text, int size)
{
	int most = context->canvas->width + 1;
	struct box box = { 0 };
	struct error ignored;

	text_measure_start(context->canvas, context->fonts, text,
			   &(struct text_style){ .size = size }, most, &box, &ignored);
	return min_int(box.width, most);
}

static void label_draw(const struct widget *widget, struct canvas *canvas, struct fonts *fonts)
{
	const struct widget_spec *spec = &widget->spec;
	struct error ignored;

	text_draw(canvas, fonts, spec->box.x, spec->box.y, spec->box.width, spec->text,
		  &spec->style, &ignored);
}

static void rule_draw(const struct widget *widget, struct canvas *canvas,
		      struct fonts *fonts UNUSED)
{
	uint32_t ink = canvas_ink(canvas, widget->spec.style.color);

	if (depth_is_mono(canvas->depth))
		meter_draw_dots(canvas, widget->box, widget->box, ink);
	else
		canvas_fill(canvas, widget->box, with_opacity(ink, FAINT));
}

static void fill_draw(const struct widget *widget, struct canvas *canvas,
		      struct fonts *fonts UNUSED)
{
	canvas_fill(canvas, widget->box, canvas_ink(canvas, widget->spec.style.color));
}

static bool is_blank(const struct canvas *canvas, struct box box)
{
	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			if (canvas->pixels[y * canvas->width + x])
				return false;
	return true;
}

/* Draws the pixels of one edge that have nothing beside them within `inside`. */
static void draw_edge(struct canvas *canvas, struct box edge, struct box inside, uint32_t ink)
{
	for (int y = edge.y; y < edge.y + edge.height; y++) {
		for (int x = edge.x; x < edge.x + edge.width; x++) {
			struct box pixel = { x, y, 1, 1 };

			if (is_blank(canvas, box_intersect(box_inset(pixel, -1), inside)))
				canvas_fill(canvas, pixel, ink);
		}
	}
}

static void frame_draw(const struct widget *widget, struct canvas *canvas,
		       struct fonts *fonts UNUSED)
{
	uint32_t ink = canvas_ink(canvas, widget->spec.style.color);
	struct box box = widget->visible, inside = box_inset(box, 1);

	draw_edge(canvas, (struct box){ inside.x, box.y, inside.width, 1 }, inside, ink);
	draw_edge(canvas, (struct box){ inside.x, inside.y + inside.height, inside.width, 1 },
		  inside, ink);
	draw_edge(canvas, (struct box){ box.x, inside.y, 1, inside.height }, inside, ink);
	draw_edge(canvas, (struct box){ inside.x + inside.width, inside.y, 1, inside.height },
		  inside, ink);
}

static void pointer_draw(const struct widget *widget, struct canvas *canvas,
			 struct fonts *fonts UNUSED)
{
	struct box box = widget->box;

	for (int i = 0; i < box.width; i++) {
		int x = widget->spec.type == &left_pointer_widget ? box.width - 1 - i : i;

		canvas_fill(canvas, (struct box){ box.x + x, box.y + i, 1, box.height - 2 * i },
			    widget->spec.style.color);
	}
}

const struct widget_type label_widget = { .draw = label_draw };
const struct widget_type rule_widget = { .draw = rule_draw };
const struct widget_type frame_widget = { .draw = frame_draw };
const struct widget_type fill_widget = { .draw = fill_draw };
const struct widget_type left_pointer_widget = { .draw = pointer_draw };
const struct widget_type right_pointer_widget = { .draw = pointer_draw };
