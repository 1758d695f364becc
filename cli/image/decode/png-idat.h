/* SPDX-License-Identifier: MIT */
/*
 * A fast path for small PNGs. For a picture of the panel's size, zlib takes half of oledctl's time.
 * libdeflate is much faster but cannot stream, so libpng cannot use it. This module inflates the
 * image data with libdeflate, and gives libpng an uncompressed IDAT chunk in its place.
 */
#ifndef OLEDD_CLI_IMAGE_DECODE_PNG_IDAT_H
#define OLEDD_CLI_IMAGE_DECODE_PNG_IDAT_H

#include "base/buffer.h"

/*
 * If `bytes` start with a complete, valid run of IDAT chunks that inflates to `size` bytes, writes
 * one uncompressed chunk with a CRC of zero to `chunk`, and returns the length of the run.
 * Otherwise, or without libdeflate, returns 0, and libpng must read the original chunks.
 */
size_t idat_inflate(const uint8_t *bytes, size_t length, uint64_t size, struct buffer *chunk);

#endif
