/* SPDX-License-Identifier: MIT */
/* A layer: a named canvas, the animated widgets that lie over it, and its graphs' histories. */
#ifndef OLEDD_DAEMON_SCENE_LAYER_H
#define OLEDD_DAEMON_SCENE_LAYER_H

#include "protocol/protocol.h"
#include "widget/rows/rows.h"

#define NAME_SIZE (LIMIT_NAME_BYTES + 1)
#define LAYER_MAX_WIDGETS 16

struct widget_list {
	struct widget *items[LAYER_MAX_WIDGETS];
	size_t count;
};

struct layer_settings {
	char name[NAME_SIZE];
	char page[NAME_SIZE]; /* empty if the layer shows on every page */
	int z;
	int64_t ttl, expires; /* in ms; 0 and NEVER for a permanent layer */
	uint64_t serial;      /* increases in the order of creation */
	bool transient;	      /* the layer is not saved, and goes with its owner */
	const void *owner;    /* identifies the client; NULL once that has gone */
};

#define SCREENS_MAX_SPARED 4

/* Where a layer's screens are; see screens.h. A box is empty if there is no such screen. */
struct screens {
	struct box rows;
	struct box drawn;   /* in the layer's pixels: a message, log, QR code, test card or side */
	struct box picture; /* an opaque picture that was given no position or size */
	struct box spared[SCREENS_MAX_SPARED]; /* opaque drawing over `drawn`, the latest first */
	bool is_log;			       /* `drawn` is a log, to which further lines add */
	bool is_side;			       /* the rows leave room for a picture with --side */
};

/* `extent` and `changed` do not include canvas.damage until layer_merge_damage() is called. */
struct layer {
	struct layer_settings settings;
	struct canvas canvas;
	struct box extent;	    /* every pixel outside it is transparent */
	struct box changed;	    /* the area that has changed since layer_copy() */
	struct widget_list widgets; /* the animated widgets, bottom first */
	struct widget_list graphs;  /* and each log's last line; least recently updated first */
	struct row_list new_rows;   /* collected for layer_put_rows() */
	bool has_new_side;	    /* the open update has drawn a picture with --side */
	struct screens screens;
	uint64_t covered_by; /* the serial of the layer whose screen hides this layer, or 0 */
};

/* Returns an empty, nameless layer with the size and depth of `like`, or NULL without memory. */
struct layer *layer_new(const struct canvas *like);
void layer_free(struct layer *layer);

/* Returns the layer to the state that layer_new() gives. */
void layer_reset(struct layer *layer);

/* Copies `source` into a layer that is new or reset. The two then share their widgets. */
void layer_copy(struct layer *layer, const struct layer *source);

/* Moves the canvas's damage into `extent` and `changed`. */
void layer_merge_damage(struct layer *layer);

/* Removes the pixels, the rows and the animated widgets. Graphs keep their history. */
void layer_clear(struct layer *layer);

/* Returns the widget with the spec's type and identity, or NULL. */
struct widget *layer_find_widget(const struct layer *layer, const struct widget_spec *spec);

/*
 * Keeps a reference to a widget that is animated or has a history, in place of the one of the same
 * identity. One animated widget too many is refused; one graph too many evicts the graph that was
 * updated least recently.
 */
int layer_put_widget(struct layer *layer, struct widget *widget, struct error *error);

/* Removes an animated widget. Accepts NULL. */
void layer_remove_widget(struct layer *layer, struct widget *widget);

/* Returns the animated widget that shows the layer's rows, or NULL. */
struct widget *layer_find_rows(const struct layer *layer);

/*
 * Lays out `new_rows`, if there are any, in place of the layer's earlier rows. They continue from
 * the rows of `shown`, which may be NULL. Rows that do not fit take turns of `turn_ms`.
 */
int layer_put_rows(struct layer *layer, const struct layer *shown, int64_t turn_ms,
		   const struct widget_context *context, struct error *error);

#endif
