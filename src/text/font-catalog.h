/* SPDX-License-Identifier: MIT */
/* Searches the installed fonts with fontconfig. A font is identified by a number from 0. */
#ifndef OLEDD_TEXT_FONT_CATALOG_H
#define OLEDD_TEXT_FONT_CATALOG_H

#include <stdbool.h>

#include "base/error.h"

struct catalog;

/* Returns 0, -ENOMEM, or -ENOTSUP if fontconfig does not load. catalog_free() accepts NULL. */
int catalog_new(struct catalog **out, struct error *error);
void catalog_free(struct catalog *catalog);

/* Whether fonts were installed or removed since the catalog was created. */
bool catalog_is_stale(const struct catalog *catalog);

/*
 * Returns the font for a family or generic name with an optional style, or -ENOENT. The name is
 * never used as a path or a fontconfig pattern. The size chooses among the files of a bitmap font.
 */
int catalog_find(const struct catalog *catalog, const char *name, int size, struct error *error);

/*
 * Returns the font closest to regular sans-serif that has the character, or -ENOENT. For a
 * private-use character, only icon fonts count.
 */
int catalog_find_character(struct catalog *catalog, uint32_t code);

/* Returns a colour font that has the character, or -ENOENT. */
int catalog_find_emoji(const struct catalog *catalog, uint32_t code);

/* Returns the font's path, which the catalog owns, and sets the index of its face in that file. */
const char *catalog_path(const struct catalog *catalog, int font, int *index);

#endif
