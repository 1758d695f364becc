/* SPDX-License-Identifier: MIT */
/* The built-in icons. */
#ifndef OLEDD_WIDGET_ICON_H
#define OLEDD_WIDGET_ICON_H

#include <stddef.h>

#include "base/error.h"
#include "gfx/canvas.h"

#define ICON_DEFAULT_SIZE 8

/* NULL past the last one. */
const char *icon_name(size_t index);

/*
 * Centred in a square of `size` pixels with x,y at its top left. The name may be in any letter
 * case. Fails before it draws: -ENOENT for an unknown name, -EINVAL for a size below 8.
 */
int icon_draw(struct canvas *canvas, int x, int y, int size, const char *name, uint32_t color,
	      struct error *error);

#endif
