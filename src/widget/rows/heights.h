/* SPDX-License-Identifier: MIT */
/* Shares an area's spare height between the bands of one turn. */
#ifndef OLEDD_WIDGET_ROWS_HEIGHTS_H
#define OLEDD_WIDGET_ROWS_HEIGHTS_H

#include "widget/rows/area.h"

/* A heading with this much extra height has a rule beneath it. */
#define RULE_HEIGHT 2

/* Returns the first band of the turn after `at`, or its first band for NULL. NULL at the end. */
struct row_layout *next_band(const struct area_layout *layout, int turn, struct row_layout *at);

/* Sets `extra` in each band of the turn. Returns the top of the first band. */
int share_height(const struct area_layout *layout, int turn);

#endif
