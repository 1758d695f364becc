/* SPDX-License-Identifier: MIT */
/* Chooses the columns of a table that are shown, as --columns asks. */
#ifndef OLEDD_CLIENT_COLUMNS_H
#define OLEDD_CLIENT_COLUMNS_H

#include "client/cells.h"

struct columns {
	int indexes[LIMIT_ROW_CELLS];
	int count;
	bool has_names; /* one was chosen by its heading, so the first row holds the headings */
};

/* `cells` has at least one row. A NULL `list` chooses all. `name` is that of the input. */
int columns_choose(struct columns *columns, const struct cells *cells, const char *list,
		   const char *name, struct error *error);

#endif
