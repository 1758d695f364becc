/* SPDX-License-Identifier: MIT */
/* What changes in an area whose rows take turns: alarms come first, and a mark shows the turn. */
#ifndef OLEDD_WIDGET_ROWS_TURNS_H
#define OLEDD_WIDGET_ROWS_TURNS_H

#include "base/buffer.h"
#include "widget/rows/area.h"

/* Returns true only if the rows cannot fit into one turn. This measures no text. */
bool turns_are_certain(const struct area_layout *layout);

/*
 * Moves the rows in alarm up to their heading, and a heading that has any before the other
 * headings. Narrows the bounds to make room for the mark. The area must then be laid out afresh.
 */
void turns_prepare(struct area_layout *layout);

/* Adds the mark, which is a scroll bar to the right of the rows, if there are several turns. */
void turns_place_mark(const struct area_layout *layout, int turn, struct buffer *parts);

#endif
