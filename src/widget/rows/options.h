/* SPDX-License-Identifier: MIT */
/*
 * The options that a row was given, as the protocol parsed them. They are copied, compared and
 * saved according to their type in params[], so only the code that acts on an option names it.
 */
#ifndef OLEDD_WIDGET_ROWS_OPTIONS_H
#define OLEDD_WIDGET_ROWS_OPTIONS_H

#include "protocol/param.h"

/* The size of an array that has room for every option. */
#define ROW_MAX_OPTIONS FIRST_ARGUMENT

struct row_option {
	enum param_id id;
	struct value value;
};

struct row_options {
	const struct row_option *given; /* no id appears twice */
	int count;
};

/* Returns NULL if the option was not given. */
const struct value *row_options_find(const struct row_options *options, enum param_id id);

/* Returns whether both have the same flags, which are the options that take no value. */
bool row_options_same_flags(const struct row_options *a, const struct row_options *b);

/* Whether the value is its text. Otherwise it is a parsed number, colour or the like, or absent. */
static inline bool row_option_is_text(const struct row_option *option)
{
	return params[option->id].type >= TYPE_NAME;
}

#endif
