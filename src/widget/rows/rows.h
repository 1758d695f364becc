/* SPDX-License-Identifier: MIT */
/*
 * The widget that lays rows out and shows them. It takes over the list that `spec.rows` points to,
 * and leaves that list empty; afterwards, its own spec points to the rows. The list must not be
 * empty. Rows that do not all fit take turns of `spec.turn_ms`. Rows without --area keep within
 * `spec.box`, unless that is empty.
 *
 * area.h explains the terms and the stages of the layout.
 */
#ifndef OLEDD_WIDGET_ROWS_ROWS_H
#define OLEDD_WIDGET_ROWS_ROWS_H

#include "widget/rows/row.h"

extern const struct widget_type rows_widget;

/*
 * Returns the box around all that the rows without --area draw, in any turn. It has the full width
 * that they may use. It is empty if every row has an area.
 */
struct box rows_screen(const struct widget *widget);

bool rows_have_alarm(const struct widget *widget);

/* These return the largest number of turns of any area, and which of them is shown, from 0. */
int rows_turn_count(const struct widget *widget);
int rows_turn(const struct widget *widget);

/* Shows that turn from `now`, for a whole turn. The widget redraws when it next advances. */
void rows_show_turn(struct widget *widget, int turn, int64_t now);

#endif
