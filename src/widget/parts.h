/* SPDX-License-Identifier: MIT */
/* The simple widgets that rows and dialogs are made of. Each fills its box in `style.color`. */
#ifndef OLEDD_WIDGET_PARTS_H
#define OLEDD_WIDGET_PARTS_H

#include "widget/widget.h"

/* One line of `text` in `style`, with an ellipsis if it does not fit. */
extern const struct widget_type label_widget;

/* Returns the width of a label in the default font, but at most one more than the canvas's. */
int label_width(const struct widget_context *context, const char *text, int size);

/* Returns the room to leave between a label and what stands beside it. */
static inline int label_gap(int size)
{
	return size * 3 / 8 + (size > TEXT_BUILTIN_SIZE);
}

/* A faint line, across or upright. It is dotted on mono. */
extern const struct widget_type rule_widget;

/* The outline of the box. It is left open wherever it would touch what is already drawn. */
extern const struct widget_type frame_widget;

extern const struct widget_type fill_widget, left_pointer_widget, right_pointer_widget;

#endif
