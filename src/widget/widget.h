/* SPDX-License-Identifier: MIT */
/*
 * Widgets. Each type is one file that defines a struct widget_type. A widget is created from a
 * spec, which measures it, and can then be drawn. To change a widget, create a new one and pass
 * the old one as `previous`: a marquee then keeps its scroll position, and a graph its history.
 */
#ifndef OLEDD_WIDGET_WIDGET_H
#define OLEDD_WIDGET_WIDGET_H

#include "base/timestamp.h"
#include "text/text.h"

/* Limits on the strings of an animated widget, in bytes. */
#define WIDGET_MAX_TEXT 4096
#define WIDGET_MAX_FONT 255

#define WIDGET_DEFAULT_COLOR UINT32_C(0xff40c0ff) /* of bars, gauges and graphs */

#define MARQUEE_DEFAULT_SPEED 25

/* A graph keeps a value for each pixel of the canvas's longer side, within these limits. */
#define GRAPH_MIN_HISTORY 160
#define GRAPH_MAX_HISTORY 1024

/* The comment at the top of each type's file says which of these fields the type reads. */
struct widget_spec {
	const struct widget_type *type;
	const char *key; /* the widget's identity; if NULL, its position is its identity */
	struct box box;
	struct text_style style;
	const char *text;
	int speed;	      /* in pixels per second */
	const double *values; /* each is finite, or NaN for no data */
	size_t count;	      /* of values; only a graph takes more than one */
	bool is_series, as_bars, is_unfinished;
	bool is_dotted; /* on mono, the area under a graph is dotted instead of lit */
	bool has_min, has_max;
	double min, max;
	struct row_list *rows;
	int64_t turn_ms;
};

struct widget_context {
	const struct canvas *canvas; /* gives the size and depth to measure for */
	struct fonts *fonts;
	struct timestamp now;
	/* On split glass, the part that has another colour: the top or the bottom rows. Or empty.
	 */
	struct box band;
};

/* Returns the canvas without the band. No letter may lie partly in each. */
static inline struct box widget_body(const struct widget_context *context)
{
	struct box body = canvas_box(context->canvas);

	body.height -= context->band.height;
	body.y = context->band.y ? 0 : context->band.height;
	return body;
}

/* Reference counted, because a layer shares its widgets with its copy in a transaction. */
struct widget {
	struct widget_spec spec; /* its pointers lead to the widget's own copies */
	struct box box;		 /* the measured position and size */
	struct box visible;	 /* the part of `box` that is on the canvas */
	int64_t started;	 /* the monotonic time at which the animation began, in ms */
	double value;		 /* the copy of a single value */
	unsigned int references;
	void *data;	    /* allocated by the type, and freed with the widget */
	int period, offset; /* of scrolling, in pixels; the period is 0 if nothing scrolls */
	char strings[];	    /* the text, the font name and the key */
};

enum meter_shape {
	METER_NONE,  /* the widget is not a meter */
	METER_BAR,   /* one value, along a line */
	METER_GAUGE, /* one value, on a half ring */
	METER_GRAPH, /* a history of values, which can use any height */
};

struct widget_type {
	/* Optional. Checks the spec, sets widget->box to the measured size, and sets up state. */
	int (*init)(struct widget *widget, const struct widget *previous,
		    const struct widget_context *context, struct error *error);
	/* The canvas is clipped to the widget. */
	void (*draw)(const struct widget *widget, struct canvas *canvas, struct fonts *fonts);
	/*
	 * NULL unless the type is animated. Brings the widget up to `now`, and adds its box to
	 * `damage` if it looks different. Returns the monotonic time of its next change, or NEVER.
	 */
	int64_t (*advance)(struct widget *widget, struct timestamp now, struct box *damage);
	/* Optional. Returns a box outside which the two widgets of this type look the same. */
	struct box (*difference)(const struct widget *widget, const struct widget *other);
	/* Optional. Frees what widget->data points to, also after a failure of `init`. */
	void (*finish)(struct widget *widget);
	bool has_history; /* the widget must be kept after it is drawn, for its successor */
	enum meter_shape meter_shape;
};

extern const struct widget_type bar_widget, clock_widget, gauge_widget, graph_widget, icon_widget,
	logline_widget, marquee_widget, qr_widget;

/*
 * Copies all that the spec points to. `previous` is the widget of the same identity, or NULL, and
 * is not changed. Returns 0 or a negative errno. Release the widget with widget_unref().
 */
int widget_new(struct widget **out, const struct widget_spec *spec, const struct widget *previous,
	       const struct widget_context *context, struct error *error);
struct widget *widget_ref(struct widget *widget);
void widget_unref(struct widget *widget);

/* Returns the index of the widget with the spec's type and identity, or else `count`. */
size_t widget_find(struct widget *const *widgets, size_t count, const struct widget_spec *spec);

/* Returns the length of the text when it is cut to WIDGET_MAX_TEXT bytes, between characters. */
size_t widget_line_length(const char *text);

/* Copies that much of the text, with spaces for newlines, and a NUL. Returns its length. */
size_t widget_copy_line(char *line, const char *text);

/* Draws nothing outside widget->box. If a font has stopped working, its text is left out. */
void widget_draw(const struct widget *widget, struct canvas *canvas, struct fonts *fonts);

#endif
