/* SPDX-License-Identifier: MIT */
/* Turns the cells of a table into "row" commands, as "oledctl table" does. */
#ifndef OLEDD_CLIENT_TABLE_H
#define OLEDD_CLIENT_TABLE_H

#include "client/builder.h"
#include "client/lines.h"

/*
 * Reads `input` to its end, and adds to the open update a "row" for each line that is not blank,
 * after a "clear" unless there is an area. `request` has the options of the "table" command; its
 * FILE is not used. For text in a buffer, open `input` with lines_open_memory().
 *
 * Whatever the result, `warning` is empty, or holds a message for the user about the input's
 * format.
 */
int table_add(struct builder *builder, const struct request *request, struct lines *input,
	      struct error *warning, struct error *error);

#endif
