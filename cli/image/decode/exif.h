/* SPDX-License-Identifier: MIT */
/* The one thing that is taken from a photo's Exif data: which way up it is. */
#ifndef OLEDD_CLI_IMAGE_DECODE_EXIF_H
#define OLEDD_CLI_IMAGE_DECODE_EXIF_H

#include <stddef.h>
#include <stdint.h>

#include "image/fitter.h"

/* From the body of a JPEG's APP1 segment. False if that does not say, or makes no sense. */
bool exif_orientation(const uint8_t *segment, size_t length, struct exif_orientation *orientation);

#endif
