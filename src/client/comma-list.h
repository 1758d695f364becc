/* SPDX-License-Identifier: MIT */
/* Steps through a list such as "name, size", as --columns, --warn and --alarm take one. */
#ifndef OLEDD_CLIENT_COMMA_LIST_H
#define OLEDD_CLIENT_COMMA_LIST_H

#include <stdbool.h>
#include <string.h>

/* Start with { .rest = list }. */
struct list_item {
	const char *text; /* without the spaces around it; it is not ended by a NUL */
	size_t length;
	const char *rest;
};

/* Empty items are passed over. Returns false after the last. */
static inline bool comma_list_next(struct list_item *item)
{
	item->text = item->rest + strspn(item->rest, ", ");
	item->length = strcspn(item->text, ",");
	item->rest = item->text + item->length;
	while (item->length && item->text[item->length - 1] == ' ')
		item->length--;
	return item->length > 0;
}

#endif
