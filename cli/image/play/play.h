/* SPDX-License-Identifier: MIT */
/* Animations, in time: frames that the bus cannot carry are dropped. */
#ifndef OLEDD_CLI_IMAGE_PLAY_PLAY_H
#define OLEDD_CLI_IMAGE_PLAY_PLAY_H

#include "image/picture.h"

/* In nanoseconds. Both functions are given the playback's context. */
struct play_clock {
	int64_t (*now)(void *context);
	void (*sleep_until)(void *context, int64_t time);
};

/* From show(): it has changed the placement, and wants the same frame fitted to the new one. */
#define PLACEMENT_CHANGED 1

struct playback {
	const char *path; /* "-" is standard input */
	bool loop;
	int raw_width, raw_height; /* if not 0, the input is RGB frames of this size, not a GIF */
	double fps;		   /* if not 0, the pace, in place of the input's own */
	/* Returns once the picture is on the glass. A failure ends the animation. */
	int (*show)(void *context, const struct picture *picture, struct error *error);
	void *context;
	const struct play_clock *clock; /* NULL for the real one */
};

/* The last frame is always shown. A damaged GIF is refused before its first frame. */
int play(const struct playback *playback, const struct placement *placement, struct error *error);

#endif
