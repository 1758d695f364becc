/* SPDX-License-Identifier: MIT */
/* Reads the orientation from a photo's Exif data. */
#ifndef OLEDD_CLI_IMAGE_DECODE_EXIF_H
#define OLEDD_CLI_IMAGE_DECODE_EXIF_H

#include <stddef.h>
#include <stdint.h>

#include "image/fitter.h"

/* `segment` is the body of a JPEG's APP1 segment. Returns false if it has no valid orientation. */
bool exif_orientation(const uint8_t *segment, size_t length, struct exif_orientation *orientation);

#endif
