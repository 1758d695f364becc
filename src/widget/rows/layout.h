/* SPDX-License-Identifier: MIT */
/* Chooses the largest font in which the rows of an area fit, or else makes them take turns. */
#ifndef OLEDD_WIDGET_ROWS_LAYOUT_H
#define OLEDD_WIDGET_ROWS_LAYOUT_H

#include "widget/rows/area.h"

/*
 * Set `rows` with each `row`, `count` and `context`. On a later call the font can only
 * shrink and the columns only grow, and they do so only if a cell needs it.
 */
void layout_choose(struct area_layout *layout);

/*
 * Copies what layout_choose() keeps, if `old` shows the same screen with other values. If a cell
 * has become much shorter, nothing is copied, so that the screen is laid out as a new one.
 */
void layout_inherit(struct area_layout *layout, const struct area_layout *old);

#endif
