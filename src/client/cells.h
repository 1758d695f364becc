/* SPDX-License-Identifier: MIT */
/*
 * Splits the text of a table into cells: at tabs if any line has one, and otherwise at spaces.
 * Terminal escapes and blank lines are left out.
 */
#ifndef OLEDD_CLIENT_CELLS_H
#define OLEDD_CLIENT_CELLS_H

#include "client/lines.h"
#include "protocol/protocol.h"

struct cell_row {
	int count;
	char *cells[LIMIT_ROW_CELLS + 1]; /* the spare one detects a row that is too long */
};

struct cells {
	struct cell_row *rows;
	int row_count;
	struct buffer text; /* the cells point into this */
};

/* Reads `input` to its end. Call cells_finish() even if this fails. */
int cells_read(struct cells *cells, struct lines *input, struct error *error);
void cells_finish(struct cells *cells);

#endif
