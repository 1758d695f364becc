/* SPDX-License-Identifier: MIT */
/* Pixel shift against burn-in. The picture moves only into its dark margins, so nothing is lost. */
#ifndef OLEDD_DAEMON_DISPLAY_SHIFT_H
#define OLEDD_DAEMON_DISPLAY_SHIFT_H

#include "gfx/canvas.h"

#define SHIFT_MAX 2 /* pixels, each way */

struct offset {
	int x, y;
};

/* Initialise with zeros. */
struct shift {
	struct offset wanted, shown;
	unsigned int step;
	bool is_only_sideways; /* on split glass, a move up or down would cross the gap */
};

/* Chooses the next offset that the margins of this frame allow. */
void shift_advance(struct shift *shift, const struct canvas *frame);

/*
 * Copies the damaged part of `frame` to `picture` at the current offset, and returns the part of
 * `picture` that changed. If the margins have shrunk, the offset is reduced. It stays reduced, to
 * avoid jitter, unless the frame is `temporary`, as a notice is.
 */
struct box shift_apply(struct shift *shift, const struct canvas *frame, struct box damage,
		       bool temporary, struct canvas *picture);

#endif
