// SPDX-License-Identifier: MIT
/*
 * A gauge is a meter that shows one value as a half ring, which fills clockwise. The ring is as
 * large as fits and is centred in the box. The label stands within it. A gauge with no data is a
 * dashed ring.
 */
#include "widget/meter.h"

struct ring {
	double x, y;	     /* the centre, which lies on the ring's bottom edge */
	double outer, inner; /* radii */
	double end;	     /* the angle of the fill's end, from 0 at the left to pi; or NaN */
};

static struct ring fit_ring(struct box box, double fraction)
{
	int radius = min_int(box.width / 2, box.height);
	int thickness = min_int(max_int((radius + 2) / 4, 3), (radius + 1) / 2);
	int left = box.x + box.width / 2 - radius, top = box.y + (box.height - radius) / 2;
	struct ring ring = { left + radius, top + radius, radius, radius - thickness,
			     fraction * M_PI };
	double one_pixel = 1 / fmax(ring.inner, 1);

	/* Only 0 is empty and only 1 is full. */
	if (fraction > 0 && fraction < 1)
		ring.end = fmax(fmin(ring.end, M_PI - one_pixel), one_pixel);
	return ring;
}

/* Returns the share of a pixel that a shape covers, if its centre is `depth` pixels inside. */
static double coverage(double depth, bool mono)
{
	return mono ? depth >= 0 : fmin(fmax(depth + 0.5, 0), 1);
}

/* Returns the angle by which `angle` lies within a dash, which is negative in a gap. */
static double angle_within_dash(const struct ring *ring, double angle)
{
	/* An odd number of dashes and gaps, each about 3 pixels long, has a dash at both ends. */
	double segment = M_PI / ((int)ring->outer | 1);

	return segment / 2 - fabs(remainder(angle - segment / 2, 2 * segment));
}

/* Returns the opacity of the pixel whose centre is `left` of the ring's centre and `up` from it. */
static double opacity_at(const struct ring *ring, double left, double up, bool mono)
{
	double distance = hypot(left, up), angle, filled;
	double covered = coverage(fmin(ring->outer - distance, distance - ring->inner), mono);
	bool on_rim;

	if (covered == 0)
		return 0;
	angle = atan2(up, left);
	if (isnan(ring->end))
		return covered * coverage(angle_within_dash(ring, angle) * distance, mono) *
		       (mono ? 1 : 2 * FAINT);
	filled = coverage((ring->end - angle) * distance, mono);
	if (!mono)
		return covered * (FAINT + (1 - FAINT) * filled);

	/* On mono, the track is the outer rim of the ring, one pixel thick. */
	on_rim = hypot(fabs(left) + 1, up) > ring->outer || hypot(left, up + 1) > ring->outer;
	return on_rim ? 1 : filled;
}

/* A label that is too large for the inside of the ring lies over the ring's ends. */
static void draw_label(const struct widget *widget, const struct ring *ring, struct canvas *canvas,
		       struct fonts *fonts)
{
	const struct widget_spec *spec = &widget->spec;
	int height = max_int((int)(ring->inner * 0.6), TEXT_BUILTIN_SIZE);
	int half_width = (int)sqrt(fmax(ring->inner * ring->inner - height * height, 0));
	struct box box = { (int)ring->x - half_width, max_int((int)ring->y - height, widget->box.y),
			   2 * half_width, height };

	if (meter_label_width(spec, canvas, fonts) <= box.width) {
		meter_draw_label(spec, canvas, fonts, box,
				 canvas_paint(canvas, spec->style.background));
		return;
	}
	box.x = widget->box.x;
	box.width = widget->box.width;
	box.y += height - TEXT_BUILTIN_SIZE;
	box.height = TEXT_BUILTIN_SIZE;
	meter_draw_outlined_label(spec, canvas, fonts, box);
}

static void gauge_draw(const struct widget *widget, struct canvas *canvas, struct fonts *fonts)
{
	const struct widget_spec *spec = &widget->spec;
	struct ring ring = fit_ring(widget->box, meter_fraction(spec));
	uint32_t ink = canvas_ink(canvas, spec->style.color);
	bool mono = depth_is_mono(canvas->depth);
	struct box part = canvas->clip;

	canvas_set(canvas, widget->box, canvas_paint(canvas, spec->style.background));
	for (int y = part.y; y < min_int(part.y + part.height, (int)ring.y); y++) {
		for (int x = part.x; x < part.x + part.width; x++) {
			double opacity =
				opacity_at(&ring, ring.x - x - 0.5, ring.y - y - 0.5, mono);

			canvas_fill(canvas, (struct box){ x, y, 1, 1 }, with_opacity(ink, opacity));
		}
	}
	if (meter_has_label(spec))
		draw_label(widget, &ring, canvas, fonts);
}

const struct widget_type gauge_widget = { meter_init, gauge_draw, .meter_shape = METER_GAUGE };
