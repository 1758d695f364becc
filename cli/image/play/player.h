/* SPDX-License-Identifier: MIT */
/* Plays an animation. gif.c and raw.c offer frames, and the player shows or drops each. */
#ifndef OLEDD_CLI_IMAGE_PLAY_PLAYER_H
#define OLEDD_CLI_IMAGE_PLAY_PLAYER_H

#include "image/decode/source.h"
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
int playback_run(const struct playback *playback, const struct placement *placement,
		 struct error *error);

#define NANOSECONDS_PER_SECOND INT64_C(1000000000)

/* Exactly one of `colors` and `rgb` is set. Pixels are stored row by row. */
struct video_frame {
	int width, height;
	const uint32_t *colors;
	const uint8_t *rgb;
};

/* The first four members are set at the start, and the rest is zero. */
struct player {
	const struct playback *playback;
	const struct placement *placement;
	const struct play_clock *clock;
	struct error *error;

	struct picture picture;
	bool started;
	int64_t due;	    /* when the next frame should appear */
	int64_t shown_at;   /* when show() last returned */
	int64_t skipped_ns; /* the total duration of the frames dropped since then */
};

/* Shows the frame at `time`, or immediately if `time` is 0. */
int player_show(struct player *player, const struct video_frame *frame, int64_t time);

/* Shows the frame when it is due, or drops it if late. `nanoseconds` is its duration. */
int player_offer(struct player *player, const struct video_frame *frame, int64_t nanoseconds);

/* Shows the last frame if it was dropped, and otherwise waits until its duration has passed. */
int player_end(struct player *player, const struct video_frame *latest);

/* These read the whole input and offer its frames. */
int play_gif(struct player *player, struct source *source);
int play_raw(struct player *player, struct source *source);

#endif
