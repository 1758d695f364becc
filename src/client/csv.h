/* SPDX-License-Identifier: MIT */
/* Splits CSV into cells, as RFC 4180 describes. The separator may also be a semicolon or a tab. */
#ifndef OLEDD_CLIENT_CSV_H
#define OLEDD_CLIENT_CSV_H

#include "client/cells.h"

/* Every line of `text` ends with a newline. A line break within a field becomes a space. */
int csv_split(struct cells *cells, const char *text, const char *name, struct error *error);

#endif
