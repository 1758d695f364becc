// SPDX-License-Identifier: MIT
/*
 * A bar is a meter that shows one value. It fills from the left, or from the bottom if the box is
 * taller than wide. A bar with no data is striped.
 */
#include "gfx/shapes.h"
#include "widget/meter.h"

/* From this thickness, a bar has round corners, and on mono a gap inside its frame. */
#define THICK_BAR 6

/* From this height, a label keeps clear of the frame. */
#define FRAMED_LABEL_HEIGHT (TEXT_BUILTIN_SIZE + 3)

#define STRIPE_WIDTH 2
#define STRIPE_SPACING 5

struct bar {
	struct box done, rest;
};

/* Only 0 is empty and only 1 is full, as far as there are pixels to tell them apart. */
static struct bar split_bar(struct box box, bool vertical, double fraction)
{
	int length = vertical ? box.height : box.width, done = quantize(fraction, length);

	if (fraction > 0 && fraction < 1)
		done = max_int(min_int(done, length - 1), 1);
	if (vertical)
		return (struct bar){ { box.x, box.y + length - done, box.width, done },
				     { box.x, box.y, box.width, length - done } };
	return (struct bar){ { box.x, box.y, done, box.height },
			     { box.x + done, box.y, length - done, box.height } };
}

/* A mono bar that is too thin for a frame shows its full length as a dotted line. */
static void draw_thin_bar(struct canvas *canvas, struct box box, bool vertical, double fraction,
			  uint32_t ink)
{
	struct bar bar = split_bar(box, vertical, fraction);
	struct box line = vertical ? (struct box){ box.x, box.y, 1, box.height } : bottom_row(box);

	/* Leave a gap, because a dot that touched the filled part would look like part of it. */
	if (vertical)
		bar.rest.height--;
	else
		bar.rest.x++;
	canvas_fill(canvas, bar.done, ink);
	meter_draw_dots(canvas, line, box_intersect(bar.rest, box), ink);
}

static void clear_corners(struct canvas *canvas, struct box box, uint32_t paint)
{
	int right = box.x + box.width - 1, bottom = box.y + box.height - 1;

	canvas_set(canvas, (struct box){ box.x, box.y, 1, 1 }, paint);
	canvas_set(canvas, (struct box){ right, box.y, 1, 1 }, paint);
	canvas_set(canvas, (struct box){ box.x, bottom, 1, 1 }, paint);
	canvas_set(canvas, (struct box){ right, bottom, 1, 1 }, paint);
}

static void draw_stripes(struct canvas *canvas, struct box box, uint32_t ink)
{
	struct box part = box_intersect(box, canvas->clip);

	for (int y = part.y; y < part.y + part.height; y++) {
		for (int x = part.x; x < part.x + part.width; x++) {
			if ((x - box.x + y - box.y) % STRIPE_SPACING >=
			    STRIPE_SPACING - STRIPE_WIDTH)
				canvas_fill(canvas, (struct box){ x, y, 1, 1 }, ink);
		}
	}
}

/* Each part of the label is in the colour that stands out against that part of the bar. */
static void draw_label(const struct widget *widget, struct bar bar, struct canvas *canvas,
		       struct fonts *fonts)
{
	const struct widget_spec *spec = &widget->spec;
	uint32_t paint = canvas_paint(canvas, spec->style.background);
	bool is_low = widget->box.height < FRAMED_LABEL_HEIGHT;
	struct box clip = canvas->clip, box = box_inset(widget->box, is_low ? 0 : 1);

	canvas->clip = box_intersect(clip, bar.done);
	meter_draw_label(spec, canvas, fonts, box, canvas_ink(canvas, spec->style.color));
	canvas->clip = box_intersect(clip, bar.rest);
	if (depth_is_mono(canvas->depth) && is_low) {
		/* The letters would touch the frame, so the frame is left open around them. */
		int width = meter_label_width(spec, canvas, fonts) + 3;

		canvas_set(
			canvas,
			(struct box){ box.x + (box.width - width) / 2, box.y, width, box.height },
			paint);
	}
	if (isnan(meter_fraction(spec)))
		meter_draw_outlined_label(spec, canvas, fonts, box);
	else
		meter_draw_label(spec, canvas, fonts, box, paint);
	canvas->clip = clip;
}

static void bar_draw(const struct widget *widget, struct canvas *canvas, struct fonts *fonts)
{
	const struct widget_spec *spec = &widget->spec;
	uint32_t ink = canvas_ink(canvas, spec->style.color);
	uint32_t paint = canvas_paint(canvas, spec->style.background);
	double fraction = meter_fraction(spec);
	struct box box = widget->box;
	int thickness = min_int(box.width, box.height);
	bool vertical = box.height > box.width, thick = thickness >= THICK_BAR;
	bool mono = depth_is_mono(canvas->depth), framed = mono && thickness > 2;
	/* The fill under a label reaches the frame, so that the letters have an even ground. */
	struct box inside = framed && !meter_has_label(spec) ? box_inset(box, thick ? 2 : 1) : box;
	struct bar bar = split_bar(inside, vertical, fraction);

	canvas_set(canvas, box, paint);
	if (framed)
		shape_rect(canvas, box, ink, false);
	if (!mono)
		canvas_fill(canvas, bar.rest, with_opacity(ink, FAINT));
	if (isnan(fraction))
		draw_stripes(canvas, inside, mono ? ink : with_opacity(ink, 0.5));
	else if (mono && !framed)
		draw_thin_bar(canvas, box, vertical, fraction, ink);
	else
		canvas_fill(canvas, bar.done, ink);
	if (thick)
		clear_corners(canvas, box, paint);
	if (meter_has_label(spec))
		draw_label(widget, bar, canvas, fonts);
}

const struct widget_type bar_widget = { meter_init, bar_draw, .meter_shape = METER_BAR };
