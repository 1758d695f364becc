/* SPDX-License-Identifier: MIT */
/*
 * How long each pixel of the glass has been lit, weighted by its level and the panel's drive.
 *
 * Time passes for all pixels alike, so one clock counts it, weighted by the drive. A pixel's wear
 * is its base plus its level times that clock, and only a pixel that changes needs any work.
 */
#ifndef OLEDD_DAEMON_DISPLAY_WEAR_H
#define OLEDD_DAEMON_DISPLAY_WEAR_H

#include "gfx/canvas.h"
#include "panel/panel.h"

struct wear {
	size_t count;
	uint64_t *base; /* modulo 2^64 */
	uint8_t *level; /* 0 to 255 for each pixel, followed by one row of scratch space */
	uint64_t clock;
	int64_t since; /* when the clock was last brought up to date */
	int drive;
};

/* Returns 0 or -ENOMEM. wear_finish() also accepts a zeroed or partly initialised map. */
int wear_init(struct wear *wear, const struct profile *profile);
void wear_finish(struct wear *wear);

/* Sets the drive from `now` on: 0 for a dark panel, up to PANEL_FULL_BRIGHTNESS. */
void wear_set_drive(struct wear *wear, int drive, int64_t now);

/* Sets the picture, as of the last wear_set_drive(). Only `damage` has changed. */
void wear_set_picture(struct wear *wear, const struct canvas *picture, struct box damage,
		      struct orientation orientation, bool invert);

/* Wear is in milliseconds at full level and drive. `pixel` indexes the unrotated panel. */
uint64_t wear_get(const struct wear *wear, size_t pixel, int64_t now);
void wear_add(struct wear *wear, size_t pixel, uint64_t ms);
uint64_t wear_worst(const struct wear *wear, int64_t now);

/* Renders a heat map: black where never lit, through red and yellow to white at the worst pixel. */
void wear_render(const struct wear *wear, int64_t now, uint32_t *glass);

#endif
