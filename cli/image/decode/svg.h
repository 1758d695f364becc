/* SPDX-License-Identifier: MIT */
/*
 * SVG, which rsvg-convert draws as a PNG of the size wanted. A process of its own can be held to
 * limits of time and memory. It gets the drawing on standard input: librsvg follows no reference
 * to a file or a URL from a drawing that has no location, and reads only embedded data.
 */
#ifndef OLEDD_CLI_IMAGE_DECODE_SVG_H
#define OLEDD_CLI_IMAGE_DECODE_SVG_H

#include "image/decode/format.h"

/* As format_svg.decode(), with another limit on the time that rsvg-convert may take. */
int svg_decode(struct source *source, struct fitter *fitter, unsigned int seconds);

#endif
