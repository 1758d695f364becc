/* SPDX-License-Identifier: MIT */
/* Gives each row of an area its form, and the area its columns, at one font size. */
#ifndef OLEDD_WIDGET_ROWS_ARRANGE_H
#define OLEDD_WIDGET_ROWS_ARRANGE_H

#include "widget/rows/area.h"

/* How hard to try to fit the text into the width. The mode decides the form of a row of text. */
enum arrange_mode {
	MODE_INLINE,
	MODE_STACKED, /* meters beneath their text */
	MODE_WRAPPED, /* and values beneath their labels, where a line is too short for both */
	MODE_TIGHT,   /* inline with short meters; used if nothing else fits */
};

/*
 * Returns whether no text needs an ellipsis. The bands may still be too high for the area. The
 * result says nothing in MODE_WRAPPED, which is tried only when the text is known not to fit.
 */
bool arrange_area(struct area_layout *layout, int size, enum arrange_mode mode);

/* Returns whether every big row and every gauge has the height to be shown as one. */
bool arrange_has_room_for_large_forms(const struct area_layout *layout);

#endif
