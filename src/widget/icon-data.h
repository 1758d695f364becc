/* SPDX-License-Identifier: MIT */
/* The pictures behind icon.h. */
#ifndef OLEDD_WIDGET_ICON_DATA_H
#define OLEDD_WIDGET_ICON_DATA_H

#include <stddef.h>

#define ICON_SMALL 8
#define ICON_LARGE 16
#define ICON_SMALL_COLUMN (ICON_LARGE + 1)

/* The large picture, and beside its first rows the small one. '#' is drawn and '.' is not. */
struct icon {
	const char *name;
	char rows[ICON_LARGE][ICON_SMALL_COLUMN + ICON_SMALL + 1];
};

/* In alphabetical order. */
extern const struct icon icons[];
extern const size_t icon_count;

#endif
