/* SPDX-License-Identifier: MIT */
/* Which fonts are installed, according to fontconfig. Each is known by a number from 0. */
#ifndef OLEDD_TEXT_FONT_CATALOG_H
#define OLEDD_TEXT_FONT_CATALOG_H

#include <stdbool.h>

#include "base/error.h"

struct catalog;

/* Undone by catalog_free(), which accepts NULL. -ENOENT when built without fontconfig. */
int catalog_new(struct catalog **out);
void catalog_free(struct catalog *catalog);

/* Whether fonts were installed or removed since it was made. */
bool catalog_is_stale(const struct catalog *catalog);

/*
 * The font for a family with an optional style, or for a generic name; else -ENOENT. The name is
 * only ever compared with those of installed fonts. The size chooses among bitmap files.
 */
int catalog_find(const struct catalog *catalog, const char *name, int size, struct error *error);

/* The plainest font that has the character, or -ENOENT. */
int catalog_find_character(struct catalog *catalog, uint32_t code);

/* The font's file, and its place within the file. */
const char *catalog_path(const struct catalog *catalog, int font, int *index);

#endif
