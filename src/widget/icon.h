/* SPDX-License-Identifier: MIT */
/* The pictures and names of the built-in icons. */
#ifndef OLEDD_WIDGET_ICON_H
#define OLEDD_WIDGET_ICON_H

#include <stddef.h>

#define ICON_SMALL 8
#define ICON_LARGE 16
#define ICON_SMALL_COLUMN (ICON_LARGE + 1)
#define ICON_DEFAULT_SIZE ICON_SMALL

#define ICON_COLUMNS (ICON_SMALL_COLUMN + ICON_SMALL + 1)
#define ICONS_PER_STRIP 3

/* Icons side by side, each a large picture with the small one to its right. '#' is drawn. */
struct icon_strip {
	const char *names[ICONS_PER_STRIP];
	char rows[ICON_LARGE][ICONS_PER_STRIP * ICON_COLUMNS];
};

/* In alphabetical order. */
extern const struct icon_strip icon_strips[];
extern const size_t icon_count;

/* Returns NULL if the index is past the last icon. */
static inline const char *icon_name(size_t index)
{
	return index < icon_count ?
		       icon_strips[index / ICONS_PER_STRIP].names[index % ICONS_PER_STRIP] :
		       NULL;
}

static inline const char *icon_row(size_t index, int y)
{
	return icon_strips[index / ICONS_PER_STRIP].rows[y] +
	       index % ICONS_PER_STRIP * ICON_COLUMNS;
}

#endif
