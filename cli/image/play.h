/* SPDX-License-Identifier: MIT */
/* Animations, in time: frames that the bus cannot carry are dropped. */
#ifndef OLEDD_CLI_IMAGE_PLAY_H
#define OLEDD_CLI_IMAGE_PLAY_H

#include "image/picture.h"

struct playback {
	const char *path; /* "-" is standard input */
	bool loop;
	int raw_width, raw_height; /* if not 0, the input is RGB frames of this size, not a GIF */
	double fps;		   /* if not 0, the pace, in place of the input's own */
	/* Returns once the picture is on the glass. A failure ends the animation. */
	int (*show)(void *context, const struct picture *picture, struct error *error);
	void *context;
};

/* The last frame is always shown. A damaged GIF is refused before its first frame. */
int play(const struct playback *playback, const struct placement *placement, struct error *error);

#endif
