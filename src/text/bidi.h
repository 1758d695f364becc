/* SPDX-License-Identifier: MIT */
/* Puts a line of mixed directions into the order in which it is shown, with FriBidi. */
#ifndef OLEDD_TEXT_BIDI_H
#define OLEDD_TEXT_BIDI_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A part of a line that has one direction. */
struct bidi_span {
	const char *start, *end;
	bool rtl;
};

/*
 * Returns the spans of the line from left to right, which the caller frees, and sets their count.
 * `rtl` is the direction of the line's paragraph. Returns NULL without FriBidi or without memory.
 */
struct bidi_span *bidi_reorder(const char *start, const char *end, bool rtl, size_t *count);

/* Returns the character that stands for this one in right-to-left text, such as ) for (. */
uint32_t bidi_mirror(uint32_t code);

#endif
