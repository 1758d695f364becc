/* SPDX-License-Identifier: MIT */
/*
 * Reads the text of a table, and decides how it is split into cells: as CSV, at tabs, by position,
 * or into words. Terminal escapes and blank lines are left out.
 */
#ifndef OLEDD_CLIENT_TABLE_INPUT_H
#define OLEDD_CLIENT_TABLE_INPUT_H

#include "client/cells.h"
#include "client/lines.h"

/*
 * Reads `input` to its end, into an empty `cells`. It is CSV if `is_csv` or if it is named *.csv.
 * `warning` is set if other input looks like CSV or JSON, even if the call then fails.
 */
int table_input_read(struct cells *cells, struct lines *input, bool is_csv, struct error *warning,
		     struct error *error);

#endif
