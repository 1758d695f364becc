/* SPDX-License-Identifier: MIT */
/*
 * A short cut for small PNGs. zlib copies runs byte by byte, which is half of all that oledctl does
 * for a picture of the panel's size. libdeflate is many times quicker, but only works on a whole
 * stream, so it cannot serve libpng's rows. It can hand libpng the same chunk uncompressed.
 */
#ifndef OLEDD_CLI_IMAGE_DECODE_PNG_IDAT_H
#define OLEDD_CLI_IMAGE_DECODE_PNG_IDAT_H

#include "base/buffer.h"

/*
 * If `bytes` begin with a whole and sound run of IDAT chunks that inflates to `size`, makes one
 * chunk of the same content, with a CRC of zero, and returns how many bytes that stands for.
 * Otherwise it returns 0, as it does without libdeflate, and leaves the judgement to libpng.
 */
size_t idat_inflate(const uint8_t *bytes, size_t length, uint64_t size, struct buffer *chunk);

#endif
