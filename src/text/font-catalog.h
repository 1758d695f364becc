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
 * With `hidden_too`, a name that no other font has may be that of a bitmap font that fontconfig's
 * configuration hides, as Debian's does. No other function finds such a font.
 */
int catalog_find(struct catalog *catalog, const char *name, int size, bool hidden_too,
		 struct error *error);

/*
 * Each call returns the next font that has the character, or -ENOENT after the last. `*position`
 * starts at 0. The fonts closest to regular sans-serif come first. For a private-use character,
 * only icon fonts count.
 */
int catalog_next_with_character(struct catalog *catalog, uint32_t code, int *position);

/* The same, among the colour fonts. */
int catalog_next_with_emoji(const struct catalog *catalog, uint32_t code, int *position);

/* Returns the font's path, which the catalog owns, and sets the index of its face in that file. */
const char *catalog_path(const struct catalog *catalog, int font, int *index);

#endif
