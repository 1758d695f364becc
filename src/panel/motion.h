/* SPDX-License-Identifier: MIT */
/* Detects a picture that has moved up or down, so that the start line can follow it. */
#ifndef OLEDD_PANEL_MOTION_H
#define OLEDD_PANEL_MOTION_H

#include "panel/shadow.h"

/* The bytes of working space that motion_find_top() needs. */
size_t motion_scratch_size(const struct shadow *shadow);

/*
 * Returns the row of RAM from which its contents look most like the picture, or `top` if no row is
 * clearly better. It compares hashes, so the result is a guess that shadow_compare() must confirm.
 */
int motion_find_top(const struct shadow *shadow, int top, uint8_t *scratch);

/* An estimate of how long motion_find_top() takes on a Pi Zero. */
int64_t motion_search_ns(const struct shadow *shadow);

#endif
