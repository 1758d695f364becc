/* SPDX-License-Identifier: MIT */
/*
 * The width and the letter case of UTF-8 text, whatever the program's locale is. They come from
 * libc's locale C.UTF-8. Without that, each character takes one column and only ASCII has case.
 */
#ifndef OLEDD_CLIENT_CHARACTERS_H
#define OLEDD_CLIENT_CHARACTERS_H

#include <stddef.h>
#include <stdint.h>

/* The number of columns that the character takes in a terminal: 0, 1 or 2. */
int character_width(uint32_t code);

/*
 * If `text` begins with the `length` bytes at `prefix`, in any letter case, returns the rest of
 * `text`. Otherwise returns NULL.
 */
const char *characters_skip_prefix(const char *text, const char *prefix, size_t length);

#endif
