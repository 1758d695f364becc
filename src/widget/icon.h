/* SPDX-License-Identifier: MIT */
/* The names and sizes of the built-in icons. icon.c says how to draw one. */
#ifndef OLEDD_WIDGET_ICON_H
#define OLEDD_WIDGET_ICON_H

#include <stdbool.h>
#include <stddef.h>

#define ICON_SMALL 8 /* the smallest size */
#define ICON_DEFAULT_SIZE ICON_SMALL

/* The names are in alphabetical order. Returns NULL if the index is past the last icon. */
const char *icon_name(size_t index);

/* Whether the icon of that name, in any letter case, can show a level. */
bool icon_has_levels(const char *name);

/* Returns the level that such an icon shows if it is given none. */
int icon_usual_level(const char *name);

#endif
