/* SPDX-License-Identifier: MIT */
/*
 * Keeps screens from overprinting. A screen is what row, message, log, qr or test draws when it is
 * given no area or position, or a picture with --side. A new screen erases an earlier one of its
 * layer that it would overlap, and a layer with a screen covers lower layers whose screens it would
 * overlap. Layers record their screens in a struct screens.
 */
#ifndef OLEDD_DAEMON_SCENE_SCREENS_H
#define OLEDD_DAEMON_SCENE_SCREENS_H

#include "scene/layer.h"

/* Whether `lower` must not be shown while `upper` is. */
bool screens_cover(const struct screens *upper, const struct screens *lower);

/* Erases the box of the screen that is in the layer's pixels, except where it was painted over. */
void screens_erase_drawn(struct layer *layer);

/* Removes the layer's rows if they are a screen that overlaps the box. */
void screens_erase_rows_in(struct layer *layer, struct box box);

/* Call this when other drawing has replaced every pixel in the box. */
void screens_note_painted_over(struct layer *layer, struct box box);

/* Call this before a picture with --side is drawn, and set screens.drawn afterwards. */
void screens_begin_side(struct layer *layer);

/* Records the layer's rows as a screen, and erases a drawn screen that they overlap. */
void screens_note_rows(struct layer *layer);

/* Calls layer_put_rows(), beside this update's side picture if any, and screens_note_rows(). */
int screens_put_rows(struct layer *layer, const struct layer *shown, int64_t turn_ms,
		     const struct widget_context *context, struct error *error);

#endif
