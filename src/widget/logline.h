/* SPDX-License-Identifier: MIT */
/* What a caller needs to know of a logline_widget. */
#ifndef OLEDD_WIDGET_LOGLINE_H
#define OLEDD_WIDGET_LOGLINE_H

#include "widget/widget.h"

/* Returns the box that the log's lines fill with this one, given the height of the earlier ones. */
struct box logline_filled_box(const struct widget *widget, int earlier_height);

#endif
