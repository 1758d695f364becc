/* SPDX-License-Identifier: MIT */
/* The pictures and names of the built-in icons. */
#ifndef OLEDD_WIDGET_ICON_H
#define OLEDD_WIDGET_ICON_H

#include <stddef.h>

#define ICON_SMALL 8
#define ICON_LARGE 16
#define ICON_SMALL_COLUMN (ICON_LARGE + 1)
#define ICON_DEFAULT_SIZE ICON_SMALL

/* `rows` holds the large picture, with the small one to its right. '#' is drawn and '.' is not. */
struct icon {
	const char *name;
	char rows[ICON_LARGE][ICON_SMALL_COLUMN + ICON_SMALL + 1];
};

/* In alphabetical order. */
extern const struct icon icons[];
extern const size_t icon_count;

/* Returns NULL if the index is past the last icon. */
static inline const char *icon_name(size_t index)
{
	return index < icon_count ? icons[index].name : NULL;
}

#endif
