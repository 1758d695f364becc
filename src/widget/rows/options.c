// SPDX-License-Identifier: MIT
#include "widget/rows/options.h"

#include <stddef.h>

const struct value *row_options_find(const struct row_options *options, enum param_id id)
{
	for (int i = 0; i < options->count; i++)
		if (options->given[i].id == id)
			return &options->given[i].value;
	return NULL;
}

static bool has_flags_of(const struct row_options *options, const struct row_options *other)
{
	for (int i = 0; i < other->count; i++) {
		enum param_id id = other->given[i].id;

		if (params[id].type == TYPE_FLAG && !row_options_find(options, id))
			return false;
	}
	return true;
}

bool row_options_same_flags(const struct row_options *a, const struct row_options *b)
{
	return has_flags_of(a, b) && has_flags_of(b, a);
}
