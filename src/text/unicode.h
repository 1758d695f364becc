/* SPDX-License-Identifier: MIT */
/* Reads text as the characters to be shown. */
#ifndef OLEDD_TEXT_UNICODE_H
#define OLEDD_TEXT_UNICODE_H

#include <stdbool.h>
#include <stdint.h>

/*
 * As utf8_next(), but a tab gives a space, CR LF gives '\n' and other controls give UTF8_INVALID.
 * Invisible characters are skipped. A combining accent is merged with its letter, or else skipped.
 */
uint32_t unicode_next(const char **text);

/* Chinese, Japanese or Korean: square, dense, and written without spaces. */
bool unicode_is_wide(uint32_t code);

/* Whether a line may end between two characters of which neither is a space. */
bool unicode_may_break(uint32_t before, uint32_t after);

#endif
