/* SPDX-License-Identifier: MIT */
/* The simple widgets that only rows are made of. Each fills its box in `style.color`. */
#ifndef OLEDD_WIDGET_ROWS_PARTS_H
#define OLEDD_WIDGET_ROWS_PARTS_H

#include "widget/widget.h"

/* One line of `text` in `style`, with an ellipsis if it does not fit. */
extern const struct widget_type label_widget;

/* A faint line, across or upright. It is dotted on mono. */
extern const struct widget_type rule_widget;

extern const struct widget_type fill_widget, left_pointer_widget, right_pointer_widget;

#endif
