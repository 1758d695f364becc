/* SPDX-License-Identifier: MIT */
/* Plays an animation at its own speed, and drops frames if the bus is too slow. */
#ifndef OLEDD_CLI_IMAGE_PLAY_PLAY_H
#define OLEDD_CLI_IMAGE_PLAY_PLAY_H

#include "image/picture.h"

/* In nanoseconds. Both functions are given the playback's context. */
struct play_clock {
	int64_t (*now)(void *context);
	void (*sleep_until)(void *context, int64_t time);
};

/* show() returns this after changing the placement, to have the frame fitted and shown again. */
#define PLACEMENT_CHANGED 1

struct playback {
	const char *path; /* "-" is standard input */
	bool loop;
	int raw_width, raw_height; /* if not 0, the input is RGB frames of this size, not a GIF */
	double fps;		   /* if not 0, overrides the input's frame rate */
	/* Returns once the picture is on the glass. A failure ends the animation. */
	int (*show)(void *context, const struct picture *picture, struct error *error);
	void *context;
	const struct play_clock *clock; /* NULL for the real one */
};

/* The last frame is always shown. A damaged GIF is refused before its first frame. */
int play(const struct playback *playback, const struct placement *placement, struct error *error);

#endif
