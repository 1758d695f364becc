/* SPDX-License-Identifier: MIT */
/* Decoding and encoding UTF-8, independently of the locale. */
#ifndef OLEDD_BASE_UTF8_H
#define OLEDD_BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define UTF8_INVALID UINT32_C(0xfffd)
#define UTF8_MAX_BYTES 4

/*
 * Decodes the character at *text and steps past it. A byte that starts no valid sequence gives
 * UTF8_INVALID. At the terminating NUL it gives 0 and stays there.
 */
uint32_t utf8_next(const char **text);

/* Returns the number of bytes written; there is no terminator. */
size_t utf8_encode(uint32_t code, char out[UTF8_MAX_BYTES]);

/* Whether a terminal or a log reader would act on the character instead of showing it. */
bool utf8_is_control(uint32_t code);

/* Copies whole characters while they fit, with '?' for controls and for invalid bytes. */
void utf8_copy_printable(char *out, size_t size, const char *text);

#endif
