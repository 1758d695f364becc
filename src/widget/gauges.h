/* SPDX-License-Identifier: MIT */
/* Bars and graphs. Each replaces all of its box, so that drawing it again leaves no trace. */
#ifndef OLEDD_WIDGET_GAUGES_H
#define OLEDD_WIDGET_GAUGES_H

#include <stddef.h>

#include "gfx/canvas.h"

#define GAUGE_DEFAULT_COLOR UINT32_C(0xff40c0ff)

/*
 * The fraction is 0 to 1, and only those two look empty and full. It fills from the left, or from
 * the bottom if the box is taller than wide.
 */
void gauge_bar(struct canvas *canvas, struct box box, double fraction, uint32_t color,
	       uint32_t background);

struct graph_style {
	uint32_t color, background;
	bool has_min, has_max; /* an end that is not given follows the values shown */
	double min, max;
};

/* A column for each finite value, oldest first, with the newest at the right edge. */
void gauge_graph(struct canvas *canvas, struct box box, const double *values, size_t count,
		 const struct graph_style *style);

#endif
