/* SPDX-License-Identifier: MIT */
/* Splits text into clusters, and knows the character properties that line breaking needs. */
#ifndef OLEDD_TEXT_UNICODE_H
#define OLEDD_TEXT_UNICODE_H

#include <stdbool.h>
#include <stdint.h>

/*
 * Steps past one cluster and returns the character that stands for it, or 0 at the end of the text.
 * A tab gives a space, CR LF gives '\n' and other controls give UTF8_INVALID. Invisible characters
 * are skipped. A combining accent is composed with its letter if possible, and otherwise skipped.
 */
uint32_t unicode_next(const char **text);

/* Whether the character is Chinese, Japanese or Korean. */
bool unicode_is_wide(uint32_t code);

/* Whether a line may end between two characters of which neither is a space. */
bool unicode_may_break(uint32_t before, uint32_t after);

#endif
