// SPDX-License-Identifier: MIT
/*
 * A bar shows `fraction` in the colours of `style`. It fills from the left,
 * or from the bottom if the box is taller than wide. It replaces every pixel of its box.
 */
#include "gfx/shapes.h"
#include "widget/meter.h"
#include "widget/widget.h"

/* From this thickness, a bar has round corners, and on mono a gap inside its frame. */
#define THICK_BAR 6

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
	draw_dots(canvas, line, box_intersect(bar.rest, box), ink);
}

static void clear_corners(struct canvas *canvas, struct box box, uint32_t paint)
{
	int right = box.x + box.width - 1, bottom = box.y + box.height - 1;

	canvas_set(canvas, (struct box){ box.x, box.y, 1, 1 }, paint);
	canvas_set(canvas, (struct box){ right, box.y, 1, 1 }, paint);
	canvas_set(canvas, (struct box){ box.x, bottom, 1, 1 }, paint);
	canvas_set(canvas, (struct box){ right, bottom, 1, 1 }, paint);
}

static void bar_draw(const struct widget *widget, struct canvas *canvas, struct fonts *fonts UNUSED)
{
	uint32_t ink = canvas_ink(canvas, widget->spec.style.color);
	uint32_t paint = canvas_paint(canvas, widget->spec.style.background);
	double fraction = widget->spec.fraction;
	struct box box = widget->box;
	int thickness = min_int(box.width, box.height);
	bool vertical = box.height > box.width, thick = thickness >= THICK_BAR;

	canvas_set(canvas, box, paint);
	if (!depth_is_mono(canvas->depth)) {
		struct bar bar = split_bar(box, vertical, fraction);

		canvas_fill(canvas, bar.done, ink);
		canvas_fill(canvas, bar.rest, faint(ink));
	} else if (thickness > 2) {
		struct box inside = box_inset(box, thick ? 2 : 1);

		shape_rect(canvas, box, ink, false);
		canvas_fill(canvas, split_bar(inside, vertical, fraction).done, ink);
	} else {
		draw_thin_bar(canvas, box, vertical, fraction, ink);
	}
	if (thick)
		clear_corners(canvas, box, paint);
}

const struct widget_type bar_widget = { .draw = bar_draw };
