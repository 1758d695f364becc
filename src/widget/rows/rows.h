/* SPDX-License-Identifier: MIT */
/*
 * The widget that lays rows out and shows them. It takes over the list that `spec.rows` points to,
 * and leaves that list empty; afterwards, its own spec points to the rows. The list must not be
 * empty. Rows that do not all fit take turns of `spec.turn_ms`.
 *
 * area.h explains the terms and the stages of the layout.
 */
#ifndef OLEDD_WIDGET_ROWS_ROWS_H
#define OLEDD_WIDGET_ROWS_ROWS_H

#include "widget/rows/row.h"

extern const struct widget_type rows_widget;

#endif
