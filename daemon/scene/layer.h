/* SPDX-License-Identifier: MIT */
/* One script's part of the picture. */
#ifndef OLEDD_DAEMON_SCENE_LAYER_H
#define OLEDD_DAEMON_SCENE_LAYER_H

#include "panel/profile.h"
#include "protocol/protocol.h"
#include "widget/widget.h"

#define NAME_SIZE (LIMIT_NAME_BYTES + 1)
#define LAYER_MAX_WIDGETS 16
#define LAYER_MAX_GRAPHS 16

/* The values behind a graph, oldest first. */
struct history {
	int x, y;
	size_t count;
	double values[PANEL_MAX_SIDE];
};

struct layer_settings {
	char name[NAME_SIZE];
	char page[NAME_SIZE]; /* empty if it shows on all */
	int z;
	int64_t ttl, expires; /* 0 and NEVER if it stays */
	uint64_t serial;      /* in the order of creation */
};

struct layer {
	struct layer_settings settings;
	struct canvas canvas;
	struct box extent;  /* all else is transparent, but for the canvas's damage */
	struct box changed; /* since it was copied, but for the canvas's damage */
	size_t widget_count, history_count;
	struct widget *widgets[LAYER_MAX_WIDGETS];
	struct history histories[LAYER_MAX_GRAPHS]; /* the one fed longest ago first */
};

/* Empty, nameless, and the size of the canvas given. NULL when memory ran out. */
struct layer *layer_new(const struct canvas *like);
void layer_free(struct layer *layer);

/* Makes it as layer_new() does. */
void layer_reset(struct layer *layer);

/* Into a layer that is as new. */
void layer_copy(struct layer *layer, const struct layer *source);

/* Moves the canvas's damage into `extent` and `changed`. */
void layer_settle(struct layer *layer);

/* Removes the pixels and the widgets. Graphs keep their history. */
void layer_clear(struct layer *layer);

/* The widget of that kind at that place, or NULL. */
struct widget *layer_find_widget(const struct layer *layer, const struct widget_spec *spec);

/* Takes over the reference, also when it fails, and replaces a widget of that kind and place. */
int layer_put_widget(struct layer *layer, struct widget *widget, struct error *error);

/* With too many graphs, the one fed longest ago is forgotten. */
const struct history *layer_feed_graph(struct layer *layer, int x, int y, double value);

#endif
