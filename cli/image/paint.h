/* SPDX-License-Identifier: MIT */
/* Changes the colours of a scaled image as --invert and --color ask, and tells if it is blank. */
#ifndef OLEDD_CLI_IMAGE_PAINT_H
#define OLEDD_CLI_IMAGE_PAINT_H

#include "image/picture.h"

/*
 * Inverts first, and then paints the shape. The shape is the alpha, or in an image without any
 * transparency, the brightness.
 */
void paint_image(const struct placement *placement, uint32_t *colors, int count);

/* Whether there is something to see: a colour that is not nearly black, or an outline. */
bool paint_has_content(const uint32_t *colors, int count);

/* Whether every pixel is transparent or nearly black. */
bool paint_is_dark(const uint32_t *colors, int count);

#endif
