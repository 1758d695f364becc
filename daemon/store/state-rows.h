/* SPDX-License-Identifier: MIT */
/* The part of the saved state that holds a layer's rows, and the values of any meter. */
#ifndef OLEDD_DAEMON_STORE_STATE_ROWS_H
#define OLEDD_DAEMON_STORE_STATE_ROWS_H

#include "store/record.h"
#include "widget/rows/row.h"

void state_put_values(struct record *record, const double *values, size_t count);

/* Returns their number. */
size_t state_get_values(struct record *record, double values[GRAPH_MAX_HISTORY]);

void state_put_rows(struct record *record, const struct row_list *list);

/*
 * A row that cannot be shown is left out. Its clock may give no text in this locale, or a later
 * release may have saved it with an option that this one lacks.
 */
void state_get_rows(struct record *record, struct row_list *list,
		    const struct widget_context *context);

#endif
