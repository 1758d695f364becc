/* SPDX-License-Identifier: MIT */
/* Notices a picture that has moved up or down. */
#ifndef OLEDD_PANEL_MOTION_H
#define OLEDD_PANEL_MOTION_H

#include "panel/shadow.h"

/*
 * The RAM row from which what is held looks most like the picture, or `top` if none is clearly
 * better than that. It goes by digests, so it is a guess that only a comparison can confirm.
 */
int motion_find_top(const struct shadow *shadow, int top);

/* About what that takes on a Pi Zero. */
int64_t motion_search_ns(const struct shadow *shadow);

#endif
