/* SPDX-License-Identifier: MIT */
/* Shares an area's spare height between the bands of one turn. */
#ifndef OLEDD_WIDGET_ROWS_HEIGHTS_H
#define OLEDD_WIDGET_ROWS_HEIGHTS_H

#include "widget/rows/area.h"

/* A heading with this much extra height has a rule beneath it. */
#define RULE_HEIGHT 2

/* Sets `extra` in each band of the turn. Returns the top of the first band. */
int heights_share(const struct area_layout *layout, int turn);

#endif
