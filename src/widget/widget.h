/* SPDX-License-Identifier: MIT */
/* Text that the daemon keeps moving: marquees and clocks. They lie over their layer's pixels. */
#ifndef OLEDD_WIDGET_WIDGET_H
#define OLEDD_WIDGET_WIDGET_H

#include "base/timestamp.h"
#include "text/text.h"

#define WIDGET_MAX_TEXT 4096
#define WIDGET_MAX_FONT 255

enum widget_kind { WIDGET_MARQUEE, WIDGET_CLOCK };

struct widget_spec {
	enum widget_kind kind;
	int x, y, width;
	int speed; /* pixels a second */
	struct text_style style;
	const char *text; /* a clock's format */
};

/* A layer and its draft share it. */
struct widget {
	struct widget_spec spec;
	int64_t started;
	unsigned int references;
	struct box box;
	int period, offset; /* of a marquee, in pixels; the period is 0 if its text fits */
	char time[256];	    /* what a clock shows */
	char strings[];
};

/* For canvases like this one. Undone by widget_unref(). */
int widget_new(struct widget **out, const struct widget_spec *spec, const struct canvas *canvas,
	       struct fonts *fonts, struct timestamp now, struct error *error);
struct widget *widget_ref(struct widget *widget);
void widget_unref(struct widget *widget);

/* Whether it would look and move the same, wherever it is. */
bool widget_is_like(const struct widget *widget, const struct widget *other);

/* Brings it up to date, adding to `damage` if it changed. Returns when it next will. */
int64_t widget_advance(struct widget *widget, struct timestamp now, struct box *damage);
void widget_draw(const struct widget *widget, struct canvas *canvas, struct fonts *fonts);

#endif
