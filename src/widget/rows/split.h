/* SPDX-License-Identifier: MIT */
/*
 * Rows on split glass. Here "the strip" is widget_context.band, the part of the glass that has
 * another colour, and "the body" is the rest. Only rows without --area are affected.
 *
 * The first row becomes an area of its own in the strip. A heading of columns is the exception: it
 * stays in one area with its rows, to share their columns, and is only placed in the strip.
 */
#ifndef OLEDD_WIDGET_ROWS_SPLIT_H
#define OLEDD_WIDGET_ROWS_SPLIT_H

#include "widget/rows/area.h"

/* Fits areas[0] to the glass, and may move rows to areas[1]. Returns the number of areas. */
int split_area(struct area_layout areas[2]);

/* Whether the area is the first row alone, in the strip. */
bool split_is_strip(const struct area_layout *layout);

/* Whether the area's first row is a heading of columns that is to be placed in the strip. */
bool split_has_column_heading(const struct area_layout *layout);

/* Does the work of layout_choose() for the strip, with the largest text that fits. */
void split_fill_strip(struct area_layout *layout);

#endif
