/* SPDX-License-Identifier: MIT */
/*
 * What the meters share: the bar, the gauge and the graph. A meter takes its data from `values`,
 * `count`, `min` and `max` of its spec, fits a box of any size, and replaces every pixel of that
 * box, in the colours of `style`.
 */
#ifndef OLEDD_WIDGET_METER_H
#define OLEDD_WIDGET_METER_H

#include <math.h>

#include "widget/widget.h"

struct range {
	double min, max;
};

/* Returns -EINVAL unless the range's minimum is below its maximum. */
int range_check(struct range range, struct error *error);

/* Returns the place of a value in the range, clamped to 0 to 1. NaN gives NaN. */
double range_fraction(struct range range, double value);

/* The `init` of bars and gauges. Their range defaults to 0 to 100, and `text` is their label. */
int meter_init(struct widget *widget, const struct widget *previous,
	       const struct widget_context *context, struct error *error);

/* Returns how full a meter is with its newest value, from 0 to 1, or NaN if it has no data. */
double meter_fraction(const struct widget_spec *spec);

static inline bool meter_has_label(const struct widget_spec *spec)
{
	return spec->text && *spec->text;
}

/* Returns the width of the label in the smallest size. */
int meter_label_width(const struct widget_spec *spec, const struct canvas *canvas,
		      struct fonts *fonts);

/* Draws the label centred in `box`, in black or white, whichever stands out against `behind`. */
void meter_draw_label(const struct widget_spec *spec, struct canvas *canvas, struct fonts *fonts,
		      struct box box, uint32_t behind);

/* The same with an outline in the opposite colour, for a label that lies over a pattern. */
void meter_draw_outlined_label(const struct widget_spec *spec, struct canvas *canvas,
			       struct fonts *fonts, struct box box);

/* Draws the dots of a dotted line that lie within `part`. Mono has no faint colour to use. */
void meter_draw_dots(struct canvas *canvas, struct box line, struct box part, uint32_t ink);

/* The share of the ink that a track, or the area under a graph, gets. */
#define FAINT (5.0 / 16)

/* Multiplies the colour's alpha by an opacity of 0 to 1. */
static inline uint32_t with_opacity(uint32_t color, double opacity)
{
	return color_make(color_red(color), color_green(color), color_blue(color),
			  (uint32_t)(color_alpha(color) * opacity));
}

/* Maps a fraction of 0 to 1 to the nearest integer of 0 to `steps`. NaN gives 0. */
static inline int quantize(double fraction, int steps)
{
	return fraction > 0 ? (int)(fmin(fraction, 1) * steps + 0.5) : 0;
}

static inline struct box bottom_row(struct box box)
{
	return (struct box){ box.x, box.y + box.height - 1, box.width, 1 };
}

#endif
