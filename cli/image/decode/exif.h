/* SPDX-License-Identifier: MIT */
/* Reads the orientation from a photo's Exif data. */
#ifndef OLEDD_CLI_IMAGE_DECODE_EXIF_H
#define OLEDD_CLI_IMAGE_DECODE_EXIF_H

#include <stddef.h>
#include <stdint.h>

#include "image/fitter.h"

/*
 * `bytes` are the body of a JPEG's APP1 segment, a PNG's eXIf chunk or a WebP's EXIF chunk.
 * Returns false, and leaves `orientation` alone, if they have no valid orientation.
 */
bool exif_orientation(const uint8_t *bytes, size_t length, struct exif_orientation *orientation);

#endif
