/* SPDX-License-Identifier: MIT */
/* The built-in icons. */
#ifndef OLEDD_GFX_ICON_H
#define OLEDD_GFX_ICON_H

#include <stddef.h>

#include "base/error.h"
#include "gfx/canvas.h"

#define ICON_DEFAULT_SIZE 8

/* NULL past the last one. */
const char *icon_name(size_t index);

/* In a square of `size` pixels with x,y at its top left. -ENOENT for an unknown name. */
int icon_draw(struct canvas *canvas, int x, int y, int size, const char *name, uint32_t color,
	      struct error *error);

#endif
