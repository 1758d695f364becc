/* SPDX-License-Identifier: MIT */
/* The cells of a table, row by row. A zeroed struct is an empty table. */
#ifndef OLEDD_CLIENT_CELLS_H
#define OLEDD_CLIENT_CELLS_H

#include "base/buffer.h"
#include "base/error.h"
#include "protocol/protocol.h"

struct cell_row {
	size_t start; /* of its first cell in `text` */
	int count;
	int line; /* where it begins in the input, from 1 */
};

struct cells {
	struct buffer text; /* the cells, each ended by a NUL */
	struct cell_row rows[LIMIT_ROWS];
	int row_count;
	int column_count;     /* up to the last column that has text in any row */
	struct cell_row open; /* the row that is being added */
	int open_filled;      /* the number of its cells, up to the last that has text */
};

/* Adds a cell to the open row, without the spaces around it. */
void cells_add(struct cells *cells, const char *text, size_t length);

/* Ends the open row. A row without any text is left out. `name` is that of the input. */
int cells_end_row(struct cells *cells, const char *name, int line, struct error *error);

/* Returns "" for a column that the row does not reach. */
const char *cells_get(const struct cells *cells, int row, int column);

/* Returns the cell to the right of `cell`, which the caller must know to exist. */
const char *cells_next(const char *cell);

void cells_finish(struct cells *cells);

#endif
