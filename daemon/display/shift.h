/* SPDX-License-Identifier: MIT */
/* Pixel shift: the picture wanders, but only into its own dark margins. */
#ifndef OLEDD_DAEMON_DISPLAY_SHIFT_H
#define OLEDD_DAEMON_DISPLAY_SHIFT_H

#include "gfx/canvas.h"

#define SHIFT_MAX 2 /* pixels, each way */

struct offset {
	int x, y;
};

/* All zeros at first. */
struct shift {
	struct offset wanted, shown;
	unsigned int step;
};

/* Chooses the next place that this frame has room for. */
void shift_advance(struct shift *shift, const struct canvas *frame);

/*
 * Brings `picture` up to date with a frame that changed within `damage`, and returns the part of
 * it that changed. A frame with less room pushes the picture back. It then stays there, so as not
 * to jitter, unless the frame is only `passing`.
 */
struct box shift_apply(struct shift *shift, const struct canvas *frame, struct box damage,
		       bool temporary, struct canvas *picture);

#endif
