/* SPDX-License-Identifier: MIT */
/* Gives each cell, icon and meter of one turn its box. */
#ifndef OLEDD_WIDGET_ROWS_PLACE_H
#define OLEDD_WIDGET_ROWS_PLACE_H

#include "widget/rows/placer.h"

/*
 * Appends a struct part to `parts` for each thing that the turn shows, in the order of drawing.
 * Call layout_choose() first.
 */
void place_turn(struct area_layout *layout, int turn, struct buffer *parts);

#endif
